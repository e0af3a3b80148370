//! Changes to the tokens that let parsing go on, and what they cost.
//!
//! A cost says how unlikely the slip is that a repair undoes. Forgetting a token is likelier than
//! adding one, and either is likelier with punctuation than with a name or a value.

use super::scene::{Scene, is_block_mark, is_punctuation, nesting};
use super::trust::Imbalance;
use crate::grammar::Machine;
use crate::token::{Class, TokenKind};

/// Puts the tokens `insert` in the place of `remove` tokens from number `at` on.
#[derive(Clone, Debug)]
pub(super) struct Change<K> {
    pub(super) at: usize,
    pub(super) remove: usize,
    pub(super) insert: Vec<K>,
    /// The first token of the construct that it closes, if the layout shows that.
    pub(super) closes: Option<usize>,
    /// How the new tokens are written, if a remedy says that.
    pub(super) text: Option<String>,
}

impl<K> Change<K> {
    pub(super) fn new(at: usize, remove: usize, insert: impl Into<Vec<K>>) -> Change<K> {
        Change { at, remove, insert: insert.into(), closes: None, text: None }
    }

    /// The first token after it.
    pub(super) fn end(&self) -> usize {
        self.at + self.remove
    }
}

impl<K: TokenKind> Change<K> {
    /// The new tokens as they are usually written.
    pub(super) fn spelling(&self) -> String {
        if let Some(text) = &self.text {
            return text.clone();
        }
        let mut text = String::new();
        for kind in &self.insert {
            let is_close = matches!(kind.text(), ";" | "," | "." | ")" | "[" | "]")
                || text.ends_with(['(', '[']);
            text += if text.is_empty() || is_close { "" } else { " " };
            text += kind.text();
        }
        text
    }
}

/// The changes that undo one slip, in the order of the text.
#[derive(Clone, Debug)]
pub(super) struct Repair<K> {
    pub(super) changes: Vec<Change<K>>,
    pub(super) cause: Cause,
    pub(super) cost: usize,
}

/// Why a repair was thought of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    /// It was one of many that were tried.
    Trial,
    /// The language knows the slip.
    Remedy,
    /// Another language spells the same thing so.
    Synonym,
    /// A name looks like a keyword.
    Misspelling,
    /// A keyword stands where a name should.
    KeywordAsName,
    /// The indentation shows where a block starts or ends.
    Layout,
    /// Nothing better was found than to give up on some text.
    Despair,
}

/// The cost of each error after the first, besides its repair.
pub(super) const FURTHER_ERROR: usize = 3;

/// The most that giving up the rest of one phrase costs.
const PHRASE: usize = 10;

impl<K: TokenKind> Repair<K> {
    pub(super) fn new(change: Change<K>, cause: Cause, cost: usize) -> Repair<K> {
        Repair { changes: vec![change], cause, cost }
    }

    pub(super) fn inserted(&self) -> impl Iterator<Item = K> {
        self.changes.iter().flat_map(|change| change.insert.iter().copied())
    }

    /// The numbers of the tokens that it removes.
    pub(super) fn removed(&self) -> impl Iterator<Item = usize> {
        self.changes.iter().flat_map(|change| change.at..change.end())
    }

    /// How many tokens it drops and supplies.
    pub(super) fn size(&self) -> usize {
        self.changes.iter().map(|change| change.remove + change.insert.len()).sum()
    }

    /// Whether it only opens a bracket.
    pub(super) fn only_opens(&self) -> bool {
        self.size() == 1 && self.inserted().any(|kind| nesting(kind) > 0)
    }

    /// Whether it only closes a bracket, perhaps with a `;` after that.
    pub(super) fn only_closes(&self) -> bool {
        match self.changes.first().map(|change| (change.remove, &change.insert[..])) {
            Some((0, &[closer])) => nesting(closer) < 0,
            Some((0, &[closer, mark])) => nesting(closer) < 0 && mark.text() == ";",
            _ => false,
        }
    }
}

