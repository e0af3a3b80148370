//! Laying out what a checker has found along the figures.
//!
//! The checker says which phrases there are, by which rule it took each, the type of each
//! expression, what each name means and what is wrong. The figures give the rest: the premises,
//! their order and the environments. Programs nest deeply, so open steps wait on our own stack.

use std::sync::Arc;

use syntax_core::{Source, Word};

use super::blame::{Findings, Suspect};
use super::environment::Environment;
use super::instance::{Instance, Value, World};
use super::syntax::{Subject, Syntax};
use super::{Claim, Proof, Step};
use crate::derivation::Derivation;
use crate::facts::Facts;
use crate::figure::formula::{Condition, Form, Formula, Outcome};
use crate::figure::lex::Var;
use crate::figure::{Figure, FigureError, Premise};
use crate::lattice::Type;
use crate::system::TypeSystem;
use crate::table::Types;

impl Derivation {
    /// These steps as a proof from the figures of `system`. If the program was rejected, the
    /// premises that it breaks do not hold. `words` gives the tokens of `source`.
    pub fn proof(
        &self,
        system: &'static TypeSystem,
        source: &Source,
        facts: &Facts,
        words: impl FnOnce() -> Vec<Word>,
    ) -> Result<&Proof, &FigureError> {
        let build = || Proof::new(system, (source, words()), facts, self).map(Box::new);
        self.proof.get_or_init(build).as_deref()
    }
}

impl Proof {
    fn new(
        system: &'static TypeSystem,
        (source, mut words): (&Source, Vec<Word>),
        facts: &Facts,
        derivation: &Derivation,
    ) -> Result<Proof, FigureError> {
        let figures: Arc<[Figure]> = system.figures()?.into();
        let (findings, phrases) = Findings::new(derivation, facts);
        words.retain(|word| !matches!(source.slice(word.span), "," | ";"));
        let syntax = Syntax {
            text: source.text().to_owned(),
            words,
            phrases,
            constructors: system.constructors,
        };
        let mut builder = Builder {
            syntax: &syntax,
            figures: &figures,
            findings,
            steps: Vec::new(),
            environments: vec![Environment::default()],
            types: facts.types().clone(),
            open: Vec::new(),
        };
        if figures.is_empty() {
            builder.steps = super::logged::steps(derivation, source, facts);
        } else {
            builder.run();
        }
        let Builder { steps, environments, types, .. } = builder;
        Ok(Proof { steps, figures, environments, types, syntax: Arc::new(syntax) })
    }
}

struct Builder<'b> {
    syntax: &'b Syntax,
    figures: &'b [Figure],
    findings: Findings<'b>,
    steps: Vec<Step>,
    environments: Vec<Environment>,
    types: Types,
    open: Vec<Open<'b>>,
}

/// A step whose premises are being laid out.
struct Open<'b> {
    step: usize,
    /// `None` if no figure matches. The step then simply rests on its parts.
    instance: Option<Instance<'b>>,
    /// What the figure asks of the part that is being derived, and the value of `i`.
    awaits: Option<(&'b Outcome<Var, Var>, usize)>,
    suspects: Vec<Suspect>,
}

/// The builder's [`World`]. A method would borrow the whole builder, and this borrows four fields.
macro_rules! world {
    ($builder:ident) => {
        &mut World {
            syntax: $builder.syntax,
            figures: $builder.figures,
            environments: &$builder.environments,
            types: &mut $builder.types,
        }
    };
}

impl<'b> Builder<'b> {
    fn run(&mut self) {
        self.begin(self.syntax.program(), 0, Form::OK, None);
        while let Some(mut open) = self.open.pop() {
            match self.advance(&mut open) {
                Some((subject, environment, form, premise)) => {
                    let next = self.steps.len();
                    self.steps[open.step].premises.push(next);
                    self.open.push(open);
                    self.begin(subject, environment, form, premise);
                }
                None => self.finish(open),
            }
        }
        self.findings.place_the_rest(&mut self.steps);
    }

