//! The proof checker. It knows the program's syntax, the figures and the order of types, and
//! nothing of the checker that made the proof.
//!
//! It looks at one step at a time: the step's figure must match its text, its premises must be
//! exactly those of the figure, and each side condition must be true.

use super::decide::Decided;
use super::instance::{Instance, Value, World};
use super::{Claim, Flaw, Mark, Piece, Proof, Step};
use crate::figure::Premise;
use crate::figure::formula::{Extension, Formula, Outcome};
use crate::lattice::Type;
use crate::table::Types;

/// The check of one step.
pub(super) struct Audit<'a> {
    proof: &'a Proof,
    index: usize,
    world: World<'a>,
    instance: Instance<'a>,
    /// The premises of the step that have not been matched yet.
    unmatched: &'a [usize],
    decided: Vec<(usize, Decided)>,
    /// A false condition explains more than a missing or altered premise, so it is reported first.
    falsehood: Option<Flaw>,
    misfit: Option<Flaw>,
    is_open: bool,
}

impl<'a> Audit<'a> {
    pub(super) fn run(
        proof: &'a Proof,
        index: usize,
        types: &'a mut Types,
    ) -> (Mark, Vec<(usize, Decided)>) {
        let step = &proof.steps[index];
        let Some(figure) = proof.figure(step) else { return (Mark::Open, Vec::new()) };
        let mut world = World {
            syntax: &proof.syntax,
            figures: &proof.figures,
            environments: &proof.environments,
            types,
        };
        let instance = Instance::of(figure, step.subject(), step.environment, &mut world);
        let Some(instance) =
            instance.filter(|_| step.claim.form() == Some(figure.goal.outcome.form()))
        else {
            let reason = format!(
                "the conclusion of `{}` is `{}`, which has another shape",
                figure.name, figure.conclusion
            );
            return (Mark::Wrong(Flaw { step: index, premise: None, reason }), Vec::new());
        };
        let (unmatched, decided) = (&step.premises[..], Vec::new());
        let mut audit = Audit {
            proof,
            index,
            world,
            instance,
            unmatched,
            decided,
            falsehood: None,
            misfit: None,
            is_open: false,
        };
        while let Some((number, premise, each)) = audit.instance.next_premise() {
            match audit.instance.applies(premise, each, &mut audit.world) {
                Some(true) => audit.premise(number, premise, each),
                Some(false) => {}
                None => audit.pass_over(number),
            }
        }
        if !audit.unmatched.is_empty() {
            audit.refuse(None, "it has a premise that its figure lacks".to_owned());
        }
        audit.conclusion(step);
        let mark = if audit.is_open { Mark::Open } else { Mark::Right };
        (audit.falsehood.or(audit.misfit).map_or(mark, Mark::Wrong), audit.decided)
    }

    fn refuse(&mut self, premise: Option<usize>, reason: String) {
        self.misfit.get_or_insert(Flaw { step: self.index, premise, reason });
    }

    /// Leaves open a premise whose guard cannot be decided yet.
    fn pass_over(&mut self, number: usize) {
        self.is_open = true;
        while self
            .unmatched
            .first()
            .is_some_and(|&next| self.proof.steps[next].premise == Some(number))
        {
            self.unmatched = &self.unmatched[1..];
        }
    }

