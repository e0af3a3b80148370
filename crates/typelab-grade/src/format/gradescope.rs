//! The report as Gradescope's `results.json`: a test for each topic.

use serde_json::{Value, json};

use super::{human, outcome_words, printable};
use crate::args::{Reporting, Visibility};
use crate::report::Report;
use crate::score::Topic;

pub(super) fn render(report: &Report, options: &Reporting) -> Value {
    let marks = report.marks();
    let total = options.max_score.unwrap_or(report.cases.len() as f64);
    let mut points = Points {
        for_each_weight: total / marks.iter().map(|mark| mark.weight).sum::<f64>(),
        weight_so_far: 0.0,
    };
    let mut shows_all = true;
    let mut tests = Vec::new();
    for ((topic, members), mark) in report.topics().into_iter().zip(marks) {
        let max_score = points.take(mark.weight);
        let own = options.cases_visibility.filter(|_| matches!(topic, Topic::Teacher(_)));
        let visibility = own.unwrap_or(options.visibility);
        shows_all &= visibility == Visibility::Visible;
        tests.push(json!({
            "name": topic.name(),
            "score": round(max_score * mark.score),
            "max_score": max_score,
            "status": if mark.failed == 0 { "passed" } else { "failed" },
            "output": output(report, &members),
            "visibility": visibility,
        }));
    }
    // Students always see this text, so it must not give away the results of hidden tests.
    let summary = match shows_all && !tests.is_empty() {
        true => format!("{}\n{}", human::totals(report), human::remarks(report)),
        false => printable(&report.stop_reason().unwrap_or_default()),
    };
    let seconds = report.time.as_secs_f64().ceil() as u64;
    let mut results = json!({ "execution_time": seconds, "output": summary, "tests": tests });
    // Gradescope adds up the tests, and wants a score where there are none.
    if report.cases.is_empty() {
        results["score"] = 0.into();
    }
    results
}

/// Shares out the total, so that the rounded parts add up to it.
struct Points {
    for_each_weight: f64,
    weight_so_far: f64,
}

impl Points {
    fn take(&mut self, weight: f64) -> f64 {
        let before = round(self.for_each_weight * self.weight_so_far);
        self.weight_so_far += weight;
        round(round(self.for_each_weight * self.weight_so_far) - before)
    }
}

fn round(points: f64) -> f64 {
    (points * 1e4).round() / 1e4
}

fn output(report: &Report, members: &[usize]) -> String {
    const LISTED: usize = 20;
    let failed: Vec<_> = members
        .iter()
        .map(|&index| &report.cases[index])
        .filter(|graded| !graded.trial.passed())
        .collect();
    let mut text = format!("{} of {} cases passed\n", members.len() - failed.len(), members.len());
    for graded in failed.iter().take(LISTED) {
        text += &printable(&format!("  {}: {}\n", graded.entry.name, outcome_words(graded)));
    }
    if failed.len() > LISTED {
        text += &format!("  and {} more\n", failed.len() - LISTED);
    }
    for finding in report.findings.iter().filter(|finding| members.contains(&finding.cases[0])) {
        text += &format!("\n{}\n{}", finding.headline, human::body(finding));
    }
    text
}
