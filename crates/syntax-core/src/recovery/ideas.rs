//! The repairs that are worth trying at an error.

use foldhash::HashSet;

use super::repair::{Cause, Change, Repair};
use super::scene::{Scene, counterpart, is_block_mark, is_punctuation, nesting};
use super::simulate::Fork;
use crate::fault::closest_keyword;
use crate::grammar::Machine;
use crate::synonyms;
use crate::token::{Class, TokenKind};

/// How many tokens before the error a slip on its line may lie.
const NEAR: usize = 24;

/// How many tokens before the error a misspelt keyword may lie.
const FAR: usize = 100;

/// How many tokens a phrase may have that is given up whole.
const LONGEST_PHRASE: usize = 60;

impl<K: TokenKind, M: Machine<K>> Scene<'_, K, M> {
    /// Repairs that supply and drop tokens at `at`, where `fork` stands. About `limit` different
    /// insertions are tried.
    pub(super) fn edits(
        &self,
        fork: &Fork<M::StateIndex>,
        at: usize,
        limit: usize,
    ) -> Vec<Repair<K>> {
        let mut skips: Vec<usize> =
            (0..=3.min(self.end() - at)).chain(self.phrase_ends(at)).collect();
        skips.sort_unstable();
        skips.dedup();
        let mut repairs = Vec::new();
        for (insert, fork) in self.insertions(fork, limit) {
            for &skip in &skips {
                let fits = |next| self.simulator.shift(&mut fork.clone(), next);
                if skip + insert.len() > 0 && self.kind(at + skip).is_none_or(fits) {
                    repairs.push(self.trial(Change::new(at, skip, &insert[..])));
                }
            }
        }
        repairs
    }

    /// The lengths of the phrases that start at `at`: up to the end of a bracket, a statement or a
    /// line.
    fn phrase_ends(&self, at: usize) -> Vec<usize> {
        let (mut ends, mut depth) = (Vec::new(), 0);
        for index in at..self.end().min(at + LONGEST_PHRASE) {
            let Some(kind) = self.kind(index) else { break };
            if depth <= 0 && (is_block_mark(kind) || nesting(kind) < 0 || kind.text() == ";") {
                ends.push(index - at);
            }
            depth += nesting(kind);
            let ends_statement = kind.text() == ";" || self.starts_line(index + 1);
            if depth <= 0 && (ends_statement || nesting(kind) < 0) {
                ends.push(index + 1 - at);
            }
            if depth <= 0 && self.starts_line(index + 1) || ends.len() > 8 {
                break;
            }
        }
        ends
    }

    /// Token sequences that can be inserted, shortest first, one for each stack they lead to.
    pub(super) fn insertions(
        &self,
        start: &Fork<M::StateIndex>,
        limit: usize,
    ) -> Vec<(Vec<K>, Fork<M::StateIndex>)> {
        let (mut found, mut seen) = (vec![(Vec::new(), start.clone())], HashSet::default());
        let mut next = 0;
        while next < found.len() && found.len() < limit && !self.simulator.is_spent() {
            let (insert, start) = found[next].clone();
            for &kind in K::ALL {
                let mut fork = start.clone();
                if self.simulator.shift(&mut fork, kind) && seen.insert(fork.key()) {
                    found.push(([&insert[..], &[kind]].concat(), fork));
                }
            }
            next += 1;
        }
        found
    }

    /// Repairs of a slip shortly before the error, which the parser has read without complaint.
    pub(super) fn earlier_edits(&self) -> Vec<Repair<K>> {
        let (error, mut repairs) = (self.error(), Vec::new());
        for at in (self.simulator.earliest().max(error.saturating_sub(NEAR))..error).rev() {
            let back = error - at;
            if back > 2 && self.line(at) + 1 < self.line(error) {
                break;
            }
            let fork = self.simulator.fork_at(at);
            let edits = if back <= 2 || self.starts_line(at) {
                self.edits(&fork, at, if back == 1 { 40 } else { 2 })
            } else {
                let insertions = self.insertions(&fork, 2).into_iter();
                let changes =
                    insertions.map(|(new, _)| Change::new(at, usize::from(new.is_empty()), new));
                changes.map(|change| self.trial(change)).collect()
            };
            repairs.extend(edits.into_iter().map(|edit| Repair { cost: edit.cost + 1, ..edit }));
        }
        repairs
    }

    /// Repairs of both halves of a bracket: a spare pair, or a block in the wrong sort.
    pub(super) fn bracket_pairs(&self) -> Vec<Repair<K>> {
        let (error, mut repairs) = (self.error(), Vec::new());
        let enclosing = self.opener_before(error, 2 * NEAR);
        for opener in [Some(error), enclosing, error.checked_sub(1)].into_iter().flatten() {
            let closer = self.closer_of(opener).filter(|_| opener >= self.simulator.earliest());
            let (Some(closer), Some(kind)) = (closer, self.kind(opener)) else { continue };
            let mut pair = |open: &[K], close: &[K]| {
                let changes = vec![Change::new(opener, 1, open), Change::new(closer, 1, close)];
                repairs.push(Repair { changes, cause: Cause::Trial, cost: 6 });
            };
            for &other in K::ALL.iter().filter(|&&other| other != kind && nesting(other) > 0) {
                if is_block_mark(other) && is_block_mark(kind) {
                    pair(&[other], counterpart(other).as_slice());
                }
            }
            pair(&[], &[]);
        }
        repairs
    }

    /// Repairs that take a word or an operator for another. The keywords `taken_as_names` have
    /// been used as names before.
    pub(super) fn respellings(&self, taken_as_names: &[K]) -> Vec<Repair<K>> {
        let (error, mut repairs) = (self.error(), Vec::new());
        for at in (self.simulator.earliest().max(error.saturating_sub(FAR))..=error).rev() {
            let Some(token) = self.token(at).filter(|token| !token.span.is_empty()) else {
                continue;
            };
            let (is_near, class) = (error - at <= 2, token.kind.class());
            if is_near || class == Class::Name {
                repairs.extend(self.synonyms(at));
            }
            if class == Class::Name {
                repairs.extend(self.misspelling(at));
            }
            if is_near && class == Class::Keyword && !is_punctuation(token.kind) {
                let cost = if taken_as_names.contains(&token.kind) { 2 } else { 7 };
                let names = K::ALL.iter().filter(|kind| kind.class() == Class::Name);
                let changes = names.map(|&name| Change::new(at, 1, [name]));
                repairs
                    .extend(changes.map(|change| Repair::new(change, Cause::KeywordAsName, cost)));
            }
        }
        repairs
    }

    fn synonyms(&self, at: usize) -> impl Iterator<Item = Repair<K>> {
        let start = self.span(at).start;
        self.simulator.charge(16);
        synonyms::of(&self.source.text()[start as usize..]).filter_map(move |synonym| {
            let end = start + synonym.length as u32;
            let remove = (1..=3).find(|count| self.end_before(at + count) == end)?;
            // `==` is more likely one operator than two.
            let cost = if remove > 1 { 1 } else { 2 };
            Some(Repair::new(Change::new(at, remove, synonym.kinds), Cause::Synonym, cost))
        })
    }

    fn misspelling(&self, at: usize) -> Option<Repair<K>> {
        let token = self.token(at)?;
        let word = self.source.slice(token.span);
        self.simulator.charge(64);
        let keyword = closest_keyword::<K>(word)?;
        let around = self.read.iter().rev().take(500).chain(self.rest.iter().take(500));
        self.simulator.charge(200);
        let is_used_again = around.filter(|other| other.symbol == token.symbol).count() > 1;
        let cost = if keyword.text().eq_ignore_ascii_case(word) || !is_used_again { 2 } else { 6 };
        Some(Repair::new(Change::new(at, 1, [keyword]), Cause::Misspelling, cost))
    }
}
