//! What the grammar lets a person type at one place of a program that may be half written.

use super::mender::Mender;
use crate::grammar::{Grammar, Machine};
use crate::name::Symbol;
use crate::parse::from_tokens;
use crate::scan::scan;
use crate::source::Source;
use crate::span::Span;
use crate::token::{Class, Token, TokenKind};

/// One way to read a program with a name at the place in question.
#[non_exhaustive]
pub struct Reading<G> {
    /// The mended program. The name has the default symbol.
    pub tree: G,
    /// Whether `(` follows the name.
    pub is_called: bool,
}

/// Returns the keywords that can replace the word at `hole`, and hands `visit` a tree for each
/// way in which a name can.
pub fn outlook<G: Grammar>(
    source: &Source,
    hole: Span,
    mut visit: impl FnMut(Reading<G>),
) -> Vec<&'static str> {
    let kinds = || G::Token::ALL.iter().copied();
    let name = |kind| Token { kind, symbol: Symbol::default(), span: hole };
    let mut tokens = scan::<G>(source, None).tokens;
    let before = tokens.partition_point(|token| token.span.end <= hole.start);
    let after = tokens.partition_point(|token| token.span.start < hole.end);
    let remaining = tokens.len() - after;
    // Repairs of earlier errors look ahead, and should find a word here.
    tokens.splice(before..after, kinds().find(|kind| kind.class() == Class::Name).map(name));
    let mut unused = G::default();
    let mut mender = Mender::new(source, unused.machine(), &tokens, &[]);
    if mender.run_up_to::<G>(remaining).is_none() {
        return Vec::new();
    }
    let expected: Vec<G::Token> = mender.simulator.expected().into_iter().flatten().collect();
    let of_class = |class| expected.iter().copied().filter(move |kind| kind.class() == class);
    let is_bracket = |kind: &G::Token| kind.text() == "(";
    let bracket_follows = mender.rest.first().is_some_and(|next| is_bracket(&next.kind));
    for kind in of_class(Class::Name) {
        for is_called in [false, true] {
            let mut unused = G::default();
            let mut trial = Mender::new(source, unused.machine(), mender.rest, &[]);
            for &token in mender.mended.iter().chain([&name(kind)]) {
                trial.push(token);
            }
            let mut next = trial.simulator.expected().into_iter();
            let next = next.find(|next| next.as_ref().is_some_and(is_bracket) == is_called);
            let Some(next) = next.filter(|_| is_called || !bracket_follows) else { continue };
            if let Some(bracket) = next.filter(|_| is_called && !bracket_follows) {
                trial.push(Token::supplied(bracket, hole.end));
            }
            trial.simulator.pin();
            let is_mended = trial.run::<G>().is_some();
            if let Some(tree) = is_mended.then(|| from_tokens(&trial.mended)).flatten() {
                visit(Reading { tree, is_called });
            }
        }
    }
    let mut keywords: Vec<_> = of_class(Class::Keyword).map(TokenKind::text).collect();
    keywords.dedup();
    keywords
}

impl<K: TokenKind, M: Machine<K>> Mender<'_, K, M> {
    /// Reads and mends up to the token before the last `remaining`, and passes over that one.
    fn run_up_to<G: Grammar<Token = K>>(&mut self, remaining: usize) -> Option<()> {
        while self.rest.len() > remaining + 1 {
            if self.push(self.rest[0]) {
                self.rest = &self.rest[1..];
            } else {
                self.recover::<G>()?;
            }
        }
        self.rest = &self.rest[self.rest.len().saturating_sub(remaining)..];
        Some(())
    }
}
