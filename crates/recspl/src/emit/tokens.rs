//! The course's token file.

use std::borrow::Cow;

use driver::emit::{Job, Printer, Written};
use syntax_core::{TokenKind, Word};

use crate::lexer::Token;

pub(super) fn kind(word: &Word) -> Cow<'static, str> {
    class(word).into()
}

pub(super) fn class(word: &Word) -> &'static str {
    match word.kind {
        "Variable" => "V",
        "Function" => "F",
        "TextLiteral" => "T",
        "Number" => "N",
        _ => "reserved_keyword",
    }
}

/// A token's text. `< input` is written so, whatever white space it holds.
pub(super) fn text<'a>(job: &Job<'a>, word: &Word) -> &'a str {
    if word.kind == Token::Input.name() { Token::Input.text() } else { job.text(word.span) }
}

pub(super) fn write(job: &Job, out: &mut Printer) -> Written {
    out.put("<TOKENSTREAM>\n");
    for (word, id) in job.words().iter().zip(1..) {
        out.made_from(word.span);
        write_element(out, "  ", id, class(word), text(job, word));
    }
    out.made_from(None);
    out.put("</TOKENSTREAM>\n");
    Ok(())
}

/// Writes one `TOK`, each line after `indent`.
pub(super) fn write_element(out: &mut Printer, indent: &str, id: u32, class: &str, text: &str) {
    // No other token can hold a character that XML reserves in text.
    let text = if text == Token::Input.text() { "&lt; input" } else { text };
    out.put_all([indent, "<TOK>\n", indent]);
    out.put_between("  <ID>", id, "</ID>\n");
    out.put_all([indent, "  <CLASS>", class, "</CLASS>\n"]);
    out.put_all([indent, "  <WORD>", text, "</WORD>\n", indent, "</TOK>\n"]);
}
