//! The names and keywords that can be typed at the cursor.

use syntax_core::{Class, Source, Span, Word};

use super::{Draft, Tokens};
use crate::Suggestions;

impl Draft {
    /// What can replace the start of a word, up to `cursor`. In a string or comment nothing can.
    pub fn complete(&self, cursor: u32) -> Option<(Span, Suggestions)> {
        let word = word_around(&self.source, cursor);
        let typed = Span::new(word.start, cursor);
        is_code(self, word).then(|| (typed, self.language.suggest(&self.source, word)))
    }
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
fn is_code(draft: &Draft, word: Span) -> bool {
    let (source, words) = (draft.source(), draft.words());
    let earlier = &words[..words.partition_point(|it| it.span.start < word.start)];
    let lead = source.slice(Span::new(earlier.last().map_or(0, |it| it.span.start), word.start));
    let trial = Source::new("", format!("{lead} 1"));
    let is_number = |last: &Word| last.class == Class::Number && trial.slice(last.span) == "1";
    !source.slice(word).starts_with(|first: char| first.is_ascii_digit())
        && Tokens::of(draft.language, &trial).words.last().is_some_and(is_number)
}
