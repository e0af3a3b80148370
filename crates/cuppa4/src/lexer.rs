//! The tokens of Cuppa4.
//!
//! A pattern marked `invalid` matches a mistake whole, so that it gets one message from `faults`.

use syntax_core::{Class, TokenKind, fits_i64, invalid};

syntax_core::tokens! {
    #[logos(skip r"[ \t\n]+")]
    #[logos(skip(r"//[^\n]*", allow_greedy = true))]
    keywords {
        Int = "int", Float = "float", String = "string", Void = "void", Get = "get", Put = "put",
        While = "while", If = "if", Else = "else", Not = "not",
    }
    symbols {
        Semicolon = ";", Comma = ",", RightParen = ")", RightBrace = "}", LeftParen = "(",
        LeftBrace = "{", Assign = "=", Equal = "==", LessEqual = "=<", Plus = "+", Minus = "-",
        Star = "*", Slash = "/",
    }
    patterns {
        #[regex("[A-Za-z][A-Za-z0-9_]*")]
        #[regex("_[A-Za-z0-9_]*", invalid)]
        Name: Name = "a name",

        #[regex("[0-9]+", fits_i64)]
        IntLiteral: Number = "a number",

        #[regex(r"[0-9]*\.[0-9]+")]
        #[regex(r"[0-9]+\.", invalid)]
        FloatLiteral: Number = "a number",

        #[regex(r#""[^"]*""#)]
        #[regex(r#""[^"]*"#, invalid)]
        #[regex(r"<=?|>=?|=>|!=|&&|\|\|", invalid)]
        Text: String = "a string",

        #[token("return", return_kind)]
        Return: Keyword = "return",
        BareReturn: Keyword = "return",
    }
}

/// `return` is bare unless the next token can start an expression.
fn return_kind(lexer: &mut logos::Lexer<Token>) -> Token {
    let mut rest = lexer.remainder().trim_ascii_start();
    while rest.starts_with("//") {
        rest = rest.split_once('\n').map_or("", |(_, after)| after.trim_ascii_start());
    }
    let is_word_part = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let word = rest.split(|c| !is_word_part(c)).next().unwrap_or_default();
    let is_keyword =
        Token::ALL.iter().any(|kind| kind.class() == Class::Keyword && kind.text() == word);
    let is_bare =
        rest.is_empty() || rest.starts_with([';', '{', '}']) || is_keyword && word != "not";
    if is_bare { Token::BareReturn } else { Token::Return }
}
