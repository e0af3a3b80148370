//! The tokens of SPL.
//!
//! A pattern marked `invalid` matches a mistake whole, so that it gets one message from `faults`.

use syntax_core::{invalid, is_finite};

syntax_core::tokens! {
    #[logos(skip r"[ \t\n]+")]
    keywords {
        Glob = "glob", Proc = "proc", Func = "func", Main = "main", Var = "var", Local = "local",
        Return = "return", Halt = "halt", Print = "print", While = "while", Do = "do",
        Until = "until", If = "if", Else = "else", Neg = "neg", Not = "not", Eq = "eq", Or = "or",
        And = "and", Plus = "plus", Minus = "minus", Mult = "mult", Div = "div",
    }
    symbols {
        Semicolon = ";", RightParen = ")", RightBrace = "}", LeftParen = "(", LeftBrace = "{",
        Assign = "=", Greater = ">",
    }
    patterns {
        #[regex("[a-z]+[0-9]*", priority = 2)]
        #[regex("#?[A-Za-z0-9_]+", invalid, priority = 1)]
        Name: Name = "a name",

        #[regex("0|[1-9][0-9]*", is_finite, priority = 2)]
        #[regex(r"-[0-9]+|-?[0-9]+\.[0-9]+", invalid)]
        Number: Number = "a number",

        #[regex(r#""[A-Za-z0-9]{0,15}""#, priority = 9)]
        #[regex(r#""[^"\n]*"?"#, invalid)]
        Text: String = "a string",
    }
}