    fn begin(&mut self, subject: Subject, environment: usize, form: Form, premise: Option<usize>) {
        // A statement that declares nothing is `ok`, and a misplaced declaration is still shown.
        let fallback = match form {
            Form::Yields => Some(Form::OK),
            Form::OK => Some(Form::Yields),
            _ => None,
        };
        let chosen = [form]
            .into_iter()
            .chain(fallback)
            .find_map(|form| self.choose(subject, environment, form));
        let taken_by = self.findings.rule(subject);
        let embodied = chosen.as_ref().map_or(&[][..], |(_, instance)| &instance.figure.embodies);
        let rule = match (taken_by, embodied.first()) {
            (Some(rule), _) if embodied.iter().any(|it| it.name == rule.name) => rule,
            (_, Some(rule)) => rule,
            (Some(rule), None) => rule,
            (None, None) => self.steps[self.steps.len() - 1].rule,
        };
        let claim = if form == Form::HasType {
            Claim::HasType(Some(self.findings.ty(subject)))
        } else {
            Claim::Is("ok")
        };
        let (figure, instance) = chosen.unzip();
        self.open.push(Open {
            step: self.steps.len(),
            instance,
            awaits: None,
            suspects: Vec::new(),
        });
        self.steps.push(Step { figure, premise, ..Step::new(rule, environment, subject, claim) });
    }

    /// The figure for `subject`. Of several that match, it is the one with the checker's rule.
    fn choose(
        &mut self,
        subject: Subject,
        environment: usize,
        form: Form,
    ) -> Option<(usize, Instance<'b>)> {
        let around = self.open.iter().rev().map(|open| &self.steps[open.step]);
        let in_use: Vec<_> =
            around.take_while(|step| step.subject() == subject).map(|step| step.figure).collect();
        let (taken_by, world, mut first) = (self.findings.rule(subject), world!(self), None);
        for (index, figure) in self.figures.iter().enumerate() {
            if figure.goal.outcome.form() == form
                && !in_use.contains(&Some(index))
                && let Some(mut instance) = Instance::of(figure, subject, environment, world)
                && instance.takes_its_operator(world)
            {
                if taken_by.is_none_or(|rule| figure.mentions(rule)) {
                    return Some((index, instance));
                }
                first.get_or_insert((index, instance));
            }
        }
        first
    }

    /// Adds side conditions up to the next part that has to be derived, and returns that.
    fn advance(&mut self, open: &mut Open<'b>) -> Option<(Subject, usize, Form, Option<usize>)> {
        let Some(instance) = &mut open.instance else {
            let step = &self.steps[open.step];
            let &part =
                self.syntax.phrases[step.phrase? as usize].parts.get(step.premises.len())?;
            let form = if self.syntax.phrases[part as usize].is_expression {
                Form::HasType
            } else {
                Form::OK
            };
            return Some((self.syntax.subject(part), step.environment, form, None));
        };
        while let Some((number, premise, each)) = instance.next_premise() {
            if instance.applies(premise, each, world!(self)) != Some(true) {
                continue;
            }
            if let Formula::Judgement { environment, subject, outcome } = &premise.formula {
                let (Some(part), Some(environment)) =
                    (instance.part(*subject, each), instance.environment(*environment, each))
                else {
                    continue;
                };
                open.awaits = Some((outcome, each));
                return Some((part, environment, outcome.form(), Some(number)));
            }
            let (step, suspect) = self.side_condition(instance, premise, each, open.step);
            open.suspects.extend(suspect);
            let index = self.steps.len();
            self.steps[open.step].premises.push(index);
            self.steps.push(Step { premise: Some(number), ..step });
        }
        None
    }

