//! Answering a question by checking and running its programs.

use driver::render::{self, Style};
use driver::{Analysis, Language, Options, Verdict};
use engine::Stop;
use serde::Serialize;
use syntax_core::{Diagnostic, Diagnostics, Source};
use typing_core::Record;

use super::question::Question;
use crate::trial::{self, MOST_OUTPUT};

/// Loop rounds and calls for one program: few enough that an endless loop uses them up in a moment,
/// and enough for endless recursion to reach its own run-time error.
const FUEL: u64 = 3_000_000;

/// A table shows this many characters of a program's output.
const MOST_IN_CELL: usize = 32;

/// A question, with the answer of each language that is shown.
pub(super) struct Row<'a> {
    pub(super) question: &'a Question,
    pub(super) answers: Vec<Answer<'a>>,
}

/// What one language says to a question.
pub struct Answer<'a> {
    pub(super) language: &'static Language,
    /// The checked program, if the question has one.
    pub(super) analysis: Option<Analysis<'a>>,
    pub(super) output: Option<String>,
    pub(super) outcome: Outcome<'a>,
    pub(super) remark: Option<&'a str>,
}

pub(super) enum Outcome<'a> {
    /// The question leaves this language out.
    NotAsked,
    /// The language cannot express the question, for this reason.
    Inexpressible(&'a str),
    /// The checker did not accept the program.
    Rejected(Verdict),
    /// It is valid, and its language has no lowering.
    NotRun,
    Ended,
    /// It stopped with this run-time error.
    Stopped(Box<Diagnostic>),
    /// It is valid but was not run to its end, for this reason.
    CutOff(String),
}

/// An answer in a few words.
#[derive(Clone, Debug, Serialize)]
pub struct Cell {
    /// What sort of news it is.
    pub tone: Tone,
    /// Starts with a sign for the tone, so that colour is never needed.
    pub headline: String,
    /// The deciding rule, the run-time error, or the output.
    pub(super) detail: Option<String>,
}

/// What sort of news an answer is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Tone {
    /// The program is valid, and nothing went wrong.
    Good,
    /// It is rejected.
    Bad,
    /// It did not get to its end, or was not judged.
    Caution,
    /// There is no program.
    Quiet,
}

pub(super) fn ask<'a>(
    questions: &'a [Question],
    languages: &[&'static Language],
    options: Options,
) -> Vec<Row<'a>> {
    let row = |question| {
        let answers = languages.iter().map(|language| Answer::new(question, language, options));
        Row { question, answers: answers.collect() }
    };
    questions.iter().map(row).collect()
}

impl<'a> Answer<'a> {
    /// The answer of `language` to `question` as it is written.
    fn new(question: &'a Question, language: &'static Language, options: Options) -> Self {
        let remark = question.remark(language);
        if let Some(program) = question.program(language) {
            let options = options.recording(Record::Derivation);
            return Answer { remark, ..Answer::of(program, language, &question.stdin, options) };
        }
        let outcome = question.reason(language).map_or(Outcome::NotAsked, Outcome::Inexpressible);
        Answer { language, analysis: None, output: None, outcome, remark }
    }

    /// Checks any `program`, and runs it if it is valid. An endless one is cut off.
    pub fn of(
        program: &'a Source,
        language: &'static Language,
        stdin: &str,
        options: Options,
    ) -> Self {
        let analysis = language.analyze(program, options);
        let (outcome, output) = match analysis.verdict() {
            Verdict::Ok if language.runs() => {
                let (outcome, output) = run(&analysis, stdin);
                (outcome, Some(output))
            }
            Verdict::Ok => (Outcome::NotRun, None),
            verdict => (Outcome::Rejected(verdict), None),
        };
        Answer { language, analysis: Some(analysis), output, outcome, remark: None }
    }

    /// What the program wrote, if it ran.
    pub fn output(&self) -> Option<&str> {
        self.output.as_deref()
    }

    /// The message of the deciding error, or else why the program is missing or was cut off.
    pub fn message(&self) -> Option<&str> {
        self.error().map(|error| error.message.as_str()).or(self.reason())
    }

    /// The error that decides the answer: the checker's first, or the run's.
    pub fn error(&self) -> Option<&Diagnostic> {
        match &self.outcome {
            Outcome::Stopped(error) => Some(error),
            _ => self.analysis.as_ref()?.errors().next(),
        }
    }

    /// Why there is no program, or why it was cut off.
    pub(super) fn reason(&self) -> Option<&str> {
        match &self.outcome {
            Outcome::Inexpressible(reason) => Some(*reason).filter(|reason| !reason.is_empty()),
            Outcome::NotRun => Some("the language has no lowering, so its programs are not run"),
            Outcome::CutOff(reason) => Some(reason),
            _ => None,
        }
    }

    /// Every diagnostic, as `run` shows them.
    pub(super) fn diagnostics(&self, style: Style) -> String {
        let Some(analysis) = &self.analysis else { return String::new() };
        let show =
            |found: &Diagnostics| render::human(self.language, analysis.source(), found, style);
        let mut text = show(analysis.diagnostics());
        if let Outcome::Stopped(error) = &self.outcome {
            text += &show(&Diagnostic::clone(error).into());
        }
        text.trim_end().to_owned()
    }

    /// The answer in a few words.
    pub fn cell(&self) -> Cell {
        let rule = || self.error().and_then(|error| error.rule).map(str::to_owned);
        let output = self.output.as_deref().unwrap_or_default();
        let (tone, headline, detail) = match &self.outcome {
            Outcome::NotAsked => (Tone::Quiet, "– not asked".into(), None),
            Outcome::Inexpressible(_) => (Tone::Quiet, "– not expressible".into(), None),
            Outcome::Rejected(Verdict::Refused) => (Tone::Caution, "! not judged".into(), None),
            Outcome::Rejected(verdict) => {
                (Tone::Bad, format!("✗ {} error", verdict.name()), rule())
            }
            Outcome::Stopped(_) => (Tone::Caution, "! run-time error".into(), rule()),
            Outcome::CutOff(_) => (Tone::Caution, "! ok, but cut off".into(), None),
            Outcome::NotRun => (Tone::Good, "✓ ok, not run".into(), None),
            Outcome::Ended if output.is_empty() => (Tone::Good, "✓ ok".into(), None),
            Outcome::Ended if output.trim().is_empty() => {
                (Tone::Good, "✓ ok, prints a blank".into(), None)
            }
            Outcome::Ended => (Tone::Good, "✓ ok, prints".into(), Some(abridge(output))),
        };
        Cell { tone, headline, detail }
    }
}

fn run(analysis: &Analysis, stdin: &str) -> (Outcome<'static>, String) {
    let (end, output) = trial::run(analysis, stdin, FUEL);
    let outcome = match end {
        Ok(()) => Outcome::Ended,
        Err(Stop::Error(error)) => Outcome::Stopped(error),
        Err(Stop::OutOfFuel) => {
            Outcome::CutOff(format!("it had not ended after {} million steps", FUEL / 1_000_000))
        }
        Err(Stop::Output(_)) => {
            Outcome::CutOff(format!("it writes more than {} KiB", MOST_OUTPUT >> 10))
        }
        Err(other) => Outcome::CutOff(other.to_string()),
    };
    (outcome, output)
}

/// The start of `output` on one line.
fn abridge(output: &str) -> String {
    let line = output.split_whitespace().collect::<Vec<_>>().join(" ");
    match line.char_indices().nth(MOST_IN_CELL) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    }
}
