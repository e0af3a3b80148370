//! An invalid name is one mistake however often it is written, and is renamed everywhere at once.

use foldhash::{HashMap, HashSet};

use super::Scanned;
use crate::fault::Fault;
use crate::fix::{Edit, Fix};
use crate::source::Source;
use crate::span::Span;
use crate::synonyms::kinds_of;
use crate::token::{Class, TokenKind};
use crate::wording::quoted;

pub(super) struct Renames<'a, K> {
    invalid: Vec<Invalid<K>>,
    by_spelling: HashMap<&'a str, usize>,
}

struct Invalid<K> {
    fault: Fault<K>,
    places: Vec<Span>,
    /// The index of its diagnostic.
    error: usize,
}

impl<K> Default for Renames<'_, K> {
    fn default() -> Self {
        Renames { invalid: Vec::new(), by_spelling: HashMap::default() }
    }
}

impl<'a, K: TokenKind> Renames<'a, K> {
    /// Notes the first place of an invalid name.
    pub(super) fn note(&mut self, name: &'a str, span: Span, fault: Fault<K>, error: usize) {
        self.by_spelling.insert(name, self.invalid.len());
        self.invalid.push(Invalid { fault, places: vec![span], error });
    }

    /// Notes a further place of `name` and returns its kind, if it has been reported already.
    pub(super) fn repeat(&mut self, name: &str, span: Span) -> Option<K> {
        let invalid = &mut self.invalid[*self.by_spelling.get(name)?];
        invalid.places.push(span);
        invalid.fault.meant
    }

    /// Completes the errors. Only now are all the names known that a new one could clash with.
    pub(super) fn finish(self, source: &Source, scanned: &mut Scanned<K>) {
        if self.invalid.is_empty() {
            return;
        }
        let mut names = Names::default();
        for token in scanned.tokens.iter().filter(|token| token.kind.class() == Class::Name) {
            names.written.insert(source.slice(token.span));
        }
        for invalid in self.invalid {
            let error = &mut scanned.diagnostics[invalid.error];
            error.also_at(&invalid.places[1..], "also written here");
            error.fix = None;
            let Some(new) = names.choose(&invalid) else { continue };
            let (old, shown) = (quoted(source.slice(invalid.places[0])), quoted(&new));
            error.help = Some(match error.help.take() {
                Some(help) => format!("{help}; write {shown}"),
                None => format!("write {shown}"),
            });
            let edits = invalid.places.iter().map(|&place| Edit::replace(source, place, &new));
            let fix = Fix::mechanical(format!("rename {old} to {shown}"), edits);
            error.fix = Some(Fix { is_mechanical: !invalid.fault.is_guess, ..fix });
        }
    }
}

/// The names that are taken.
#[derive(Default)]
struct Names<'a> {
    written: HashSet<&'a str>,
    given: HashSet<String>,
    /// For each wanted name, the last number that was tried after it.
    numbers: HashMap<String, u32>,
}

impl Names<'_> {
    /// The name that the language proposes, with a number after it if it is taken or a keyword.
    fn choose<K: TokenKind>(&mut self, invalid: &Invalid<K>) -> Option<String> {
        let (wanted, kind) = (invalid.fault.spelling.as_deref()?, invalid.fault.meant?);
        let is_name = |name: &str| kinds_of(name) == Some(vec![kind]);
        if invalid.fault.is_use && is_name(wanted) {
            self.given.insert(wanted.to_owned());
            return Some(wanted.to_owned());
        }
        let number = self.numbers.entry(wanted.to_owned()).or_insert(1);
        let mut name = wanted.to_owned();
        while self.written.contains(&*name) || self.given.contains(&name) || !is_name(&name) {
            *number += 1;
            name = format!("{wanted}{number}");
            if !is_name(&name) {
                return None;
            }
        }
        self.given.insert(name.clone());
        Some(name)
    }
}
