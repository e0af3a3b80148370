//! The LR loop over LALRPOP's tables. Unlike LALRPOP's own, it is handed its tokens and it bounds
//! its stack.

use lalrpop_util::state_machine::{ParserAction, ParserDefinition, SymbolTriple};

use crate::grammar::Machine;
use crate::parse::MAX_STACK;
use crate::span::Span;
use crate::token::{Lexeme, Token, TokenKind};

/// Why there is no tree.
pub(crate) enum Halt {
    Rejected,
    TooDeep(Span),
}

pub(crate) struct Parser<M: ParserDefinition> {
    machine: M,
    /// The last of `states`.
    top: M::StateIndex,
    states: Vec<M::StateIndex>,
    symbols: Vec<SymbolTriple<M>>,
}

impl<K: TokenKind, M: Machine<K> + ParserDefinition<Token = Lexeme<K>>> Parser<M> {
    pub(crate) fn new(machine: M) -> Self {
        let top = machine.start_state();
        Parser { top, states: vec![top], symbols: Vec::new(), machine }
    }

    /// Makes the reductions that `token` calls for, then shifts it.
    #[inline(always)]
    pub(crate) fn shift(&mut self, token: Token<K>) -> Result<(), Halt> {
        let lexeme = Lexeme(token.kind, token.symbol);
        let index = self.machine.token_to_index(&lexeme).ok_or(Halt::Rejected)?;
        self.top = loop {
            let action = self.machine.action(self.top, index);
            if let Some(state) = action.as_shift() {
                break state;
            }
            if self.reduce(action, Some(&token.span.start))? {
                return Err(Halt::Rejected);
            }
        };
        if self.states.len() > MAX_STACK {
            return Err(Halt::TooDeep(token.span));
        }
        self.states.push(self.top);
        let symbol = self.machine.token_to_symbol(index, lexeme);
        self.symbols.push((token.span.start, symbol, token.span.end));
        Ok(())
    }

    #[inline(never)]
    pub(crate) fn finish(mut self) -> Result<(), Halt> {
        while !self.reduce(self.machine.eof_action(self.top), None)? {}
        Ok(())
    }

    /// Returns whether that completes the program.
    #[inline(always)]
    fn reduce(&mut self, action: M::Action, next: Option<&u32>) -> Result<bool, Halt> {
        let rule = action.as_reduce().ok_or(Halt::Rejected)?;
        if let Some(end) = self.machine.reduce(rule, next, &mut self.states, &mut self.symbols) {
            return end.map(|_| true).map_err(|_| Halt::Rejected);
        }
        self.top = self.states[self.states.len() - 1];
        Ok(false)
    }
}
