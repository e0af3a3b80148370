//! Making an example small, while the reference's verdict and the compiler's mistake both persist.

use std::collections::HashSet;

use syntax_core::{Diagnostic, Phase, Source};

use crate::clock::Clock;
use crate::course::Course;
use crate::cuts::{self, Answer, tokens};
use crate::findings::{Example, symptom};
use typelab_cases::compiler::Task;
use typelab_cases::runner::{Outcome, Runner, Trial};
use typelab_cases::{Case, Run, Verdict};

/// How often the graded compiler is started for one example.
const TRIES: usize = 150;

#[derive(Clone, Copy)]
pub(crate) struct Shrinker<'a> {
    pub(crate) course: Course,
    pub(crate) runner: Runner<'a>,
    pub(crate) clock: Clock,
}

impl Shrinker<'_> {
    pub(crate) fn shrink(&self, example: &Example) -> Example {
        let mut best = example.clone();
        if !example.may_shrink || self.clock.check().is_err() {
            return best;
        }
        // A mistake of the checker is quicker to show without the run.
        let run = example.trial.stdout.is_some();
        let warnings =
            self.course.diagnose(&example.case.source).map_or(0, |(_, warnings)| warnings.len());
        let mut tried = HashSet::new();
        cuts::minimise(example.case.text(), |text| {
            if tried.len() >= TRIES || self.clock.check().is_err() {
                return Answer::Stop;
            }
            // The reference is asked first: it is much quicker, and most cuts break the program.
            let Some((case, errors)) = self.same_verdict(example, text, run, warnings) else {
                return Answer::No;
            };
            if case.text() == best.case.text() || !tried.insert(text.to_owned()) {
                return Answer::No;
            }
            match self.runner.try_case(&case, run) {
                Ok(trial) if self.same_mistake(example, &case, &trial) => {
                    let shrunk = tokens(case.text()).len() < tokens(example.case.text()).len();
                    best = Example { case, trial, errors, shrunk, ..example.clone() };
                    Answer::Yes
                }
                Ok(trial) if trial.outcome != Outcome::TimedOut => Answer::No,
                _ => Answer::Stop,
            }
        });
        best
    }

    /// The case for `text` and its errors, if the reference says of it what it says of the example.
    fn same_verdict(
        &self,
        example: &Example,
        text: &str,
        run: bool,
        most_warnings: usize,
    ) -> Option<(Case, Vec<Diagnostic>)> {
        let source = Source::new(example.case.path(), text);
        // Most cuts do not parse, and to describe a syntax error takes far longer than to notice
        // it.
        if example.case.expect.verdict != Verdict::Syntax && !self.course.language.parses(&source) {
            return None;
        }
        let case =
            self.course.laid_out(Case::new(source.name(), text, example.case.expect.clone()));
        let (errors, warnings) = self.course.diagnose(&case.source)?;
        // What the reference warns of, a compiler may have its own reasons to refuse.
        if !same_errors(&example.errors, &errors) || warnings.len() > most_warnings {
            return None;
        }
        let mut expect = example.case.expect.clone();
        expect.run = match expect.run.filter(|_| run) {
            Some(original) => Some(self.rerun(&source, &original)?),
            None => None,
        };
        Some((Case::new(case.path(), case.text(), expect), errors))
    }

    /// What the smaller program does on the same input, if it ends in the same way.
    fn rerun(&self, source: &Source, original: &Run) -> Option<Run> {
        let attempt = self.course.consult(Task { source, input: &original.stdin, run: true })?;
        let execution = attempt.execution?;
        let error =
            attempt.diagnostics?.last().filter(|d| d.phase == Phase::Run).and_then(|d| d.rule);
        let ends_alike = execution.status == Ok(original.exit.into())
            && original.error.as_deref().is_none_or(|name| error == Some(name));
        let mut run = original.clone();
        run.stdout = execution.stdout;
        ends_alike.then_some(run)
    }

    /// The outcome alone is not enough: a cut could trade the mistake for another of its kind.
    fn same_mistake(&self, example: &Example, case: &Case, trial: &Trial) -> bool {
        trial.outcome == example.trial.outcome
            && trial.stdout.is_some() == example.trial.stdout.is_some()
            && match trial.outcome {
                Outcome::WronglyAccepted => true,
                Outcome::WrongOutput => {
                    self.wrong_part(case, trial) == self.wrong_part(&example.case, &example.trial)
                }
                _ => symptom(trial) == symptom(&example.trial),
            }
    }

    fn wrong_part<'t>(
        &self,
        case: &'t Case,
        trial: &'t Trial,
    ) -> Option<(Option<&'t str>, Option<&'t str>)> {
        let expected = &case.expect.run.as_ref()?.stdout;
        self.runner.comparison.first_difference(expected, trial.stdout.as_ref()?)?.words()
    }
}

/// The same rules are broken, if less often. Syntax errors have no rule, only their message.
fn same_errors(before: &[Diagnostic], after: &[Diagnostic]) -> bool {
    let alike = |a: &Diagnostic, b: &Diagnostic| {
        a.rule == b.rule && (a.rule.is_some() || a.message == b.message)
    };
    let within = |some: &[Diagnostic], all: &[Diagnostic]| {
        some.iter().all(|a| all.iter().any(|b| alike(a, b)))
    };
    after.len() <= before.len() && within(after, before) && within(before, after)
}
