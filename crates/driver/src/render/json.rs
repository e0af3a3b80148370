//! The report of `check --format json`. Its fields are a promise: add, but never change.

use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;
use syntax_core::{Diagnostic, Phase, Severity, Source, Span};

use crate::analysis::{Analysis, Verdict};
use crate::language::Language;

#[derive(Serialize)]
struct Report<'a> {
    file: &'a str,
    language: Option<&'a str>,
    verdict: &'a str,
    diagnostics: Vec<Entry<'a>>,
    /// How many diagnostics were only counted.
    #[serde(skip_serializing_if = "Option::is_none")]
    omitted: Option<usize>,
}

#[derive(Default, Serialize)]
struct Entry<'a> {
    severity: &'a str,
    phase: &'a str,
    rule: Option<&'a str>,
    message: &'a str,
    #[serde(flatten)]
    place: Place,
    labels: Vec<Label<'a>>,
    help: Option<&'a str>,
    fixes: Vec<Fix<'a>>,
}

#[derive(Serialize)]
struct Fix<'a> {
    title: &'a str,
    mechanical: bool,
    edits: Vec<Edit<'a>>,
}

#[derive(Serialize)]
struct Edit<'a> {
    text: &'a str,
    #[serde(flatten)]
    place: Place,
}

#[derive(Serialize)]
struct Label<'a> {
    message: &'a str,
    primary: bool,
    #[serde(flatten)]
    place: Place,
}

/// The end is the position after the last character. A file that cannot be read has no place.
#[derive(Default, Serialize)]
struct Place {
    line: Option<u32>,
    column: Option<u32>,
    end_line: Option<u32>,
    end_column: Option<u32>,
}

pub(crate) fn report(out: &mut impl Write, path: &Path, analysis: &Analysis) -> io::Result<()> {
    let diagnostics = analysis.diagnostics();
    let total = diagnostics.count(Severity::Error) + diagnostics.count(Severity::Warning);
    let report = Report {
        file: &path.to_string_lossy(),
        language: Some(analysis.language().name()),
        verdict: analysis.verdict().name(),
        diagnostics: diagnostics
            .all()
            .iter()
            .map(|found| entry(analysis.source(), found))
            .collect(),
        omitted: Some(total - diagnostics.all().len()).filter(|&omitted| omitted > 0),
    };
    serde_json::to_writer(&mut *out, &report)?;
    writeln!(out)
}

/// The line for a file that could not be read as a program.
pub(crate) fn refusal(path: &Path, language: Option<&Language>, message: &str) -> Vec<u8> {
    let entry = Entry {
        severity: Severity::Error.name(),
        phase: Phase::Refused.name(),
        message,
        ..Entry::default()
    };
    let report = Report {
        file: &path.to_string_lossy(),
        language: language.map(Language::name),
        verdict: Verdict::Refused.name(),
        diagnostics: vec![entry],
        omitted: None,
    };
    let mut line = serde_json::to_vec(&report).expect("a report is plain data");
    line.push(b'\n');
    line
}

fn entry<'a>(source: &Source, diagnostic: &'a Diagnostic) -> Entry<'a> {
    let label = |span: Span, message: &'a str, primary: bool| Label {
        message,
        primary,
        place: place(source, span),
    };
    let main =
        (!diagnostic.label.is_empty()).then(|| label(diagnostic.span, &diagnostic.label, true));
    let related =
        diagnostic.related.iter().map(|related| label(related.span, &related.message, false));
    Entry {
        severity: diagnostic.severity.name(),
        phase: diagnostic.phase.name(),
        rule: diagnostic.rule,
        message: &diagnostic.message,
        place: place(source, diagnostic.span),
        labels: main.into_iter().chain(related).collect(),
        help: diagnostic.help.as_deref(),
        fixes: diagnostic.fix.iter().map(|found| fix(source, found)).collect(),
    }
}

fn fix<'a>(source: &Source, fix: &'a syntax_core::Fix) -> Fix<'a> {
    let edits = fix.edits.iter().map(|it| Edit { text: &it.text, place: place(source, it.span) });
    Fix { title: &fix.title, mechanical: fix.is_mechanical, edits: edits.collect() }
}

fn place(source: &Source, span: Span) -> Place {
    let (start, end) = (source.position(span.start), source.position(span.end));
    Place {
        line: Some(start.line),
        column: Some(start.column),
        end_line: Some(end.line),
        end_column: Some(end.column),
    }
}
