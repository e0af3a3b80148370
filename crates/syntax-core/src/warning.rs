//! Warnings, declared once. Diagnostics and explanations both read these.

use crate::diagnostic::{Diagnostic, Phase};
use crate::span::Span;

/// Something that a valid program may do, and probably should not.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Warning {
    /// Its name, such as `missing-return`. A diagnostic carries it as its rule.
    pub name: &'static str,
    /// The stage that finds it.
    pub phase: Phase,
    /// What it finds, as a sentence.
    pub statement: &'static str,
    /// Why that matters.
    pub reason: &'static str,
    /// A program that gets it from `check`, if a short one can.
    pub example: Option<&'static str>,
}

impl Warning {
    /// A string that was read from bytes which are not UTF-8. Every language has this one.
    pub const GUESSED_ENCODING: Warning = Warning::new("guessed-encoding", Phase::Syntax)
        .states("A string holds bytes that are not UTF-8, and was read as Windows-1252.")
        .because("If the file was saved in another encoding, the wrong letters are printed.");

    /// A token that [`Grammar::omissible`](crate::Grammar::omissible) lets a program leave out.
    pub const OMITTED_MARK: Warning = Warning::new("omitted-mark", Phase::Syntax)
        .states("A list lacks the mark after its last item, which the syntax sheet demands.")
        .because("The course's documents disagree, so another compiler may reject the program.");

    /// A function with a result that can reach its end.
    pub const MISSING_RETURN: Warning = Warning::new("missing-return", Phase::Type)
        .states("A function with a result can reach its end without a `return`.")
        .because("The rules allow it, but a run that needs the missing result stops there.");

    /// Starts a warning.
    pub const fn new(name: &'static str, phase: Phase) -> Warning {
        Warning { name, phase, statement: "", reason: "", example: None }
    }

    /// Says what it finds.
    #[must_use]
    pub const fn states(self, statement: &'static str) -> Warning {
        Warning { statement, ..self }
    }

    /// Says why that matters.
    #[must_use]
    pub const fn because(self, reason: &'static str) -> Warning {
        Warning { reason, ..self }
    }

    /// Gives a program that gets it.
    #[must_use]
    pub const fn shown_by(self, example: &'static str) -> Warning {
        Warning { example: Some(example), ..self }
    }

    /// The diagnostic for a case of it at `span`.
    pub fn at(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::warning(self.phase, span, message).rule(self.name)
    }
}
