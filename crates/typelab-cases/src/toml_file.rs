//! Reading TOML that was written by hand: a fault is given with its line and its likely cause.

use serde::de::DeserializeOwned;
use syntax_core::Source;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::error::Problem;

/// Reads `file`, whose optional key `format` may be at most `newest_format`.
pub fn read_toml<T: DeserializeOwned>(file: &Source, newest_format: u32) -> Result<T, Problem> {
    read_toml_advising(file, newest_format, |_| None)
}

/// Like [`read_toml`]. For a key that does not belong, `advice` is asked with the path to it.
pub fn read_toml_advising<T: DeserializeOwned>(
    file: &Source,
    newest_format: u32,
    advice: fn(&[&str]) -> Option<&'static str>,
) -> Result<T, Problem> {
    let table = DeTable::parse(file.text()).map_err(|error| syntax_problem(file, &error))?;
    // The version comes first: a newer file may well have keys that are unknown here.
    check_format(table.get_ref(), newest_format)
        .map_err(|cause| problem_at(file, &["format"], cause))?;
    toml::from_str(file.text()).map_err(|error| {
        let problem = plain_problem(file, &error);
        if file.encoding_guessed() && !line_of(file, &problem).is_ascii() {
            return blame_encoding(problem);
        }
        let keys = error.span().and_then(|span| keys_at(table.get_ref(), span.start));
        with_advice(problem, keys.and_then(|keys| advice(&keys)))
    })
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

/// The path to the key that is written at `offset`.
fn keys_at<'t>(table: &'t DeTable<'_>, offset: usize) -> Option<Vec<&'t str>> {
    table.iter().find_map(|(key, value)| {
        let is_it = key.span().contains(&offset);
        let below = if is_it { Vec::new() } else { keys_at(value.get_ref().as_table()?, offset)? };
        Some([vec![key.get_ref().as_ref()], below].concat())
    })
}

/// The fault in a file that is no TOML at all.
fn syntax_problem(file: &Source, error: &toml::de::Error) -> Problem {
    let problem = plain_problem(file, error);
    let line = line_of(file, &problem);
    if file.encoding_guessed() {
        blame_encoding(problem)
    } else if line.contains(['“', '”', '‘', '’']) {
        with_advice(problem, Some("this line has a typographic quote: type `\"`"))
    } else if line.contains(['\u{A0}', '\u{200B}']) {
        with_advice(problem, Some("this line has a no-break or zero-width space: type a plain one"))
    } else {
        problem
    }
}

/// The library's complaint, in the words of TOML and not of Rust.
fn plain_problem(file: &Source, error: &toml::de::Error) -> Problem {
    let message = error
        .message()
        .replace("unknown field", "unknown key")
        .replace("missing field", "missing key")
        .replace("unknown variant", "unknown value")
        .replace("expected u32", "expected a whole number")
        .replace("expected u8", "expected a whole number up to 255");
    let line = error.span().map(|span| file.line(span.start as u32));
    Problem { line, ..Problem::new(file.name(), message) }
}

fn line_of<'f>(file: &'f Source, problem: &Problem) -> &'f str {
    problem.line.map_or("", |line| file.slice(file.line_span(line)))
}

/// In Shift-JIS and its like, the second byte of a character can be a backslash.
fn blame_encoding(problem: Problem) -> Problem {
    let message = format!(
        "the likely cause is the encoding: this file is not UTF-8, and may be in Shift-JIS or \
         another code page; save it as UTF-8 (read as Windows-1252: {})",
        problem.message
    );
    Problem { message, ..problem }
}

fn with_advice(mut problem: Problem, advice: Option<&str>) -> Problem {
    problem.message.extend(advice.map(|advice| format!("; {advice}")));
    problem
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
