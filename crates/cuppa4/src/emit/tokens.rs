//! The course's token list.

use std::borrow::Cow;

use driver::emit::{Job, Printer, Written};
use syntax_core::{Class, Word};

pub(super) fn kind(word: &Word) -> Cow<'static, str> {
    Cow::Borrowed(match word.kind {
        "Int" => "INTEGER_TYPE",
        "Float" => "FLOAT_TYPE",
        "String" => "STRING_TYPE",
        "Void" => "VOID_TYPE",
        "BareReturn" => "RETURN",
        "Name" => "ID",
        "IntLiteral" => "INTEGER",
        "FloatLiteral" => "FLOAT",
        "Text" => "STRING",
        "Star" => "MUL",
        "Slash" => "DIV",
        "Equal" => "EQ",
        "LessEqual" => "LE",
        "LeftParen" => "LPAREN",
        "RightParen" => "RPAREN",
        "LeftBrace" => "LCURLY",
        "RightBrace" => "RCURLY",
        "Semicolon" => "SEMI",
        same => return same.to_ascii_uppercase().into(),
    })
}

pub(super) fn write(job: &Job, out: &mut Printer) -> Written {
    for word in job.words() {
        out.made_from(word.span);
        let text = job.text(word.span);
        let text = if word.class == Class::String { text.trim_matches('"') } else { text };
        out.put_all(["Token(", &kind(word), ",", text, ")\n"]);
    }
    Ok(())
}
