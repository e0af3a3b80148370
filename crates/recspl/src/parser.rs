//! Hands `grammars/recspl.lalrpop` to the shared parser.

use syntax_core::{BadText, Fault, Grammar, Machine, Remedy, Slip};

use crate::ast::Tree;
use crate::lexer::Token::{self, *};
use crate::{faults, hints};

syntax_core::generated_grammar!();

impl Grammar for Tree {
    type Token = Token;

    #[rustfmt::skip]
    const GROUPS: &[(&str, &[Token])] = &[
        ("a command", &[Skip, Halt, Print, Return, If, Variable, Function]),
        ("an operation", &[Add, Sub, Mul, Div, Eq, Grt, And, Or, Not, Sqrt]),
    ];

    const HINT: fn(&Slip<Token>) -> Option<&'static str> = hints::hint;
    const REMEDY: fn(&Slip<Token>) -> Option<Remedy> = hints::remedy;

    fn machine(&mut self) -> impl Machine<Token> {
        grammar::machine(self)
    }

    fn fault(bad: &BadText<Token>) -> Option<Fault<Token>> {
        faults::fault(bad)
    }

    /// One copy of the course's type rules has no `;` before `end`, and no `,` before `begin`.
    fn omissible(slip: &Slip<Token>) -> Option<Token> {
        match slip.after() {
            [End, ..] => Some(Semicolon),
            [Begin, ..] => Some(Comma),
            _ => None,
        }
    }
}
