//! What a checker has found, and which premise each of its errors belongs to.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use syntax_core::Span;

use super::environment::Binding;
use super::instance::{Instance, Value};
use super::syntax::{Phrase, Subject};
use super::{Claim, Piece, Step};
use crate::derivation::{Claim as Logged, Derivation};
use crate::facts::Facts;
use crate::figure::Premise;
use crate::figure::formula::{Condition, Formula};
use crate::figure::lex::{self, TokenKind, Var};
use crate::lattice::Type;
use crate::rule::Rule;
use crate::symbols::Declaration;

pub(super) struct Findings<'c> {
    /// For each phrase, the rule by which the checker took it, and its type.
    verdicts: Vec<(&'static Rule, Type)>,
    meanings: HashMap<Span, &'c Declaration>,
    /// Each converted value, with its type before and after.
    conversions: HashSet<(Span, Type, Type)>,
    /// The errors that no premise has been found for yet, by rule and place.
    faults: BTreeMap<(&'static str, u32), Fault<'c>>,
    is_rejected: bool,
}

type Fault<'c> = (&'static Rule, Span, &'c str);

/// A side condition that is false, or that only the checker can judge, and the text it speaks of.
pub(super) struct Suspect {
    pub(super) step: usize,
    pub(super) places: Vec<Span>,
}

impl<'c> Findings<'c> {
    pub(super) fn new(derivation: &'c Derivation, facts: &'c Facts) -> (Findings<'c>, Vec<Phrase>) {
        let (mut phrases, mut loose): (Vec<Phrase>, Vec<u32>) = Default::default();
        let (mut verdicts, mut conversions, mut faults) =
            (Vec::new(), HashSet::default(), BTreeMap::new());
        for step in derivation.steps() {
            let ty = match step.claim {
                Logged::HasType(ty) => Some(ty),
                Logged::WellTyped | Logged::Program => None,
                Logged::Widens { from, to } => {
                    conversions.insert((step.span, from, to));
                    continue;
                }
                Logged::Fails(ref reason) => {
                    faults
                        .entry((step.rule.name, step.span.start))
                        .or_insert((step.rule, step.span, &**reason));
                    continue;
                }
                _ => continue,
            };
            // A checker concludes after the parts, so those are the last phrases without a parent.
            let span_of = |part: &u32| phrases[*part as usize].span;
            let inside =
                loose.iter().rev().take_while(|part| step.span.contains(span_of(part))).count();
            let mut parts = loose.split_off(loose.len() - inside);
            parts.sort_by_key(span_of);
            loose.push(phrases.len() as u32);
            phrases.push(Phrase { span: step.span, is_expression: ty.is_some(), parts });
            verdicts.push((step.rule, ty.unwrap_or(Type::ERROR)));
        }
        let meanings = facts.links().map(|(span, id)| (span, &facts.symbols()[id])).collect();
        let is_rejected = !faults.is_empty();
        (Findings { verdicts, meanings, conversions, faults, is_rejected }, phrases)
    }

    pub(super) fn rule(&self, subject: Subject) -> Option<&'static Rule> {
        Some(self.verdicts[subject.phrase? as usize].0)
    }

    pub(super) fn ty(&self, subject: Subject) -> Type {
        subject.phrase.map_or(Type::ERROR, |phrase| self.verdicts[phrase as usize].1)
    }

    /// Whether, after an error, the checker has read `name` otherwise than as `found`.
    pub(super) fn doubts(&self, name: Span, found: Option<&Binding>) -> bool {
        let differs = |meant: &&Declaration| {
            meant.disputed
                || meant.ty == Type::ERROR
                || found.is_none_or(|found| found.span != meant.name.span)
        };
        self.is_rejected && self.meanings.get(&name).is_some_and(differs)
    }

    /// Adds to the side condition `step` what the checker has made of it.
    pub(super) fn annotate(&self, step: &mut Step, premise: &Premise) {
        // The declaration is the checker's, so that the proof checker can disagree with it.
        if let (Some(binding), Some(meant)) = (&mut step.binding, self.meanings.get(&step.span)) {
            binding.span = meant.name.span;
        }
        if let (Formula::Condition(Condition::AtMost(..)), Claim::Condition(pieces)) =
            (&premise.formula, &step.claim)
            && let [Piece::Type(Some(from)), _, Piece::Type(Some(to))] = pieces[..]
        {
            step.converts = self.conversions.contains(&(step.span, from, to));
        }
    }

    /// Gives the `suspects` of the step at `span` their errors: first those that lie in the very
    /// text that they speak of, and then any other of their rule.
    pub(super) fn place(&mut self, suspects: &[Suspect], span: Span, steps: &mut [Step]) {
        for suspect in suspects {
            for &place in &suspect.places {
                while self.claim(&mut steps[suspect.step], place) {}
            }
        }
        for suspect in suspects {
            let step = &mut steps[suspect.step];
            if step.reason.is_none() {
                self.claim(step, Span::new(span.start, span.end + 1));
            }
        }
    }

    /// Gives `step` the first error of its rule that starts in `within`, if there is one.
    fn claim(&mut self, step: &mut Step, within: Span) -> bool {
        let range = (step.rule.name, within.start)..(step.rule.name, within.end);
        let Some((&key, &(_, span, reason))) = self.faults.range(range).next() else {
            return false;
        };
        self.faults.remove(&key);
        if step.reason.is_none() {
            (step.holds, step.span, step.reason) = (false, span, Some(reason.into()));
        }
        true
    }

    /// An error may lie far from its premise. One that has no premise at all goes to the root.
    pub(super) fn place_the_rest(&mut self, steps: &mut Vec<Step>) {
        let mut shown = HashSet::default();
        for step in steps.iter_mut().filter(|step| step.is_fault()) {
            shown.insert(step.rule.name);
            if step.reason.is_none() {
                let own = step.span;
                self.claim(step, Span::new(0, u32::MAX));
                step.span = own;
            }
        }
        for &(rule, span, reason) in
            self.faults.values().filter(|(rule, ..)| !shown.contains(rule.name))
        {
            let claim = Claim::Condition(vec![Piece::Text(reason.to_owned())]);
            let index = steps.len();
            steps.push(Step {
                holds: false,
                ..Step::new(rule, 0, Subject { span, phrase: None }, claim)
            });
            steps[0].premises.push(index);
            steps[0].holds = false;
        }
    }
}

/// The texts that the metavariables of `premise` stand for or come from.
pub(super) fn places(instance: &Instance, premise: &Premise, each: usize) -> Vec<Span> {
    let place = |var: Var, each: usize| match instance.get(var, each)? {
        Value::Type(_, span) | Value::Number(_, span) => span,
        Value::Text(span) | Value::Part(Subject { span, .. }) => Some(span),
        Value::Environment(_) => None,
    };
    let mut places = Vec::new();
    for token in &premise.tokens {
        match &token.kind {
            TokenKind::Var(var) => places.extend(place(*var, each)),
            TokenKind::List(list) => {
                for each in 1..=instance.length(Var::length(list.length)).unwrap_or(0) {
                    places.extend(lex::vars(&list.item).filter_map(|var| place(var, each)));
                }
            }
            TokenKind::Literal => {}
        }
    }
    places
}
