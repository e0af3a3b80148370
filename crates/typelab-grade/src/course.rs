//! The language being graded: its rules, and what our own compiler says about a program.

use driver::Language;
use syntax_core::{Class, Diagnostic, Diagnostics, Source, Word};
use typelab_cases::Case;
use typelab_cases::compiler::{Attempt, Compiler, Task};
use typelab_cases::reference::Reference;
use typing_core::Rule;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Course {
    pub(crate) language: &'static Language,
    pub(crate) rules: &'static [&'static Rule],
    pub(crate) reference: Reference,
    /// Whether a compiler may insist on blanks between tokens.
    pub(crate) needs_blanks: bool,
}

impl Course {
    pub(crate) fn new(language: &'static Language) -> Course {
        // Enough for any program that suits a test, and soon used up by one that never ends.
        const FUEL: u64 = 2_000_000;
        let reference = Reference::bounded(language, FUEL);
        Course { language, rules: language.system().rules, reference, needs_blanks: false }
    }

    /// The reference's attempt, unless the program passes one of its limits.
    pub(crate) fn consult(&self, task: Task<'_>) -> Option<Attempt> {
        self.reference.attempt(task).ok().filter(|attempt| attempt.accepted.is_ok())
    }

    /// The errors and the warnings of a program, each in order.
    pub(crate) fn diagnose(&self, source: &Source) -> Option<(Vec<Diagnostic>, Vec<Diagnostic>)> {
        let diagnostics = self.consult(Task { source, input: "", run: false })?.diagnostics?;
        Some(diagnostics.into_iter().partition(Diagnostic::is_error))
    }

    pub(crate) fn words(&self, source: &Source) -> Vec<Word> {
        self.language.words(source, &mut Diagnostics::default())
    }

    /// Whether a valid program stops with an error or not at all, which looks like a rejection
    /// where a compiler runs all that it checks. `input` says whether it can be given any.
    pub(crate) fn ends_badly(&self, case: &Case, input: bool) -> bool {
        if let Some(run) = &case.expect.run {
            return run.stops() || !input && !run.stdin.is_empty();
        }
        let attempt = self.consult(Task { source: &case.source, input: "", run: true });
        attempt.and_then(|attempt| attempt.execution).is_some_and(|run| run.status != Ok(0))
    }

    /// The case with a blank beside each symbol that touches another token, if it needs them.
    pub(crate) fn laid_out(&self, case: Case) -> Case {
        if !self.needs_blanks {
            return case;
        }
        let mut text = case.text().to_owned();
        for pair in self.words(&case.source).windows(2).rev() {
            let has_symbol = pair.iter().any(|word| word.class == Class::Symbol);
            if has_symbol && pair[0].span.end == pair[1].span.start {
                text.insert(pair[1].span.start as usize, ' ');
            }
        }
        Case::new(case.path(), text, case.expect.clone())
    }
}
