//! The names and keywords that can be typed at the cursor.

use lsp_types::{CompletionItem, CompletionItemKind, CompletionTextEdit, Position, TextEdit};
use syntax_core::{Class, Source, Span, Word};
use typing_core::Kind;

use crate::program::{Program, Tokens};

pub(crate) fn complete(program: &Program, position: Position) -> Vec<CompletionItem> {
    let (source, cursor) = (program.source(), program.text.offset(position));
    let word = word_around(source, cursor);
    if !is_code(program, word) {
        return Vec::new();
    }
    let suggestions = program.language.suggest(source, word);
    let names = suggestions.names.into_iter().map(|found| {
        let kind = match found.kind {
            Kind::Constant => CompletionItemKind::CONSTANT,
            kind if kind.is_callable() => CompletionItemKind::FUNCTION,
            _ => CompletionItemKind::VARIABLE,
        };
        (found.name, kind, Some(found.signature))
    });
    let keywords = suggestions.keywords.into_iter();
    let keywords = keywords.map(|keyword| (keyword.to_owned(), CompletionItemKind::KEYWORD, None));
    let range = program.text.range(Span::new(word.start, cursor));
    let item = |(rank, (label, kind, detail)): (usize, (String, _, _))| CompletionItem {
        text_edit: Some(CompletionTextEdit::Edit(TextEdit::new(range, label.clone()))),
        sort_text: Some(format!("{rank:08}")),
        label,
        kind: Some(kind),
        detail,
        ..Default::default()
    };
    names.chain(keywords).enumerate().map(item).collect()
}

/// The letters, digits and underscores on both sides of `cursor`. Half a name need not be a token.
fn word_around(source: &Source, cursor: u32) -> Span {
    let is_part = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    let (before, after) = source.text().as_bytes().split_at(cursor as usize);
    let (before, after) =
        (before.iter().rev().take_while(is_part), after.iter().take_while(is_part));
    Span::new(cursor - before.count() as u32, cursor + after.count() as u32)
}

/// Whether `word` lies outside strings, comments and numbers. It does if the lexer, started at the
/// token before it, takes a number in its place for a token.
fn is_code(program: &Program, word: Span) -> bool {
    let (source, words) = (program.source(), &program.tokens().words);
    let earlier = &words[..words.partition_point(|it| it.span.start < word.start)];
    let lead = source.slice(Span::new(earlier.last().map_or(0, |it| it.span.start), word.start));
    let trial = Source::new("", format!("{lead} 1"));
    let is_number = |last: &Word| last.class == Class::Number && trial.slice(last.span) == "1";
    !source.slice(word).starts_with(|first: char| first.is_ascii_digit())
        && Tokens::of(program.language, &trial).words.last().is_some_and(is_number)
}
