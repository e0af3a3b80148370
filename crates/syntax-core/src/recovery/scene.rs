//! The scene of a syntax error: the tokens on both sides of it, and a parser to try changes on.

use super::repair::Change;
use super::simulate::{Fork, Simulator};
use crate::grammar::Machine;
use crate::source::Source;
use crate::span::Span;
use crate::token::{Token, TokenKind};

/// Tokens are numbered from the start of `read`, and on through `rest`.
pub(super) struct Scene<'a, K, M: Machine<K>> {
    pub(super) source: &'a Source,
    pub(super) simulator: &'a Simulator<K, M>,
    pub(super) read: &'a [Token<K>],
    pub(super) rest: &'a [Token<K>],
}

/// How far away the partner of a bracket is looked for.
const BRACKET_REACH: usize = 300;

const BRACKETS: [(&str, &str); 4] = [("(", ")"), ("[", "]"), ("{", "}"), ("begin", "end")];

/// 1 for a token that opens a bracket, -1 for one that closes it.
pub(super) fn nesting<K: TokenKind>(kind: K) -> i32 {
    match kind.text() {
        "(" | "[" | "{" | "begin" => 1,
        ")" | "]" | "}" | "end" => -1,
        _ => 0,
    }
}

/// Whether `kind` opens or closes a block.
pub(super) fn is_block_mark<K: TokenKind>(kind: K) -> bool {
    matches!(kind.text(), "{" | "}" | "begin" | "end")
}

/// Whether `kind` only gives a program its shape, and has no meaning of its own.
pub(super) fn is_punctuation<K: TokenKind>(kind: K) -> bool {
    nesting(kind) != 0 || matches!(kind.text(), ";" | "," | "." | ":")
}

/// The other half of the bracket `kind`.
pub(super) fn counterpart<K: TokenKind>(kind: K) -> Option<K> {
    let text = kind.text();
    let &(opener, closer) = BRACKETS.iter().find(|pair| pair.0 == text || pair.1 == text)?;
    spelt(if text == opener { closer } else { opener })
}

/// The kind of token that is written `text`.
pub(super) fn spelt<K: TokenKind>(text: &str) -> Option<K> {
    K::ALL.iter().copied().find(|kind| kind.text() == text)
}

impl<K: TokenKind, M: Machine<K>> Scene<'_, K, M> {
    /// The number of the token that the parser could not take.
    pub(super) fn error(&self) -> usize {
        self.read.len()
    }

    /// The number of tokens.
    pub(super) fn end(&self) -> usize {
        self.read.len() + self.rest.len()
    }

    pub(super) fn token(&self, index: usize) -> Option<Token<K>> {
        self.read.get(index).or_else(|| self.rest.get(index - self.read.len())).copied()
    }

    pub(super) fn kind(&self, index: usize) -> Option<K> {
        self.token(index).map(|token| token.kind)
    }

    /// Whether the token is the keyword or symbol `text`.
    pub(super) fn is(&self, index: usize, text: &str) -> bool {
        self.kind(index).is_some_and(|kind| kind.text() == text)
    }

    /// Where the token stands. Past the last one, that is the empty span after it.
    pub(super) fn span(&self, index: usize) -> Span {
        self.token(index).map_or_else(|| Span::at(self.end_before(self.end())), |token| token.span)
    }

    /// Where the token before `index` ends.
    pub(super) fn end_before(&self, index: usize) -> u32 {
        index.checked_sub(1).and_then(|last| self.token(last)).map_or(0, |token| token.span.end)
    }

    pub(super) fn line(&self, index: usize) -> u32 {
        self.source.line(self.span(index).start)
    }

    /// Whether the token is the first on its line. The end of the file counts as such a one.
    pub(super) fn starts_line(&self, index: usize) -> bool {
        index == 0
            || index >= self.end()
            || self.source.line(self.end_before(index)) < self.line(index)
    }

    /// The blanks at the start of the token's line.
    pub(super) fn margin(&self, index: usize) -> &str {
        let line = self.source.slice(self.source.line_span(self.line(index)));
        let blanks = line.bytes().take(200).take_while(|byte| matches!(byte, b' ' | b'\t'));
        &line[..blanks.count()]
    }

    /// How far the token's line is indented.
    pub(super) fn indent(&self, index: usize) -> usize {
        self.margin(index).bytes().map(|blank| if blank == b'\t' { 4 } else { 1 }).sum()
    }

    /// The bracket that closes the one at `opener`.
    pub(super) fn closer_of(&self, opener: usize) -> Option<usize> {
        let kind = self.kind(opener).filter(|&kind| nesting(kind) > 0)?;
        let mut depth = 0;
        let closer = (opener..self.end().min(opener + BRACKET_REACH)).find(|&index| {
            self.simulator.charge(1);
            depth += self.kind(index).map_or(0, nesting);
            depth == 0
        })?;
        (self.kind(closer) == counterpart(kind)).then_some(closer)
    }

    /// The innermost bracket that is open before `index`, if it lies within `reach` tokens.
    pub(super) fn opener_before(&self, index: usize, reach: usize) -> Option<usize> {
        let mut depth = 0;
        (index.saturating_sub(reach)..index).rfind(|&index| {
            self.simulator.charge(1);
            depth += self.kind(index).map_or(0, nesting);
            depth > 0
        })
    }

    /// Takes `fork`, which stands at the first of `changes`, through them all. Returns the next
    /// token to read, or `None` if the grammar forbids something on the way.
    pub(super) fn follow(
        &self,
        fork: &mut Fork<M::StateIndex>,
        changes: &[Change<K>],
    ) -> Option<usize> {
        let mut next = changes.first()?.at;
        for change in changes {
            let is_reached = self.read_on(fork, next, change.at) == change.at;
            if !is_reached || !change.insert.iter().all(|&kind| self.simulator.shift(fork, kind)) {
                return None;
            }
            next = change.end();
        }
        Some(next)
    }

    /// Reads the tokens `from..to`. Returns the first that does not fit, or else `to`.
    pub(super) fn read_on(&self, fork: &mut Fork<M::StateIndex>, from: usize, to: usize) -> usize {
        let mut fits =
            |index| self.kind(index).is_some_and(|kind| self.simulator.shift(fork, kind));
        (from..to).find(|&index| !fits(index)).unwrap_or(to.max(from))
    }

    /// Like [`read_on`](Self::read_on), but a complete program also counts as reaching `to`.
    pub(super) fn reach(&self, mut fork: Fork<M::StateIndex>, from: usize, to: usize) -> usize {
        let reached = self.read_on(&mut fork, from, to);
        if reached == self.end() && self.simulator.accepts(fork) { to } else { reached }
    }
}
