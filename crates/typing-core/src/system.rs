//! All that a language declares about its static semantics.

use syntax_core::Phase;

use crate::lattice::Lattice;
use crate::rule::Rule;
use crate::table::Constructor;

/// Where a definition puts the error when a part has the wrong type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blame {
    /// At the operator, name or keyword that asks for the type.
    Construct,
    /// At the part that lacks it.
    Part,
}

/// A language's types and rules, and its conventions for reporting.
#[derive(Debug)]
pub struct TypeSystem {
    /// The types and their order.
    pub lattice: &'static Lattice,
    /// The rules, in the order of the language's definition.
    pub rules: &'static [&'static Rule],
    pub(crate) constructors: &'static [&'static Constructor],
    pub(crate) figures: &'static str,
    /// The system whose figures this one takes over.
    pub(crate) base: Option<&'static TypeSystem>,
    pub(crate) blame: Blame,
    pub(crate) in_text_order: &'static [Phase],
    pub(crate) shadowing: Option<&'static Rule>,
    pub(crate) widening: Option<&'static Rule>,
    advice: &'static [(&'static Rule, &'static str)],
    foreign_words: &'static [(&'static [&'static str], &'static str)],
}

impl TypeSystem {
    /// A system that blames constructs, and reports errors in the order in which they are found.
    pub const fn new(lattice: &'static Lattice, rules: &'static [&'static Rule]) -> TypeSystem {
        TypeSystem {
            lattice,
            rules,
            constructors: &[],
            figures: "",
            base: None,
            blame: Blame::Construct,
            in_text_order: &[],
            shadowing: None,
            widening: None,
            advice: &[],
            foreign_words: &[],
        }
    }

    /// This system with other `rules`, for a language that builds on it. The types, the
    /// conventions, the advice and the figures stay.
    pub const fn extended(&'static self, rules: &'static [&'static Rule]) -> TypeSystem {
        TypeSystem { rules, figures: "", base: Some(self), ..*self }
    }

    /// Gives the text of its [figures](crate::Figure), which makes its derivations proofs.
    pub const fn with_figures(self, figures: &'static str) -> TypeSystem {
        TypeSystem { figures, ..self }
    }

    /// Lists the ways in which programs construct types.
    pub const fn constructing(self, constructors: &'static [&'static Constructor]) -> TypeSystem {
        TypeSystem { constructors, ..self }
    }

    /// Sets where a mismatch lies.
    pub const fn blaming(self, blame: Blame) -> TypeSystem {
        TypeSystem { blame, ..self }
    }

    /// Reports the errors of these phases in the order of the text.
    pub const fn in_text_order(self, phases: &'static [Phase]) -> TypeSystem {
        TypeSystem { in_text_order: phases, ..self }
    }

    /// Names the rule by which derivations let an inner name hide an outer one.
    pub const fn shadowing(self, rule: &'static Rule) -> TypeSystem {
        TypeSystem { shadowing: Some(rule), ..self }
    }

    /// Names the rule by which derivations convert a value.
    pub const fn widening(self, rule: &'static Rule) -> TypeSystem {
        TypeSystem { widening: Some(rule), ..self }
    }

    /// Gives the help for breaches of some rules, where an error brings none of its own.
    pub const fn advising(self, advice: &'static [(&'static Rule, &'static str)]) -> TypeSystem {
        TypeSystem { advice, ..self }
    }

    /// Gives the help for undeclared names that are words of other languages, such as `printf`.
    pub const fn foreign_words(
        self,
        foreign_words: &'static [(&'static [&'static str], &'static str)],
    ) -> TypeSystem {
        TypeSystem { foreign_words, ..self }
    }

    /// The rule called `name`.
    pub fn rule(&self, name: &str) -> Option<&'static Rule> {
        self.rules.iter().copied().find(|rule| rule.name == name)
    }

    /// The rule called `name`, for a language that takes it over.
    ///
    /// # Panics
    /// If there is none; in a constant, that stops the build.
    pub const fn named(&self, name: &str) -> &'static Rule {
        self.rules[crate::extend::position(self.rules, name).expect("no rule has this name")]
    }

    /// Whether it builds on the system of another language.
    pub const fn extends(&self) -> bool {
        self.base.is_some()
    }

    /// The ways in which programs construct types.
    pub const fn constructors(&self) -> &'static [&'static Constructor] {
        self.constructors
    }

    pub(crate) fn foreign_word(&self, name: &str) -> Option<&'static str> {
        self.foreign_words.iter().find(|(words, _)| words.contains(&name)).map(|&(_, help)| help)
    }

    pub(crate) fn advice(&self, rule: &Rule) -> Option<&'static str> {
        self.advice.iter().find(|(advised, _)| advised.name == rule.name).map(|&(_, help)| help)
    }
}
