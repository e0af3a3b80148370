//! Rule sheets, and the pages that explain one rule, warning or run-time error.
//!
//! A sheet is a list of blocks, which each format writes in its own way. Other tools take from here
//! the [`Topic`]s, and a figure in each format.

mod content;
mod html;
mod json;
pub mod latex;
mod markdown;
mod run_time;
mod text;

pub use html::{STYLE, figure_html};
pub use json::figure_json;
#[cfg(feature = "cli")]
pub(crate) use json::{language_json, topic_json};
pub use markdown::{code_block, figure_markdown};
pub use run_time::RunTimeError;
use syntax_core::{Source, Warning};
pub use text::figure_text;
use typing_core::{Figure, Rule};

use crate::language::Language;

/// Something that a diagnostic can name, and `explain` can explain.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Topic {
    /// A scope or type rule.
    Rule(&'static Rule),
    /// A warning.
    Warning(&'static Warning),
    /// A run-time error.
    RunTime(&'static RunTimeError),
}

impl Topic {
    /// The rules of `language`, then its warnings, then its run-time errors.
    pub(crate) fn all(language: &Language) -> Vec<Topic> {
        let rules = language.system().rules.iter().copied().map(Topic::Rule);
        let errors = RunTimeError::of(language).into_iter().map(Topic::RunTime);
        rules.chain(language.warnings().map(Topic::Warning)).chain(errors).collect()
    }

    /// What `language` calls `name`.
    pub fn named(language: &Language, name: &str) -> Option<Topic> {
        let listed = Topic::all(language).into_iter().find(|topic| topic.name() == name);
        listed.or_else(|| language.warning(name).map(Topic::Warning))
    }

    /// Its name in diagnostics.
    pub(crate) fn name(self) -> &'static str {
        self.texts().0
    }

    /// Its name, what it says, and why.
    fn texts(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Topic::Rule(rule) => (rule.name, rule.statement, rule.reason),
            Topic::Warning(warning) => (warning.name, warning.statement, warning.reason),
            Topic::RunTime(error) => (error.name, error.statement, error.reason),
        }
    }
}

/// A document about type systems, to be written in any format.
#[derive(Debug, Default)]
pub(crate) struct Sheet {
    blocks: Vec<Block>,
}

/// In all prose, backticks mark code.
#[derive(Debug)]
enum Block {
    Title(String),
    Heading(String),
    Prose(String),
    Figures(Vec<Figure>),
    /// Terms with their meanings.
    Terms(Vec<Term>),
    /// A program, and for each line whether it is marked as changed.
    Program(Source, Vec<bool>),
    /// What a command writes.
    Output(String),
}

#[derive(Debug)]
struct Term {
    name: String,
    /// A star marks a rule that can fail.
    is_starred: bool,
    meaning: String,
}

impl Sheet {
    /// This sheet, and then `next`.
    pub(crate) fn append(&mut self, next: Sheet) {
        self.blocks.extend(next.blocks);
    }
}

/// Sets `premises` of these widths in rows of about `room`, and evenly. Returns each row's range.
fn rows(widths: &[usize], room: usize) -> Vec<std::ops::Range<usize>> {
    let fill = |room: usize| {
        let (mut rows, mut used): (Vec<std::ops::Range<usize>>, _) = (Vec::new(), 0);
        for (index, &width) in widths.iter().enumerate() {
            match rows.last_mut() {
                Some(row) if used + width <= room => (row.end, used) = (index + 1, used + width),
                _ => {
                    rows.push(index..index + 1);
                    used = width;
                }
            }
        }
        rows
    };
    let fewest = fill(room).len();
    (0..=room).map(fill).find(|rows| rows.len() == fewest).unwrap_or_default()
}
