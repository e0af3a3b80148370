//! What to say about text that is no SPL token, and what to write instead.

use syntax_core::{BadText, Fault};

use crate::hints::NO_REMAINDER;
use crate::lexer::Token::{self, *};

/// Explains text that is not a token.
pub(crate) fn fault(bad: &BadText<Token>) -> Option<Fault<Token>> {
    let text = bad.text;
    let operator = |help: &str, meant: Token| Fault::invalid("operator", text, help).meant(meant);
    let word = |word: &str, meant: Token| {
        operator(&format!("write `{word}`, in parentheses of its own: `( a {word} b )`"), meant)
    };
    let number = |help: &str| Fault::invalid("number", text, help).meant(Number);
    let is_digits = text.bytes().all(|byte| byte.is_ascii_digit());
    if text.strip_prefix('#').is_some_and(|name| name.chars().all(char::is_alphanumeric)) {
        return Some(name_fault(bad));
    }
    Fault::comment(text, "SPL").or_else(|| Fault::miscased(text)).or_else(|| {
        Some(match text.as_bytes() {
            b"+" | b"-" | b"*" | b"/"
                if bad.following.starts_with(['=', '+', '-']) && bad.previous == Some(Name) =>
            {
                Fault::invalid(
                    "operator",
                    text,
                    "SPL has no `++`, `--` or `+=`: write `x = ( x plus 1 )`",
                )
            }
            b"&&" => word("and", And),
            b"||" => word("or", Or),
            b"+" => word("plus", Plus),
            b"-" if starts_term(bad) => operator("write `( neg a )`", Neg).write("neg"),
            b"-" => word("minus", Minus),
            b"*" => word("mult", Mult),
            b"/" => word("div", Div),
            b"<" => Fault::invalid(
                "operator",
                text,
                if bad.is_followed_by("=") {
                    "there is only `>`: write `( a <= b )` as `( not ( a > b ) )`"
                } else {
                    "there is only `>`: swap the operands"
                },
            ),
            b"!" if bad.is_followed_by("=") => {
                Fault::invalid("operator", "!=", "write `( not ( a eq b ) )`")
            }
            b"!" => operator("write `not`, in parentheses of its own: `( not c )`", Not),
            b"%" => operator(NO_REMAINDER, Div),
            b"," => {
                let help = "lists have no commas: separate their items with blanks";
                Fault::invalid("character", text, help).write("")
            }
            [b'"', ..] => string_fault(text).meant(Text),
            [b'-' | b'0'..=b'9', ..] if text.contains('.') => {
                number("a literal is a whole number; `( 1 div 2 )` is a half")
            }
            [b'-', ..] if starts_term(bad) && bad.previous != Some(LeftParen) => {
                let negation = format!("( neg {} )", &text[1..]);
                number("a literal has no sign: negate it, as in `( neg 5 )`").write(negation)
            }
            [b'-', ..] => number(
                "a literal has no sign: `( neg 5 )` is a term, so to print, return or pass it, \
                 assign it to a variable first",
            ),
            [b'0', ..] if is_digits => {
                let value = text[..text.len() - 1].trim_start_matches('0');
                number("a number has no leading zeros")
                    .write([value, &text[text.len() - 1..]].concat())
            }
            _ if is_digits => Fault::too_large(text, "about 1.8 × 10³⁰⁸").meant(Number),
            [b'A'..=b'Z' | b'a'..=b'z' | b'0'..=b'9' | b'_', ..] => name_fault(bad),
            _ => return None,
        })
    })
}

/// Whether a term must start here.
fn starts_term(bad: &BadText<Token>) -> bool {
    let before_term = [Assign, LeftParen, Neg, Not, Eq, Greater, And, Or, Plus, Minus, Mult, Div];
    bad.previous.is_some_and(|previous| before_term.contains(&previous))
}

fn name_fault(bad: &BadText<Token>) -> Fault<Token> {
    const FORM: &str = "it is lower-case letters, and then optional digits";
    let text = bad.text;
    let help = if text.starts_with('#') {
        format!("a name has no `#`: {FORM}")
    } else if text.contains('_') {
        format!("a name has no underscore: {FORM}")
    } else if text.contains(char::is_uppercase) {
        format!("a name has no capitals: {FORM}")
    } else {
        "digits come only at the end of a name".to_owned()
    };
    let letters = text.chars().filter(char::is_ascii_alphabetic).map(|it| it.to_ascii_lowercase());
    let name: String = letters.chain(text.chars().filter(char::is_ascii_digit)).collect();
    let is_use = bad.is_followed_by("=")
        || matches!(bad.previous, Some(Print | Return | Semicolon))
        || starts_term(bad) && bad.previous != Some(LeftParen);
    Fault::invalid("name", text, help).meant(Name).write(name).used(is_use)
}

fn string_fault(text: &str) -> Fault<Token> {
    const LONGEST: usize = 15;
    let Some(inside) = text[1..].strip_suffix('"') else { return Fault::unclosed("string", "\"") };
    let help = match inside.chars().find(|character| !character.is_ascii_alphanumeric()) {
        Some(' ') => "a string has no blanks: it holds only letters and digits".to_owned(),
        Some(_) => "a string holds only the letters A to Z and a to z, and digits".to_owned(),
        None => format!(
            "a string holds at most {LONGEST} characters, and this one has {}",
            inside.len()
        ),
    };
    let kept: String = inside.chars().filter(char::is_ascii_alphanumeric).take(LONGEST).collect();
    Fault::invalid("string", text, help).write(format!("\"{kept}\""))
}
