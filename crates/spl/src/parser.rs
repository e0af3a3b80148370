//! Hands `grammars/spl.lalrpop` to the shared parser.

use syntax_core::{Fault, Grammar, Machine, Slip};

use crate::ast::Tree;
use crate::hints;
use crate::lexer::Token::{self, *};

syntax_core::generated_grammar!();

impl Grammar for Tree {
    type Token = Token;

    #[rustfmt::skip]
    const GROUPS: &[(&str, &[Token])] = &[
        ("an instruction", &[While, If, Do, Halt, Print, Name]),
        ("an operator", &[Plus, Minus, Mult, Div, Eq, Greater, And, Or]),
    ];

    const FAULT: fn(&str) -> Option<Fault<Token>> = hints::fault;
    const HINT: fn(&Slip<Token>) -> Option<&'static str> = hints::hint;

    fn machine(&mut self) -> impl Machine<Token> {
        grammar::machine(self)
    }
}
