//! Interned names: equal spellings get one number, so a checker never compares text.

use foldhash::HashMap;

use crate::span::Span;

/// The number of one spelling in one source. The default stands for a name that is missing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Symbol(u32);

impl Symbol {
    /// A small dense number, fit to index a table.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// One occurrence of a name. Its text is the source's, at `span`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Name {
    /// Which spelling it is.
    pub symbol: Symbol,
    /// Where it stands.
    pub span: Span,
}

impl Name {
    /// The name that a parser found between `start` and `end`.
    #[inline]
    pub const fn new(start: u32, symbol: Symbol, end: u32) -> Name {
        Name { symbol, span: Span::new(start, end) }
    }
}

/// Hands out the symbols of one text. [`parse`](crate::parse) has one of its own.
#[derive(Default)]
pub struct Interner<'a> {
    /// Most names fit in a word, and comparing words saves a trip back into the text.
    short: HashMap<u64, Symbol>,
    long: HashMap<&'a [u8], Symbol>,
}

impl<'a> Interner<'a> {
    /// The symbol of the name at `span`, which must be free of NUL bytes.
    #[inline(always)]
    pub fn intern(&mut self, text: &'a str, span: Span) -> Symbol {
        let next = Symbol((self.short.len() + self.long.len()) as u32 + 1);
        let from_start = &text.as_bytes()[span.start as usize..];
        let name = &from_start[..span.range().len()];
        if name.len() > 8 {
            return *self.long.entry(name).or_insert(next);
        }
        let word = match from_start.first_chunk() {
            Some(&bytes) => {
                u64::from_le_bytes(bytes) & u64::MAX.unbounded_shr(64 - 8 * name.len() as u32)
            }
            None => name.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
        };
        self.short.get(&word).copied().unwrap_or_else(|| *self.short.entry(word).or_insert(next))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spelling_has_one_symbol_wherever_it_stands() {
        let text = "ab abcdefghi abcdefgh abcdefghi ab";
        let mut interner = Interner::default();
        let symbols = [(0, 2), (3, 12), (13, 21), (22, 31), (32, 34)]
            .map(|(start, end)| interner.intern(text, Span::new(start, end)).index());
        assert_eq!(symbols, [1, 2, 3, 2, 1]);
    }
}
