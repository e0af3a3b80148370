//! From text to tokens. [`Scanner`] serves a well-formed program, and [`survey`] explains the rest.

mod comment;
mod pasted;
mod quote;
mod rename;
mod survey;

use logos::{Lexer, Logos};

pub(crate) use self::survey::{Flaw, Scanned, scan};
use crate::diagnostic::Diagnostics;
use crate::grammar::Grammar;
use crate::name::{Interner, Symbol};
use crate::source::Source;
use crate::span::Span;
use crate::token::{Class, Token, TokenKind, Word};

/// The tokens of `source`. Lexical errors go to `diagnostics`.
pub fn words<G: Grammar>(source: &Source, diagnostics: &mut Diagnostics) -> Vec<Word> {
    let scanned = scan::<G>(source, None);
    scanned.diagnostics.into_iter().for_each(|diagnostic| diagnostics.push(diagnostic));
    let tokens = scanned.tokens.into_iter();
    tokens
        .map(|Token { kind, span, .. }| Word { kind: kind.name(), class: kind.class(), span })
        .collect()
}

/// Yields each token, or the span of text that is not one.
pub(crate) struct Scanner<'a, K: TokenKind> {
    lexer: Lexer<'a, K>,
    interner: Interner<'a>,
}

impl<'a, K: TokenKind> Scanner<'a, K> {
    pub(crate) fn new(text: &'a str) -> Self {
        Scanner { lexer: <K as Logos>::lexer(text), interner: Interner::default() }
    }

    /// Goes on from `offset`, which may lie before the end of the last token.
    fn resume_at(&mut self, offset: u32) {
        self.lexer = <K as Logos>::lexer(self.lexer.source());
        self.lexer.bump(offset as usize);
    }

    #[inline]
    fn span(&self) -> Span {
        let range = self.lexer.span();
        Span::new(range.start as u32, range.end as u32)
    }

    #[inline(always)]
    fn token(&mut self, kind: K, span: Span) -> Token<K> {
        let symbol = match kind.class() {
            Class::Name => self.interner.intern(self.lexer.source(), span),
            _ => Symbol::default(),
        };
        Token { kind, symbol, span }
    }
}

impl<K: TokenKind> Iterator for Scanner<'_, K> {
    type Item = Result<Token<K>, Span>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let kind = self.lexer.next()?;
        let span = self.span();
        Some(kind.map(|kind| self.token(kind, span)).map_err(|()| span))
    }
}
