//! What a case expects, and how that is written as `NAME.toml`.

use std::fmt;

use serde::{Deserialize, Serialize};
use syntax_core::Phase;
use typing_core::Rule;

use crate::Twin;

/// The newest version of the format. Every older one keeps its meaning.
pub(crate) const FORMAT: u32 = 2;

/// The exit status of a program that stops with a run-time error.
pub(crate) const RUN_TIME_ERROR: u8 = 3;

/// Whether a program is valid, and if not, the earliest phase that has an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// Scanning or parsing fails.
    Syntax,
    /// A scope rule is broken.
    Scope,
    /// A type rule is broken.
    Type,
    /// The program is valid.
    Ok,
}

impl Verdict {
    /// The word in a case file.
    pub const fn name(self) -> &'static str {
        match self {
            Verdict::Syntax => "syntax",
            Verdict::Scope => "scope",
            Verdict::Type => "type",
            Verdict::Ok => "ok",
        }
    }

    /// The verdict on a program whose first error is in `phase`, if that phase judges programs.
    pub const fn of(phase: Phase) -> Option<Verdict> {
        match phase {
            Phase::Syntax => Some(Verdict::Syntax),
            Phase::Scope => Some(Verdict::Scope),
            Phase::Type => Some(Verdict::Type),
            _ => None,
        }
    }
}

/// What a right compiler makes of a program. It is displayed as the text of `NAME.toml`.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Expectation {
    /// What the case shows.
    pub note: Option<String>,
    /// The verdict.
    pub verdict: Verdict,
    /// The rule of the first error.
    pub rule: Option<String>,
    /// The line of the first error.
    pub line: Option<u32>,
    /// All further errors, in order.
    #[serde(default)]
    pub also: Vec<FurtherError>,
    /// Text that the first error's message or help contains.
    pub help: Option<String>,
    /// The lines of all warnings. `None` leaves warnings unchecked.
    pub warnings: Option<Vec<u32>>,
    /// The one setting of `--strict` under which all this holds. `None` means both.
    pub strict: Option<bool>,
    /// The decisions that it rests on, where the course leaves a point open.
    #[serde(default)]
    pub decisions: Vec<String>,
    /// The edit that makes an invalid program valid.
    pub twin: Option<Twin>,
    /// The one construct that a valid program tests, as a report names it.
    pub construct: Option<String>,
    /// Runs of tokens, each of which shows that a program uses the construct.
    #[serde(default)]
    pub tokens: Vec<String>,
    /// What running the program does.
    pub run: Option<Run>,
    #[serde(default)]
    format: Declared,
}

/// The format that a file says it is in. It is no part of what the file means.
#[derive(Clone, Copy, Debug, Default, Eq, Deserialize)]
struct Declared(u32);

impl PartialEq for Declared {
    fn eq(&self, _: &Declared) -> bool {
        true
    }
}

impl Expectation {
    /// The verdict, and nothing more.
    pub fn new(verdict: Verdict) -> Expectation {
        Expectation {
            note: None,
            verdict,
            rule: None,
            line: None,
            also: Vec::new(),
            help: None,
            warnings: None,
            strict: None,
            run: None,
            decisions: Vec::new(),
            twin: None,
            construct: None,
            tokens: Vec::new(),
            format: Declared::default(),
        }
    }

    /// A valid program that runs as `run` says.
    pub fn running(run: Run) -> Expectation {
        Expectation { run: Some(run), ..Expectation::new(Verdict::Ok) }
    }

    /// A program whose one error is a breach of `rule` on `line`.
    pub fn breaking(rule: &Rule, line: Option<u32>) -> Expectation {
        let verdict = Verdict::of(rule.phase).unwrap_or(Verdict::Type);
        Expectation { rule: Some(rule.name.to_owned()), line, ..Expectation::new(verdict) }
    }

    /// Whether this holds with `--strict` set as given.
    pub fn holds_when(&self, strict: bool) -> bool {
        self.strict.is_none_or(|only| only == strict)
    }

    /// A key in use that format 1 lacks.
    fn key_of_format_2(&self) -> Option<&'static str> {
        let keys = [
            ("decisions", !self.decisions.is_empty()),
            ("twin", self.twin.is_some()),
            ("construct", self.construct.is_some()),
            ("tokens", !self.tokens.is_empty()),
        ];
        keys.into_iter().find(|&(_, is_used)| is_used).map(|(key, _)| key)
    }

    /// A key in use that the file's own format lacks.
    pub(crate) fn key_beyond_format(&self) -> Option<&'static str> {
        self.key_of_format_2().filter(|_| self.format.0 < 2)
    }
}

