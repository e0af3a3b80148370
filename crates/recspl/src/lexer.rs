//! The tokens of RecSPL.
//!
//! A pattern marked `invalid` matches a mistake whole, so that it gets one message from `faults`.

use syntax_core::{invalid, is_finite};

syntax_core::tokens! {
    #[logos(skip r"[ \t\n]+")]
    #[logos(subpattern word = r#"[^ \t\n,;(){}=<"/#'“”„‘’]+"#)]
    keywords {
        Main = "main", Num = "num", Text = "text", Void = "void", Begin = "begin", End = "end",
        Skip = "skip", Halt = "halt", Print = "print", Return = "return", If = "if", Then = "then",
        Else = "else", Not = "not", Sqrt = "sqrt", Or = "or", And = "and", Eq = "eq", Grt = "grt",
        Add = "add", Sub = "sub", Mul = "mul", Div = "div",
    }
    symbols {
        Semicolon = ";", Comma = ",", RightParen = ")", RightBrace = "}", LeftParen = "(",
        LeftBrace = "{", Assign = "=",
    }
    patterns {
        // A whole word must be one token, so any word matches here unless a valid kind does too.
        #[regex("V_[a-z][a-z0-9]*")]
        #[regex("(?&word)", invalid, priority = 0)]
        Variable: Name = "a variable name",

        #[regex("F_[a-z][a-z0-9]*")]
        Function: Name = "a function name",

        #[regex(r"0|-?0\.[0-9]*[1-9]|-?[1-9][0-9]*(\.[0-9]*[1-9])?", is_finite)]
        Number: Number = "a number",

        #[regex(r#""[A-Z][a-z]{0,7}""#, priority = 9)]
        #[regex(r#""[^"\n]*"?"#, invalid)]
        TextLiteral: String = "a text",

        #[regex(r"<[ \t\n]*input")]
        #[regex(r"<([ \t\n]*input(?&word))?", invalid)]
        Input: Keyword = "< input",
    }
}
