//! The report as JUnit XML, which CI systems show: a suite for each topic, a test for each case.

use driver::render::escape_html;

use super::{excerpt, human, outcome_words, printable, seconds};
use crate::report::Report;
use typelab_cases::runner::Outcome;

pub(super) fn render(report: &Report) -> String {
    let everything: Vec<usize> = (0..report.cases.len()).collect();
    let mut xml = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"{}\" {} time=\"{}\">\n",
        report.language,
        counts(report, &everything),
        seconds(report),
    );
    for (topic, members) in report.topics() {
        let topic = escape(topic.name());
        xml += &format!("  <testsuite name=\"{topic}\" {}>\n", counts(report, &members));
        for index in members {
            let name = escape(&report.cases[index].entry.name);
            xml += &format!("    <testcase classname=\"{topic}\" name=\"{name}\"");
            xml += &fault(report, index)
                .map_or("/>\n".into(), |fault| format!(">\n      {fault}\n    </testcase>\n"));
        }
        xml += "  </testsuite>\n";
    }
    xml + "</testsuites>\n"
}

/// A wrong answer is a failure, and no answer is an error.
fn element(outcome: Outcome) -> Option<&'static str> {
    match outcome {
        Outcome::Passed => None,
        Outcome::Crashed | Outcome::TimedOut | Outcome::NotTried => Some("error"),
        _ => Some("failure"),
    }
}

fn counts(report: &Report, members: &[usize]) -> String {
    let elements = members.iter().filter_map(|&index| element(report.cases[index].trial.outcome));
    let count = |name| elements.clone().filter(|&element| element == name).count();
    format!(
        "tests=\"{}\" failures=\"{}\" errors=\"{}\"",
        members.len(),
        count("failure"),
        count("error")
    )
}

fn fault(report: &Report, index: usize) -> Option<String> {
    let graded = &report.cases[index];
    let element = element(graded.trial.outcome)?;
    let finding = report.findings.iter().find(|finding| finding.cases.contains(&index));
    let text = match finding {
        Some(finding) if finding.cases[0] == index => {
            format!("{}\n{}", finding.headline, human::body(report, finding))
        }
        Some(finding) => {
            format!("{}\n{}", finding.headline, excerpt(&graded.trial.messages, 10).join("\n"))
        }
        None => report.stop_reason().unwrap_or_default(),
    };
    let (kind, message) = (graded.trial.outcome.name(), escape(&outcome_words(graded)));
    Some(format!("<{element} type=\"{kind}\" message=\"{message}\">{}</{element}>", escape(&text)))
}

fn escape(text: &str) -> String {
    escape_html(&printable(text))
}
