//! Our own compilers, in this process, as the runner sees a compiler.

use driver::render::{self, Style};
use driver::{Analysis, Language, Options};
use engine::Stop;
use syntax_core::{Diagnostic, Diagnostics};
use typing_core::Record;

use crate::compiler::{Attempt, Compiler, Execution, Failure, Halt, Task};
use crate::expectation::RUN_TIME_ERROR;

/// A language's own checker and engine.
#[derive(Clone, Copy, Debug)]
pub struct Reference {
    pub(crate) language: &'static Language,
    /// Whether it is as under `--strict`.
    pub(crate) strict: bool,
    /// The bound on a run's work.
    pub(crate) fuel: Option<u64>,
    /// Whether the messages are drawn, which takes longer than finding them.
    pub(crate) renders: bool,
}

impl Compiler for Reference {
    fn attempt(&self, task: Task<'_>) -> Result<Attempt, Halt> {
        let record = if task.run { Record::Facts } else { Record::Nothing };
        let options = Options::default().strict(self.strict).recording(record);
        let analysis = self.language.analyze(task.source, options);
        let accepted = match analysis.verdict() {
            driver::Verdict::Refused => {
                Err(Failure::Crashed("refused to judge the program".into()))
            }
            verdict => Ok(verdict == driver::Verdict::Ok),
        };
        let runs = task.run && self.language.runs() && accepted == Ok(true);
        let (execution, error) = runs.then(|| self.run(&analysis, task.input)).unzip();
        let error = error.flatten();
        let mut messages = String::new();
        if self.renders {
            let draw =
                |all: &Diagnostics| render::human(self.language, task.source, all, Style::Plain);
            messages += &draw(analysis.diagnostics());
            messages.extend(error.clone().map(|error| draw(&error.into())));
        }
        let diagnostics = analysis.diagnostics().all().iter().cloned().chain(error).collect();
        Ok(Attempt { accepted, messages, diagnostics: Some(diagnostics), execution })
    }
}

impl Reference {
    /// The compiler of `language` under `--strict`. It draws no messages, and ends a run once
    /// `fuel` is used up.
    pub fn bounded(language: &'static Language, fuel: u64) -> Reference {
        Reference { language, strict: true, fuel: Some(fuel), renders: false }
    }

    fn run(&self, analysis: &Analysis<'_>, input: &str) -> (Execution, Option<Diagnostic>) {
        let mut options = engine::Options::default();
        // A run with a bound is short, and over before machine code for it would be ready.
        (options.fuel, options.interpret) = (self.fuel, self.fuel.is_some());
        let mut stdout = Vec::new();
        let (status, error) = match analysis.run(&mut input.as_bytes(), &mut stdout, options) {
            Ok(()) => (Ok(0), None),
            Err(Stop::Error(error)) => (Ok(RUN_TIME_ERROR.into()), Some(*error)),
            Err(Stop::OutOfFuel) => (Err(Failure::TimedOut("ran too long".into())), None),
            Err(other) => (Err(Failure::Crashed(format!("could not run it: {other}"))), None),
        };
        (Execution { stdout: String::from_utf8_lossy(&stdout).into_owned(), status }, error)
    }
}
