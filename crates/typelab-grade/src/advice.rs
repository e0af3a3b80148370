//! What the results suggest about the options that were given.

use typelab_cases::runner::Outcome;

use crate::args::Commands;
use crate::external::Recipe;
use crate::probe;
use crate::report::{Graded, Report, Stop};

/// A line that this many wrong outputs share may be a tool's, and not the program's.
const SHARED_LINES: usize = 2;

/// The notes on a report, given the probe's `proposals`.
pub(crate) fn notes(
    report: &Report,
    recipe: &Recipe,
    commands: &Commands,
    mut proposals: Vec<String>,
) -> Vec<String> {
    let accepts_all = report.accepts_everything();
    let accepts_none = report.stop == Some(Stop::AcceptsNothing);
    let has_patterns = recipe.has_verdict_pattern();
    let notes = [
        (accepts_all, "the command accepts everything, which earns at most a tenth of the marks"),
        (
            accepts_all && !has_patterns && proposals.is_empty(),
            "if it always exits with 0, give --reject-pattern or --accept-pattern",
        ),
        (
            (accepts_all || accepts_none) && has_patterns,
            "check the patterns against what the command prints",
        ),
        (
            accepts_none && !has_patterns,
            "the command runs in a temporary folder, and must exit with 0 to accept; \
             see --input-name, --copy and --accept-pattern",
        ),
        (
            !recipe.passes_input(),
            "standard input of --run is taken, so programs that read input were not run",
        ),
    ];
    // All the runs say more about their layout than the probe's few did.
    let outputs: Vec<_> = report.cases.iter().filter_map(wrong_output).collect();
    if let Some(layout) = probe::layout(&outputs, SHARED_LINES, commands) {
        proposals.retain(|proposal| {
            !proposal.contains("--ignore-lines") && !proposal.contains("--loose-output")
        });
        proposals.push(layout);
    }
    let notes = notes.into_iter().filter(|&(applies, _)| applies).map(|(_, note)| note.to_owned());
    notes.chain(proposals).collect()
}

fn wrong_output(Graded { entry, trial, .. }: &Graded) -> Option<probe::Outputs<'_>> {
    let (run, found) = entry.case.expect.run.as_ref().zip(trial.stdout.as_ref())?;
    (trial.outcome == Outcome::WrongOutput && *found != run.stdout).then_some((&run.stdout, found))
}
