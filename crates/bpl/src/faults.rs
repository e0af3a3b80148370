//! What to say about text that is no BPL token, and what to write instead.

use syntax_core::Fault;

use crate::hints::NO_LOGIC;
use crate::lexer::Token::{self, *};

/// Explains text that is not a token.
pub(crate) fn fault(text: &str) -> Option<Fault<Token>> {
    Some(match text.as_bytes() {
        [b'0'..=b'9', ..] => {
            Fault::too_large(text, "2147483647; write the smallest int as `-2147483647 - 1`")
                .meant(Number)
        }
        [b'_', ..] => Fault::invalid("name", text, "a name starts with a letter")
            .meant(Name)
            .write(text.trim_start_matches('_')),
        [b'/', b'*', ..] => Fault::unclosed("comment", "*/"),
        [b'"', ..] => string_fault(text).meant(Text),
        [b'\'', ..] => Fault::invalid(
            "string",
            text,
            "strings take double quotes, and there are no characters",
        )
        .meant(Text),
        [b'#', _, ..] => Fault::foreign_comment(
            "a line cannot start with `#`",
            "BPL has no preprocessor, and its comments are `/* ... */`",
        ),
        b"!" | b"|" => Fault::invalid("character", text, NO_LOGIC),
        b"?" => Fault::invalid("character", text, "BPL has no `? :`: use `if` and `else`"),
        b"." => Fault::invalid("character", text, "BPL has only whole numbers, and no structures"),
        _ => return None,
    })
}

fn string_fault(text: &str) -> Fault<Token> {
    let mut characters = text.chars().skip(1);
    while let Some(character) = characters.next() {
        match (character, if character == '\\' { characters.next() } else { None }) {
            ('\0', _) => return Fault::new("a string cannot hold a NUL character"),
            ('\\', Some(escape)) if !matches!(escape, 'n' | 't' | '\\') => {
                let help =
                    r#"the only escapes are `\n`, `\t` and `\\`; a string cannot hold a `"`"#;
                return Fault::invalid("escape", &format!("\\{escape}"), help);
            }
            _ => {}
        }
    }
    Fault::unclosed("string", "\"").help("end it with `\"` on the same line")
}
