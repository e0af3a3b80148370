//! An LR parser that builds nothing, and so can try tokens and take them back.

use std::cell::Cell;
use std::collections::VecDeque;
use std::marker::PhantomData;

use lalrpop_util::state_machine::{ParserAction, SimulatedReduce};

use crate::grammar::Machine;
use crate::name::Symbol;
use crate::token::{Lexeme, TokenKind};

/// How many of the last tokens can be taken back one by one.
pub(super) const MEMORY: usize = 2000;

pub(super) struct Simulator<K, M: Machine<K>> {
    machine: M,
    stack: Vec<Entry<M::StateIndex>>,
    /// For each of the last tokens, the stack as it was before it.
    history: VecDeque<Fork<M::StateIndex>>,
    steps: Cell<usize>,
    /// The steps allowed for the whole file, which keeps recovery linear on any input.
    budget: usize,
    /// How many tokens no repair may take back.
    pinned: usize,
    kind: PhantomData<K>,
}

#[derive(Clone, Copy)]
struct Entry<S> {
    state: S,
    /// How many tokens had been read when the state was entered.
    read: usize,
}

/// A trial stack: the lowest `shared` entries of the real one, and then its own.
#[derive(Clone)]
pub(super) struct Fork<S> {
    shared: usize,
    own: Vec<Entry<S>>,
}

impl<S: Copy + Into<i32>> Fork<S> {
    pub(super) fn height(&self) -> usize {
        self.shared + self.own.len()
    }

    /// Forks with equal keys behave alike from here on.
    pub(super) fn key(&self) -> (usize, Vec<i32>) {
        (self.shared, self.own.iter().map(|entry| entry.state.into()).collect())
    }

    /// Lets the token just shifted count for none, as one that the text lacks.
    pub(super) fn uncount(&mut self) {
        self.own.last_mut().into_iter().for_each(|entry| entry.read -= 1);
    }

    fn truncate(&mut self, height: usize) {
        self.own.truncate(height.saturating_sub(self.shared));
        self.shared = self.shared.min(height);
    }
}

impl<K: TokenKind, M: Machine<K>> Simulator<K, M> {
    pub(super) fn new(machine: M, tokens: usize) -> Self {
        Simulator {
            stack: vec![Entry { state: machine.start_state(), read: 0 }],
            machine,
            history: VecDeque::new(),
            steps: Cell::new(0),
            budget: 25_000_000 + 32 * tokens,
            pinned: 0,
            kind: PhantomData,
        }
    }

    pub(super) fn height(&self) -> usize {
        self.stack.len()
    }

    /// Keeps the tokens read so far from being taken back.
    pub(super) fn pin(&mut self) {
        self.pinned = self.tokens_under(0);
        self.history.clear();
    }

    /// A repair must pop fewer states than this.
    pub(super) fn free_height(&self) -> usize {
        self.stack.len() - self.stack.partition_point(|entry| entry.read < self.pinned)
    }

    /// The first token that can be taken back by itself.
    pub(super) fn earliest(&self) -> usize {
        self.tokens_under(0) - self.history.len()
    }

    pub(super) fn steps(&self) -> usize {
        self.steps.get()
    }

    /// Counts work that is done outside the tables.
    pub(super) fn charge(&self, steps: usize) {
        self.steps.set(self.steps.get() + steps);
    }

    pub(super) fn is_spent(&self) -> bool {
        self.steps.get() >= self.budget
    }

    /// A trial stack that is the real one so far.
    pub(super) fn fork(&self) -> Fork<M::StateIndex> {
        Fork { shared: self.stack.len(), own: Vec::new() }
    }

    /// A trial stack that has read only `read` tokens. Before the [earliest](Self::earliest), that
    /// must be where a phrase on the stack ends.
    pub(super) fn fork_at(&self, read: usize) -> Fork<M::StateIndex> {
        let mut fork = self.fork();
        let Some(remembered) = read.checked_sub(self.earliest()) else {
            fork.truncate(self.stack.partition_point(|entry| entry.read <= read));
            return fork;
        };
        for earlier in self.history.range(remembered..).rev() {
            self.charge(1);
            fork.truncate(earlier.shared);
            fork.own.extend(&earlier.own);
        }
        fork
    }

