//! The report in each of its formats.

mod gradescope;
mod human;
mod json;
mod junit;

use driver::render::Style;

pub(super) use self::human::body;
use super::args::{Format, Reporting};
use super::report::{Graded, Report};

pub(super) fn render(report: &Report, format: Format, options: &Reporting, style: Style) -> String {
    match format {
        Format::Human => human::render(report, style),
        Format::Json => format!("{:#}\n", json::render(report)),
        Format::Junit => junit::render(report),
        Format::Gradescope => format!("{:#}\n", gradescope::render(report, options)),
    }
}

/// A case's outcome, with what more is known.
fn outcome_words(graded: &Graded) -> String {
    if let Some(twin) = &graded.twin {
        return format!("no mark, as its valid twin fails too ({})", twin.outcome.words());
    }
    match graded.trial.detail.as_str() {
        "" => graded.trial.outcome.words().to_owned(),
        detail => format!("{}: it {detail}", graded.trial.outcome.words()),
    }
}

/// `text` without terminal colours, and with other control characters spelled out.
pub(super) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        match character {
            '\x1B' if characters.as_str().starts_with('[') => {
                characters.find(char::is_ascii_alphabetic);
            }
            '\n' | '\t' => shown.push(character),
            '\0'..='\x1F'
            | '\x7F'..='\u{A0}'
            | '\u{200B}'..='\u{200F}'
            | '\u{202A}'..='\u{202E}'
            | '\u{FEFF}'
            | '\u{FFFE}'
            | '\u{FFFF}' => shown.extend(character.escape_unicode()),
            _ => shown.push(character),
        }
    }
    shown
}

/// The start and the end of a long text: a compiler says what is wrong at one or the other.
pub(super) fn excerpt(text: &str, most_lines: usize) -> Vec<String> {
    const WIDTH: usize = 200;
    let clip = |line: &str| match line.char_indices().nth(WIDTH) {
        Some((end, _)) => format!("{}...", printable(&line[..end])),
        None => printable(line),
    };
    let (count, half) = (text.lines().count(), most_lines / 2);
    if count <= most_lines + 1 {
        return text.lines().map(clip).collect();
    }
    let gap = format!("... {} more lines ...", count - 2 * half);
    text.lines()
        .take(half)
        .map(clip)
        .chain([gap])
        .chain(text.lines().skip(count - half).map(clip))
        .collect()
}

fn seconds(report: &Report) -> f64 {
    report.time.as_millis() as f64 / 1000.0
}
