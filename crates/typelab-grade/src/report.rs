//! The result of a grading, as data that every format reads.

use std::time::Duration;

use typelab_cases::compiler::Halt;
use typelab_cases::runner::{Outcome, Trial};
use typing_core::Rule;

use crate::args::Stage;
use crate::findings::Finding;
use crate::placing::Misplaced;
use crate::score::Weights;
use crate::suite::{Entry, Suite};

#[derive(Debug)]
pub(crate) struct Report {
    pub(crate) language: &'static str,
    pub(crate) stage: Stage,
    pub(crate) rules: &'static [&'static Rule],
    pub(crate) weights: Weights,
    pub(crate) cases: Vec<Graded>,
    pub(crate) findings: Vec<Finding>,
    /// Why not every case was tried.
    pub(crate) stop: Option<Stop>,
    /// Advice on the set-up.
    pub(crate) notes: Vec<String>,
    pub(crate) time: Duration,
}

#[derive(Debug)]
pub(crate) struct Graded {
    pub(crate) entry: Entry,
    pub(crate) trial: Trial,
    /// How the valid twin failed, if it did.
    pub(crate) twin: Option<Trial>,
    pub(crate) misplaced: Option<Misplaced>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Halted(Halt),
    AcceptsNothing,
    /// How the build failed, and what it printed.
    Unbuilt(String, String),
}

impl Report {
    /// The report on no cases at all.
    pub(crate) fn empty(language: &'static str, stage: Stage) -> Report {
        let (weights, cases, findings, notes, time) = Default::default();
        Report { language, stage, rules: &[], weights, cases, findings, stop: None, notes, time }
    }

    /// The report before any case of `suite` is tried.
    pub(crate) fn untried(suite: Suite, weights: &Weights) -> Report {
        let untried =
            |entry| Graded { entry, trial: Trial::not_tried(), twin: None, misplaced: None };
        Report {
            rules: suite.course.rules,
            weights: weights.clone(),
            cases: suite.entries.into_iter().map(untried).collect(),
            ..Report::empty(suite.course.language.name(), suite.stage)
        }
    }

    pub(crate) fn passed(&self) -> usize {
        self.count(Outcome::Passed)
    }

    pub(crate) fn failed(&self) -> usize {
        self.cases.len() - self.passed()
    }

    pub(crate) fn count(&self, outcome: Outcome) -> usize {
        self.cases.iter().filter(|graded| graded.trial.outcome == outcome).count()
    }

    /// The rules that some case with this outcome breaks alone, sorted.
    fn rules_with(&self, outcome: Outcome) -> Vec<&'static str> {
        let cases = self.cases.iter().filter(|graded| graded.trial.outcome == outcome);
        let mut names: Vec<_> = cases.filter_map(|graded| Some(graded.entry.rule?.name)).collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    pub(crate) fn unenforced_rules(&self) -> Vec<&'static str> {
        self.rules_with(Outcome::WronglyAccepted)
    }

    /// The other rules whose valid twin fails: their broken programs may fail for the same reason.
    pub(crate) fn doubtful_rules(&self) -> Vec<&str> {
        let (mut names, unenforced) =
            (self.rules_with(Outcome::TwinFailed), self.unenforced_rules());
        let is_proven = |name| {
            self.cases.iter().any(|graded| {
                graded.trial.passed() && graded.entry.rule.is_some_and(|rule| rule.name == name)
            })
        };
        let own_twin_fails = |name| {
            self.cases.iter().any(|graded| {
                !graded.trial.passed() && graded.entry.twin_of.is_some_and(|rule| rule.name == name)
            })
        };
        names.retain(|&name| {
            !unenforced.contains(&name) && (own_twin_fails(name) || !is_proven(name))
        });
        names
    }

    /// Whether not one of many invalid programs was rejected, which points at the set-up.
    pub(crate) fn accepts_everything(&self) -> bool {
        const MANY: usize = 10;
        let rejected = |graded: &Graded| {
            !graded.entry.is_valid()
                && matches!(graded.trial.outcome, Outcome::Passed | Outcome::WrongDiagnostics)
        };
        self.count(Outcome::WronglyAccepted) >= MANY && !self.cases.iter().any(rejected)
    }

    /// Why not every case was tried, in words.
    pub(crate) fn stop_reason(&self) -> Option<String> {
        let left = self.count(Outcome::NotTried);
        let tried = self.cases.len() - left;
        Some(match self.stop.as_ref()? {
            Stop::Halted(Halt::CannotStart(reason)) => reason.clone(),
            Stop::Halted(_) => format!("the time for grading ran out with {left} cases left"),
            Stop::Unbuilt(how, output) if output.is_empty() => format!("the build {how}"),
            Stop::Unbuilt(how, output) => format!("the build {how}:\n{output}"),
            Stop::AcceptsNothing => {
                let does = match self.findings.first().map(|first| first.example.trial.outcome) {
                    Some(Outcome::Crashed) => "crashes on",
                    Some(Outcome::TimedOut) => "times out on",
                    _ => "rejects",
                };
                format!("the command {does} everything: it accepted none of {tried} valid programs")
            }
        })
    }
}
