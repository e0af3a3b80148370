//! Hands `grammars/cuppa4.lalrpop` to the shared parser.

use syntax_core::{Fault, Grammar, Machine, Remedy, Slip};

use crate::ast::Tree;
use crate::lexer::Token::{self, *};
use crate::{faults, hints};

syntax_core::generated_grammar!();

impl Grammar for Tree {
    type Token = Token;

    #[rustfmt::skip]
    const GROUPS: &[(&str, &[Token])] = &[
        ("a statement", &[
            While, If, Return, BareReturn, Get, Put, LeftBrace, Int, Float, String, Void, Name,
        ]),
        ("an expression", &[Not, Name, IntLiteral, FloatLiteral, Text, LeftParen, Minus]),
        ("a type", &[Int, Float, String]),
        ("an operator", &[Plus, Minus, Star, Slash, Equal, LessEqual, LeftParen]),
    ];

    const FAULT: fn(&str) -> Option<Fault<Token>> = faults::fault;
    const HINT: fn(&Slip<Token>) -> Option<&'static str> = hints::hint;
    const REMEDY: fn(&Slip<Token>) -> Option<Remedy> = hints::remedy;

    fn machine(&mut self) -> impl Machine<Token> {
        grammar::machine(self)
    }
}
