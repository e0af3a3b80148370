//! The tokens, where a course fixes no format, and as JSON.

use std::borrow::Cow;

use serde::Serialize;
use syntax_core::{Class, Position, Word};

use super::{Job, Printer, Written};
use crate::render::printable;

#[derive(Serialize)]
struct Token<'a> {
    kind: Cow<'static, str>,
    text: &'a str,
    line: u32,
    column: u32,
}

/// What a token is called where the course has no name for it.
pub(super) fn plain_kind(word: &Word) -> Cow<'static, str> {
    Cow::Borrowed(match word.class {
        Class::Keyword => "keyword",
        Class::Name => "name",
        Class::Number => "number",
        Class::String => "string",
        _ => "symbol",
    })
}

fn tokens<'a>(job: &'a Job) -> impl Iterator<Item = Token<'a>> {
    job.words().iter().map(|word| {
        let Position { line, column } = job.source().position(word.span.start);
        Token { kind: (job.course().token_kind)(word), text: job.text(word.span), line, column }
    })
}

pub(super) fn write_text(job: &Job, out: &mut Printer) -> Written {
    for (Token { kind, text, line, column }, word) in tokens(job).zip(job.words()) {
        out.made_from(word.span);
        out.padded(format_args!("{line}:{column}"), 8);
        out.padded(format_args!("{kind}"), 9);
        writeln!(out, "{}", printable(text));
    }
    Ok(())
}

pub(super) fn write_json(job: &Job, out: &mut Printer) -> Written {
    job.write_json(out, "tokens", tokens(job));
    Ok(())
}
