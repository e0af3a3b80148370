//! The report for people: each mistake with its example, then the totals.

use driver::render::Style;

use super::{excerpt, printable};
use crate::findings::{Example, Finding};
use crate::report::{Report, Stop};
use crate::score::Mark;
use typelab_cases::Verdict;
use typelab_cases::runner::Outcome;

const FAILURES: [Outcome; 8] = [
    Outcome::WronglyAccepted,
    Outcome::WronglyRejected,
    Outcome::WrongOutput,
    Outcome::WrongDiagnostics,
    Outcome::TwinFailed,
    Outcome::Crashed,
    Outcome::TimedOut,
    Outcome::NotTried,
];

pub(crate) fn render(report: &Report, style: Style) -> String {
    // When the set-up is in doubt, one example says as much as all of them.
    let is_brief = report.accepts_everything() || report.stop == Some(Stop::AcceptsNothing);
    let mut text = String::new();
    for finding in report.findings.iter().take(if is_brief { 1 } else { usize::MAX }) {
        let (headline, body) = (style.bad(&finding.headline), body(finding));
        text += &format!("{headline}\n{body}{}\n", case_list(report, finding));
    }
    let paint = if report.failed() == 0 { Style::good } else { Style::bad };
    format!("{text}{}\n{}{}", paint(style, &totals(report)), score(report), remarks(report))
}

/// The score, and the topics that lose some of it.
fn score(report: &Report) -> String {
    const LISTED: usize = 12;
    let mut text =
        format!("score: {:.1} of 100\n", (report.score() * 1000.0 + 1e-6).floor() / 10.0);
    let mut marks = report.marks();
    let total: f64 = marks.iter().map(|mark| mark.weight).sum();
    marks.retain(|mark| {
        mark.score < 1.0
            && mark.weight > 0.0
            && report.stop.is_none()
            && !report.accepts_everything()
    });
    let lost = |mark: &Mark| 100.0 * (1.0 - mark.score) * mark.weight / total;
    marks.sort_by(|a, b| lost(b).total_cmp(&lost(a)));
    for mark in marks.iter().take(LISTED) {
        let cases = mark.passed + mark.failed;
        text += &printable(&format!(
            "  {:5.1}  {} ({} of {cases} cases passed)\n",
            -lost(mark),
            mark.name,
            mark.passed
        ));
    }
    if marks.len() > LISTED {
        text += &format!(
            "  {:5.1}  {} more topics\n",
            -marks[LISTED..].iter().map(lost).sum::<f64>(),
            marks.len() - LISTED
        );
    }
    text
}

pub(super) fn totals(report: &Report) -> String {
    let counts = FAILURES.iter().map(|&outcome| (report.count(outcome), outcome.words()));
    let counts =
        counts.filter(|&(count, _)| count > 0).map(|(count, words)| format!(", {count} {words}"));
    let (passed, all, time) = (report.passed(), report.cases.len(), report.time.as_secs_f64());
    format!(
        "{}: {passed} of {all} cases passed{} ({time:.1} s)",
        report.language,
        counts.collect::<String>()
    )
}

/// The lines under the totals.
pub(super) fn remarks(report: &Report) -> String {
    let rules = [
        ("rules not enforced", report.unenforced_rules()),
        ("rules in doubt, as a valid program of the same shape fails too", report.doubtful_rules()),
    ];
    let rules = rules.iter().filter(|(_, names)| !names.is_empty());
    let rules = rules.map(|(title, names)| format!("{title}: {}", names.join(", ")));
    let stop = report.stop_reason().map(|reason| format!("stopped early: {reason}"));
    let notes = report.notes.iter().map(|note| format!("note: {note}"));
    rules.chain(stop).chain(notes).map(|line| printable(&line) + "\n").collect()
}