    /// How many tokens the stack stands for without its top `popped` states.
    pub(super) fn tokens_under(&self, popped: usize) -> usize {
        self.stack[self.stack.len() - popped - 1].read
    }

    /// Really takes back all but `read` tokens, as [`fork_at`](Self::fork_at) would.
    pub(super) fn rewind(&mut self, read: usize) {
        let fork = self.fork_at(read);
        self.history.truncate(read.saturating_sub(self.earliest()));
        self.stack.truncate(fork.shared);
        self.stack.extend(fork.own);
    }

    /// Really shifts `kind`, or changes nothing if it cannot come next.
    pub(super) fn commit(&mut self, kind: K) -> bool {
        let mut fork = self.fork();
        if !self.shift(&mut fork, kind) {
            return false;
        }
        if self.history.len() == MEMORY {
            self.history.pop_front();
        }
        let replaced = self.stack.split_off(fork.shared);
        self.history.push_back(Fork { shared: fork.shared, own: replaced });
        self.stack.extend(fork.own);
        true
    }

    /// The tokens that can come next, with `None` for the end of the file.
    pub(super) fn expected(&self) -> Vec<Option<K>> {
        let tokens = K::ALL.iter().filter(|&&kind| self.shift(&mut self.fork(), kind));
        tokens.map(|&kind| Some(kind)).chain(self.accepts(self.fork()).then_some(None)).collect()
    }

    /// Shifts `kind` on a trial stack, which is of no more use if that fails.
    pub(super) fn shift(&self, fork: &mut Fork<M::StateIndex>, kind: K) -> bool {
        let Some(index) = self.index(kind) else { return false };
        loop {
            let top = self.top(fork);
            let action = self.machine.action(top.state, index);
            if let Some(state) = action.as_shift() {
                fork.own.push(Entry { state, read: top.read + 1 });
                return true;
            }
            if !action.as_reduce().is_some_and(|rule| self.reduce(fork, rule)) {
                return false;
            }
        }
    }

    /// Whether the program can end here.
    pub(super) fn accepts(&self, mut fork: Fork<M::StateIndex>) -> bool {
        while let Some(rule) = self.machine.eof_action(self.top(&fork).state).as_reduce() {
            if !self.reduce(&mut fork, rule) {
                return true;
            }
        }
        false
    }

    /// The first token of the construct that the token just shifted completes, if it does.
    pub(super) fn construct_start(&self, mut fork: Fork<M::StateIndex>) -> Option<usize> {
        let state = self.top(&fork).state;
        let mut indexes = K::ALL.iter().filter_map(|&kind| self.index(kind));
        let rule = indexes.find_map(|index| self.machine.action(state, index).as_reduce())?;
        if !self.reduce(&mut fork, rule) {
            return None;
        }
        fork.truncate(fork.height() - 1);
        Some(self.top(&fork).read)
    }

    /// Returns false if `rule` completes the program.
    fn reduce(&self, fork: &mut Fork<M::StateIndex>, rule: M::ReduceIndex) -> bool {
        let SimulatedReduce::Reduce { states_to_pop, nonterminal_produced } =
            self.machine.simulate_reduce(rule)
        else {
            return false;
        };
        let read = self.top(fork).read;
        fork.truncate(fork.height() - states_to_pop);
        let state = self.machine.goto(self.top(fork).state, nonterminal_produced);
        fork.own.push(Entry { state, read });
        true
    }

    fn index(&self, kind: K) -> Option<M::TokenIndex> {
        self.machine.token_to_index(&Lexeme(kind, Symbol::default()))
    }

    fn top(&self, fork: &Fork<M::StateIndex>) -> Entry<M::StateIndex> {
        self.charge(1);
        fork.own.last().copied().unwrap_or_else(|| self.stack[fork.shared - 1])
    }
}
