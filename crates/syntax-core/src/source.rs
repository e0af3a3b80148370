//! A decoded program text, and the way from byte offsets to lines and columns.

use std::sync::OnceLock;

use crate::decode::{self, DecodeError};
use crate::span::Span;

/// The text of one program. Its line ends are all LF.
#[derive(Debug)]
pub struct Source {
    name: String,
    text: String,
    encoding_guessed: bool,
    /// Built on first use: a program without diagnostics never needs it.
    index: OnceLock<Index>,
}

/// A place in a text. Both numbers count from 1, the column in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The line.
    pub line: u32,
    /// The column.
    pub column: u32,
}

impl Source {
    /// The largest file that is read, in bytes.
    pub const MAX_BYTES: usize = 256 << 20;

    /// A source from text that is already decoded. `name` is how messages refer to it.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Source {
        let text = decode::normalize(text.into());
        Source { name: name.into(), text, encoding_guessed: false, index: OnceLock::new() }
    }

    /// A source from the bytes of a file, in whichever encoding they were saved.
    pub fn decode(name: impl Into<String>, bytes: Vec<u8>) -> Result<Source, DecodeError> {
        let decoded = decode::decode(bytes)?;
        Ok(Source { encoding_guessed: decoded.guessed, ..Source::new(name, decoded.text) })
    }

    /// How messages refer to this source.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The whole text.
    #[inline]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text that `span` covers.
    #[inline]
    pub fn slice(&self, span: Span) -> &str {
        self.text.get(span.range()).unwrap_or_default()
    }

    /// The span of the whole text.
    pub fn span(&self) -> Span {
        Span::of(0, &self.text)
    }

    /// The line that holds `offset`.
    pub fn line(&self, offset: u32) -> u32 {
        let Index { line_starts, line_at_block, .. } = self.index();
        let block = (offset as usize / BLOCK).min(line_at_block.len() - 1);
        let passed = line_at_block[block] as usize;
        (passed + line_starts[passed..].iter().take_while(|&&start| start <= offset).count()) as u32
    }

    /// The line and column of `offset`.
    pub fn position(&self, offset: u32) -> Position {
        let offset = offset.min(self.text.len() as u32);
        let line = self.line(offset);
        let line_start = self.line_span(line).start;
        Position { line, column: self.chars_before(offset) - self.chars_before(line_start) + 1 }
    }

    /// The number of lines. What follows the last LF counts as one, even if it is empty.
    pub fn line_count(&self) -> u32 {
        self.index().line_starts.len() as u32
    }

    /// The span of `line` without its LF. It is empty for a line past the end.
    pub fn line_span(&self, line: u32) -> Span {
        let starts = &self.index().line_starts;
        let end_of_text = self.text.len() as u32;
        let start = starts.get(line.saturating_sub(1) as usize).copied().unwrap_or(end_of_text);
        Span::new(start, starts.get(line.max(1) as usize).map_or(end_of_text, |next| next - 1))
    }

    /// Whether the file was not UTF-8 and named no encoding, so that Windows-1252 was assumed.
    pub fn encoding_guessed(&self) -> bool {
        self.encoding_guessed
    }

    fn chars_before(&self, offset: u32) -> u32 {
        let (block, counts) = (offset as usize / BLOCK, &self.index().chars_before_block);
        if counts.last() == Some(&(self.text.len() as u32)) {
            // The text is ASCII.
            return offset;
        }
        let rest = &self.text.as_bytes()[block * BLOCK..offset as usize];
        counts[block] + count_chars(rest)
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| Index::new(self.text.as_bytes()))
    }
}

/// Lines and characters are counted in blocks of this many bytes, so any position is cheap.
const BLOCK: usize = 128;

#[derive(Debug)]
struct Index {
    line_starts: Vec<u32>,
    /// The line that holds the first byte of each block.
    line_at_block: Vec<u32>,
    chars_before_block: Vec<u32>,
}

impl Index {
    fn new(text: &[u8]) -> Index {
        let after_line_ends = memchr::memchr_iter(b'\n', text).map(|at| at as u32 + 1);
        let running_totals = |first: u32, count: fn(&[u8]) -> u32| {
            let totals = text.chunks(BLOCK).scan(first, |total, block| {
                *total += count(block);
                Some(*total)
            });
            std::iter::once(first).chain(totals).collect()
        };
        Index {
            line_starts: std::iter::once(0).chain(after_line_ends).collect(),
            line_at_block: running_totals(1, |block| {
                memchr::memchr_iter(b'\n', block).count() as u32
            }),
            chars_before_block: running_totals(0, count_chars),
        }
    }
}

/// Counts the bytes that start a UTF-8 sequence.
fn count_chars(bytes: &[u8]) -> u32 {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count() as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters_across_blocks() {
        let source = Source::new("t", format!("a\n{}x", "é".repeat(500)));
        assert_eq!(source.position(1002), Position { line: 2, column: 501 });
    }

    #[test]
    fn the_end_after_a_final_line_feed_is_on_the_next_line() {
        let source = Source::new("t", "ab\r\ncd\r");
        assert_eq!(source.position(6), Position { line: 3, column: 1 });
        assert_eq!(source.slice(source.line_span(2)), "cd");
        assert!(source.line_span(9).is_empty());
    }
}
