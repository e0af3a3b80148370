//! Asking the proof checker about one step, or about a whole proof.

use std::fmt;

use super::decide::Decided;
use super::verify::Audit;
use super::{Proof, Step};
use crate::figure::formula::Form;

/// Why a step is no instance of its figure.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Flaw {
    /// The index of the step.
    pub step: usize,
    /// The index of the premise in its figure, unless the conclusion is at fault.
    pub premise: Option<usize>,
    /// What is wrong, as a phrase.
    pub reason: String,
}

/// How one step stands, if its premises are taken as given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mark {
    /// It is an instance of its figure.
    Right,
    /// Nothing is wrong so far, but it or a premise has a blank.
    Open,
    /// It cannot be right.
    Wrong(Flaw),
}

/// The mark of a step, and the side conditions of the figure that it cites.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Marking {
    /// The mark.
    pub mark: Mark,
    /// The side conditions, in order.
    pub conditions: Vec<SideCondition>,
}

/// A side condition with the values of one step.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SideCondition {
    /// Its index among the figure's premises.
    pub premise: usize,
    /// What it says. A type that is not known yet is `?`.
    pub text: String,
    /// Whether it is true, if that is known yet.
    pub truth: Option<bool>,
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.reason)
    }
}

impl std::error::Error for Flaw {}

impl Proof {
    /// Confirms that this is a whole proof that the program is valid, or gives its first flaw.
    pub fn verify(&self) -> Result<(), Flaw> {
        let flaw = |step, reason: &str| Flaw { step, premise: None, reason: reason.to_owned() };
        let is_of_program = |root: &Step| {
            (root.subject(), root.environment, root.claim.form())
                == (self.syntax.program(), 0, Some(Form::OK))
        };
        if !self.steps.first().is_some_and(is_of_program) {
            return Err(flaw(0, "the first step is not about the whole program"));
        }
        let (mut types, mut unfinished) = (self.types.clone(), None);
        for index in (0..self.steps.len()).filter(|&index| !self.steps[index].is_condition()) {
            match Audit::run(self, index, &mut types).0 {
                Mark::Right if self.steps[index].holds => {}
                Mark::Right => _ = unfinished.get_or_insert(flaw(index, "the step does not hold")),
                Mark::Open => _ = unfinished.get_or_insert(flaw(index, "the step is not complete")),
                Mark::Wrong(flaw) => return Err(flaw),
            }
        }
        unfinished.map_or(Ok(()), Err)
    }

    /// Marks the judgement with the index `step`. A side condition is marked with the judgement
    /// above it; by itself it is open.
    pub fn mark(&self, step: usize) -> Marking {
        let mut types = self.types.clone();
        let (mark, decided) = Audit::run(self, step, &mut types);
        let condition = |(premise, decided): (usize, Decided)| SideCondition {
            premise,
            text: self.spell(&decided.pieces, &types),
            truth: decided.truth,
        };
        Marking { mark, conditions: decided.into_iter().map(condition).collect() }
    }
}
