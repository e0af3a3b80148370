//! Finds a valid twin for an invalid program whose case names none.
//!
//! It knows no grammar. It tries small edits where the first error lies, the gentlest first, and
//! asks the reference. What it cuts becomes blanks, so the twin is as long as the program.

use std::ops::Range;

use indexmap::IndexSet;
use syntax_core::{Diagnostic, Source};
use typelab_cases::{Case, Expectation, Verdict};

use crate::course::Course;
use crate::cuts::tokens;

/// How many tokens on each side of an error may be edited.
const REACH: usize = 6;
/// How many lines may go, which is enough for the block that a faulty heading opens.
const MOST_LINES: usize = 30;
/// How many different tokens are tried in one place.
const MOST_SPARES: usize = 40;

/// Each edit is a range of the text, and what to put there.
type Edit<'a> = (Range<usize>, &'a str);

pub(super) fn repair(course: Course, case: &Case, errors: &[Diagnostic]) -> Option<Case> {
    let text = case.text();
    let is_valid = |twin: &Case| {
        course.language.parses(&twin.source)
            && course
                .diagnose(&twin.source)
                .is_some_and(|(errors, warnings)| errors.is_empty() && warnings.is_empty())
    };
    let at = errors.first()?.span.start as usize;
    let edits = token_edits(text, at).into_iter().chain(line_edits(&case.source, errors));
    let mut twins =
        edits.map(|edit| Case::new(case.path(), edited(text, edit), Expectation::new(Verdict::Ok)));
    twins.find(is_valid)
}

fn edited(text: &str, (range, new): Edit<'_>) -> String {
    let middle = match new {
        "" => text[range.clone()].replace(|c| c != '\n', " "),
        _ => format!(" {new} "),
    };
    format!("{}{middle}{}", &text[..range.start], &text[range.end..])
}

/// One token changed, one added, and then a run of them cut.
fn token_edits(text: &str, at: usize) -> Vec<Edit<'_>> {
    let mut all = tokens(text);
    let here = all.partition_point(|token| token.end <= at);
    let near = all[here.saturating_sub(REACH)..all.len().min(here + REACH)].to_vec();
    all.sort_by_key(|token| token.start.abs_diff(at));
    let spares: IndexSet<&str> =
        ["1", ";"].into_iter().chain(all.into_iter().map(|token| &text[token])).collect();
    let spares = || spares.iter().copied().take(MOST_SPARES);

    let mut closest = near.clone();
    closest.sort_by_key(|token| token.start.abs_diff(at));
    let mut edits: Vec<Edit<'_>> = Vec::new();
    for place in closest.into_iter().chain([at..at, text.len()..text.len()]) {
        edits.extend(spares().map(|spare| (place.clone(), spare)));
    }
    for length in 1..=near.len() {
        edits.extend(near.windows(length).map(|run| (run[0].start..run[length - 1].end, "")));
    }
    edits
}

/// The lines from the first error to the last, and ever more after them.
fn line_edits(source: &Source, errors: &[Diagnostic]) -> Vec<Edit<'static>> {
    let (text, starts) = (source.text(), || errors.iter().map(|error| error.span.start as usize));
    let (first, last) = (starts().min().unwrap_or(0), starts().max().unwrap_or(0));
    let start = text[..first].rfind('\n').map_or(0, |end| end + 1);
    let ends = text[last..].match_indices('\n').map(|(end, _)| last + end).chain([text.len()]);
    ends.take(MOST_LINES).map(|end| (start..end, "")).collect()
}