    /// The step for the premise `number`: the next one, or if that is not it, a later one.
    fn take(
        &mut self,
        number: usize,
        premise: &Premise,
        is_it: impl Fn(&Step) -> bool,
    ) -> Option<&'a Step> {
        let steps = &self.proof.steps;
        let at = self.unmatched.iter().position(|&index| is_it(&steps[index]));
        let found = at.map(|at| &steps[self.unmatched[at]]);
        if at != Some(0) || found.is_some_and(|step| step.premise != Some(number)) {
            self.refuse(
                Some(number),
                format!("the premise `{}` is missing, or out of place", premise.text),
            );
        }
        self.unmatched = &self.unmatched[at.map_or(0, |at| at + 1)..];
        found
    }

    fn premise(&mut self, number: usize, premise: &Premise, each: usize) {
        let Formula::Judgement { environment, subject, outcome } = &premise.formula else {
            return self.side_condition(number, premise, each);
        };
        let part = self.instance.part(*subject, each);
        let Some(step) =
            self.take(number, premise, |step| !step.is_condition() && Some(step.subject()) == part)
        else {
            return;
        };
        if let Claim::HasType(ty) | Claim::Declares(_, ty) = step.claim {
            self.is_open |= ty.is_none_or(|ty| ty == Type::ERROR);
        }
        if self.instance.environment(*environment, each) != Some(step.environment) {
            self.refuse(
                Some(number),
                format!("the premise `{}` is made in the wrong environment", premise.text),
            );
        }
        if !self.instance.learn(outcome, each, step) {
            self.refuse(
                Some(number),
                format!("`{}` is not of the form `{}`", self.proof.judgement(step), premise.text),
            );
        }
    }

    fn side_condition(&mut self, number: usize, premise: &Premise, each: usize) {
        let is_it = |step: &Step| step.is_condition() && step.premise == Some(number);
        let step = self.take(number, premise, is_it);
        let mut decided = Decided { truth: Some(true), pieces: Vec::new(), binding: None };
        let mut environment = Some(self.proof.steps[self.index].environment);
        match &premise.formula {
            Formula::Condition(condition) => {
                let truth = self.instance.decide(condition, each, &mut self.world);
                decided = self.instance.settle(premise, condition, each, truth);
                environment = self.instance.place_of(condition, each).or(environment);
            }
            Formula::Defines(var, extension) => {
                let Some(step) = step else { return };
                decided.truth = Some(self.extends(extension, each, step.environment));
                self.instance.set(*var, each, Value::Environment(step.environment));
                self.instance.spell(&premise.tokens, each, &mut decided.pieces);
                environment = Some(step.environment);
            }
            // Trusted words are as true as the proof says.
            _ => {
                decided.truth = step.map(|step| step.holds);
                self.instance.spell(&premise.tokens, each, &mut decided.pieces);
            }
        }
        match decided.truth {
            Some(true)
                if step.is_some_and(|step| {
                    !says(step, premise, &decided) || Some(step.environment) != environment
                }) =>
            {
                self.refuse(
                    Some(number),
                    format!("the premise should be `{}`", self.text(&decided)),
                );
            }
            Some(true) => {}
            Some(false) if self.falsehood.is_none() => {
                let reason = format!("`{}` is false", self.text(&decided));
                self.falsehood = Some(Flaw { step: self.index, premise: Some(number), reason });
            }
            Some(false) => {}
            None => self.is_open = true,
        }
        self.decided.push((number, decided));
    }

    fn text(&self, decided: &Decided) -> String {
        self.proof.spell(&decided.pieces, self.world.types)
    }

    /// Whether the environment with the index `claimed` is the one that `extension` describes.
    fn extends(&mut self, extension: &Extension, each: usize, claimed: usize) -> bool {
        let Some(addition) = self.instance.addition(extension, each, &mut self.world) else {
            return false;
        };
        addition.is_empty() && addition.parent == claimed
            || self.proof.environments.get(claimed).is_some_and(|claimed| addition.gives(claimed))
    }

    fn conclusion(&mut self, step: &Step) {
        let (term, claimed) = match (&self.instance.figure.goal.outcome, &step.claim) {
            (Outcome::HasType(term), Claim::HasType(ty)) => (term, *ty),
            (Outcome::Declares(name, term), Claim::Declares(span, ty)) => {
                if self.instance.name(*name, 0) != Some(*span) {
                    self.refuse(None, "it declares another name".to_owned());
                }
                (term, *ty)
            }
            (Outcome::Yields(extension), Claim::Yields(after))
                if !self.extends(extension, 0, *after) =>
            {
                return self.refuse(None, "it leaves another environment".to_owned());
            }
            _ => return,
        };
        match (self.instance.type_of(term, 0, &mut self.world), claimed) {
            (Type::ERROR, _) | (_, None) => self.is_open = true,
            (due, Some(claimed)) if due != claimed => {
                let (due, claimed) = (self.world.types.name(due), self.world.types.name(claimed));
                self.refuse(None, format!("the figure gives the type `{due}`, not `{claimed}`"));
            }
            _ => {}
        }
    }
}

/// Whether `step` states the condition that was `decided`. A blank or unknown type matches any.
fn says(step: &Step, premise: &Premise, decided: &Decided) -> bool {
    let Claim::Condition(pieces) = &step.claim else { return false };
    let is_same = |(stated, due): (&Piece, &Piece)| match (stated, due) {
        (Piece::Type(None), Piece::Type(_)) | (Piece::Type(_), Piece::Type(Some(Type::ERROR))) => {
            true
        }
        _ => stated == due,
    };
    step.holds
        && step.premises.is_empty()
        && premise.rule.is_some_and(|rule| rule.name == step.rule.name)
        && step.binding == decided.binding
        && pieces.len() == decided.pieces.len()
        && pieces.iter().zip(&decided.pieces).all(is_same)
}
