//! Errors and warnings as data. Drawing them is the driver's job.

use crate::fix::Fix;
use crate::span::Span;
use crate::wording::count;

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
    /// The name of the broken rule, of the warning or of the run-time error.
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
    /// Edits that put it right.
    pub fix: Option<Fix>,
    /// For a run-time error, the calls that were active and where each was made, innermost first.
    /// One with an empty span stands for the calls that are left out of a long list.
    pub calls: Vec<Label>,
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
            fix: None,
            calls: Vec::new(),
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

    /// Lists one more active call, which was made at `span`.
    #[must_use]
    pub fn in_call(mut self, span: Span, call: impl Into<String>) -> Diagnostic {
        self.calls.push(Label { span, message: call.into() });
        self
    }

    /// Points at the further `places` of the same mistake, or at the first few if there are many.
    pub fn also_at(&mut self, places: &[Span], message: &str) {
        const MOST: usize = 8;
        for (index, &span) in places.iter().take(MOST).enumerate() {
            let message = match places.len().saturating_sub(MOST) {
                more @ 1.. if index + 1 == MOST => {
                    format!("{message}, and in {}", count(more, "more place"))
                }
                _ => message.to_owned(),
            };
            self.related.push(Label { span, message });
        }
    }

    /// Says what to do.
    #[must_use]
    pub fn help(self, help: impl Into<String>) -> Diagnostic {
        Diagnostic { help: Some(help.into()), ..self }
    }

    /// Gives the edits that put it right.
    #[must_use]
    pub fn fix(self, fix: Fix) -> Diagnostic {
        Diagnostic { fix: Some(fix), ..self }
    }

    /// Whether this is an error and not a warning.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// The diagnostics of one program. Past a generous number for a phase they are only counted,
/// so that a huge file of nonsense cannot fill the memory.
#[derive(Debug, Default)]
pub struct Diagnostics {
    kept: Vec<Diagnostic>,
    /// How many were pushed, by severity and phase.
    pushed: [[usize; Phase::Run as usize + 1]; 2],
    pub(crate) recovery_steps: usize,
}

impl Diagnostics {
    /// How many diagnostics of one severity and phase are kept.
    pub const MAX_KEPT: usize = 200_000;

    /// Adds one.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let pushed = &mut self.pushed[diagnostic.severity as usize][diagnostic.phase as usize];
        *pushed += 1;
        if *pushed <= Self::MAX_KEPT {
            self.kept.push(diagnostic);
        }
    }

    /// Those that were kept.
    pub fn all(&self) -> &[Diagnostic] {
        &self.kept
    }

    /// Those that were kept, to add to them.
    pub fn all_mut(&mut self) -> &mut [Diagnostic] {
        &mut self.kept
    }

    /// Forgets those whose index in [`all`](Self::all) is not `wanted`.
    pub fn retain(&mut self, mut wanted: impl FnMut(usize) -> bool) {
        let mut indexes = 0..;
        self.kept.retain(|kept| {
            let stays = indexes.next().is_some_and(&mut wanted);
            self.pushed[kept.severity as usize][kept.phase as usize] -= usize::from(!stays);
            stays
        });
    }

    /// How many steps the parser's recovery took. Tests count work by this, and not by a clock.
    pub fn recovery_steps(&self) -> usize {
        self.recovery_steps
    }

    /// How many were pushed with this severity, kept or not.
    pub fn count(&self, severity: Severity) -> usize {
        self.pushed[severity as usize].iter().sum()
    }

    /// The earliest phase with an error.
    pub fn failed_phase(&self) -> Option<Phase> {
        self.kept.iter().filter(|kept| kept.is_error()).map(|error| error.phase).min()
    }

    /// Puts errors before warnings and earlier phases first. Within a phase they stay in the
    /// order found, unless the phase is among `in_text_order`.
    pub fn sort(&mut self, in_text_order: &[Phase]) {
        self.kept.sort_by_key(|kept| {
            let by_text = !kept.is_error()
                || kept.phase == Phase::Syntax
                || in_text_order.contains(&kept.phase);
            (kept.severity, kept.phase, if by_text { kept.span.start } else { 0 })
        });
    }
}

impl From<Diagnostic> for Diagnostics {
    fn from(only: Diagnostic) -> Diagnostics {
        let mut diagnostics = Diagnostics::default();
        diagnostics.push(only);
        diagnostics
    }
}
