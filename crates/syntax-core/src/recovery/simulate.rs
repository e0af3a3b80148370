//! An LR parser that builds nothing, and so can try a token and take it back.

use std::cell::Cell;
use std::marker::PhantomData;

use lalrpop_util::state_machine::{ParserAction, SimulatedReduce};

use crate::grammar::Machine;
use crate::name::Symbol;
use crate::token::{Lexeme, TokenKind};

pub(super) struct Simulator<K, M: Machine<K>> {
    machine: M,
    /// Each state, with the number of tokens that had been read when it was entered.
    stack: Vec<(M::StateIndex, usize)>,
    /// The steps left for the whole file, which keeps recovery linear on any input.
    budget: Cell<usize>,
    /// How many tokens no repair may take back.
    pinned: usize,
    kind: PhantomData<K>,
}

/// A trial stack: the lowest `shared` states of the real one, and then its own.
#[derive(Clone)]
pub(super) struct Fork<S> {
    shared: usize,
    own: Vec<S>,
}

impl<S: Copy + Into<i32>> Fork<S> {
    pub(super) fn height(&self) -> usize {
        self.shared + self.own.len()
    }

    /// Forks with equal keys behave alike from here on.
    pub(super) fn key(&self) -> (usize, Vec<i32>) {
        (self.shared, self.own.iter().map(|&state| state.into()).collect())
    }
}

impl<K: TokenKind, M: Machine<K>> Simulator<K, M> {
    pub(super) fn new(machine: M, tokens: usize) -> Self {
        let stack = vec![(machine.start_state(), 0)];
        let budget = Cell::new(25_000_000 + 16 * tokens);
        Simulator { machine, stack, budget, pinned: 0, kind: PhantomData }
    }

    pub(super) fn height(&self) -> usize {
        self.stack.len()
    }

    /// Keeps the tokens read so far from being taken back.
    pub(super) fn pin(&mut self) {
        self.pinned = self.stack[self.stack.len() - 1].1;
    }

    /// A repair must pop fewer states than this.
    pub(super) fn free_height(&self) -> usize {
        self.stack.len() - self.stack.partition_point(|&(_, read)| read < self.pinned)
    }

    pub(super) fn is_spent(&self) -> bool {
        self.budget.get() == 0
    }

    /// A trial stack without the top `popped` states, of which there must be more.
    pub(super) fn fork(&self, popped: usize) -> Fork<M::StateIndex> {
        Fork { shared: self.stack.len() - popped, own: Vec::new() }
    }

    /// How many tokens the stack stands for without its top `popped` states.
    pub(super) fn tokens_under(&self, popped: usize) -> usize {
        self.stack[self.stack.len() - popped - 1].1
    }

    /// Really pops states.
    pub(super) fn pop(&mut self, states: usize) {
        self.stack.truncate(self.stack.len() - states);
    }

    /// Really shifts `kind` as token number `read`, or changes nothing if it cannot come next.
    pub(super) fn commit(&mut self, kind: K, read: usize) -> bool {
        let mut fork = self.fork(0);
        if !self.shift(&mut fork, kind) {
            return false;
        }
        let shifted = fork.own.pop();
        self.stack.truncate(fork.shared);
        self.stack.extend(fork.own.into_iter().map(|reduced| (reduced, read - 1)));
        self.stack.extend(shifted.map(|state| (state, read)));
        true
    }

    /// The tokens that can come next, with `None` for the end of the file.
    pub(super) fn expected(&self) -> Vec<Option<K>> {
        let tokens = K::ALL.iter().filter(|&&kind| self.shift(&mut self.fork(0), kind));
        tokens.map(|&kind| Some(kind)).chain(self.accepts(self.fork(0)).then_some(None)).collect()
    }

    /// Shifts `kind` on a trial stack, which is of no more use if that fails.
    pub(super) fn shift(&self, fork: &mut Fork<M::StateIndex>, kind: K) -> bool {
        let Some(index) = self.machine.token_to_index(&Lexeme(kind, Symbol::default())) else {
            return false;
        };
        loop {
            let action = self.machine.action(self.top(fork), index);
            if let Some(state) = action.as_shift() {
                fork.own.push(state);
                return true;
            }
            if !action.as_reduce().is_some_and(|rule| self.reduce(fork, rule)) {
                return false;
            }
        }
    }

    /// Whether the program can end here.
    pub(super) fn accepts(&self, mut fork: Fork<M::StateIndex>) -> bool {
        while let Some(rule) = self.machine.eof_action(self.top(&fork)).as_reduce() {
            if !self.reduce(&mut fork, rule) {
                return true;
            }
        }
        false
    }

    /// Returns false if `rule` completes the program.
    fn reduce(&self, fork: &mut Fork<M::StateIndex>, rule: M::ReduceIndex) -> bool {
        let SimulatedReduce::Reduce { states_to_pop, nonterminal_produced } =
            self.machine.simulate_reduce(rule)
        else {
            return false;
        };
        let own = states_to_pop.min(fork.own.len());
        fork.own.truncate(fork.own.len() - own);
        fork.shared -= states_to_pop - own;
        fork.own.push(self.machine.goto(self.top(fork), nonterminal_produced));
        true
    }

    fn top(&self, fork: &Fork<M::StateIndex>) -> M::StateIndex {
        self.budget.set(self.budget.get().saturating_sub(1));
        fork.own.last().copied().unwrap_or_else(|| self.stack[fork.shared - 1].0)
    }
}
