//! What to say about text that is no Cuppa4 token, and what to write instead.

use syntax_core::Fault;

use crate::hints::NO_LOGIC;
use crate::lexer::Token::{self, *};

/// Explains text that is not a token.
pub(crate) fn fault(text: &str) -> Option<Fault<Token>> {
    let operator = |help: &str, meant: Token| Fault::invalid("operator", text, help).meant(meant);
    Some(match text.as_bytes() {
        b"<=" => operator("less-or-equal is spelled the other way round: write `=<`", LessEqual),
        b"<" => {
            Fault::invalid("operator", text, "there is only `=<`: write `a < b` as `not (b =< a)`")
        }
        b">" => {
            Fault::invalid("operator", text, "there is only `=<`: write `a > b` as `not (a =< b)`")
        }
        b">=" | b"=>" => {
            Fault::invalid("operator", text, "there is only `=<`: write `a >= b` as `b =< a`")
        }
        b"!=" => Fault::invalid("operator", text, "write `a != b` as `not (a == b)`"),
        b"!" => operator("write `not`", Not),
        b"%" => operator("there is no remainder: write `a % b` as `a - a / b * b`", Star),
        b"&&" | b"||" => operator(NO_LOGIC, Star),
        b":" => Fault::invalid(
            "character",
            text,
            "no `:` follows a condition or a header; a body of several statements stands in braces",
        ),
        b"\\" => {
            Fault::invalid("character", text, "a string has no escapes, and cannot hold a `\"`")
        }
        b"[" | b"]" => {
            Fault::invalid("character", text, "Cuppa4 has no arrays; they come with Cuppa5")
        }
        [b'0'..=b'9', .., b'.'] => {
            Fault::invalid("number", text, "a float needs a digit after its point, as in `2.0`")
                .meant(FloatLiteral)
                .write(format!("{text}0"))
        }
        [b'0'..=b'9', ..] => Fault::too_large(text, "9223372036854775807").meant(IntLiteral),
        [b'_', ..] => Fault::invalid("name", text, "a name starts with a letter")
            .meant(Name)
            .write(text.trim_start_matches('_')),
        [b'"', ..] => Fault::unclosed("string", "\"").meant(Text),
        _ => return None,
    })
}
