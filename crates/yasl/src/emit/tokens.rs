//! The course's token list.

use std::borrow::Cow;

use driver::emit::{Job, Printer, Written};
use syntax_core::{Class, Position, Word};

use crate::ast::string_value;

pub(super) fn kind(word: &Word) -> Cow<'static, str> {
    Cow::Borrowed(match word.kind {
        "Name" => "ID",
        "Number" => "NUM",
        "Text" => "STRING",
        "Semicolon" => "SEMI",
        "LeftParen" => "LPAREN",
        "RightParen" => "RPAREN",
        same => return same.to_ascii_uppercase().into(),
    })
}

pub(super) fn write(job: &Job, out: &mut Printer) -> Written {
    let end_line = |out: &mut Printer, offset| {
        let Position { line, column } = job.source().position(offset);
        writeln!(out, " {line}:{column}");
    };
    for word in job.words() {
        out.made_from(word.span);
        out.put(&kind(word));
        match word.class {
            Class::Name | Class::Number => out.put_all([" ", job.text(word.span)]),
            Class::String => out.put_all([" ", &string_value(job.text(word.span))]),
            _ => {}
        }
        end_line(out, word.span.start);
    }
    out.made_from(None);
    out.put("EOF");
    end_line(out, job.source().span().end);
    Ok(())
}