/// An error after the first.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct FurtherError {
    /// Its rule. A syntax error has none.
    pub rule: Option<String>,
    /// Its line.
    pub line: Option<u32>,
}

/// What running a valid program does.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Run {
    /// The program's input.
    #[serde(default)]
    pub stdin: String,
    /// Its exact output.
    pub stdout: String,
    /// 0, or 3 after a run-time error.
    #[serde(default)]
    pub exit: u8,
    /// The name of the run-time error.
    pub error: Option<String>,
    /// The line of the run-time error.
    pub line: Option<u32>,
    /// Why the course's target code cannot give this result.
    pub gap: Option<String>,
}

impl Run {
    /// A run that reads `stdin`, writes `stdout` and ends normally.
    pub fn new(stdin: impl Into<String>, stdout: impl Into<String>) -> Run {
        let (stdin, stdout) = (stdin.into(), stdout.into());
        Run { stdin, stdout, exit: 0, error: None, line: None, gap: None }
    }

    /// Whether the program stops with a run-time error.
    pub fn stops(&self) -> bool {
        self.exit == RUN_TIME_ERROR
    }
}

impl fmt::Display for Expectation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let also: Vec<String> = self.also.iter().map(FurtherError::to_string).collect();
        // The oldest format that will do, so that as many typelabs as possible can read it.
        entry(f, "format", Some(if self.key_of_format_2().is_some() { 2 } else { 1 }))?;
        entry(f, "note", self.note.as_deref().map(quote))?;
        entry(f, "verdict", Some(quote(self.verdict.name())))?;
        entry(f, "rule", self.rule.as_deref().map(quote))?;
        entry(f, "line", self.line)?;
        entry(f, "also", (!also.is_empty()).then(|| format!("[{}]", also.join(", "))))?;
        entry(f, "help", self.help.as_deref().map(quote))?;
        entry(f, "warnings", self.warnings.as_ref().map(|lines| format!("{lines:?}")))?;
        entry(f, "strict", self.strict)?;
        entry(f, "decisions", list(&self.decisions))?;
        let edit = |twin: &Twin| {
            format!("{{ replace = {}, with = {} }}", quote(&twin.replace), quote(&twin.with))
        };
        entry(f, "twin", self.twin.as_ref().map(edit))?;
        entry(f, "construct", self.construct.as_deref().map(quote))?;
        entry(f, "tokens", list(&self.tokens))?;
        self.run.as_ref().map_or(Ok(()), |run| write!(f, "\n[run]\n{run}"))
    }
}

impl fmt::Display for FurtherError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rule = self.rule.as_deref().map(|rule| format!("rule = {}", quote(rule)));
        let line = self.line.map(|line| format!("line = {line}"));
        write!(f, "{{ {} }}", rule.into_iter().chain(line).collect::<Vec<_>>().join(", "))
    }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        entry(f, "stdin", (!self.stdin.is_empty()).then(|| quote(&self.stdin)))?;
        entry(f, "stdout", Some(quote(&self.stdout)))?;
        entry(f, "exit", (self.exit != 0).then_some(self.exit))?;
        entry(f, "error", self.error.as_deref().map(quote))?;
        entry(f, "line", self.line)?;
        entry(f, "gap", self.gap.as_deref().map(quote))
    }
}

fn entry(f: &mut fmt::Formatter<'_>, key: &str, value: Option<impl fmt::Display>) -> fmt::Result {
    value.map_or(Ok(()), |value| writeln!(f, "{key} = {value}"))
}

fn list(items: &[String]) -> Option<String> {
    let quoted: Vec<String> = items.iter().map(|item| quote(item)).collect();
    (!items.is_empty()).then(|| format!("[{}]", quoted.join(", ")))
}

/// A TOML string on one line, so that no editor can trim a blank that is part of an output.
fn quote(text: &str) -> String {
    // A JSON string is a TOML string too, except that TOML wants DEL escaped.
    serde_json::Value::from(text).to_string().replace('\x7F', "\\u007F")
}