impl<K: TokenKind, M: Machine<K>> Scene<'_, K, M> {
    /// The repair that makes `change`, at its usual cost.
    pub(super) fn trial(&self, change: Change<K>) -> Repair<K> {
        let cost = match (change.remove, &change.insert[..]) {
            (0, [kind]) if kind.text() == ";" => {
                if self.starts_line(change.at) {
                    3
                } else {
                    5
                }
            }
            (1, []) => {
                if self.is_spare_separator(change.at) {
                    3
                } else {
                    6
                }
            }
            (1, &[new])
                if is_punctuation(new) && self.kind(change.at).is_some_and(is_punctuation) =>
            {
                6
            }
            (1, [_]) => 8,
            _ => self.cost_of_inserting(&change) + self.cost_of_removing(&change),
        };
        let removed = (change.at..change.end()).filter_map(|index| self.kind(index));
        let moves_blocks = Imbalance::of(removed, change.insert.iter().copied()) == Imbalance::Far;
        let is_end =
            change.remove == 0 && change.insert.iter().map(|kind| kind.text()).eq([";", "end"]);
        let joins_lines = self.joins_lines(&change);
        let mut repair = Repair::new(change, Cause::Trial, cost);
        // With a block mark thrown in, a repair could make up for an unrelated slip far ahead.
        if moves_blocks && repair.size() > 1 && !repair.only_closes() && !is_end {
            repair.cost += 6;
        }
        repair.cost += 2 * PHRASE * usize::from(joins_lines);
        repair
    }

    /// Whether the line of `change` then runs on into the next, although that is not indented.
    fn joins_lines(&self, change: &Change<K>) -> bool {
        let next_line = (change.end()..change.end() + 3).find(|&index| self.starts_line(index));
        let Some(next_line) = next_line.filter(|_| change.at > 0) else { return false };
        let last = if next_line > change.end() {
            self.kind(next_line - 1)
        } else {
            change.insert.last().copied()
        };
        let is_operator = |kind: K| kind.class() == Class::Symbol && !is_punctuation(kind);
        let loses_its_end = next_line == change.end()
            && change.remove > 1
            && self.is(next_line - 1, ";")
            && last.is_some_and(|kind| kind.text() != ";");
        (last.is_some_and(is_operator) || loses_its_end)
            && self.indent(next_line) <= self.indent(change.at - 1)
    }

    /// Whether the token is a `;` or `,` with nothing between it and the next, or a closing
    /// bracket.
    fn is_spare_separator(&self, index: usize) -> bool {
        let is_closer = |kind: K| nesting(kind) < 0;
        let is_doubled = index > 0 && self.kind(index - 1) == self.kind(index);
        (self.is(index, ";") || self.is(index, ","))
            && (is_doubled || index < self.error() && self.kind(index + 1).is_some_and(is_closer))
    }

    fn cost_of_inserting(&self, change: &Change<K>) -> usize {
        let cost = |(index, &kind): (usize, &K)| match kind.class() {
            _ if is_punctuation(kind) => 1 + usize::from(index == 0 && nesting(kind) > 0),
            Class::Keyword if self.stands_alone(change, index) => 5,
            Class::Keyword => 1 + usize::from(index == 0),
            _ if index == 0 => 2,
            _ => 3,
        };
        let tokens: usize = change.insert.iter().enumerate().map(cost).sum();
        if tokens == 0 { 0 } else { 3 + tokens }
    }

    /// Whether the keyword that `change` inserts at `index` is a statement or a value by itself.
    pub(super) fn stands_alone(&self, change: &Change<K>, index: usize) -> bool {
        let next = change.insert.get(index + 1).copied().or(self.kind(change.end()));
        next.is_none_or(|next| next.text() == ";" || nesting(next) < 0 && is_block_mark(next))
    }

    fn cost_of_removing(&self, change: &Change<K>) -> usize {
        let (mut cost, mut depth, mut crossings) = (0, 0, 0);
        for index in change.at..change.end() {
            let Some(kind) = self.kind(index) else { break };
            cost += if is_punctuation(kind) { 2 } else { 3 };
            depth += nesting(kind);
            // To drop several statements at once would hide their slips.
            let is_inner = index > change.at;
            crossings +=
                usize::from(is_inner && (self.starts_line(index) || self.is(index - 1, ";")));
        }
        self.simulator.charge(change.remove);
        let is_lopsided = depth != 0 && change.remove > 1;
        if cost == 0 {
            0
        } else {
            (3 + cost).min(PHRASE) + 5 * crossings + 3 * usize::from(is_lopsided)
        }
    }
}
