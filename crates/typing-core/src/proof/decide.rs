//! Deciding side conditions. The answer is `None` where it depends on something unknown.

use foldhash::HashSet;

use super::Piece;
use super::environment::Binding;
use super::evaluate::Meaning;
use super::instance::{Instance, Value, World, add_text};
use crate::figure::Premise;
use crate::figure::formula::{Condition, Formula, Item, Reach, Term};
use crate::figure::lex::{self, Sort, Var};
use crate::lattice::Type;

/// A side condition with the values filled in.
pub(super) struct Decided {
    pub(super) truth: Option<bool>,
    pub(super) pieces: Vec<Piece>,
    pub(super) binding: Option<Binding>,
}

impl Instance<'_> {
    /// Whether `premise` is there at all.
    pub(super) fn applies(
        &mut self,
        premise: &Premise,
        each: usize,
        world: &mut World,
    ) -> Option<bool> {
        premise.guard.as_ref().map_or(Some(true), |guard| self.decide(guard, each, world))
    }

    /// Spells out `premise`, which is the `condition` and has been decided as `truth`.
    pub(super) fn settle(
        &mut self,
        premise: &Premise,
        condition: &Condition,
        each: usize,
        truth: Option<bool>,
    ) -> Decided {
        let (mut pieces, mut binding) = (Vec::new(), None);
        if let Condition::LookUp { .. } = condition {
            // What is found is shown, whether or not it has the shape that the figure hopes for.
            let equals = premise.tokens.iter().position(|token| token.is("=")).unwrap_or(0);
            binding = self.found.clone().and_then(|(_, binding)| binding);
            self.spell(&premise.tokens[..=equals], each, &mut pieces);
            add_text(&mut pieces, " ");
            pieces.push(Piece::Type(Some(binding.as_ref().map_or(Type::ERROR, |it| it.ty))));
        } else if let Condition::Distinct(names) = condition
            && self.expand(names, each).is_some_and(|names| names.is_empty())
        {
            // Spelled out, this would be a bare `distinct()`.
            add_text(&mut pieces, "there are no names that could clash");
        } else {
            self.spell(&premise.tokens, each, &mut pieces);
        }
        for var in lex::vars(&premise.tokens).filter(|var| var.sort == Sort::Type) {
            if self.get(var, each).is_none() {
                self.set(var, each, Value::Type(Type::ERROR, None));
            }
        }
        if truth == Some(false) {
            self.spoil(premise, each);
        }
        Decided { truth, pieces, binding }
    }

    /// Spoils the types that the false `premise` speaks of. Through a name it speaks of the type
    /// that was looked up, and through a length of the whole list.
    fn spoil(&mut self, premise: &Premise, each: usize) {
        let figure = self.figure;
        let mut spoken = premise.vars.clone();
        for other in &figure.premises {
            if let Formula::Condition(Condition::LookUp { name, .. }) = &other.formula
                && spoken.contains(name)
            {
                spoken.extend(&other.vars);
            }
        }
        for var in spoken {
            self.spoiled.extend(self.slot(var, each).map(|slot| (var.letter, slot)));
            for &(letter, _) in figure.lengths.iter().filter(|(_, length)| *length == var.letter) {
                let count = self.length(var).unwrap_or(0);
                self.spoiled.extend((1..=count).map(|each| (letter, each + 1)));
            }
        }
    }

    pub(super) fn decide(
        &mut self,
        condition: &Condition,
        each: usize,
        world: &mut World,
    ) -> Option<bool> {
        let environments = world.environments;
        let environment = |var: Var| environments.get(self.environment(var, each)?);
        let syntax = world.syntax;
        let text = |var: Var| self.name(var, each).map(|span| syntax.slice(span));
        match condition {
            Condition::LookUp { reach, environment: var, name, ty } => {
                let found = environment(*var)?.find(*reach, text(*name)?);
                self.found = Some((self.name(*name, each)?, found.cloned()));
                let Some(found) = found else { return Some(false) };
                // A name of the wrong kind is declared all the same. A later premise will fail.
                self.unify(ty, each, Meaning::of(found.ty), world).filter(|&is_same| is_same)
            }
            Condition::Result(var, ty) => match environment(*var)?.visible_result {
                Some(result) => self.unify(ty, each, Meaning::of(result), world),
                None => Some(false),
            },
            Condition::Fresh(name, var) => {
                Some(environment(*var)?.find(Reach::Innermost, text(*name)?).is_none())
            }
            Condition::IsA { name, kind, positive } => {
                let binding = match &self.found {
                    Some((span, found)) if Some(*span) == self.name(*name, each) => {
                        Some(found.as_ref()?)
                    }
                    _ => environment(lex::GAMMA)?.find(Reach::Visible, text(*name)?),
                };
                Some(binding.is_some_and(|binding| binding.kind == *kind) == *positive)
            }
            Condition::Distinct(items) => {
                let mut seen = HashSet::default();
                for (term, each) in self.expand(items, each)? {
                    let Meaning::Text(name) = self.evaluate(term, each, world) else { return None };
                    if !seen.insert(name) {
                        return Some(false);
                    }
                }
                Some(true)
            }
            Condition::Among { term, choices, positive } => {
                Some(self.is_among(term, choices, each, world)? == *positive)
            }
            Condition::AtMost(lower, upper) => {
                match (self.evaluate(lower, each, world), self.evaluate(upper, each, world)) {
                    (Meaning::Type(lower), Meaning::Type(upper)) => {
                        Some(world.types.fits(lower, upper))
                    }
                    (Meaning::Number(lower), Meaning::Number(upper)) => Some(lower <= upper),
                    (Meaning::Undefined, _) | (_, Meaning::Undefined) => Some(false),
                    _ => None,
                }
            }
        }
    }

    fn is_among(
        &mut self,
        term: &Term,
        choices: &[Item<Term>],
        each: usize,
        world: &mut World,
    ) -> Option<bool> {
        for (choice, its_each) in self.expand(choices, each)? {
            let is_same = match self.evaluate(term, each, world) {
                Meaning::Open => {
                    let known = self.evaluate(choice, its_each, world);
                    self.unify(term, each, known, world)?
                }
                known => self.unify(choice, its_each, known, world)?,
            };
            if is_same {
                return Some(true);
            }
        }
        Some(false)
    }

    /// The environment that `condition` looks into, if it names one.
    pub(super) fn place_of(&self, condition: &Condition, each: usize) -> Option<usize> {
        match condition {
            Condition::LookUp { environment, .. }
            | Condition::Result(environment, _)
            | Condition::Fresh(_, environment) => self.environment(*environment, each),
            _ => None,
        }
    }
}
