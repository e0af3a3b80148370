//! Answering a question by checking and running its programs.

use std::io::Cursor;

use driver::render::{self, Style};
use driver::{Analysis, Language, Options, Verdict};
use engine::Stop;
use syntax_core::{Diagnostic, Diagnostics};
use typing_core::Record;

use super::question::Question;

/// Loop rounds and calls for one program: few enough that an endless loop uses them up in a moment,
/// and enough for endless recursion to reach its own run-time error.
const FUEL: u64 = 3_000_000;

/// A program that writes more bytes than this is cut off.
const MOST_OUTPUT: usize = 64 << 10;

/// A table shows this many characters of a program's output.
const MOST_IN_CELL: usize = 32;

/// A question, with the answer of each language that is shown.
pub(super) struct Row<'a> {
    pub(super) question: &'a Question,
    pub(super) answers: Vec<Answer<'a>>,
}

pub(super) struct Answer<'a> {
    pub(super) language: &'static Language,
    /// The checked program, if the question has one.
    pub(super) analysis: Option<Analysis<'a>>,
    /// What it wrote, if it ran.
    pub(super) output: Option<String>,
    pub(super) outcome: Outcome<'a>,
}

pub(super) enum Outcome<'a> {
    /// The question leaves this language out.
    NotAsked,
    /// The language cannot express the question, for this reason.
    Inexpressible(&'a str),
    /// The checker did not accept the program.
    Rejected(Verdict),
    Ended,
    /// It stopped with this run-time error.
    Stopped(Box<Diagnostic>),
    /// It is valid but was not run to its end, for this reason.
    CutOff(String),
}

/// An answer in a few words.
pub(super) struct Cell {
    pub(super) tone: Tone,
    /// Starts with a sign for the tone, so that colour is never needed.
    pub(super) headline: String,
    /// The deciding rule, the run-time error, or the output.
    pub(super) detail: Option<String>,
}

#[derive(Clone, Copy)]
pub(super) enum Tone {
    Good,
    Bad,
    Caution,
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
    fn new(question: &'a Question, language: &'static Language, options: Options) -> Answer<'a> {
        let options = options.recording(Record::Derivation);
        let analysis = question.program(language).map(|source| language.analyze(source, options));
        let (outcome, output) = match &analysis {
            None => {
                (question.reason(language).map_or(Outcome::NotAsked, Outcome::Inexpressible), None)
            }
            Some(analysis) if analysis.verdict() == Verdict::Ok => {
                let (outcome, output) = run(analysis, &question.stdin);
                (outcome, Some(output))
            }
            Some(analysis) => (Outcome::Rejected(analysis.verdict()), None),
        };
        Answer { language, analysis, output, outcome }
    }

    /// The error that decides the answer: the checker's first, or the run's.
    pub(super) fn error(&self) -> Option<&Diagnostic> {
        match &self.outcome {
            Outcome::Stopped(error) => Some(error),
            _ => self.analysis.as_ref()?.errors().next(),
        }
    }

    /// Why there is no program, or why it was cut off.
    pub(super) fn reason(&self) -> Option<&str> {
        match &self.outcome {
            Outcome::Inexpressible(reason) => Some(*reason).filter(|reason| !reason.is_empty()),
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

    pub(super) fn cell(&self) -> Cell {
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
    let mut options = engine::Options::default();
    options.fuel = Some(FUEL);
    let mut output = Cursor::new(vec![0; MOST_OUTPUT].into_boxed_slice());
    let outcome = match analysis.run(&mut stdin.as_bytes(), &mut output, options) {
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
    let written = &output.get_ref()[..output.position() as usize];
    (outcome, String::from_utf8_lossy(written).into_owned())
}

/// The start of `output` on one line.
fn abridge(output: &str) -> String {
    let line = output.split_whitespace().collect::<Vec<_>>().join(" ");
    match line.char_indices().nth(MOST_IN_CELL) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    }
}
