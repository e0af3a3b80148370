//! A document's text as the client holds it, and the way between its positions and byte offsets.
//!
//! The protocol and [`Source`] agree on what ends a line. So the two texts have the same lines,
//! and differ in columns only by a byte-order mark.

use std::sync::Arc;

use lsp_types::{Position, Range, TextDocumentContentChangeEvent};
use syntax_core::{Source, Span};

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    Utf16,
    Utf32,
}

impl Encoding {
    pub(crate) fn named(name: &str) -> Option<Encoding> {
        [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32].into_iter().find(|it| it.name() == name)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Encoding::Utf8 => "utf-8",
            Encoding::Utf16 => "utf-16",
            Encoding::Utf32 => "utf-32",
        }
    }

    fn width(self, character: char) -> u32 {
        match self {
            Encoding::Utf8 => character.len_utf8() as u32,
            Encoding::Utf16 => character.len_utf16() as u32,
            Encoding::Utf32 => 1,
        }
    }

    /// The offset of `column` in the first line of `text`. A column past the end means the end,
    /// and one inside a character means its start.
    fn offset(self, text: &str, column: u32) -> usize {
        let mut reached = 0_u32;
        let is_there = |character| {
            reached = reached.saturating_add(self.width(character));
            reached > column || matches!(character, '\r' | '\n')
        };
        text.find(is_there).unwrap_or(text.len())
    }
}

/// The client's text, with its own line ends.
pub(crate) struct Buffer {
    text: String,
    /// The starts of the first lines. An edit forgets those below it, and the next one finds
    /// only those that it needs.
    line_starts: Vec<usize>,
}

impl Buffer {
    pub(crate) fn new(text: String) -> Buffer {
        Buffer { text, line_starts: vec![0] }
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn apply(&mut self, change: TextDocumentContentChangeEvent, encoding: Encoding) {
        let Some(range) = change.range else { return *self = Buffer::new(change.text) };
        let [start, end] = [range.start, range.end].map(|at| self.offset(at, encoding));
        let (start, end) = (start.min(end), start.max(end));
        self.text.replace_range(start..end, &change.text);
        // A line that starts at the edit goes too: its CR may now be half of a CR LF.
        let kept = self.line_starts.partition_point(|&line| line < start);
        self.line_starts.truncate(kept.max(1));
    }

    fn offset(&mut self, position: Position, encoding: Encoding) -> usize {
        while self.line_starts.len() <= position.line as usize {
            let last = self.line_starts[self.line_starts.len() - 1];
            let rest = &self.text.as_bytes()[last..];
            let Some(end) = rest.iter().position(|byte| matches!(byte, b'\r' | b'\n')) else {
                return self.text.len();
            };
            self.line_starts
                .push(last + end + if rest[end..].starts_with(b"\r\n") { 2 } else { 1 });
        }
        let start = self.line_starts[position.line as usize];
        start + encoding.offset(&self.text[start..], position.character)
    }
}

/// A source whose spans can be told to the client.
pub(crate) struct Text {
    pub(crate) source: Arc<Source>,
    encoding: Encoding,
    /// The columns of the byte-order marks that the source has dropped.
    marks: u32,
    /// How the client's first line ends.
    pub(crate) line_end: &'static str,
    /// For each character with fewer columns than bytes: its end, and the difference up to there.
    /// So a column on a huge line is cheap.
    savings: Vec<(u32, u32)>,
}

impl Text {
    pub(crate) fn new(name: &str, text: &str, encoding: Encoding) -> Text {
        let marks = text.chars().take_while(|&it| it == '\u{FEFF}').map(|it| encoding.width(it));
        let source = Arc::new(Source::new(name, text));
        let mut savings = Vec::new();
        if encoding != Encoding::Utf8 && !source.text().is_ascii() {
            let mut saved = 0;
            for (at, character) in source.text().char_indices().filter(|(_, it)| !it.is_ascii()) {
                saved += character.len_utf8() as u32 - encoding.width(character);
                savings.push(((at + character.len_utf8()) as u32, saved));
            }
        }
        Text {
            source,
            encoding,
            marks: marks.sum(),
            line_end: syntax_core::line_end(text),
            savings,
        }
    }

    pub(crate) fn offset(&self, position: Position) -> u32 {
        let line = self.source.line_span(position.line.saturating_add(1));
        let column = position.character.saturating_sub(self.marks_on(position.line));
        line.start + self.encoding.offset(self.source.slice(line), column) as u32
    }

    pub(crate) fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end.max(span.start)))
    }

    fn position(&self, offset: u32) -> Position {
        let offset = self.source.text().floor_char_boundary(offset as usize) as u32;
        let line = self.source.line(offset);
        let column = self.columns_to(offset) - self.columns_to(self.source.line_span(line).start);
        Position::new(line - 1, column + self.marks_on(line - 1))
    }

    fn columns_to(&self, offset: u32) -> u32 {
        let before = &self.savings[..self.savings.partition_point(|&(end, _)| end <= offset)];
        offset - before.last().map_or(0, |&(_, saved)| saved)
    }

    fn marks_on(&self, line: u32) -> u32 {
        if line == 0 { self.marks } else { 0 }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const PIECES: &str = "[ab\r\né€😀]{0,12}";

    /// Every place between two characters, except inside a CR LF, with its offset.
    fn places(text: &str, encoding: Encoding) -> Vec<(Position, usize)> {
        let mut found = vec![(Position::new(0, 0), 0)];
        for (at, character) in
            text.char_indices().filter(|&(at, _)| !text[at..].starts_with("\r\n"))
        {
            let last = found[found.len() - 1].0;
            let next = match character {
                '\r' | '\n' => Position::new(last.line + 1, 0),
                _ => Position::new(last.line, last.character + encoding.width(character)),
            };
            found.push((next, at + character.len_utf8()));
        }
        found
    }

    fn encodings() -> impl Strategy<Value = Encoding> {
        prop::sample::select(&[Encoding::Utf8, Encoding::Utf16, Encoding::Utf32][..])
    }

    proptest! {
        #[test]
        fn edits_land_where_the_client_means(
            mut text in PIECES,
            edits in prop::collection::vec((0..99_usize, 0..99_usize, PIECES), 0..8),
            encoding in encodings(),
        ) {
            let mut buffer = Buffer::new(text.clone());
            for (from, to, new) in edits {
                let places = places(&text, encoding);
                let mut ends = [from, to].map(|index| places[index % places.len()]);
                ends.sort();
                text.replace_range(ends[0].1..ends[1].1, &new);
                let range = Some(Range::new(ends[0].0, ends[1].0));
                let change =
                    TextDocumentContentChangeEvent { range, range_length: None, text: new };
                buffer.apply(change, encoding);
                prop_assert_eq!(buffer.text(), &text);
            }
        }

        #[test]
        fn positions_survive_normalising(
            marks in 0..3_usize,
            body in PIECES,
            encoding in encodings(),
        ) {
            let raw = "\u{FEFF}".repeat(marks) + &body;
            let text = Text::new("", &raw, encoding);
            for (position, at) in places(&raw, encoding).into_iter().skip(marks) {
                let offset = Source::new("", &raw[..at]).span().end;
                prop_assert_eq!(text.offset(position), offset);
                prop_assert_eq!(text.position(offset), position);
            }
        }
    }
}
