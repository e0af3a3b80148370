//! Proofs: derivations in which every step is an instance of one of the language's figures.
//!
//! [`Derivation::proof`](crate::Derivation::proof) lays out what a checker has found along the
//! figures. [`Proof::verify`] then judges the result by the figures and the order of types alone,
//! so it is a second opinion on the checker. A proof is a plain value whose steps can be edited, or
//! left blank for a student, whom [`Proof::mark`] tells how each step stands.
//!
//! | File | Job |
//! |---|---|
//! | `syntax` | the program's tokens and phrases, and matching a conclusion against them |
//! | `environment` | the numbered environments |
//! | `instance` | a figure with values for its metavariables |
//! | `evaluate`, `decide` | the values of its terms; the truth of its side conditions |
//! | `verify`, `marks` | the proof checker, which uses only the files above |
//! | `build`, `blame`, `logged` | making a proof from a checker's findings |
//! | `wording` | the text of a judgement |

mod blame;
mod build;
mod decide;
mod environment;
mod evaluate;
mod instance;
mod logged;
mod marks;
mod syntax;
mod verify;
mod wording;

use std::sync::Arc;

use syntax_core::Span;

use crate::figure::Figure;
use crate::figure::formula::Form;
use crate::lattice::Type;
use crate::rule::Rule;
use crate::table::Types;
pub use environment::{Binding, Environment};
pub use marks::{Flaw, Mark, Marking, SideCondition};
use syntax::{Subject, Syntax};

/// A derivation of one program from its language's figures.
#[derive(Clone, Debug)]
pub struct Proof {
    /// Every step. The first is about the whole program, and each comes before its premises.
    pub steps: Vec<Step>,
    figures: Arc<[Figure]>,
    environments: Vec<Environment>,
    types: Types,
    syntax: Arc<Syntax>,
}

/// One judgement or side condition in a [`Proof`].
#[derive(Clone, Debug)]
pub struct Step {
    /// The rule that a side condition enforces, or that the figure of a judgement embodies.
    pub rule: &'static Rule,
    /// The index of its figure. A side condition has none, and nor has a step that is still blank.
    pub figure: Option<usize>,
    /// Which premise of its parent's figure it is.
    pub premise: Option<usize>,
    /// The index of its environment; for a step that defines one, of that one.
    pub environment: usize,
    /// The text that it is about.
    pub span: Span,
    /// What it says.
    pub claim: Claim,
    /// The indexes of its premises, in the order of its figure.
    pub premises: Vec<usize>,
    /// Whether it and all its premises hold.
    pub holds: bool,
    /// For a look-up, what it finds.
    pub binding: Option<Binding>,
    /// For a premise that fails, what the checker says about it.
    pub reason: Option<Box<str>>,
    /// Whether the value at `span` is converted here.
    pub converts: bool,
    phrase: Option<u32>,
}

/// What a [`Step`] says. A type that is `None` is a blank.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// `Γ ⊢ e : T`
    HasType(Option<Type>),
    /// `Γ ⊢ s ok`, with its last word.
    Is(&'static str),
    /// `Γ ⊢ d ⊣ Γ′`: after the declaration, the environment is the one with this index.
    Yields(usize),
    /// `Γ ⊢ d ⇒ x : T`: the declaration gives this name this type.
    Declares(Span, Option<Type>),
    /// A side condition.
    Condition(Vec<Piece>),
}

/// A piece of a side condition.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Piece {
    /// Words and marks.
    Text(String),
    /// The program's text at a span.
    Code(Span),
    /// A type, or a blank for one.
    Type(Option<Type>),
    /// The environment with an index.
    Environment(usize),
}

impl Proof {
    /// The step about the whole program.
    pub fn root(&self) -> &Step {
        &self.steps[0]
    }

    /// The premises of `step`.
    pub fn premises<'p>(&'p self, step: &'p Step) -> impl Iterator<Item = &'p Step> + Clone {
        step.premises.iter().map(|&index| &self.steps[index])
    }

    /// The language's figures. If it has none, the steps are just those that its checker took.
    pub fn figures(&self) -> &[Figure] {
        &self.figures
    }

    /// The figure that `step` cites.
    pub fn figure(&self, step: &Step) -> Option<&Figure> {
        self.figures.get(step.figure?)
    }

    /// Every environment, each after its parent. The first is empty.
    pub fn environments(&self) -> &[Environment] {
        &self.environments
    }

    /// The types that the steps speak of.
    pub fn types(&self) -> &Types {
        &self.types
    }

    /// The same tree with every figure and type blank, for a student to fill in.
    pub fn blanked(&self) -> Proof {
        let mut proof = self.clone();
        for step in &mut proof.steps {
            step.hide_types();
            (step.figure, step.holds, step.reason, step.converts) = (None, true, None, false);
        }
        proof
    }
}

impl Step {
    fn new(rule: &'static Rule, environment: usize, subject: Subject, claim: Claim) -> Step {
        Step {
            rule,
            figure: None,
            premise: None,
            environment,
            span: subject.span,
            claim,
            premises: Vec::new(),
            holds: true,
            binding: None,
            reason: None,
            converts: false,
            phrase: subject.phrase,
        }
    }

    /// Whether it is a side condition, and not of the form `Γ ⊢ ...`.
    pub fn is_condition(&self) -> bool {
        matches!(self.claim, Claim::Condition(_))
    }

    /// Whether it is about the program, a declaration, a statement or a list of them.
    pub fn is_statement(&self) -> bool {
        matches!(self.claim, Claim::Is(_) | Claim::Yields(_) | Claim::Declares(..))
    }

    /// Whether this is the very premise that fails, and not a step that rests on it.
    pub fn is_fault(&self) -> bool {
        !self.holds && self.is_condition() && self.premises.is_empty()
    }

    /// Turns each type in its claim into a blank.
    fn hide_types(&mut self) {
        match &mut self.claim {
            Claim::HasType(ty) | Claim::Declares(_, ty) => *ty = None,
            Claim::Is(_) | Claim::Yields(_) => {}
            Claim::Condition(pieces) => {
                for piece in pieces {
                    if let Piece::Type(ty) = piece {
                        *ty = None;
                    }
                }
            }
        }
    }

    fn subject(&self) -> Subject {
        Subject { span: self.span, phrase: self.phrase }
    }
}

impl Claim {
    fn form(&self) -> Option<Form> {
        match *self {
            Claim::HasType(_) => Some(Form::HasType),
            Claim::Is(word) => Some(Form::Is(word)),
            Claim::Yields(_) => Some(Form::Yields),
            Claim::Declares(..) => Some(Form::Declares),
            Claim::Condition(_) => None,
        }
    }
}
