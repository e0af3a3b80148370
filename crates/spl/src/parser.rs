//! Hands `grammars/spl.lalrpop` to the shared parser.

use syntax_core::{BadText, Fault, Grammar, Machine, Remedy, Slip};

use crate::ast::Tree;
use crate::lexer::Token::{self, *};
use crate::{faults, hints};

syntax_core::generated_grammar!();

impl Grammar for Tree {
    type Token = Token;

    #[rustfmt::skip]
    const GROUPS: &[(&str, &[Token])] = &[
        ("an instruction", &[While, If, Do, Halt, Print, Name]),
        ("an operator", &[Plus, Minus, Mult, Div, Eq, Greater, And, Or]),
    ];

    const HINT: fn(&Slip<Token>) -> Option<&'static str> = hints::hint;
    const REMEDY: fn(&Slip<Token>) -> Option<Remedy> = hints::remedy;

    fn machine(&mut self) -> impl Machine<Token> {
        grammar::machine(self)
    }

    fn fault(bad: &BadText<Token>) -> Option<Fault<Token>> {
        faults::fault(bad)
    }
}
