//! The type of what is under the cursor, as Markdown or as plain text.

use driver::assist::Card;
use driver::sheet::code_block;
use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind, Position};

use crate::client::Client;
use crate::program::Program;

pub(crate) fn hover(program: &Program, position: Position, client: Client) -> Option<Hover> {
    let card = program.hover(program.text.offset(position))?;
    let range = Some(program.text.range(card.span));
    Some(Hover { contents: HoverContents::Markup(render(card, client)), range })
}

fn render(card: Card, client: Client) -> MarkupContent {
    let (kind, judgement) = match client.shows_markdown {
        true => (MarkupKind::Markdown, code_block(&(card.judgement + "\n"))),
        false => (MarkupKind::PlainText, card.judgement),
    };
    let notes = Some(card.notes.join(" ")).filter(|notes| !notes.is_empty());
    let rule = card.rule.map(|rule| format!("Rule `{}`: {}", rule.name, rule.statement));
    let paragraphs: Vec<String> = [Some(judgement), notes, rule].into_iter().flatten().collect();
    MarkupContent { kind, value: paragraphs.join("\n\n") }
}
