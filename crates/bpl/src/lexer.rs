//! The tokens of BPL.
//!
//! A pattern marked `invalid` matches a mistake whole, so that it gets one message from `faults`.

use syntax_core::{fits_i32, invalid};

syntax_core::tokens! {
    #[logos(skip r"[ \t\n\x0B\x0C]+")]
    #[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
    keywords {
        Int = "int", Void = "void", String = "string", If = "if", Else = "else", While = "while",
        Return = "return", Write = "write", Writeln = "writeln", Read = "read",
    }
    symbols {
        Semicolon = ";", Comma = ",", RightParen = ")", RightBracket = "]", RightBrace = "}",
        LeftParen = "(", LeftBracket = "[", LeftBrace = "{", Assign = "=", Less = "<",
        LessEqual = "<=", Equal = "==", NotEqual = "!=", GreaterEqual = ">=", Greater = ">",
        Plus = "+", Minus = "-", Star = "*", Slash = "/", Percent = "%", Ampersand = "&",
    }
    patterns {
        #[regex("[A-Za-z][A-Za-z0-9_]*")]
        #[regex("_[A-Za-z0-9_]*", invalid)]
        Name: Name = "a name",

        #[regex("[0-9]+", fits_i32)]
        Number: Number = "a number",

        #[regex(r#""([^"\\\n\x00]|\\[nt\\])*""#, priority = 9)]
        #[regex(r#""([^"\\\n]|\\[^\n])*["\\]?"#, invalid)]
        #[regex(r"/\*([^*]|\*+[^*/])*\**", invalid)]
        Text: String = "a string",
    }
}
