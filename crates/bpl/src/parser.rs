//! Hands `grammars/bpl.lalrpop` to the shared parser.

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
            While, If, Return, Write, Writeln, LeftBrace, Semicolon,
            Name, Number, Text, Read, LeftParen, Minus, Star, Ampersand,
        ]),
        ("an expression", &[Read, Name, Number, Text, LeftParen, Minus, Star, Ampersand]),
        ("a type", &[Int, String, Void]),
        ("an operator", &[
            Plus, Minus, Star, Slash, Percent,
            Less, LessEqual, Equal, NotEqual, GreaterEqual, Greater, Assign, LeftParen, LeftBracket,
        ]),
    ];

    const FAULT: fn(&str) -> Option<Fault<Token>> = faults::fault;
    const HINT: fn(&Slip<Token>) -> Option<&'static str> = hints::hint;
    const REMEDY: fn(&Slip<Token>) -> Option<Remedy> = hints::remedy;

    fn machine(&mut self) -> impl Machine<Token> {
        grammar::machine(self)
    }
}
