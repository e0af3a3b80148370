//! Why cases could not be loaded.

use std::fmt;

use syntax_core::Suggester;

/// One fault in one file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// The file, as the user would name it.
    pub file: String,
    /// The line, where one is at fault.
    pub line: Option<u32>,
    /// The cause.
    pub message: String,
}

impl Problem {
    /// A fault in no particular line.
    pub fn new(file: impl Into<String>, message: impl ToString) -> Problem {
        Problem { file: file.into(), line: None, message: message.to_string() }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}:{line}: {}", self.file, self.message),
            None => write!(f, "{}: {}", self.file, self.message),
        }
    }
}

impl std::error::Error for Problem {}

/// Every fault in a set of case files, so that one attempt shows them all.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LoadError {
    /// The faults, of which there is at least one.
    pub problems: Vec<Problem>,
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 50;
        if let [only] = &self.problems[..] {
            return only.fmt(f);
        }
        write!(f, "{} case files cannot be used", self.problems.len())?;
        for problem in self.problems.iter().take(SHOWN) {
            write!(f, "\n  {problem}")?;
        }
        match self.problems.len().saturating_sub(SHOWN) {
            0 => Ok(()),
            more => write!(f, "\n  and {more} more"),
        }
    }
}

impl std::error::Error for LoadError {}

/// The message for a `name` that is none of the `known` ones of its `kind`.
pub fn unknown(kind: &str, name: &str, known: &[&str]) -> String {
    let advice = match Suggester::default().closest(name, known.iter().map(|&it| (it, it))) {
        Some(close) => format!("did you mean `{close}`?"),
        None => format!("expected one of {}", known.join(", ")),
    };
    format!("unknown {kind} `{}`; {advice}", name.escape_debug())
}
