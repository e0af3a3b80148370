//! Hands `grammar.lalrpop` to the shared parser.

use syntax_core::{Fault, Grammar, Machine, Slip};

use crate::ast::Tree;
use crate::lexer::Token::{self, *};

syntax_core::generated_grammar!();

impl Grammar for Tree {
    type Token = Token;

    #[rustfmt::skip]
    const GROUPS: &[(&str, &[Token])] = &[
        ("a statement", &[While, If, Return, BareReturn, Get, Put, LeftBrace, Int, Float, String, Void, Name]),
        ("an expression", &[Not, Name, IntLiteral, FloatLiteral, Text, LeftParen, Minus]),
        ("a type", &[Int, Float, String]),
        ("an operator", &[Plus, Minus, Star, Slash, Equal, LessEqual, LeftParen, LeftBracket]),
    ];

    const FAULT: fn(&str) -> Option<Fault<Token>> = |text| {
        let help = "the only comparisons are `==` and `=<`";
        matches!(text, "<" | ">" | "!")
            .then(|| Fault::invalid("operator", text, help).meant(LessEqual))
    };

    const HINT: fn(&Slip<Token>) -> Option<&'static str> =
        |slip| match (slip.before(), slip.after()) {
            ([.., RightBracket], [LeftBracket, ..]) => Some("there are no arrays of arrays"),
            ([.., Int | Float | String, Name], [LeftBracket, ..]) => {
                Some("the size follows the type, as in `int[3] a`")
            }
            ([.., Assign], [LeftBrace, ..]) => Some("only a declaration can have a list"),
            _ => None,
        };

    fn machine(&mut self) -> impl Machine<Token> {
        grammar::machine(self)
    }
}
