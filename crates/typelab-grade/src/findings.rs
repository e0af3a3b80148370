//! From failed cases to the few mistakes behind them, each with one example.

use std::cmp::Reverse;
use std::sync::LazyLock;

use indexmap::IndexMap;
use regex::Regex;
use syntax_core::Diagnostic;
use typing_core::Rule;

use crate::course::Course;
use crate::report::Graded;
use crate::suite::Origin;
use typelab_cases::runner::{Outcome, Trial};
use typelab_cases::{Case, Verdict};

/// How many findings a mistake is split into at most, when its cases seem to differ in cause.
const VARIETIES: usize = 4;

/// The kinds of mistake, in the order of the report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Mistake {
    Rejects,
    Crashes,
    Hangs,
    AcceptsBadSyntax,
    /// The rule's place in the language's table.
    LacksRule(usize),
    AcceptsOther,
    FailsToRun,
    Prints,
}

#[derive(Clone, Debug)]
pub(crate) struct Finding {
    /// What the compiler does wrong. It completes "this compiler ...".
    pub(crate) headline: String,
    /// The rule that is not enforced.
    pub(crate) rule: Option<&'static Rule>,
    /// The places of the failed cases in the report. The example comes from the first.
    pub(crate) cases: Vec<usize>,
    pub(crate) example: Example,
}

#[derive(Clone, Debug)]
pub(crate) struct Example {
    pub(crate) case: Case,
    pub(crate) trial: Trial,
    /// What the reference finds in the program.
    pub(crate) errors: Vec<Diagnostic>,
    pub(crate) shrunk: bool,
}

pub(crate) fn find(course: Course, cases: &[Graded]) -> Vec<Finding> {
    let errors = |graded: &Graded| {
        let errors = course.errors(&graded.entry.case.source);
        errors.filter(|_| !graded.entry.disputed).unwrap_or_default()
    };
    let mut groups: IndexMap<Mistake, IndexMap<String, Vec<usize>>> = IndexMap::new();
    for (index, graded) in cases.iter().enumerate() {
        let Some(mistake) = mistake(course, graded) else { continue };
        let variety = match mistake {
            Mistake::Rejects | Mistake::Crashes | Mistake::FailsToRun => symptom(&graded.trial),
            Mistake::AcceptsBadSyntax => {
                errors(graded).first().map(|e| gist(&e.message)).unwrap_or_default()
            }
            _ => String::new(),
        };
        groups.entry(mistake).or_default().entry(variety).or_default().push(index);
    }
    groups.sort_keys();

    let mut findings = Vec::new();
    for (mistake, varieties) in groups {
        for mut members in commonest(varieties.into_values().collect()) {
            // A teacher's program may be meant to stay hidden, so it is the example of last resort.
            members.sort_by_key(|&index| {
                let entry = &cases[index].entry;
                (entry.origin == Origin::Folder, entry.disputed, entry.case.text().len())
            });
            let first = &cases[members[0]];
            let (case, trial) = (first.entry.case.clone(), first.trial.clone());
            let example = Example { case, trial, errors: errors(first), shrunk: false };
            let rule = first.entry.rule.filter(|_| matches!(mistake, Mistake::LacksRule(_)));
            findings.push(Finding {
                headline: headline(course, mistake),
                rule,
                cases: members,
                example,
            });
        }
    }
    findings
}

fn mistake(course: Course, Graded { entry, trial }: &Graded) -> Option<Mistake> {
    let is_broken = |rule: &&Rule| entry.rule.is_some_and(|broken| broken.name == rule.name);
    Some(match trial.outcome {
        Outcome::Passed | Outcome::NotTried | Outcome::WrongDiagnostics => return None,
        Outcome::WronglyRejected => Mistake::Rejects,
        Outcome::Crashed if trial.stdout.is_some() => Mistake::FailsToRun,
        Outcome::Crashed => Mistake::Crashes,
        Outcome::TimedOut => Mistake::Hangs,
        Outcome::WrongOutput => Mistake::Prints,
        Outcome::WronglyAccepted => match course.rules.iter().position(is_broken) {
            Some(place) => Mistake::LacksRule(place),
            None if entry.case.expect.verdict == Verdict::Syntax => Mistake::AcceptsBadSyntax,
            None => Mistake::AcceptsOther,
        },
    })
}

fn headline(course: Course, mistake: Mistake) -> String {
    match mistake {
        Mistake::Rejects => "rejects valid programs".into(),
        Mistake::Crashes => "crashes while checking".into(),
        Mistake::FailsToRun => "crashes while running a valid program".into(),
        Mistake::Hangs => "does not finish in time".into(),
        Mistake::AcceptsBadSyntax => "accepts programs with a syntax error".into(),
        Mistake::LacksRule(place) => {
            let rule = course.rules[place];
            format!("accepts {}: {}", rule.mistake.unwrap_or("invalid programs"), rule.name)
        }
        Mistake::AcceptsOther => "accepts invalid programs that point to no single rule".into(),
        Mistake::Prints => "gives the wrong output".into(),
    }
}

/// The largest groups, with all the rest as the last.
fn commonest(mut groups: Vec<Vec<usize>>) -> Vec<Vec<usize>> {
    groups.sort_by_key(|group| Reverse(group.len()));
    if groups.len() > VARIETIES {
        let rest = groups.split_off(VARIETIES - 1).concat();
        groups.push(rest);
    }
    groups
}

/// What stays the same when a compiler fails for the same reason on another program.
pub(crate) fn symptom(trial: &Trial) -> String {
    let mut lines = trial.messages.lines().filter(|line| !line.trim().is_empty());
    let complains = |line: &&str| {
        let line = line.to_lowercase();
        !line.starts_with([' ', '\t']) && (line.contains("error") || line.contains("exception"))
    };
    let telling = lines.clone().find(complains).or_else(|| lines.next_back());
    format!("{} {}", trial.detail, gist(telling.unwrap_or("")))
}

/// A message without its numbers and quoted names.
fn gist(message: &str) -> String {
    static PARTICULARS: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r#"[A-Za-z_]*[0-9_][A-Za-z0-9_]*|[`'"][A-Za-z0-9_]+[`'"]"#).expect("it is valid")
    });
    PARTICULARS.replace_all(message, "").into_owned()
}
