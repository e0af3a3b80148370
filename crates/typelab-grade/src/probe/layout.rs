//! Proposing `--ignore-lines` and `--loose-output`.

use indexmap::{IndexMap, IndexSet};
use typelab_cases::output::Comparison;

use super::{opening, quoted};
use crate::args::Commands;
use crate::external::pattern;
use crate::settings::given;

/// What a run should have printed, and what it did.
pub(crate) type Outputs<'a> = (&'a str, &'a str);

/// The options that would make most of these outputs right: dropping lines that `least` of them
/// have besides, and comparing loosely.
pub(crate) fn layout(outputs: &[Outputs<'_>], least: usize, commands: &Commands) -> Option<String> {
    let is_loose = commands.loose_output == Some(true);
    let banner = banner(outputs, least);
    let regex = pattern("", &banner.join("|")).ok().filter(|_| !banner.is_empty());
    let cleaned = |found: &str| -> String {
        found
            .split_inclusive('\n')
            .filter(|line| !regex.as_ref().is_some_and(|regex| regex.is_match(line)))
            .collect()
    };
    let right = |comparison| {
        outputs
            .iter()
            .filter(|(expected, found)| same(comparison, expected, &cleaned(found)))
            .count()
    };
    let (exactly, loosely) = (right(Comparison::Exact), right(Comparison::Loose));
    let loosens = !is_loose && loosely > exactly;
    if 2 * loosely <= outputs.len() {
        return None;
    }
    let all = given(&commands.ignore_lines)
        .into_iter()
        .chain(banner.iter().map(String::as_str))
        .collect::<Vec<_>>()
        .join("|");
    match (banner.is_empty(), loosens) {
        (true, false) => None,
        (true, true) => Some("most wrong outputs differ only in blanks or the form of numbers; --loose-output allows that".to_owned()),
        (false, _) => {
            let more = if loosens { " --loose-output" } else { "" };
            Some(format!("the runs print lines that are not the program's: add --ignore-lines {}{more}", quoted(&all)))
        }
    }
}

/// Patterns for the lines that at least `least` runs print, and no program should.
fn banner(outputs: &[Outputs<'_>], least: usize) -> Vec<String> {
    let mut seen: IndexMap<String, usize> = IndexMap::new();
    for (expected, found) in outputs {
        let is_extra =
            |line: &&str| !expected.lines().any(|own| same(Comparison::Loose, own, line));
        let extra = found.lines().take(200).filter(is_extra);
        for line in extra.filter_map(opening).collect::<IndexSet<_>>() {
            *seen.entry(line).or_default() += 1;
        }
    }
    let is_spare = |line: &str| {
        pattern("", line)
            .is_ok_and(|regex| !outputs.iter().any(|(expected, _)| regex.is_match(expected)))
    };
    seen.retain(|line, count| *count >= least && is_spare(line));
    seen.into_keys().collect()
}

fn same(comparison: Comparison, expected: &str, found: &str) -> bool {
    comparison.first_difference(expected, found).is_none()
}
