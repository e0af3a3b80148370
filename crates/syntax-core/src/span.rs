//! Positions in a source text.

use std::ops::Range;

/// A range of bytes in a [`Source`](crate::Source). Files are small enough for 32 bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The first byte.
    pub start: u32,
    /// The byte after the last.
    pub end: u32,
}

impl Span {
    /// The bytes from `start` up to `end`.
    #[inline]
    pub const fn new(start: u32, end: u32) -> Span {
        Span { start, end }
    }

    /// The empty span at `offset`.
    #[inline]
    pub const fn at(offset: u32) -> Span {
        Span::new(offset, offset)
    }

    /// The span of `text` when it is written at `start`.
    #[inline]
    pub const fn of(start: u32, text: &str) -> Span {
        Span::new(start, start + text.len() as u32)
    }

    /// From the start of this span to the end of `last`.
    #[inline]
    pub const fn to(self, last: Span) -> Span {
        Span::new(self.start, last.end)
    }

    /// Whether `inner` lies wholly in this span.
    pub const fn contains(self, inner: Span) -> bool {
        self.start <= inner.start && inner.end <= self.end
    }

    /// Whether the span covers no text, as that of a token supplied by error recovery.
    pub const fn is_empty(self) -> bool {
        self.start >= self.end
    }

    /// The span as a range that can slice the text.
    #[inline]
    pub const fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}
