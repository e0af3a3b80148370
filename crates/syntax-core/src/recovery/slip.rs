//! A syntax error with its surroundings, and its wording.

use super::scene::nesting;
use crate::diagnostic::{Diagnostic, Phase, Severity};
use crate::grammar::Grammar;
use crate::source::Source;
use crate::span::Span;
use crate::token::{Class, Token, TokenKind};
use crate::warning::Warning;
use crate::wording::{either, quoted};

/// The place where parsing failed, as a language's hints see it.
pub struct Slip<'a, K> {
    source: &'a Source,
    read: &'a [Token<K>],
    rest: &'a [Token<K>],
    expected: Vec<Option<K>>,
    before: Vec<K>,
    after: Vec<K>,
    enclosing: Vec<K>,
}

/// How many tokens a hint can see on each side.
const WINDOW: usize = 12;

/// How far back an open bracket is looked for.
const BRACKET_REACH: usize = 2000;

impl<'a, K: TokenKind> Slip<'a, K> {
    pub(super) fn new(
        source: &'a Source,
        read: &'a [Token<K>],
        rest: &'a [Token<K>],
        expected: Vec<Option<K>>,
    ) -> Self {
        let kinds = |tokens: &[Token<K>]| tokens.iter().map(|token| token.kind).collect();
        let up_to = |end: usize| kinds(&read[end.saturating_sub(WINDOW)..end]);
        let mut depth = 0;
        let opener = (read.len().saturating_sub(BRACKET_REACH)..read.len()).rfind(|&index| {
            depth += nesting(read[index].kind);
            depth > 0
        });
        let (before, enclosing) = (up_to(read.len()), up_to(opener.map_or(0, |index| index + 1)));
        let after = kinds(&rest[..rest.len().min(WINDOW)]);
        Slip { source, read, rest, expected, before, after, enclosing }
    }

    /// The last few tokens before the error.
    pub fn before(&self) -> &[K] {
        &self.before
    }

    /// The offending token and a few more. It is empty at the end of the file.
    pub fn after(&self) -> &[K] {
        &self.after
    }

    /// The last few tokens up to the innermost bracket that is still open, which is included.
    pub fn enclosing(&self) -> &[K] {
        &self.enclosing
    }

    /// Whether `kind` could have come here.
    pub fn expects(&self, kind: K) -> bool {
        self.expected.contains(&Some(kind))
    }

    /// Whether the program could have ended here.
    pub fn expects_end(&self) -> bool {
        self.expected.contains(&None)
    }

    /// The text of the token before the error.
    pub fn before_text(&self) -> &str {
        self.text(-1)
    }

    fn word(&self) -> &str {
        self.source.slice(self.span())
    }

    /// Whether `word` is the offending token, the one before, or one shortly before on its line.
    pub fn follows(&self, word: &str) -> bool {
        self.nearby().any(|token| self.source.slice(token.span) == word)
    }

    /// The text of the token `offset` places after the offending one, or before it if negative.
    pub fn text(&self, offset: isize) -> &str {
        let token = match usize::try_from(offset) {
            Ok(ahead) => self.rest.get(ahead),
            Err(_) => self.read.iter().nth_back(offset.unsigned_abs() - 1),
        };
        token.map_or("", |token| self.source.slice(token.span))
    }

    /// Whether `kind` comes somewhere in the next few hundred lines.
    pub fn comes_later(&self, kind: K) -> bool {
        self.rest.iter().take(BRACKET_REACH).any(|token| token.kind == kind)
    }

    /// The text between the offending token and the one before: blanks, comments, and bad text
    /// that stands for no token.
    pub fn gap(&self) -> &str {
        let start = self.read.last().map_or(0, |token| token.span.end);
        self.source.slice(Span::new(start, self.span().start))
    }

    /// The error, with the language's hint.
    pub(super) fn error<G: Grammar<Token = K>>(&self) -> Diagnostic {
        let expected = self.describe_expected(G::GROUPS);
        let message = format!("expected {expected}, found {}", self.describe_found());
        let mut error = Diagnostic::error(Phase::Syntax, self.span(), message);
        error.help = G::HINT(self).map(String::from);
        error.label(if self.rest.is_empty() {
            "the file ends here".into()
        } else {
            format!("expected {expected}")
        })
    }

    /// The warning, or when `strict` the error, for a token that only some documents demand.
    pub(super) fn omission(&self, kind: K, strict: bool) -> Diagnostic {
        let (missing, found) = (name(kind), self.describe_found());
        let error = Diagnostic::error(
            Phase::Syntax,
            self.span(),
            format!("missing {missing} before {found}"),
        )
        .label(format!("expected {missing} before this"));
        let demand =
            format!("the course's syntax sheet demands a {missing} after the last item too");
        if strict {
            return error.help(demand);
        }
        let help = format!("{demand}; `--strict` rejects the program without it");
        Diagnostic {
            severity: Severity::Warning,
            ..error.help(help).rule(Warning::OMITTED_MARK.name)
        }
    }

    fn span(&self) -> Span {
        let end = || self.read.last().map_or(Span::at(0), |token| Span::at(token.span.end));
        self.rest.first().map_or_else(end, |token| token.span)
    }

    fn describe_found(&self) -> String {
        match self.rest.first().map(|token| token.kind.class()) {
            None => "the end of the file".to_owned(),
            Some(Class::String) => "a string".to_owned(),
            Some(_) => quoted(self.word()),
        }
    }

    fn describe_expected(&self, groups: &[(&str, &[K])]) -> String {
        let mut single = self.expected.clone();
        let mut named = Vec::new();
        for &(group, members) in groups {
            let present = members.iter().filter(|&&kind| single.contains(&Some(kind))).count();
            let is_found_too = self
                .after
                .first()
                .is_some_and(|found| members.contains(found) && nesting(*found) == 0);
            if present > 1 && single.contains(&Some(members[0])) && !is_found_too {
                single.retain(|kind| !kind.is_some_and(|kind| members.contains(&kind)));
                named.push(group.to_owned());
            }
        }
        let end = single.contains(&None).then(|| "the end of the file".to_owned());
        let mut singles: Vec<String> = single.into_iter().flatten().map(name).collect();
        singles.dedup();
        either(singles.into_iter().chain(named).chain(end))
    }

    fn nearby(&self) -> impl Iterator<Item = &Token<K>> {
        let line = self.source.line(self.span().start);
        let behind = self.read.iter().rev().take(WINDOW).enumerate();
        let behind = behind.take_while(move |(back, token)| {
            *back == 0 || self.source.line(token.span.start) == line
        });
        self.rest.first().into_iter().chain(behind.map(|(_, token)| token))
    }
}

fn name<K: TokenKind>(kind: K) -> String {
    match kind.class() {
        Class::Keyword | Class::Symbol => format!("`{}`", kind.text()),
        _ => kind.text().to_owned(),
    }
}
