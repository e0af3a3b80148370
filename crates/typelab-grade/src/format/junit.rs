//! The report as JUnit XML, which CI systems show: a suite for each topic, a test for each case.

use driver::render::escape_html;

use super::{excerpt, human, outcome_words, printable, seconds};
use crate::report::Report;
use typelab_cases::runner::Outcome;

pub(super) fn render(report: &Report) -> String {
    if report.cases.is_empty() {
        return set_up_error(report);
    }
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

/// With no cases to fail, one stands for the set-up. Otherwise the report would look like a pass.
fn set_up_error(report: &Report) -> String {
    let (counts, reason) =
        (r#"tests="1" failures="0" errors="1""#, escape(&report.stop_reason().unwrap_or_default()));
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="{}" {counts}>
  <testsuite name="set-up" {counts}>
    <testcase classname="set-up" name="set-up">
      <error type="not-tried" message="not graded">{reason}</error>
    </testcase>
  </testsuite>
</testsuites>
"#,
        report.language
    )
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
    let cause = match finding {
        Some(finding) if finding.cases[0] == index => {
            format!("{}\n{}", finding.headline, human::body(finding))
        }
        Some(finding) => {
            let said =
                excerpt(&graded.twin.as_ref().unwrap_or(&graded.trial).messages, 10).join("\n");
            format!("{said}\nlikely cause: {}\n{}", finding.headline, human::body(finding))
        }
        None => report.stop_reason().unwrap_or_default(),
    };
    // Some services show only the text, so that says all that the message does.
    let text = format!("{}\n{}", outcome_words(graded), cause.trim_start());
    let (kind, message) = (graded.trial.outcome.name(), escape(&outcome_words(graded)));
    Some(format!("<{element} type=\"{kind}\" message=\"{message}\">{}</{element}>", escape(&text)))
}

fn escape(text: &str) -> String {
    escape_html(&printable(text))
}
