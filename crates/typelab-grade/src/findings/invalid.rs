//! The mistakes that a compiler makes on invalid programs.

use std::collections::HashSet;

use indexmap::IndexMap;
use syntax_core::Class;
use typelab_cases::Verdict;
use typelab_cases::runner::Outcome;

use super::{Example, Finding, Inquiry};
use crate::placing::Misplaced;
use crate::report::Graded;

/// A compiler that goes down alike on more than this many kinds of error does so on errors as such.
const MOST_KINDS: usize = 5;

/// What is wrong with a program.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Fault {
    /// The reference's message without its particulars, where each syntax error counts apart.
    Syntax(String),
    /// The rule's place in the language's table.
    Rule(usize),
    Any,
}

/// The kinds of mistake, in the order of the report.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Mistake {
    /// A crash or a time-out, with how it came about.
    GoesDown(Outcome, Fault, String),
    Accepts(Fault),
    WrongPhase(String),
    WrongLine,
}

impl Inquiry<'_> {
    /// The findings for these failed cases, with their examples still whole.
    pub(super) fn mistakes(&self, failed: &[usize]) -> Vec<Finding> {
        let mistakes: Vec<Mistake> =
            failed.iter().map(|&index| self.mistake(&self.cases[index])).collect();
        let mut groups: IndexMap<Mistake, Vec<usize>> = IndexMap::new();
        for (mistake, &index) in mistakes.iter().zip(failed) {
            groups.entry(generalised(mistake, &mistakes)).or_default().push(index);
        }
        groups.sort_keys();
        groups.into_iter().map(|(mistake, cases)| self.finding(&mistake, cases)).collect()
    }

    fn mistake(&self, graded: &Graded) -> Mistake {
        let Graded { entry, trial, .. } = graded;
        let rules = self.shrinker.course.rules;
        let fault = match rules
            .iter()
            .position(|rule| entry.rule.is_some_and(|own| own.name == rule.name))
        {
            Some(place) => Fault::Rule(place),
            None if entry.case.expect.verdict == Verdict::Syntax => Fault::Syntax(String::new()),
            None => Fault::Any,
        };
        match (trial.outcome, fault) {
            (Outcome::WronglyAccepted, Fault::Syntax(_)) => {
                Mistake::Accepts(Fault::Syntax(self.kind_of_slip(graded)))
            }
            (Outcome::WronglyAccepted, fault) => Mistake::Accepts(fault),
            (Outcome::WrongDiagnostics, _) if graded.misplaced == Some(Misplaced::Phase) => {
                Mistake::WrongPhase(trial.detail.clone())
            }
            (Outcome::WrongDiagnostics, _) => Mistake::WrongLine,
            (outcome, fault) => Mistake::GoesDown(outcome, fault, trial.detail.clone()),
        }
    }

    /// The reference's message, less the names and literals of this program.
    fn kind_of_slip(&self, Graded { entry, .. }: &Graded) -> String {
        let Some(error) = entry.errors.first() else { return String::new() };
        let source = &entry.case.source;
        let mut words = self.shrinker.course.words(source);
        words.retain(|word| !matches!(word.class, Class::Keyword | Class::Symbol));
        let quoted = words.iter().map(|word| format!("`{}`", source.slice(word.span)));
        quoted.fold(error.message.clone(), |message, word| message.replace(&word, ""))
    }

    fn finding(&self, mistake: &Mistake, cases: Vec<usize>) -> Finding {
        let example = Example::of(&self.cases[cases[0]]);
        let rule = match mistake {
            Mistake::Accepts(Fault::Rule(place)) | Mistake::GoesDown(_, Fault::Rule(place), _) => {
                Some(self.shrinker.course.rules[*place])
            }
            _ => None,
        };
        let programs = |fault: &Fault| match (rule, fault) {
            (Some(rule), _) => {
                format!("{}: {}", rule.mistake.unwrap_or("invalid programs"), rule.name)
            }
            (None, Fault::Syntax(_)) => "programs with a syntax error".to_owned(),
            (None, _) => "invalid programs".to_owned(),
        };
        let headline = match (mistake, example.errors.first()) {
            (Mistake::Accepts(Fault::Any), _) => {
                "accepts invalid programs that point to no single rule".to_owned()
            }
            (Mistake::Accepts(fault @ Fault::Syntax(_)), Some(error)) => {
                format!("accepts {}: {}", programs(fault), error.message)
            }
            (Mistake::Accepts(fault), _) => format!("accepts {}", programs(fault)),
            (Mistake::GoesDown(Outcome::TimedOut, fault, _), _) => {
                format!("does not finish in time on {}", programs(fault))
            }
            (Mistake::GoesDown(_, fault, _), _) => format!("crashes on {}", programs(fault)),
            (Mistake::WrongPhase(_), _) => {
                format!(
                    "reports {} errors under another phase",
                    self.cases[cases[0]].entry.stage().name()
                )
            }
            (Mistake::WrongLine, _) => "does not give the line of an error".to_owned(),
        };
        Finding { headline, rule, construct: None, cases, example }
    }
}

/// Drops the rule from a way of going down that is common to many.
fn generalised(mistake: &Mistake, all: &[Mistake]) -> Mistake {
    let Mistake::GoesDown(outcome, _, how) = mistake else { return mistake.clone() };
    let is_alike = |other: &&Mistake| matches!(other, Mistake::GoesDown(.., way) if way == how);
    let kinds: HashSet<&Mistake> = all.iter().filter(is_alike).collect();
    if kinds.len() > MOST_KINDS {
        Mistake::GoesDown(*outcome, Fault::Any, how.clone())
    } else {
        mistake.clone()
    }
}
