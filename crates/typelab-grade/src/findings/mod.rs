//! From failed cases to the mistakes behind them, each with one example.
//!
//! An invalid program has one fault, so that names the mistake (`invalid`). A valid program can
//! fail for any of its constructs, and `valid` finds out which.

mod constructs;
mod invalid;
mod search;
mod valid;

use std::sync::LazyLock;

use driver::parallel;
use indicatif::ProgressBar;
use regex::Regex;
use syntax_core::Diagnostic;
use typelab_cases::runner::{Outcome, Trial};
use typelab_cases::{Case, Verdict};
use typing_core::Rule;

use crate::report::Graded;
use crate::shrink::Shrinker;
use crate::suite::Origin;

#[derive(Clone, Debug)]
pub(crate) struct Finding {
    /// What the compiler does wrong. It completes "this compiler ...".
    pub(crate) headline: String,
    /// The rule whose programs are accepted, or bring the compiler down.
    pub(crate) rule: Option<&'static Rule>,
    /// The construct that goes wrong.
    pub(crate) construct: Option<String>,
    /// The places of the failed cases in the report. The example comes from the first.
    pub(crate) cases: Vec<usize>,
    pub(crate) example: Example,
}

#[derive(Clone, Debug)]
pub(crate) struct Example {
    /// The case that it comes from, in words.
    pub(crate) origin: String,
    pub(crate) case: Case,
    pub(crate) trial: Trial,
    /// What the reference finds in the program.
    pub(crate) errors: Vec<Diagnostic>,
    pub(crate) may_shrink: bool,
    pub(crate) shrunk: bool,
}

impl Example {
    /// The program that a failed case shows a mistake on: its own, or else its valid twin.
    fn of(Graded { entry, trial, twin, .. }: &Graded) -> Example {
        let (origin, case, trial, errors) = match entry.twin.as_ref().zip(twin.as_ref()) {
            Some((case, trial)) => {
                (format!("the valid twin of {}", entry.name), case, trial, Vec::new())
            }
            None => (entry.name.clone(), &entry.case, trial, entry.errors.clone()),
        };
        // These are small already, and their notes say more than a stump could.
        let is_clear = entry.origin == Origin::Corpus && case.expect.verdict == Verdict::Syntax;
        // Every further time-out would cost the whole limit.
        let is_stuck = matches!(trial.outcome, Outcome::TimedOut | Outcome::WrongDiagnostics);
        let may_shrink = !is_clear && !is_stuck && entry.dispute.is_none();
        Example {
            origin,
            case: case.clone(),
            trial: trial.clone(),
            errors,
            may_shrink,
            shrunk: false,
        }
    }
}

/// The search for the mistakes of one compiler.
#[derive(Clone, Copy)]
pub(crate) struct Inquiry<'a> {
    pub(crate) shrinker: Shrinker<'a>,
    pub(crate) cases: &'a [Graded],
    pub(crate) always_runs: bool,
    pub(crate) jobs: usize,
    pub(crate) progress: &'a ProgressBar,
}

impl Inquiry<'_> {
    /// The findings: about checking valid programs, about invalid ones, and about running.
    pub(crate) fn findings(&self) -> Vec<Finding> {
        let mut failed: Vec<usize> = (0..self.cases.len()).collect();
        failed.retain(|&index| {
            !matches!(self.cases[index].trial.outcome, Outcome::Passed | Outcome::NotTried)
        });
        // A teacher's program may be meant to stay hidden, so it is the example of last resort.
        failed.sort_by_key(|&index| {
            let Graded { entry, twin, .. } = &self.cases[index];
            (
                entry.origin == Origin::Folder,
                entry.dispute.is_some(),
                twin.is_some(),
                entry.case.text().len(),
            )
        });
        let (valid, invalid): (Vec<usize>, Vec<usize>) = failed.iter().partition(|&&index| {
            self.cases[index].entry.is_valid() || self.cases[index].twin.is_some()
        });

        // Shrinking only tidies the example of an invalid program, so those get the time that is
        // left.
        let mut findings = self.causes(&valid);
        let mut mistakes = self.mistakes(&invalid);
        let examples: Vec<&Example> = mistakes.iter().map(|finding| &finding.example).collect();
        let shrunk = self.shrink_all(&examples, examples.len());
        mistakes.iter_mut().zip(shrunk).for_each(|(finding, example)| finding.example = example);
        findings.append(&mut mistakes);
        findings.sort_by_key(|finding| match &finding.example {
            example if example.trial.stdout.is_some() => 2,
            example if example.case.expect.verdict == Verdict::Ok => 0,
            _ => 1,
        });
        findings
    }

    /// Each has its share of the time that is left for `waiting` examples.
    fn shrink_all(&self, examples: &[&Example], waiting: usize) -> Vec<Example> {
        let rounds = u32::try_from(waiting.div_ceil(self.jobs).max(1)).unwrap_or(u32::MAX);
        let share = self.shrinker.clock.left() / rounds;
        self.progress.inc_length(examples.len() as u64);
        parallel::map(examples, self.jobs, |example| {
            let example = Shrinker { clock: self.shrinker.clock.within(share), ..self.shrinker }
                .shrink(example);
            self.progress.inc(1);
            example
        })
    }
}

/// What stays the same when a compiler fails for the same reason on another program.
pub(crate) fn symptom(trial: &Trial) -> String {
    static PARTICULARS: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r#"[A-Za-z_]*[0-9_][A-Za-z0-9_]*|[`'"][A-Za-z0-9_]+[`'"]"#).expect("it is valid")
    });
    if trial.outcome == Outcome::WrongOutput {
        return String::new();
    }
    let mut lines = trial.messages.lines().filter(|line| !line.trim().is_empty());
    let complains = |line: &&str| {
        let line = line.to_lowercase();
        !line.starts_with([' ', '\t']) && (line.contains("error") || line.contains("exception"))
    };
    let telling = lines.clone().find(complains).or_else(|| lines.next_back());
    PARTICULARS.replace_all(&format!("{} {}", trial.detail, telling.unwrap_or("")), "").into_owned()
}

/// Whether two symptoms differ in no more than the words that each quotes from its program.
fn complain_alike(one: &Example, other: &Example) -> bool {
    fn words(text: &str) -> Vec<&str> {
        text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect()
    }
    let symptoms = [one, other].map(|example| symptom(&example.trial));
    let [first, second] = [words(&symptoms[0]), words(&symptoms[1])];
    let are_quoted =
        |a, b| words(one.case.text()).contains(a) && words(other.case.text()).contains(b);
    first.len() == second.len()
        && first.iter().zip(&second).all(|(a, b)| a == b || are_quoted(a, b))
}
