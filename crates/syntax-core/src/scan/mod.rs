//! From text to tokens, with the lexical errors on the way.

mod pasted;

use logos::{Lexer, Logos};

use crate::diagnostic::{Diagnostic, Diagnostics, Phase};
use crate::fault::Fault;
use crate::grammar::Grammar;
use crate::name::{Interner, Symbol};
use crate::source::Source;
use crate::span::Span;
use crate::token::{Class, Token, TokenKind, Word};
use crate::warning::Warning;
use crate::wording::quoted;

/// The tokens of `source`. Lexical errors go to `diagnostics`.
pub fn words<G: Grammar>(source: &Source, diagnostics: &mut Diagnostics) -> Vec<Word> {
    let scanned = scan::<G>(source);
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
    pub(crate) fn new(source: &'a Source) -> Self {
        Scanner { lexer: <K as Logos>::lexer(source.text()), interner: Interner::default() }
    }

    /// Replaces `batch` with the next tokens, at `most` that many. Returns whether there were any,
    /// or `None` at a lexical error. Unlike `next`, it writes each token straight to its place.
    pub(crate) fn fill(&mut self, batch: &mut Vec<Token<K>>, most: usize) -> Option<bool> {
        batch.clear();
        batch.reserve(most);
        while batch.len() < most {
            let Some(kind) = self.lexer.next() else { break };
            batch.push(self.token(kind.ok()?, self.span()));
        }
        Some(!batch.is_empty())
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

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let kind = self.lexer.next()?;
        let span = self.span();
        Some(kind.map(|kind| self.token(kind, span)).map_err(|()| span))
    }
}

pub(crate) struct Scanned<K> {
    pub(crate) tokens: Vec<Token<K>>,
    /// Where the lexical errors are, in order.
    pub(crate) faults: Vec<Span>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// Scans the whole text, reporting what is not a token and reading it as what was meant.
pub(crate) fn scan<G: Grammar>(source: &Source) -> Scanned<G::Token> {
    let mut scanner = Scanner::<G::Token>::new(source);
    let mut scanned = Scanned { tokens: Vec::new(), faults: Vec::new(), diagnostics: Vec::new() };
    while let Some(next) = scanner.next() {
        match next {
            Ok(token) => {
                scanned.diagnostics.extend(guess_warning(source, token));
                scanned.tokens.push(token);
            }
            Err(span) if scanned.faults.len() >= Diagnostics::MAX_KEPT => {
                scanned.faults.push(span.to(source.span()));
                break;
            }
            Err(span) => {
                let fault = explain::<G>(source.slice(span));
                scanned.tokens.extend(fault.meant.map(|kind| scanner.token(kind, span)));
                if !scanned.faults.last().is_some_and(|&last| is_one_slip(source, last, span)) {
                    scanned.diagnostics.push(lexical_error(source, fault, span));
                }
                scanned.faults.push(span);
            }
        }
    }
    scanned
}

fn explain<G: Grammar>(text: &str) -> Fault<G::Token> {
    pasted::fault(text).or_else(|| G::FAULT(text)).unwrap_or_else(|| {
        let mut characters = text.chars();
        Fault::new(match (characters.next(), characters.next()) {
            (Some(only), None) if !only.is_ascii_graphic() => {
                format!("invalid character {} (U+{:04X})", quoted(text), u32::from(only))
            }
            (_, None) => format!("invalid character {}", quoted(text)),
            _ => format!("invalid token {}", quoted(text)),
        })
    })
}

/// Bad characters side by side, the same text again on a line, or a pair of square brackets that
/// the language lacks: each gets one message.
fn is_one_slip(source: &Source, earlier: Span, later: Span) -> bool {
    let texts = (source.slice(earlier), source.slice(later));
    let is_related = texts.0 == texts.1 || matches!(texts, ("[", "]") | ("]", "["));
    earlier.end == later.start
        || is_related && source.line(earlier.start) == source.line(later.start)
}

fn lexical_error<K>(source: &Source, fault: Fault<K>, span: Span) -> Diagnostic {
    // In a word, a pasted character is pointed at by itself.
    let culprit =
        fault.culprit.and_then(|culprit| source.slice(span).match_indices(culprit).next());
    let span = culprit.map_or(span, |(offset, text)| Span::of(span.start + offset as u32, text));
    let error = Diagnostic::error(Phase::Syntax, span, fault.message).label("invalid here");
    Diagnostic { lexical: true, help: fault.help, ..error }
}

fn guess_warning<K: TokenKind>(source: &Source, token: Token<K>) -> Option<Diagnostic> {
    let is_guessed = source.encoding_guessed() && token.kind.class() == Class::String;
    (is_guessed && !source.slice(token.span).is_ascii()).then(|| {
        let message = "this string is not valid UTF-8, so it was read as Windows-1252";
        let warning = Warning::GUESSED_ENCODING.at(token.span, message);
        warning.label("check these characters").help("save the file as UTF-8")
    })
}
