//! From the text of `NAME.toml` to an expectation, or to the line and cause of its first fault.

use syntax_core::Source;
use toml::Spanned;
use toml::de::{DeTable, DeValue};
use typing_core::Rule;

use super::error::Problem;
use super::expectation::{Expectation, FORMAT, RUN_TIME_ERROR, Run, Verdict};

const RUN_TIME_ERRORS: &[&str] = &[
    "bad-input",
    "dangling-dereference",
    "division-by-zero",
    "index-out-of-bounds",
    "integer-overflow",
    "missing-return-value",
    "negative-root",
    "not-finite",
    "null-dereference",
    "out-of-memory",
];

/// A fault in a file that is valid TOML: the path of the key to point at, and the cause.
type Fault = (&'static [&'static str], String);

pub(super) fn parse(file: &Source, rules: &[&Rule]) -> Result<Expectation, Problem> {
    let problem = |offset: Option<usize>, message: String| Problem {
        line: offset.map(|offset| file.line(offset as u32)),
        ..Problem::new(file.name(), message)
    };
    let from_toml = |error: toml::de::Error| {
        let offset = error.span().map(|span| span.start);
        problem(offset, explain(error.message(), file, offset))
    };
    let table = DeTable::parse(file.text()).map_err(from_toml)?;
    let from_fault = |(path, message): Fault| problem(offset_of(table.get_ref(), path), message);
    // The version comes first: a newer file may well have keys that are unknown here.
    check_format(table.get_ref()).map_err(from_fault)?;
    let expect = toml::from_str(file.text()).map_err(from_toml)?;
    check(&expect, rules).map_err(from_fault)?;
    Ok(expect)
}

fn offset_of(table: &DeTable<'_>, path: &[&str]) -> Option<usize> {
    let (key, rest) = path.split_first()?;
    let value = table.get(*key)?;
    let inner = value.get_ref().as_table().and_then(|table| offset_of(table, rest));
    inner.or(Some(value.span().start))
}

/// Puts the parser's message in a teacher's words, and adds the likely cause.
fn explain(message: &str, file: &Source, offset: Option<usize>) -> String {
    let message = message
        .replace("unknown field", "unknown key")
        .replace("missing field", "missing key")
        .replace("unknown variant", "unknown verdict")
        .replace("expected u32", "expected a whole number")
        .replace("expected u8", "expected 0 or 3");
    let line = offset.map_or("", |offset| file.slice(file.line_span(file.line(offset as u32))));
    let hint = if message.starts_with("unknown key") && message.contains("one of `stdin`") {
        "; every key below `[run]` belongs to it"
    } else if message.starts_with("unknown key `std") {
        "; it belongs below a line `[run]`"
    } else if message.starts_with("unknown") {
        ""
    } else if line.contains(['“', '”', '‘', '’']) {
        "; this line has a typographic quote: type `\"`"
    } else if line.contains(['\u{A0}', '\u{200B}']) {
        "; this line has a no-break or zero-width space: type a plain one"
    } else {
        ""
    };
    message + hint
}

fn check_format(table: &DeTable<'_>) -> Result<(), Fault> {
    let Some(value) = table.get("format").map(Spanned::get_ref) else { return Ok(()) };
    let version = match value {
        DeValue::Integer(number) => u64::from_str_radix(number.as_str(), number.radix()).ok(),
        _ => None,
    };
    let message = match version {
        None | Some(0) => format!("`format` must be a version number, such as {FORMAT}"),
        Some(version) if version <= u64::from(FORMAT) => return Ok(()),
        Some(version) => format!(
            "this case is in format {version}, but this typelab reads only up to format {FORMAT}; \
             install a newer typelab"
        ),
    };
    Err((&["format"], message))
}

fn require(holds: bool, path: &'static [&'static str], message: &str) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err((path, message.to_owned())) }
}

fn check(expect: &Expectation, rules: &[&Rule]) -> Result<(), Fault> {
    if expect.verdict == Verdict::Ok {
        let no_error = |key| format!("`{key}` describes an error, but the verdict is \"ok\"");
        require(expect.rule.is_none(), &["rule"], &no_error("rule"))?;
        require(expect.line.is_none(), &["line"], &no_error("line"))?;
        require(expect.also.is_empty(), &["also"], &no_error("also"))?;
        require(expect.help.is_none(), &["help"], &no_error("help"))?;
    } else {
        require(expect.run.is_none(), &["run"], "`[run]` needs the verdict \"ok\"")?;
    }
    if let Some(name) = &expect.rule {
        let rule = find_rule(name, rules).map_err(|message| (&["rule"][..], message))?;
        let (phase, verdict) = (rule.phase.name(), expect.verdict.name());
        let message = format!("`{name}` is a {phase} rule, but the verdict is \"{verdict}\"");
        require(phase == verdict, &["rule"], &message)?;
    }
    for name in expect.also.iter().filter_map(|error| error.rule.as_ref()) {
        find_rule(name, rules).map_err(|message| (&["also"][..], message))?;
    }
    require(expect.line != Some(0), &["line"], LINES)?;
    require(expect.also.iter().all(|error| error.line != Some(0)), &["also"], LINES)?;
    require(expect.warnings.iter().flatten().all(|&line| line != 0), &["warnings"], LINES)?;
    expect.run.as_ref().map_or(Ok(()), check_run)
}

const LINES: &str = "lines count from 1";

fn check_run(run: &Run) -> Result<(), Fault> {
    let statuses = format!("`exit` must be 0, or {RUN_TIME_ERROR} for a run-time error");
    require(run.exit == 0 || run.stops(), &["run", "exit"], &statuses)?;
    let needs = |key| format!("`{key}` below `[run]` needs `exit = {RUN_TIME_ERROR}`");
    require(run.stops() || run.error.is_none(), &["run", "error"], &needs("error"))?;
    require(run.stops() || run.line.is_none(), &["run", "line"], &needs("line"))?;
    require(run.line != Some(0), &["run", "line"], LINES)?;
    match &run.error {
        Some(name) if !RUN_TIME_ERRORS.contains(&name.as_str()) => {
            Err((&["run", "error"], unknown("run-time error", name, RUN_TIME_ERRORS)))
        }
        _ => Ok(()),
    }
}

fn find_rule<'r>(name: &str, rules: &[&'r Rule]) -> Result<&'r Rule, String> {
    match rules.iter().find(|rule| rule.name == name) {
        Some(rule) if rule.can_fail() => Ok(rule),
        Some(_) => Err(format!("no program can break the rule `{name}`")),
        None => {
            let fallible = rules.iter().filter(|rule| rule.can_fail());
            Err(unknown("rule", name, &fallible.map(|rule| rule.name).collect::<Vec<_>>()))
        }
    }
}

fn unknown(kind: &str, name: &str, known: &[&str]) -> String {
    let advice = match similar::get_close_matches(name.to_lowercase().as_str(), known, 1, 0.7)[..] {
        [close] => format!("did you mean `{close}`?"),
        _ => format!("expected one of {}", known.join(", ")),
    };
    format!("unknown {kind} `{}`; {advice}", name.escape_debug())
}
