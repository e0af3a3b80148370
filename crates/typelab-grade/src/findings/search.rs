//! Sorts the failed programs of one kind into causes.
//!
//! The cases of one construct each come first. One that fails, while the constructs that it leans
//! on work, is a cause, and accounts for every failed program that uses its construct. What remains
//! is shrunk, and grouped by the construct that is left.

use std::cmp::Reverse;

use typelab_cases::runner::Outcome;

use super::constructs::{Catalogue, Trait, Traits};
use super::valid::Kind;
use super::{Example, Finding, Inquiry, complain_alike, symptom};
use crate::suite::Origin;

/// The time is shared among at most this many examples, as one cause may account for all the
/// others.
const MOST_SHARES: usize = 6;

pub(super) struct Failure {
    /// The case's place in the report.
    pub(super) index: usize,
    pub(super) example: Example,
    pub(super) traits: Traits,
}

pub(super) struct Cause {
    pub(super) finding: Finding,
    /// It accounts for any failed program that has all of these.
    sign: Option<Traits>,
    pub(super) kind: Kind,
}

impl Cause {
    pub(super) fn account_for(&mut self, open: &mut Vec<Failure>) {
        let Some(sign) = &self.sign else { return };
        let explained = open.extract_if(.., |failure| sign.is_subset(&failure.traits));
        self.finding.cases.extend(explained.map(|failure| failure.index));
    }
}

/// The search among the failures of one kind.
pub(super) struct Search<'a> {
    pub(super) inquiry: &'a Inquiry<'a>,
    pub(super) catalogue: &'a Catalogue,
    pub(super) kind: Kind,
    /// The programs that came through the same step.
    pub(super) sound: Vec<&'a Traits>,
    pub(super) open: Vec<Failure>,
    pub(super) causes: Vec<Cause>,
}

impl Failure {
    /// The construct that the case tests, if other programs can be seen to use it.
    fn construct(&self) -> Option<Trait> {
        let expect = &self.example.case.expect;
        expect.construct.clone().filter(|_| !expect.tokens.is_empty()).map(Trait::Construct)
    }
}

impl Search<'_> {
    pub(super) fn blame_constructs(&mut self) {
        while let Some(place) = self.most_basic() {
            let failure = self.open.remove(place);
            let sign = Traits::from_iter(failure.construct());
            self.add_construct(failure, sign);
            self.account_for_the_rest();
        }
        // No token shows recursion, say. Programs that use all that its case uses may well recurse.
        let tests: Vec<_> = self
            .open
            .extract_if(.., |failure| failure.example.case.expect.construct.is_some())
            .collect();
        for failure in tests {
            let mut sign = failure.traits.clone();
            sign.retain(|each| matches!(each, Trait::Construct(_)));
            self.add_construct(failure, sign);
        }
        self.account_for_the_rest();
    }

    /// A failed construct whose case leans on no other. Where they lean on each other, as `if` and
    /// a comparison do, it is the one that accounts for more of them, or works in fewer programs.
    fn most_basic(&self) -> Option<usize> {
        let tests = self.open.iter().enumerate();
        let failed: Vec<(usize, Trait)> =
            tests.filter_map(|(place, each)| Some((place, each.construct()?))).collect();
        let uses = |place: usize, construct: &Trait| self.open[place].traits.contains(construct);
        let rank = |(place, own): &&(usize, Trait)| {
            let leans = failed.iter().any(|(_, other)| other != own && uses(*place, other));
            let accounts_for = failed.iter().filter(|(other, _)| uses(*other, own)).count();
            let works_in = self.sound.iter().filter(|traits| traits.contains(own)).count();
            let fails_in = (0..self.open.len()).filter(|&other| uses(other, own)).count();
            (leans, Reverse(accounts_for), works_in * 100 / (works_in + fails_in).max(1))
        };
        failed.iter().min_by_key(rank).map(|(place, _)| *place)
    }

    fn add_construct(&mut self, Failure { index, example, .. }: Failure, sign: Traits) {
        let construct = example.case.expect.construct.clone();
        let headline = self.headline(&example, construct.as_deref().unwrap_or_default());
        let finding = Finding { headline, rule: None, construct, cases: vec![index], example };
        self.causes.push(Cause { finding, sign: Some(sign), kind: self.kind });
    }

    fn account_for_the_rest(&mut self) {
        self.causes.iter_mut().for_each(|cause| cause.account_for(&mut self.open));
    }

    pub(super) fn shrink_the_rest(&mut self) {
        while !self.open.is_empty() {
            let waiting = self.open.len().min(MOST_SHARES);
            let next: Vec<Failure> =
                self.open.drain(..self.open.len().min(self.inquiry.jobs)).collect();
            let examples: Vec<&Example> = next.iter().map(|failure| &failure.example).collect();
            for (failure, example) in next.iter().zip(self.inquiry.shrink_all(&examples, waiting)) {
                self.add_shrunk(failure.index, example);
            }
            self.account_for_the_rest();
        }
    }

    fn add_shrunk(&mut self, index: usize, example: Example) {
        let traits = self.catalogue.traits(&example.case);
        let entry = &self.inquiry.cases[index].entry;
        let construct = self.rarest(&traits).filter(|_| example.shrunk);
        let headline = match &construct {
            Some(construct) => self.headline(&example, &format!("a program with {construct}")),
            // A written case makes one point, which is all that tells its wrong output from
            // another's.
            None if example.trial.outcome == Outcome::WrongOutput
                && entry.origin == Origin::Corpus
                && self.kind == Kind::Running =>
            {
                self.headline(&example, &format!("the case {}", entry.name))
            }
            None => self.headline(&example, "valid programs"),
        };
        let is_same = |cause: &&mut Cause| {
            let first = &cause.finding;
            let is_alike = complain_alike(&first.example, &example);
            let is_told = !symptom(&example.trial).trim().is_empty();
            cause.sign.as_ref().is_some_and(|sign| sign.is_subset(&traits))
                || is_alike && (first.headline == headline || is_told && !example.shrunk)
        };
        if let Some(cause) = self.causes.iter_mut().find(is_same) {
            return cause.finding.cases.push(index);
        }
        // What a sound program has too cannot be the reason why others fail.
        let sign =
            Some(traits).filter(|sign| !self.sound.iter().any(|sound| sign.is_subset(sound)));
        let finding = Finding { headline, rule: None, construct, cases: vec![index], example };
        self.causes.push(Cause { finding, sign, kind: self.kind });
    }

    /// The construct among `traits` that has been seen to work least often, or else such a token.
    fn rarest(&self, traits: &Traits) -> Option<String> {
        let works_in =
            |each: &Trait| self.sound.iter().filter(|sound| sound.contains(each)).count();
        let rank =
            |each: &&Trait| (works_in(each) > 0, matches!(each, Trait::Token(_)), works_in(each));
        Some(match traits.iter().min_by_key(rank).filter(|_| !self.sound.is_empty())? {
            Trait::Construct(name) => name.clone(),
            Trait::Token(text) => format!("`{text}`"),
        })
    }

    fn headline(&self, example: &Example, subject: &str) -> String {
        let does = match (self.kind, example.trial.outcome) {
            (Kind::Layout, _) => "prints the wrong blanks or number format for",
            (Kind::Building, _) => "writes code that does not build for",
            (_, Outcome::WronglyRejected) => "rejects",
            (_, Outcome::TimedOut) => "does not finish in time on",
            (Kind::Checking, _) => "crashes while checking",
            (_, Outcome::Crashed) => "crashes while running",
            _ => "gives the wrong result for",
        };
        format!("{does} {subject}")
    }
}