    fn side_condition(
        &mut self,
        instance: &mut Instance,
        premise: &Premise,
        each: usize,
        parent: usize,
    ) -> (Step, Option<Suspect>) {
        let Step { rule, environment, span, .. } = self.steps[parent];
        let subject = Subject { span, phrase: None };
        let mut step =
            Step::new(premise.rule.unwrap_or(rule), environment, subject, Claim::Is("ok"));
        let mut pieces = Vec::new();
        match &premise.formula {
            Formula::Condition(condition) => {
                let truth = if self.is_in_doubt(instance, condition, each) {
                    None
                } else {
                    instance.decide(condition, each, world!(self))
                };
                let decided = instance.settle(premise, condition, each, truth);
                (step.holds, step.binding, pieces) =
                    (truth != Some(false), decided.binding, decided.pieces);
                step.environment = instance.place_of(condition, each).unwrap_or(environment);
            }
            Formula::Defines(var, extension) => {
                let addition = instance.addition(extension, each, world!(self));
                step.environment =
                    addition.map_or(environment, |it| it.add_to(&mut self.environments));
                instance.set(*var, each, Value::Environment(step.environment));
                instance.spell(&premise.tokens, each, &mut pieces);
            }
            _ => instance.spell(&premise.tokens, each, &mut pieces),
        }
        let places = super::blame::places(instance, premise, each);
        if !matches!(premise.formula, Formula::Defines(..)) {
            step.span = places.first().copied().unwrap_or(span);
        }
        step.claim = Claim::Condition(pieces);
        self.findings.annotate(&mut step, premise);
        let suspect = (!step.holds || premise.is_trusted())
            .then_some(Suspect { step: self.steps.len(), places });
        (step, suspect)
    }

    /// After a name has been declared twice or wrongly, what its uses mean is not known.
    fn is_in_doubt(&self, instance: &mut Instance, condition: &Condition, each: usize) -> bool {
        let Condition::LookUp { reach, environment, name, .. } = condition else { return false };
        let (Some(environment), Some(name)) =
            (instance.environment(*environment, each), instance.name(*name, each))
        else {
            return false;
        };
        let found = self.environments[environment].find(*reach, self.syntax.slice(name));
        let is_in_doubt = self.findings.doubts(name, found);
        if is_in_doubt {
            instance.found = Some((name, None));
        }
        is_in_doubt
    }

    fn finish(&mut self, open: Open<'b>) {
        let span = self.steps[open.step].span;
        self.findings.place(&open.suspects, span, &mut self.steps);
        let holds = self.steps[open.step].premises.iter().all(|&premise| self.steps[premise].holds);
        self.steps[open.step].holds = holds;
        if let Some(instance) = open.instance {
            self.steps[open.step].claim = self.conclude(instance, open.step);
        }
        if let Some(Open { instance: Some(instance), awaits: Some((outcome, each)), .. }) =
            self.open.last_mut()
        {
            instance.learn(outcome, *each, &self.steps[open.step]);
        }
    }

    fn conclude(&mut self, mut instance: Instance, step: usize) -> Claim {
        let Step { environment, span, holds, .. } = self.steps[step];
        instance.spoiled.clear();
        match &instance.figure.goal.outcome {
            // The type is the checker's, so that the proof checker can disagree with it.
            Outcome::HasType(term) => {
                Claim::HasType(Some(match self.findings.ty(self.steps[step].subject()) {
                    Type::ERROR if holds => instance.type_of(term, 0, world!(self)),
                    ty => ty,
                }))
            }
            Outcome::Is(word) => Claim::Is(word),
            Outcome::Yields(extension) => {
                Claim::Yields(match instance.addition(extension, 0, world!(self)) {
                    Some(addition) if addition.is_empty() => addition.parent,
                    Some(addition) => addition.add_to(&mut self.environments),
                    None => environment,
                })
            }
            Outcome::Declares(name, term) => Claim::Declares(
                instance.name(*name, 0).unwrap_or(span),
                Some(instance.type_of(term, 0, world!(self))),
            ),
        }
    }
}
