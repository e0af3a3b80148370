//! The tokens of YASL.
//!
//! A pattern marked `invalid` matches a mistake whole, so that it gets one message from `faults`.

use syntax_core::{fits_i32, invalid};

syntax_core::tokens! {
    #[logos(skip r"[ \t\n]+")]
    #[logos(skip r"\{[^}]*\}")]
    #[logos(skip(r"//[^\n]*", allow_greedy = true))]
    keywords {
        Program = "program", Const = "const", Var = "var", Int = "int", Bool = "bool",
        Proc = "proc", Begin = "begin", End = "end", If = "if", Then = "then", Else = "else",
        While = "while", Do = "do", Prompt = "prompt", Print = "print", Div = "div", Mod = "mod",
        And = "and", Or = "or", Not = "not", True = "true", False = "false",
    }
    symbols {
        Semicolon = ";", Period = ".", Colon = ":", Comma = ",", RightParen = ")", LeftParen = "(",
        Assign = "=", Equal = "==", NotEqual = "<>", Less = "<", LessEqual = "<=", Greater = ">",
        GreaterEqual = ">=", Plus = "+", Minus = "-", Star = "*",
    }
    patterns {
        #[regex("[A-Za-z][A-Za-z0-9]*")]
        #[regex("([A-Za-z][A-Za-z0-9]*)?_[A-Za-z0-9_]*", invalid)]
        Name: Name = "a name",

        #[regex("0|[1-9][0-9]*", fits_i32)]
        Number: Number = "a number",

        #[regex(r#""([^"]|"")*""#)]
        #[regex(r#""([^"]|"")*"#, invalid)]
        #[regex(r"\{[^}]*", invalid)]
        #[regex(r"!=|&&|\|\|", invalid)]
        Text: String = "a string",
    }
}
