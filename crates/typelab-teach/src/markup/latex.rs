//! Pieces of LaTeX, in which outside text stays text.

use super::pieces;

pub(crate) fn prose(text: &str) -> String {
    let piece = |(text, is_code)| match is_code {
        true => format!("\\texttt{{{}}}", code(text)),
        false => code(text).replace("\\ ", " "),
    };
    pieces(text).into_iter().map(piece).collect()
}

pub(crate) fn code(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            ' ' => escaped += "\\ ",
            '\'' => escaped += "\\textquotesingle{}",
            '`' => escaped += "\\textasciigrave{}",
            '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '~' | '%' => {
                escaped += &format!("\\char{}{{}}", u32::from(character))
            }
            '-' | '<' | '>' | ',' => escaped.extend([character, '{', '}']),
            '!'..='~' | 'À'..='ÿ' => escaped.push(character),
            _ => escaped += &format!("[U+{:04X}]", u32::from(character)),
        }
    }
    escaped
}
