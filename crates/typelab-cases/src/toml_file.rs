//! Reading TOML that was written by hand: a fault is given with its line and its likely cause.

use serde::de::DeserializeOwned;
use syntax_core::Source;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::error::Problem;

/// Reads `file`, whose optional key `format` may be at most `newest_format`.
pub fn read_toml<T: DeserializeOwned>(file: &Source, newest_format: u32) -> Result<T, Problem> {
    let table = DeTable::parse(file.text()).map_err(|error| explain(file, &error))?;
    // The version comes first: a newer file may well have keys that are unknown here.
    check_format(table.get_ref(), newest_format)
        .map_err(|cause| problem_at(file, &["format"], cause))?;
    toml::from_str(file.text()).map_err(|error| explain(file, &error))
}

/// A fault in the value that the path of `keys` leads to.
pub fn problem_at(file: &Source, keys: &[&str], message: String) -> Problem {
    let offset =
        DeTable::parse(file.text()).ok().and_then(|table| offset_of(table.get_ref(), keys));
    Problem { line: offset.map(|at| file.line(at as u32)), ..Problem::new(file.name(), message) }
}

fn offset_of(table: &DeTable<'_>, keys: &[&str]) -> Option<usize> {
    let (key, rest) = keys.split_first()?;
    let value = table.get(*key)?;
    let inner = value.get_ref().as_table().and_then(|table| offset_of(table, rest));
    inner.or(Some(value.span().start))
}

fn explain(file: &Source, error: &toml::de::Error) -> Problem {
    let message = error
        .message()
        .replace("unknown field", "unknown key")
        .replace("missing field", "missing key")
        .replace("unknown variant", "unknown value")
        .replace("expected u32", "expected a whole number")
        .replace("expected u8", "expected a whole number up to 255");
    let line = error.span().map(|span| file.line(span.start as u32));
    let text = line.map_or("", |line| file.slice(file.line_span(line)));
    let is_about_key = message.starts_with("unknown") || message.starts_with("missing key");
    if file.encoding_guessed() && (!text.is_ascii() || !is_about_key) {
        // In Shift-JIS and its like, the second byte of a character can be a backslash.
        let cause = format!(
            "the likely cause is the encoding: this file is not UTF-8, and may be in Shift-JIS or \
             another code page; save it as UTF-8 (read as Windows-1252: {message})"
        );
        return Problem { line, ..Problem::new(file.name(), cause) };
    }
    let hint = if is_about_key {
        ""
    } else if text.contains(['“', '”', '‘', '’']) {
        "; this line has a typographic quote: type `\"`"
    } else if text.contains(['\u{A0}', '\u{200B}']) {
        "; this line has a no-break or zero-width space: type a plain one"
    } else {
        ""
    };
    Problem { line, ..Problem::new(file.name(), message + hint) }
}

fn check_format(table: &DeTable<'_>, newest: u32) -> Result<(), String> {
    let Some(value) = table.get("format").map(Spanned::get_ref) else { return Ok(()) };
    let version = match value {
        DeValue::Integer(number) => u64::from_str_radix(number.as_str(), number.radix()).ok(),
        _ => None,
    };
    match version {
        None | Some(0) => Err(format!("`format` must be a version number, such as {newest}")),
        Some(version) if version <= u64::from(newest) => Ok(()),
        Some(version) => Err(format!(
            "this file is in format {version}, but this typelab reads only up to format {newest}; \
             install a newer typelab"
        )),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: &[u8]) -> Result<toml::Table, String> {
        let file = Source::decode("a.toml", bytes.to_vec()).unwrap();
        read_toml(&file, 1).map_err(|problem| problem.to_string())
    }

    #[test]
    fn the_encoding_is_blamed_only_if_it_was_guessed_and_parsing_fails() {
        let shift_jis = read(b"a = 1\nnote = \"\x95\x5C\x8E\xA6\"").unwrap_err();
        assert!(shift_jis.starts_with("a.toml:2: the likely cause is the encoding"), "{shift_jis}");
        assert_eq!(read(b"note = \"caf\xE9\"").unwrap()["note"].as_str(), Some("café"));
        assert!(!read("note = \"\\é\"".as_bytes()).unwrap_err().contains("UTF-8"));
    }
}
