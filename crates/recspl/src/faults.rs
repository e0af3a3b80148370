//! What to say about text that is no RecSPL token, and what to write instead.

use syntax_core::{BadText, Fault};

use crate::hints::PREFIX;
use crate::lexer::Token::{self, *};

/// Explains text that is not a token.
pub(crate) fn fault(bad: &BadText<Token>) -> Option<Fault<Token>> {
    let text = bad.text;
    let word = |help: &str| Fault::invalid("word", text, help);
    let is_declared = matches!(bad.previous, Some(Num | Text | Void));
    Fault::comment(text, "RecSPL")
        .or_else(|| Fault::miscased(text).filter(|_| !is_declared))
        .or_else(|| {
            Some(match text.as_bytes() {
                [b'"', ..] => text_fault(text).meant(TextLiteral),
                [b'\'', ..] => {
                    Fault::invalid("text", text, "a text takes double quotes").meant(TextLiteral)
                }
                [b'<', ..] => Fault::invalid(
                    "token",
                    text,
                    "`<` is only part of `< input`; to compare, swap the operands of `grt`",
                ),
                b"+" | b"-" | b"*" | b"/" | b">" => Fault::invalid("operator", text, PREFIX),
                [b'V' | b'F' | b'v' | b'f', b'_', ..] => name_fault(bad),
                [b'0'..=b'9' | b'-' | b'+' | b'.', ..] => number_fault(text).meant(Number),
                [b'A'..=b'Z' | b'a'..=b'z', ..] if is_declared => name_fault(bad),
                b"input" => word("input is read with `V_x < input`").meant(Input).write("< input"),
                b"int" | b"float" => word("a variable is `num` or `text`").meant(Num).write("num"),
                b"string" => word("a variable is `num` or `text`").meant(Text).write("text"),
                b"bool" => word("a variable is `num` or `text`").meant(Num),
                b"gt" => word("the only comparisons are `eq` and `grt`").meant(Grt).write("grt"),
                b"lt" | b"less" | b"neq" => {
                    word("the only comparisons are `eq` and `grt`").meant(Grt)
                }
                b"true" | b"false" => word("RecSPL has no boolean literals").meant(Number),
                b"while" | b"for" | b"do" => word("RecSPL has no loops: repeat by recursion"),
                [b'A'..=b'Z' | b'a'..=b'z', ..] => bare_word(bad),
                _ => return None,
            })
        })
}

/// A word without a prefix, which is not being declared. Its neighbours tell what it is.
fn bare_word(bad: &BadText<Token>) -> Fault<Token> {
    let (text, is_assigned) = (bad.text, bad.is_followed_by("=") || bad.is_followed_by("<"));
    let is_operand = matches!(bad.previous, Some(Print | Return | Assign | LeftParen | Comma))
        && [";", ",", ")", "end"].iter().any(|mark| bad.is_followed_by(mark));
    if is_operand && text_of(text) == text {
        let help = format!(
            "a text stands in double quotes, as in `\"{text}\"`; a variable's name starts with `V_`"
        );
        return Fault::invalid("word", text, help)
            .meant(TextLiteral)
            .suggest(format!("\"{text}\""));
    }
    if let Some(keyword) = Fault::misspelt(text).filter(|_| !is_operand && !is_assigned) {
        return keyword;
    }
    if is_operand || is_assigned || bad.is_followed_by("(") {
        return name_fault(bad);
    }
    Fault::invalid("word", text, "a variable name starts with `V_`, and a function name with `F_`")
}

fn name_fault(bad: &BadText<Token>) -> Fault<Token> {
    let text = bad.text;
    let (is_function, stem) = match text.split_at_checked(2) {
        Some(("F_" | "f_", stem)) => (true, stem),
        Some(("V_" | "v_", stem)) => (false, stem),
        _ => (bad.is_followed_by("("), text),
    };
    let (what, prefix, kind) = if is_function {
        ("function name", "F_", Function)
    } else {
        ("variable name", "V_", Variable)
    };
    let help = if text.starts_with(prefix) {
        format!(
            "after `{prefix}` comes a lower-case letter, \
             and then only lower-case letters and digits"
        )
    } else {
        format!("a {what} starts with `{prefix}`")
    };
    let stem = stem.replace(|it: char| !it.is_ascii_alphanumeric(), "").to_ascii_lowercase();
    // A name needs a letter first, and `V_1` has only its prefix to give one.
    let starts_well = stem.starts_with(|first: char| first.is_ascii_alphabetic());
    let letter = if starts_well { String::new() } else { prefix[..1].to_ascii_lowercase() };
    // A variable is declared before its uses, but a function after them.
    let is_use = !is_function
        && (bad.is_followed_by("=")
            || matches!(bad.previous, Some(Print | Return | Assign))
            || !text.contains('_') && !matches!(bad.previous, Some(Num | Text)));
    Fault::invalid(what, text, help)
        .meant(kind)
        .write(format!("{prefix}{letter}{stem}"))
        .used(is_use)
}

fn text_fault(text: &str) -> Fault<Token> {
    let Some(inside) = text[1..].strip_suffix('"') else { return Fault::unclosed("text", "\"") };
    let problem = match inside.chars().next() {
        None => "a text cannot be empty",
        _ if !inside.chars().all(|letter| letter.is_ascii_alphabetic()) => {
            "a text has no blanks, digits or marks"
        }
        _ if inside.len() > 8 => "a text has at most 8 letters",
        Some('a'..='z') => "a text starts with a capital",
        _ => "only the first letter is a capital",
    };
    let help =
        format!("{problem}: it is one capital and up to 7 lower-case letters, as in `\"Hello\"`");
    Fault::invalid("text", text, help).write(format!("\"{}\"", text_of(inside)))
}

/// As much of `words` as a text can hold.
fn text_of(words: &str) -> String {
    let mut letters = words.chars().filter(char::is_ascii_alphabetic).take(8);
    let capital = letters.next().map(|first| first.to_ascii_uppercase());
    capital.into_iter().chain(letters.map(|letter| letter.to_ascii_lowercase())).collect()
}

fn number_fault(text: &str) -> Fault<Token> {
    match text.parse::<f64>() {
        Ok(value) if value.is_infinite() => Fault::too_large(text, "about 1.8 × 10³⁰⁸"),
        Ok(value) if value.abs() < 1e15 && text.len() < 16 => {
            // Adding zero turns -0 into 0.
            let plain = (value + 0.0).to_string();
            let help = format!(
                "a number has no `+`, exponent or spare zero, and digits on both sides of a \
                 point: write `{plain}`"
            );
            Fault::invalid("number", text, help).write(plain)
        }
        _ => Fault::invalid("number", text, "a number is written like `0`, `12`, `-3` or `0.25`"),
    }
}
