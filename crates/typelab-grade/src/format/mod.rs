//! The report in each of its formats.

mod gradescope;
mod human;
mod json;
mod junit;
mod outside;

use driver::render::Style;

pub(super) use self::human::body;
pub(super) use self::outside::{excerpt, printable};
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

fn seconds(report: &Report) -> f64 {
    report.time.as_millis() as f64 / 1000.0
}
