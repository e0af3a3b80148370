//! The report for scripts. Fields may be added, but none is ever changed or removed.

use serde_json::{Value, json};

use super::{excerpt, seconds};
use crate::findings::{Example, Finding};
use crate::report::{Graded, Report};

pub(super) fn render(report: &Report) -> Value {
    json!({
        "language": report.language,
        "phase": report.stage,
        "passed": report.passed(),
        "failed": report.failed(),
        "score": report.score(),
        "topics": report.marks(),
        "unenforced_rules": report.unenforced_rules(),
        "doubtful_rules": report.doubtful_rules(),
        "stopped": report.stop_reason(),
        "notes": report.notes,
        "seconds": seconds(report),
        "findings": report.findings.iter().map(|f| finding(report, f)).collect::<Value>(),
        "cases": report.cases.iter().map(case).collect::<Value>(),
    })
}

fn case(Graded { entry, trial, .. }: &Graded) -> Value {
    json!({
        "name": entry.name,
        "origin": entry.origin,
        "verdict": entry.case.expect.verdict,
        "rule": entry.rule.map(|rule| rule.name),
        "run": entry.run,
        "outcome": trial.outcome,
        "detail": trial.detail,
    })
}

fn finding(report: &Report, finding: &Finding) -> Value {
    let Example { case, trial, errors, shrunk, .. } = &finding.example;
    let run = case.expect.run.as_ref().filter(|_| trial.stdout.is_some());
    let short =
        |text: &str| excerpt(text, 100).into_iter().map(|line| line + "\n").collect::<String>();
    json!({
        "headline": finding.headline,
        "outcome": trial.outcome,
        "rule": finding.rule.map(|rule| rule.name),
        "construct": finding.construct,
        "cases": finding.cases.iter().map(|&index| &*report.cases[index].entry.name).collect::<Value>(),
        "example": {
            "program": case.text(),
            "shrunk": shrunk,
            "line": errors.first().map(|first| case.source.line(first.span.start)),
            "error": errors.first().map(|first| &first.message),
            "stdin": run.map(|run| &run.stdin),
            "expected_stdout": run.map(|run| &run.stdout),
            "stdout": trial.stdout.as_deref().map(short),
            "detail": trial.detail,
            "messages": short(&trial.messages),
        },
    })
}
