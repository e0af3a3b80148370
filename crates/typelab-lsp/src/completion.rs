//! The names and keywords that can be typed at the cursor.

use lsp_types::{CompletionItem, CompletionItemKind, CompletionTextEdit, Position, TextEdit};
use typing_core::Kind;

use crate::client::Client;
use crate::program::Program;

pub(crate) fn complete(
    program: &Program,
    position: Position,
    client: Client,
) -> Vec<CompletionItem> {
    let Some((typed, suggestions)) = program.complete(program.text.offset(position)) else {
        return Vec::new();
    };
    let names = suggestions.names.into_iter().map(|found| {
        let kind = match found.kind {
            Kind::Constant if client.shows(CompletionItemKind::CONSTANT) => {
                CompletionItemKind::CONSTANT
            }
            kind if kind.is_callable() => CompletionItemKind::FUNCTION,
            _ => CompletionItemKind::VARIABLE,
        };
        (found.name, kind, Some(found.signature))
    });
    let keywords = suggestions.keywords.into_iter();
    let keywords = keywords.map(|keyword| (keyword.to_owned(), CompletionItemKind::KEYWORD, None));
    let range = program.text.range(typed);
    let item = |(rank, (label, kind, detail)): (usize, (String, _, _))| CompletionItem {
        text_edit: Some(CompletionTextEdit::Edit(TextEdit::new(range, label.clone()))),
        sort_text: Some(format!("{rank:08}")),
        label,
        kind: client.shows(kind).then_some(kind),
        detail,
        ..Default::default()
    };
    names.chain(keywords).enumerate().map(item).collect()
}