/// What stands under a finding's headline.
pub(crate) fn body(finding: &Finding) -> String {
    let Example { case, trial, origin, errors, shrunk, .. } = &finding.example;
    let mut lines = Vec::new();
    lines.extend(finding.rule.map(|rule| format!("rule: {}", rule.statement)));
    match (shrunk, &case.expect.note) {
        (true, _) => lines.push(format!("example, shrunk from {origin}:")),
        (false, Some(note)) => lines.push(format!("example, {origin}: {note}")),
        (false, None) => lines.push(format!("example, {origin}:")),
    }
    let error_line = errors.first().map(|first| case.source.line(first.span.start));
    lines.extend(listing(case.text(), error_line));
    lines.push(match (errors.first().zip(error_line), case.expect.verdict) {
        (Some((first, line)), _) => format!("expected: rejected on line {line}: {}", first.message),
        (None, Verdict::Ok) => "expected: accepted".into(),
        (None, verdict) => format!("expected: rejected with a {} error", verdict.name()),
    });
    if let Some((run, stdout)) = case.expect.run.as_ref().zip(trial.stdout.as_ref()) {
        lines.pop();
        quote(&mut lines, "input", &run.stdin);
        let [expected, found] = side_by_side(&run.stdout, stdout);
        lines.extend(expected);
        lines.extend(
            run.stops()
                .then(|| format!("expected error: {}", run.error.as_deref().unwrap_or("any"))),
        );
        lines.extend(found);
    }
    lines.extend((!trial.detail.is_empty()).then(|| format!("it {}", trial.detail)));
    quote(&mut lines, "it said", &trial.messages);
    lines.iter().map(|line| format!("  {}\n", printable(line).trim_end())).collect()
}

/// The program with line numbers. Of a long one there is the part around `marked`.
fn listing(program: &str, marked: Option<u32>) -> Vec<String> {
    const MOST: usize = 60;
    let count = program.lines().count();
    if program.trim().is_empty() {
        return vec!["      (the empty program)".into()];
    }
    let marked = marked.map(|line| line as usize);
    let skipped = marked.unwrap_or(0).saturating_sub(MOST / 2).min(count.saturating_sub(MOST));
    let shown = (1..).zip(program.lines()).skip(skipped).take(MOST).map(|(number, line)| {
        let mark = if Some(number) == marked { '>' } else { ' ' };
        format!("{mark} {number:3} | {}", excerpt(line, 1).concat())
    });
    shown.chain((count > MOST).then(|| format!("      ({MOST} of {count} lines)"))).collect()
}

/// The two outputs, around the first line on which they differ. Where that differs only in blanks
/// or in being there at all, blanks and line ends are drawn.
fn side_by_side(expected: &str, found: &str) -> [Vec<String>; 2] {
    const AROUND: usize = 5;
    let pairs = expected.split_inclusive('\n').zip(found.split_inclusive('\n'));
    let first = pairs.take_while(|(expected, found)| expected == found).count();
    let marks = |text: &str| -> String {
        text.lines().nth(first).unwrap_or("").split_whitespace().collect()
    };
    let is_invisible =
        marks(expected) == marks(found) || marks(expected).is_empty() || marks(found).is_empty();
    let skipped = first.saturating_sub(AROUND);
    [("expected output", expected), ("its output", found)].map(|(label, text)| {
        let shown = text.split_inclusive('\n').skip(skipped).take(2 * AROUND).map(|line| {
            let drawn = line.replace(' ', "·").replace('\t', "→").replace('\n', "↵");
            format!("      | {}", excerpt(if is_invisible { &drawn } else { line }, 1).concat())
        });
        let heading = match skipped {
            _ if text.is_empty() => format!("{label}: nothing"),
            0 => format!("{label}:"),
            _ => format!("{label}, from line {}:", skipped + 1),
        };
        let more = text.lines().count().saturating_sub(skipped + 2 * AROUND);
        [heading]
            .into_iter()
            .chain(shown)
            .chain((more > 0).then(|| format!("      ({more} more lines)")))
            .collect()
    })
}

fn quote(lines: &mut Vec<String>, label: &str, text: &str) {
    if !text.trim().is_empty() {
        lines.push(format!("{label}:"));
        lines.extend(excerpt(text.trim_end(), 10).iter().map(|line| format!("      | {line}")));
    }
}

/// The other cases that show the same mistake.
fn case_list(report: &Report, finding: &Finding) -> String {
    const NAMED: usize = 3;
    let others = &finding.cases[1..];
    let names = others.iter().take(NAMED).map(|&index| printable(&report.cases[index].entry.name));
    let names = names.collect::<Vec<_>>().join(", ");
    match others.len() {
        0 => String::new(),
        count if count <= NAMED => format!("  also in {names}\n"),
        count => format!("  also in {names} and {} more\n", count - NAMED),
    }
}
