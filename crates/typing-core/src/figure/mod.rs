//! Figures: the complete inference rules of a language, in the notation that is printed.
//!
//! A language writes them in one text, with a blank line between two figures:
//!
//! ```text
//! Γ(x) = T          [declare-before-use]
//! x is a variable   [assign-target-variable]
//! Γ ⊢ e : S
//! S ≤ T             [assign-assignable]
//! ───── assign
//! Γ ⊢ x = e ok      [assign-assignable]
//! ```
//!
//! Each premise has a line. It is a judgement about a part, or a side condition with the name of
//! the rule that it enforces. The conclusion names the rules that the figure as a whole embodies.
//! `docs/figures.md` has the whole notation.

pub(crate) mod formula;
pub(crate) mod lex;
pub(crate) mod quote;
mod read;
mod term;
mod typeset;

use std::fmt;

use crate::rule::Rule;
use crate::system::TypeSystem;
use formula::{Conclusion, Condition, Formula};
use lex::{Token, Var};
pub use typeset::{Font, Run};

/// The complete inference rule for one construct.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Figure {
    /// Its name, such as `assign`.
    pub name: &'static str,
    /// What stands above the line, in order.
    pub premises: Vec<Premise>,
    /// What stands below the line.
    pub conclusion: &'static str,
    /// The rules that the whole figure embodies. One that only passes something on may have none.
    pub embodies: Vec<&'static Rule>,
    pub(crate) goal: Conclusion,
    /// For each list, the letters that it numbers and the letter of its length.
    pub(crate) lengths: Vec<(&'static str, &'static str)>,
    runs: Vec<Run>,
}

/// One premise of a [`Figure`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Premise {
    /// The premise as it is printed.
    pub text: &'static str,
    /// The rule that a side condition enforces. A judgement about a part has none.
    pub rule: Option<&'static Rule>,
    /// Whether it stands once for each `i` or `j`.
    pub repeats: bool,
    pub(crate) formula: Formula,
    /// The premise is there only if this holds.
    pub(crate) guard: Option<Condition>,
    /// The premise without its guard.
    pub(crate) tokens: Vec<Token>,
    /// Its metavariables outside lists, with those of its guard.
    pub(crate) vars: Vec<Var>,
    /// The letters that it numbers with `i` or `j`.
    pub(crate) numbered: Vec<&'static str>,
    runs: Vec<Run>,
}

/// What is wrong with the text of a language's figures.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FigureError(String);

impl fmt::Display for FigureError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for FigureError {}

impl Figure {
    /// Every rule that the figure names. One may come more than once.
    pub fn rules(&self) -> impl Iterator<Item = &'static Rule> {
        let enforced = self.premises.iter().filter_map(|premise| premise.rule);
        self.embodies.iter().copied().chain(enforced)
    }

    /// Whether `rule` is part of it.
    pub fn mentions(&self, rule: &Rule) -> bool {
        self.rules().any(|named| named.name == rule.name)
    }

    /// Whether it is for an expression, and concludes `Γ ⊢ e : T`.
    pub fn gives_a_type(&self) -> bool {
        self.goal.outcome.form() == formula::Form::HasType
    }

    /// The last word of a conclusion such as `Γ ⊢ s ok`.
    pub fn judges_as(&self) -> Option<&'static str> {
        let formula::Outcome::Is(word) = self.goal.outcome else { return None };
        Some(word)
    }

    /// The conclusion, cut into runs of one font.
    pub fn runs(&self) -> &[Run] {
        &self.runs
    }
}

impl Premise {
    /// Whether it is about the mere shape of the text, so that the proof checker takes it on trust.
    pub fn is_trusted(&self) -> bool {
        matches!(self.formula, Formula::Trusted)
    }

    /// The premise, cut into runs of one font.
    pub fn runs(&self) -> &[Run] {
        &self.runs
    }
}

impl TypeSystem {
    /// The language's figures, in the order written. One that extends another has the other's
    /// first, except where it has its own of the same name. A language need not have any.
    pub fn figures(&self) -> Result<Vec<Figure>, FigureError> {
        let systems: Vec<_> = std::iter::successors(Some(self), |system| system.base).collect();
        let mut figures: Vec<Figure> = Vec::new();
        for system in systems.into_iter().rev() {
            for figure in read::figures(self, system.figures).map_err(FigureError)? {
                match figures.iter_mut().find(|other| other.name == figure.name) {
                    Some(replaced) => *replaced = figure,
                    None => figures.push(figure),
                }
            }
        }
        Ok(figures)
    }
}
