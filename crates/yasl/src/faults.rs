//! What to say about text that is no YASL token, and what to write instead.

use syntax_core::Fault;

use crate::lexer::Token::{self, *};

/// Explains text that is not a token.
pub(crate) fn fault(text: &str) -> Option<Fault<Token>> {
    let operator = |help: &str, meant: Token| Fault::invalid("operator", text, help).meant(meant);
    Some(match text.as_bytes() {
        b"/" => operator("write `div`", Div),
        b"%" => operator("write `mod`", Mod),
        b"!=" => operator("write `<>`", NotEqual),
        b"!" => operator("write `not`", Not),
        b"&&" => {
            operator("write `and`, with each comparison in parentheses: `(a < b) and (c < d)`", And)
        }
        b"||" => {
            operator("write `or`, with each comparison in parentheses: `(a < b) or (c < d)`", Or)
        }
        b"}" => Fault::invalid(
            "character",
            text,
            "a comment ends at its first `}`: comments do not nest",
        ),
        b"[" | b"]" => Fault::invalid("character", text, "YASL has no arrays"),
        [b'0'..=b'9', ..] => {
            Fault::too_large(text, "2147483647, even after a minus sign").meant(Number)
        }
        [b'{', ..] => Fault::unclosed("comment", "}"),
        [b'/', ..] => Fault::foreign_comment(
            "a comment cannot start with `/*`",
            "write `{ ... }` or `// ...`; `/* */` is from the 2018 edition",
        ),
        [b'"', ..] => Fault::unclosed("string", "\"").meant(Text),
        [b'\'', ..] => Fault::invalid(
            "string",
            text,
            "strings take double quotes; single ones are from the 2013 edition",
        )
        .meant(Text),
        _ if text.contains('_') => {
            Fault::invalid("name", text, "a name holds only letters and digits, and no underscore")
                .meant(Name)
                .write(text.replace('_', ""))
        }
        _ => return None,
    })
}
