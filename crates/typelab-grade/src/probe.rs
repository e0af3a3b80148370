//! A quick look at how a compiler behaves, to propose the options that it needs.

use std::path::Path;
use std::sync::LazyLock;

use indexmap::{IndexMap, IndexSet};
use regex::Regex;
use typelab_cases::compiler::{Compiler, Failure, Halt, Task};
use typelab_cases::output::Comparison;

use crate::args::{Commands, Stage};
use crate::external::{External, Recipe, pattern};
use crate::settings::given;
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

/// What a run should have printed, and what it did.
pub(crate) type Outputs<'a> = (&'a str, &'a str);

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

/// A pattern that tells the verdict, where the exit status does not.
fn verdict(valid: &[Answer], invalid: &[Answer]) -> Option<String> {
    let succeeds = |answer: &Answer| answer.status == Some(0);
    let trouble = match (valid.iter().all(succeeds), invalid.iter().all(succeeds)) {
        (true, true) => "the command always exits with 0",
        (false, _) => "the command does not exit with 0 on a valid program",
        (true, false) => return None,
    };
    let count = |answers: &[Answer], regex: &Regex| {
        answers.iter().filter(|answer| regex.is_match(&answer.text)).count()
    };
    // The phrase that most of `these` hold, and none of `those`.
    let telling = |these: &[Answer], those: &[Answer], phrases: Vec<String>| {
        let regexes = phrases.iter().filter_map(|phrase| pattern("", phrase).ok());
        let apart = regexes
            .filter(|regex| count(those, regex) == 0)
            .map(|regex| (count(these, &regex), regex));
        apart.rev().max_by_key(|(count, _)| *count).filter(|(count, _)| *count > 0)
    };
    let phrases = |answers: &[Answer]| -> Vec<String> {
        answers
            .iter()
            .flat_map(|answer| answer.text.lines().rev().take(20))
            .filter_map(opening)
            .collect()
    };
    let usual = [
        "(?i)error",
        "(?i)invalid",
        "(?i)fail",
        "(?i)exception",
        "(?i)error|invalid|fail|exception|unexpected",
    ]
    .map(str::to_owned);
    let reject = telling(invalid, valid, [usual.to_vec(), phrases(invalid)].concat())
        .filter(|_| valid.iter().all(succeeds));
    let accept = telling(valid, invalid, phrases(valid)).filter(|(count, _)| *count == valid.len());
    let (option, regex) = match (reject, accept) {
        (Some((count, regex)), accept) if count == invalid.len() || accept.is_none() => {
            ("reject", regex)
        }
        (_, Some((_, regex))) => ("accept", regex),
        _ => return None,
    };
    Some(format!(
        "{trouble}, but what it prints tells its verdict: add --{option}-pattern {}",
        quoted(regex.as_str())
    ))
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

/// The file that a compiler asks for, if it says the same whatever the program.
fn input_name(answers: &[Answer], recipe: &Recipe) -> Option<String> {
    static MISSING: LazyLock<Regex> = LazyLock::new(|| {
        pattern("", "(?i)^.*(no such file|not found|(cannot|could not|can't|unable to) (open|find|read)).*$").expect("it is valid")
    });
    static FILE: LazyLock<Regex> = LazyLock::new(|| {
        pattern("", r#"(?:^|[\s'"`(])([\w/-]+\.[A-Za-z]\w*)(?:$|[\s'"`):])"#).expect("it is valid")
    });
    let text = &answers.first()?.text;
    let name = FILE.captures_iter(MISSING.find(text)?.as_str()).last()?.get(1)?.as_str();
    let is_new = name != recipe.input_name
        && !name.starts_with('/')
        && answers.iter().all(|answer| answer.text == *text);
    is_new.then(|| format!("the compiler looks for `{name}`: add --input-name {name} if that is the program, or else --copy {name}"))
}

/// The file that the check writes, if no command does anything with it.
fn output_file(valid: &[Answer], recipe: &Recipe) -> Option<String> {
    let stem = Path::new(&recipe.input_name).with_extension("").to_string_lossy().into_owned();
    let written = |name: &String| match name.strip_prefix(&stem) {
        Some(rest) if rest.starts_with('.') => format!("{{stem}}{rest}"),
        _ => name.clone(),
    };
    let mut made = valid.first()?.made.clone();
    made.retain(|name| valid.iter().all(|answer| answer.made.contains(name)));
    let is_used = |name: &String| {
        recipe.run_words().any(|word| {
            word.contains(name) || word.contains(&written(name)) || word.ends_with("{}")
        })
    };
    let names = made
        .iter()
        .take(4)
        .map(|name| format!("`{}`", written(name)))
        .collect::<Vec<_>>()
        .join(", ");
    match made.iter().any(is_used) {
        _ if made.is_empty() => None,
        _ if !recipe.runs() => Some(format!(
            "the compiler writes {names}: to grade that too, add --run with a command that runs it"
        )),
        false => Some(format!("the compiler writes {names}, which --run does not name")),
        true => None,
    }
}

/// The options that would make most of these outputs right: dropping lines that `least` of them
/// have besides, and comparing loosely.
pub(crate) fn layout(outputs: &[Outputs<'_>], least: usize, commands: &Commands) -> Option<String> {
    let is_loose = commands.loose_output == Some(true);
    let same = |comparison: Comparison, expected: &str, found: &str| {
        comparison.first_difference(expected, found).is_none()
    };
    let mut seen: IndexMap<String, usize> = IndexMap::new();
    for (expected, found) in outputs {
        let extra = found
            .lines()
            .take(200)
            .filter(|line| !expected.lines().any(|own| same(Comparison::Loose, own, line)));
        extra
            .filter_map(opening)
            .collect::<IndexSet<_>>()
            .into_iter()
            .for_each(|line| *seen.entry(line).or_default() += 1);
    }
    let is_spare = |line: &str| {
        pattern("", line)
            .is_ok_and(|regex| !outputs.iter().any(|(expected, _)| regex.is_match(expected)))
    };
    let banner: Vec<&str> = seen
        .iter()
        .filter(|&(line, &count)| count >= least && is_spare(line))
        .map(|(line, _)| line.as_str())
        .collect();
    let regex = pattern("", &banner.join("|")).ok().filter(|_| !banner.is_empty());
    let cleaned = |found: &str| -> String {
        found
            .split_inclusive('\n')
            .filter(|line| !regex.as_ref().is_some_and(|regex| regex.is_match(line)))
            .collect()
    };
    let right = |comparison| {
        outputs
            .iter()
            .filter(|(expected, found)| same(comparison, expected, &cleaned(found)))
            .count()
    };
    let (exactly, loosely) = (right(Comparison::Exact), right(Comparison::Loose));
    let loosens = !is_loose && loosely > exactly;
    if 2 * loosely <= outputs.len() {
        return None;
    }
    let all = given(&commands.ignore_lines)
        .into_iter()
        .chain(banner.iter().copied())
        .collect::<Vec<_>>()
        .join("|");
    match (banner.is_empty(), loosens) {
        (true, false) => None,
        (true, true) => Some("most wrong outputs differ only in blanks or the form of numbers; --loose-output allows that".to_owned()),
        (false, _) => {
            let more = if loosens { " --loose-output" } else { "" };
            Some(format!("the runs print lines that are not the program's: add --ignore-lines {}{more}", quoted(&all)))
        }
    }
}

/// A compiler's text as one word for a shell.
fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}
