//! A quick look at how a compiler behaves, to propose the options that it needs.

mod files;
mod layout;
mod verdict;

use typelab_cases::compiler::{Compiler, Failure, Halt, Task};

use self::files::{input_name, output_file};
pub(crate) use self::layout::{Outputs, layout};
use self::verdict::verdict;
use crate::args::{Commands, Stage};
use crate::external::{External, Recipe};
use crate::suite::{Entry, Suite};

/// How many valid programs are tried.
const SAMPLES: usize = 3;

/// What the check said about one program.
struct Answer {
    status: Option<i32>,
    text: String,
    /// The files that it made.
    made: Vec<String>,
}

/// Proposals, each a sentence that ends in the option to add.
pub(crate) fn probe(
    compiler: &External,
    recipe: &Recipe,
    commands: &Commands,
    suite: &Suite,
) -> Result<Vec<String>, Halt> {
    let (valid, invalid) = samples(suite);
    let mut answers = Vec::new();
    for entry in valid.iter().chain(&invalid) {
        let (reply, made) =
            compiler.observe(Task { source: &entry.case.source, input: "", run: false })?;
        if matches!(reply.status, Err(Failure::TimedOut(_))) {
            return Ok(vec![format!(
                "the check does not end on {}; it may wait for input, or need a longer --timeout",
                entry.name
            )]);
        }
        answers.push(Answer { text: reply.text(), status: reply.status.ok(), made });
    }
    let (accepted, rejected) = answers.split_at(valid.len());
    let mut proposals = Vec::new();
    if !recipe.has_verdict_pattern() && !accepted.is_empty() && !rejected.is_empty() {
        proposals.extend(verdict(accepted, rejected));
    }
    proposals.extend(input_name(&answers, recipe));
    proposals.extend(output_file(accepted, recipe));

    let mut printed = Vec::new();
    for entry in valid.iter().filter(|entry| entry.run) {
        let execution =
            compiler.attempt(Task { source: &entry.case.source, input: "", run: true })?.execution;
        let Some(execution) = execution.filter(|execution| execution.status.is_ok()) else { break };
        printed.extend(
            entry.case.expect.run.as_ref().map(|run| (run.stdout.as_str(), execution.stdout)),
        );
    }
    let outputs: Vec<Outputs<'_>> =
        printed.iter().map(|(expected, found)| (*expected, found.as_str())).collect();
    proposals.extend(layout(&outputs, outputs.len().max(2), commands));
    Ok(proposals)
}

/// Short valid programs that print without reading, and an invalid one of each phase.
fn samples(suite: &Suite) -> (Vec<&Entry>, Vec<&Entry>) {
    let mut entries: Vec<&Entry> =
        suite.entries.iter().filter(|entry| entry.dispute.is_none()).collect();
    entries.sort_by_key(|entry| {
        (entry.case.text().trim().is_empty(), !entry.run, entry.case.text().len())
    });
    let prints = |entry: &&&Entry| {
        entry
            .case
            .expect
            .run
            .as_ref()
            .is_some_and(|run| run.stdin.is_empty() && !run.stops() && run.stdout.len() > 3)
    };
    let of_stage =
        |stage| entries.iter().copied().find(|entry| !entry.is_valid() && entry.stage() == stage);
    let invalid =
        [Stage::Lexical, Stage::Syntax, Stage::Scope, Stage::Type].into_iter().filter_map(of_stage);
    (entries.iter().filter(prints).take(SAMPLES).copied().collect(), invalid.collect())
}

/// A pattern for lines that begin like `line`, up to its first digit, quote or colon.
fn opening(line: &str) -> Option<String> {
    const LONGEST: usize = 40;
    let start: String = line
        .trim()
        .chars()
        .take_while(|&c| !c.is_ascii_digit() && !c.is_control() && !"'\"`:".contains(c))
        .take(LONGEST)
        .collect();
    let indent = if line.starts_with(char::is_whitespace) { r"\s*" } else { "" };
    let escaped = regex::escape(start.trim_end()).replace(r"\-", "-");
    (start.trim_end().len() > 1).then(|| format!("^{indent}{escaped}"))
}

/// A compiler's text as one word for a shell.
fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}
