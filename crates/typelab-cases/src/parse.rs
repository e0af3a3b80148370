//! From the text of `NAME.toml` to an expectation, or to the line and cause of its first fault.

use driver::sheet::RunTimeError;
use syntax_core::Source;
use typing_core::Rule;

use crate::error::{Problem, unknown};
use crate::expectation::{Expectation, FORMAT, RUN_TIME_ERROR, Run, Verdict};
use crate::toml_file::{problem_at, read_toml_advising};

/// A fault in a file that is valid TOML: the path of the key to point at, and the cause.
type Fault = (&'static [&'static str], String);

pub(crate) fn parse(file: &Source, rules: &[&Rule]) -> Result<Expectation, Problem> {
    let expect: Expectation = read_toml_advising(file, FORMAT, misplaced)?;
    if let Some(key) = expect.key_beyond_format() {
        let message = format!("`{key}` is a key of format 2; start the file with `format = 2`");
        return Err(problem_at(file, &[key], message));
    }
    check(&expect, rules).map_err(|(keys, message)| problem_at(file, keys, message))?;
    Ok(expect)
}

fn misplaced(keys: &[&str]) -> Option<&'static str> {
    match keys {
        ["run", _] => Some("every key below `[run]` belongs to it"),
        ["stdin" | "stdout"] => Some("it belongs below a line `[run]`"),
        _ => None,
    }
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
        require(expect.twin.is_none(), &["twin"], &no_error("twin"))?;
    } else {
        require(
            expect.construct.is_none(),
            &["construct"],
            "`construct` needs the verdict \"ok\"",
        )?;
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
    let is_named = expect.tokens.is_empty() || expect.construct.is_some();
    require(is_named, &["tokens"], "`tokens` needs a `construct`")?;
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
    let known: Vec<&str> = RunTimeError::names().collect();
    match &run.error {
        Some(name) if !known.contains(&name.as_str()) => {
            Err((&["run", "error"], unknown("run-time error", name, &known)))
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
