//! Reads the indentation, which shows where the author meant each block to start and end.
//!
//! A missing `}` is noticed only much later, as every `}` after it closes the wrong block. The
//! grammar allows it in many places, but only one of them is where the lines move left again.

use super::repair::{Cause, Change, Repair};
use super::scene::{Scene, counterpart, is_block_mark, nesting, spelt};
use super::simulate::Fork;
use crate::grammar::Machine;
use crate::token::TokenKind;

/// How many places with an odd indentation are tried.
const SUSPECTS: usize = 6;

/// A repair that the layout asks for is likelier than any other change of a bracket.
const COST: usize = 3;

/// A walk through the tokens before the error.
#[derive(Clone)]
struct Walk<S> {
    fork: Fork<S>,
    next: usize,
    /// The blocks that are open, each by its first token.
    open: Vec<usize>,
}

impl<K: TokenKind, M: Machine<K>> Scene<'_, K, M> {
    /// Repairs that make the blocks agree with the indentation.
    pub(super) fn layout_repairs(&self) -> Vec<Repair<K>> {
        let next = self.simulator.earliest();
        let mut walk = Walk { fork: self.simulator.fork_at(next), next, open: Vec::new() };
        let (mut unclosed, mut unopened) = (Vec::new(), Vec::new());
        loop {
            if self.close_block(&mut walk.clone()).is_some() {
                unclosed.push(walk.clone());
            }
            unopened.extend(self.is_unopened(&walk).then_some(walk.next));
            if walk.next >= self.error() || self.simulator.is_spent() || !self.step(&mut walk) {
                break;
            }
        }

        let mut plans = Vec::new();
        for walk in self.suspects(unclosed, |walk| walk.next) {
            let changes = self.close_all(walk);
            plans.extend((1..=changes.len().min(SUSPECTS)).map(|count| changes[..count].to_vec()));
            plans.extend((changes.len() > SUSPECTS).then_some(changes));
        }
        for closer in self.suspects(unopened, |&closer| closer) {
            plans.extend(self.open_or_drop(closer).into_iter().map(|change| vec![change]));
        }
        plans
            .into_iter()
            .map(|changes| Repair { changes, cause: Cause::Layout, cost: COST })
            .collect()
    }

    /// The `odd` lines that are worth trying. One missing mark makes many lines after it look odd,
    /// so those are the first few of all, and the first few in the last function.
    fn suspects<T>(&self, mut odd: Vec<T>, token: impl Fn(&T) -> usize) -> Vec<T> {
        let starts_function = |&at: &usize| {
            self.starts_line(at)
                && self.indent(at) == 0
                && !self.kind(at).is_some_and(is_block_mark)
        };
        let last_function =
            (self.simulator.earliest()..self.error()).rfind(starts_function).unwrap_or(0);
        let mut later = odd.split_off(odd.len().min(SUSPECTS));
        later.retain(|line| token(line) > last_function);
        odd.extend(later.into_iter().take(SUSPECTS));
        odd
    }

    fn step(&self, walk: &mut Walk<M::StateIndex>) -> bool {
        let Some(kind) = self.kind(walk.next) else { return false };
        self.simulator.charge(walk.open.len());
        if is_block_mark(kind) && nesting(kind) > 0 {
            walk.open.push(walk.next);
        } else if self.opener_for(walk, kind).is_some() {
            walk.open.pop();
        }
        walk.next += 1;
        self.simulator.shift(&mut walk.fork, kind)
    }

    /// The innermost open block, if `closer` is what closes it.
    fn opener_for(&self, walk: &Walk<M::StateIndex>, closer: K) -> Option<usize> {
        let opener = *walk.open.last().filter(|_| is_block_mark(closer))?;
        (self.kind(opener) == counterpart(closer)).then_some(opener)
    }

    /// Closes every block up to the error that the indentation says is over.
    fn close_all(&self, mut walk: Walk<M::StateIndex>) -> Vec<Change<K>> {
        let mut changes = Vec::new();
        while !self.simulator.is_spent() {
            match self.close_block(&mut walk) {
                Some(change) => changes.push(change),
                None if walk.next < self.error() && self.step(&mut walk) => {}
                None => break,
            }
        }
        changes
    }

    /// Closes the innermost construct, if the next token starts a line that lies outside it.
    fn close_block(&self, walk: &mut Walk<M::StateIndex>) -> Option<Change<K>> {
        if !self.starts_line(walk.next) {
            return None;
        }
        let mut closers = ["}", "end"].into_iter().filter_map(spelt::<K>);
        closers.find_map(|closer| {
            let mut fork = walk.fork.clone();
            self.simulator.shift(&mut fork, closer).then_some(())?;
            // An `end` without a `begin` closes a construct such as a function.
            let opener = self.opener_for(walk, closer);
            let start = opener.or_else(|| self.simulator.construct_start(fork.clone()))?;
            if !self.lies_outside(walk.next, start, closer) {
                return None;
            }
            fork.uncount();
            let mut insert = vec![closer];
            let takes = |kind: K| self.simulator.shift(&mut fork.clone(), kind);
            if let Some(semicolon) = spelt(";").filter(|&it| takes(it))
                && !self.kind(walk.next).is_some_and(takes)
            {
                self.simulator.shift(&mut fork, semicolon);
                fork.uncount();
                insert.push(semicolon);
            }
            walk.open.truncate(walk.open.len() - usize::from(opener.is_some()));
            walk.fork = fork;
            Some(Change { closes: Some(start), ..Change::new(walk.next, 0, insert) })
        })
    }

    /// Whether the line that starts at `next` lies outside the construct that starts at `start`.
    fn lies_outside(&self, next: usize, start: usize, closer: K) -> bool {
        if next == self.end() || self.indent(next) < self.indent(start) {
            return true;
        }
        if self.indent(next) > self.indent(start) || self.kind(next) == Some(closer) {
            return false;
        }
        // Level with its start, a line is outside only if the inside is set apart from there.
        let second_line = (start + 1..=next).take(200).find(|&index| self.starts_line(index));
        match second_line {
            _ if self.kind(start) != counterpart(closer) => true,
            Some(second) if second == next => next > start + 1,
            Some(second) => self.indent(second) > self.indent(start),
            None => false,
        }
    }

    /// Whether the next token closes a block that starts further left, or none at all.
    fn is_unopened(&self, walk: &Walk<M::StateIndex>) -> bool {
        let is_closer = |&kind: &K| is_block_mark(kind) && nesting(kind) < 0;
        let Some(closer) = self.kind(walk.next).filter(is_closer) else { return false };
        let is_further_left = |opener| self.indent(opener) < self.indent(walk.next);
        self.starts_line(walk.next)
            && (walk.next == self.error()
                || self.opener_for(walk, closer).is_some_and(is_further_left))
    }

    /// Ways to mend `closer`: to open its block where the lines above it move right, or to drop it.
    fn open_or_drop(&self, closer: usize) -> Vec<Change<K>> {
        let opener = self.kind(closer).and_then(counterpart);
        let first_line_from = |indent: usize| {
            self.simulator.charge(closer - self.simulator.earliest());
            let lines =
                (self.simulator.earliest()..closer).rev().filter(|&at| self.starts_line(at));
            lines.take_while(|&at| self.indent(at) >= indent).last()
        };
        let open_at = |start: usize| Change::new(start, 0, opener.as_slice());
        let mut changes = Vec::from_iter(first_line_from(self.indent(closer) + 1).map(open_at));
        // Some people indent the marks as far as the body.
        let level = first_line_from(self.indent(closer));
        let is_body = |&start: &usize| {
            start > 0
                && self.kind(start - 1).is_some_and(|it| !is_block_mark(it) && it.text() != ";")
        };
        changes.extend(level.filter(is_body).map(open_at));
        changes.extend(self.is(closer + 1, ";").then(|| Change::new(closer, 2, [])));
        changes.push(Change::new(closer, 1, []));
        changes
    }
}
