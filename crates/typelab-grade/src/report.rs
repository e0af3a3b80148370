//! The result of a grading, as data that every format reads.

use std::time::Duration;

use indexmap::IndexMap;
use typing_core::Rule;

use crate::args::Stage;
use crate::findings::Finding;
use crate::suite::{Entry, Origin};
use typelab_cases::Verdict;
use typelab_cases::compiler::Halt;
use typelab_cases::runner::{Outcome, Trial};

#[derive(Debug)]
pub(crate) struct Report {
    pub(crate) language: &'static str,
    pub(crate) stage: Stage,
    pub(crate) rules: &'static [&'static Rule],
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
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Halted(Halt),
    AcceptsNothing,
}

/// Cases that test one thing, and are marked together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Topic<'a> {
    Valid,
    Syntax,
    /// A rule's place in the language's table, and its name.
    Rule(usize, &'a str),
    Mixed,
    Running,
    /// A teacher's case stands alone, under its name.
    Teacher(&'a str),
}

impl<'a> Topic<'a> {
    pub(crate) fn name(self) -> &'a str {
        match self {
            Topic::Valid => "valid programs",
            Topic::Syntax => "syntax errors",
            Topic::Mixed => "programs that break several rules",
            Topic::Running => "running programs",
            Topic::Rule(_, name) | Topic::Teacher(name) => name,
        }
    }
}

impl Report {
    pub(crate) fn passed(&self) -> usize {
        self.count(Outcome::Passed)
    }

    pub(crate) fn failed(&self) -> usize {
        self.cases.len() - self.passed()
    }

    pub(crate) fn count(&self, outcome: Outcome) -> usize {
        self.cases.iter().filter(|graded| graded.trial.outcome == outcome).count()
    }

    /// The rules that some accepted program breaks alone, sorted.
    pub(crate) fn unenforced_rules(&self) -> Vec<&'static str> {
        let mut names: Vec<_> = self.findings.iter().filter_map(|f| Some(f.rule?.name)).collect();
        names.sort_unstable();
        names
    }

    /// The rules whose valid twin fails, sorted: their broken programs may fail for the same reason.
    pub(crate) fn doubtful_rules(&self) -> Vec<&str> {
        let unenforced = self.unenforced_rules();
        let failed =
            self.cases.iter().filter(|graded| self.stop.is_none() && !graded.trial.passed());
        let mut names: Vec<_> =
            failed.filter_map(|graded| Some(graded.entry.twin_of?.name)).collect();
        names.retain(|name| !unenforced.contains(name));
        names.sort_unstable();
        names
    }

    /// Whether not one of many invalid programs was rejected, which points at the set-up.
    pub(crate) fn accepts_everything(&self) -> bool {
        const MANY: usize = 10;
        let rejected = |graded: &Graded| {
            graded.entry.case.expect.verdict != Verdict::Ok && graded.trial.passed()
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

    /// The places of the cases, by topic.
    pub(crate) fn topics(&self) -> IndexMap<Topic<'_>, Vec<usize>> {
        let mut topics: IndexMap<_, Vec<_>> = IndexMap::new();
        for (index, graded) in self.cases.iter().enumerate() {
            topics.entry(self.topic(&graded.entry)).or_default().push(index);
        }
        topics.sort_keys();
        topics
    }

    /// A rule's valid twin counts with it: to reject both programs is not to know the rule.
    fn topic<'a>(&self, entry: &'a Entry) -> Topic<'a> {
        let name = entry.rule.or(entry.twin_of).map(|rule| rule.name);
        let place = self.rules.iter().position(|rule| Some(rule.name) == name);
        match (place, entry.case.expect.verdict) {
            _ if entry.origin == Origin::Folder => Topic::Teacher(&entry.name),
            (Some(place), _) => Topic::Rule(place, self.rules[place].name),
            (_, Verdict::Ok) if entry.run => Topic::Running,
            (_, Verdict::Ok) => Topic::Valid,
            (_, Verdict::Syntax) => Topic::Syntax,
            _ => Topic::Mixed,
        }
    }
}
