//! The report as Gradescope's `results.json`: a test for each topic, a point for each case.

use serde_json::{Value, json};

use super::{human, outcome_words, printable};
use crate::args::{Reporting, Visibility};
use crate::report::{Report, Topic};

pub(super) fn render(report: &Report, options: &Reporting) -> Value {
    let topics = report.topics();
    let mut points = Points::new(options.max_score, report.cases.len());
    let mut shows_all = true;
    let mut tests = Vec::new();
    for (topic, members) in topics {
        let passed = members.iter().filter(|&&index| report.cases[index].trial.passed()).count();
        let is_complete = passed == members.len();
        // Otherwise a compiler that accepts anything would earn a part of every rule.
        let earned = if matches!(topic, Topic::Rule(..)) && !is_complete { 0 } else { passed };
        let max_score = points.take(members.len());
        let own = options.cases_visibility.filter(|_| matches!(topic, Topic::Teacher(_)));
        let visibility = own.unwrap_or(options.visibility);
        shows_all &= visibility == Visibility::Visible;
        tests.push(json!({
            "name": topic.name(),
            "score": round(max_score * earned as f64 / members.len() as f64),
            "max_score": max_score,
            "status": if is_complete { "passed" } else { "failed" },
            "output": output(report, &members),
            "visibility": visibility,
        }));
    }
    // Students always see this text, so it must not give away the results of hidden tests.
    let summary = match shows_all {
        true => format!("{}\n{}", human::totals(report), human::remarks(report)),
        false => report.stop_reason().unwrap_or_default(),
    };
    json!({ "execution_time": report.time.as_secs_f64().ceil() as u64, "output": summary, "tests": tests })
}

/// Shares out the total, so that the rounded parts add up to it.
struct Points {
    for_each_case: f64,
    cases_so_far: usize,
}

impl Points {
    fn new(total: Option<f64>, cases: usize) -> Points {
        Points { for_each_case: total.map_or(1.0, |total| total / cases as f64), cases_so_far: 0 }
    }

    fn take(&mut self, cases: usize) -> f64 {
        let before = round(self.for_each_case * self.cases_so_far as f64);
        self.cases_so_far += cases;
        round(round(self.for_each_case * self.cases_so_far as f64) - before)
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
        text += &format!("\n{}\n{}", finding.headline, human::body(report, finding));
    }
    text
}
