//! Errors and warnings as data. Drawing them is the driver's job.

use crate::span::Span;

/// How much a diagnostic weighs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The program is rejected, or has stopped.
    Error,
    /// The verdict stands.
    Warning,
}

impl Severity {
    /// The name used in messages and JSON.
    pub const fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        }
    }
}

/// The stage that a diagnostic comes from, in the order in which errors are reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// The program is not judged: it passes a limit, or a target cannot express it.
    Refused,
    /// Scanning and parsing.
    Syntax,
    /// Linking names to declarations.
    Scope,
    /// Type checking.
    Type,
    /// Running.
    Run,
}

impl Phase {
    /// The name used in messages and JSON.
    pub const fn name(self) -> &'static str {
        match self {
            Phase::Refused => "refused",
            Phase::Syntax => "syntax",
            Phase::Scope => "scope",
            Phase::Type => "type",
            Phase::Run => "run",
        }
    }
}

/// A stretch of source with something to say about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The stretch.
    pub span: Span,
    /// What to say.
    pub message: String,
}

/// One error or warning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Error or warning.
    pub severity: Severity,
    /// The stage that found it.
    pub phase: Phase,
    /// Whether the scanner found it, and not the parser. Both are in [`Phase::Syntax`].
    pub lexical: bool,
    /// The name of the broken rule or of the run-time error.
    pub rule: Option<&'static str>,
    /// The headline, which makes sense alone.
    pub message: String,
    /// Where the language's definition says that the fault lies.
    pub span: Span,
    /// What to write under `span`. It may be empty.
    pub label: String,
    /// Other places that bear on the fault, such as a declaration.
    pub related: Vec<Label>,
    /// What to do about it.
    pub help: Option<String>,
}

impl Diagnostic {
    /// An error at `span`.
    pub fn error(phase: Phase, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            phase,
            lexical: false,
            rule: None,
            message: message.into(),
            span,
            label: String::new(),
            related: Vec::new(),
            help: None,
        }
    }

    /// A warning at `span`.
    pub fn warning(phase: Phase, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(phase, span, message) }
    }

    /// Names the rule.
    #[must_use]
    pub fn rule(self, name: &'static str) -> Diagnostic {
        Diagnostic { rule: Some(name), ..self }
    }

    /// Sets what is written under the main span.
    #[must_use]
    pub fn label(self, label: impl Into<String>) -> Diagnostic {
        Diagnostic { label: label.into(), ..self }
    }

    /// Points at another place.
    #[must_use]
    pub fn related(mut self, span: Span, message: impl Into<String>) -> Diagnostic {
        self.related.push(Label { span, message: message.into() });
        self
    }

    /// Says what to do.
    #[must_use]
    pub fn help(self, help: impl Into<String>) -> Diagnostic {
        Diagnostic { help: Some(help.into()), ..self }
    }

    /// Whether this is an error and not a warning.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
