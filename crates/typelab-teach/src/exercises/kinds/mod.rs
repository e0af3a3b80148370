//! The kinds of exercise. Each module takes a program whose holes are filled, and either makes an
//! exercise of it or says why it is unfit for one.

pub(super) mod fill_derivation;
pub(super) mod find_error;
pub(super) mod predict_output;
pub(super) mod resolve_names;
pub(super) mod which_accept;

use anyhow::{Result, bail, ensure};
use driver::{Analysis, Language, Options};
use syntax_core::{Diagnostic, Source};
use typing_core::{Record, Rule};

use super::exercise::{Choice, Program};

/// A longer program is no exercise.
const MOST_LINES: usize = 30;

/// A sort of exercise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Kind {
    /// Find the line that breaks a rule, and name the rule.
    FindError,
    /// Say what a program writes.
    PredictOutput,
    /// Give the types and figures of a derivation.
    FillDerivation,
    /// Say which declaration each use of a name means.
    ResolveNames,
    /// Say which languages accept a program, and why the others do not.
    WhichAccept,
}

impl Kind {
    /// Every kind, in the order in which a sheet takes them.
    pub const ALL: &[Kind] = &[
        Kind::FindError,
        Kind::PredictOutput,
        Kind::FillDerivation,
        Kind::ResolveNames,
        Kind::WhichAccept,
    ];

    /// The name in options and JSON.
    pub const fn name(self) -> &'static str {
        match self {
            Kind::FindError => "find-error",
            Kind::PredictOutput => "predict-output",
            Kind::FillDerivation => "fill-derivation",
            Kind::ResolveNames => "resolve-names",
            Kind::WhichAccept => "which-accept",
        }
    }

    /// The heading on a sheet.
    pub const fn title(self) -> &'static str {
        match self {
            Kind::FindError => "Find the error",
            Kind::PredictOutput => "Predict the output",
            Kind::FillDerivation => "Fill in the derivation",
            Kind::ResolveNames => "Which declaration?",
            Kind::WhichAccept => "Which languages accept it?",
        }
    }
}

impl Program {
    pub(super) fn new(language: &'static Language, text: String) -> Result<Program> {
        let lines = text.lines().count();
        ensure!(lines <= MOST_LINES, "it has {lines} lines, and may have {MOST_LINES}");
        Ok(Program { language, text })
    }

    pub(super) fn source(&self) -> Source {
        Source::new(format!("exercise.{}", self.language.name()), self.text.clone())
    }

    /// It is strict, so that no answer rests on a form that only some of the course's documents
    /// allow.
    fn analyze<'a>(&self, source: &'a Source, record: Record) -> Analysis<'a> {
        self.language.analyze(source, Options::default().strict(true).recording(record))
    }

    fn analyze_valid<'a>(&self, source: &'a Source, record: Record) -> Result<Analysis<'a>> {
        let analysis = self.analyze(source, record);
        if let Some(error) = analysis.errors().next() {
            bail!("it should be valid, but {}", describe(source, error));
        }
        Ok(analysis)
    }
}

/// The program's one error, which must be a breach of the rule called `rule`.
fn only_error<'a>(analysis: &'a Analysis, rule: &str) -> Result<&'a Diagnostic> {
    let errors: Vec<&Diagnostic> = analysis.errors().collect();
    match errors[..] {
        [error] if error.rule == Some(rule) => Ok(error),
        [] => bail!("it should break `{rule}`, but is valid"),
        _ => {
            let found: Vec<_> =
                errors.iter().map(|error| describe(analysis.source(), error)).collect();
            bail!("it should break only `{rule}`, once, but {}", found.join(" and "))
        }
    }
}

fn describe(source: &Source, error: &Diagnostic) -> String {
    let (line, rule) = (source.line(error.span.start), error.rule.unwrap_or("syntax"));
    format!("line {line} breaks `{rule}` ({})", error.message)
}

/// The rules that a program can break, by name.
fn rule_choices(language: &Language) -> Vec<Choice> {
    let choice = |rule: &&Rule| Choice {
        text: rule.name.to_owned(),
        objection: format!("`{}` is not broken. It says: {}", rule.name, rule.statement),
    };
    let rules = language.system().rules.iter().filter(|rule| rule.can_fail());
    let mut choices: Vec<Choice> = rules.map(choice).collect();
    choices.sort_by(|a, b| a.text.cmp(&b.text));
    choices
}
