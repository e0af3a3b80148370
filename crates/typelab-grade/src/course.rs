//! The language being graded: its rules, and what our own compiler says about a program.

use driver::Language;
use syntax_core::{Diagnostic, Source};
use typing_core::Rule;

use typelab_cases::compiler::{Attempt, Compiler, Task};
use typelab_cases::reference::Reference;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Course {
    pub(crate) name: &'static str,
    pub(crate) rules: &'static [&'static Rule],
    pub(crate) reference: Reference,
}

impl Course {
    pub(crate) fn new(language: &'static Language) -> Course {
        // Enough for any program that suits a test, and soon used up by one that never ends.
        const FUEL: u64 = 2_000_000;
        let reference = Reference { language, strict: true, fuel: Some(FUEL), renders: false };
        Course { name: language.name(), rules: language.system().rules, reference }
    }

    /// The reference's attempt, unless the program passes one of its limits.
    pub(crate) fn consult(&self, task: Task<'_>) -> Option<Attempt> {
        self.reference.attempt(task).ok().filter(|attempt| attempt.accepted.is_ok())
    }

    /// The errors in a program, in order.
    pub(crate) fn errors(&self, source: &Source) -> Option<Vec<Diagnostic>> {
        let mut diagnostics = self.consult(Task { source, input: "", run: false })?.diagnostics?;
        diagnostics.retain(Diagnostic::is_error);
        Some(diagnostics)
    }

    /// The rule that all the errors of a program name.
    pub(crate) fn sole_rule(&self, source: &Source) -> Option<&'static Rule> {
        let errors = self.errors(source)?;
        let name = errors.first()?.rule?;
        let is_sole = errors.iter().all(|error| error.rule == Some(name));
        self.rules.iter().copied().find(|rule| is_sole && rule.name == name)
    }
}
