//! What the results suggest about the options that were given.

use crate::Args;
use crate::report::{Graded, Report, Stop};
use typelab_cases::output::Comparison;
use typelab_cases::runner::Outcome;

pub(crate) fn notes(args: &Args, report: &Report, passes_input: bool) -> Vec<String> {
    let accepts_all = report.accepts_everything();
    let accepts_none = report.stop == Some(Stop::AcceptsNothing);
    let has_patterns = args.patterns.give_verdict();
    let misformatted = report.cases.iter().filter(|graded| only_format_differs(graded)).count();
    let notes = [
        (accepts_all, "the command accepts everything"),
        (
            accepts_all && !has_patterns,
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
            !args.loose_output && 2 * misformatted > report.count(Outcome::WrongOutput),
            "most wrong outputs differ only in blanks or the form of numbers; \
             --loose-output allows that",
        ),
        (
            !passes_input,
            "standard input of --run is taken, so programs that read input were not run",
        ),
    ];
    notes.into_iter().filter(|&(applies, _)| applies).map(|(_, note)| note.to_owned()).collect()
}

fn only_format_differs(Graded { entry, trial }: &Graded) -> bool {
    let Some((run, found)) = entry.case.expect.run.as_ref().zip(trial.stdout.as_ref()) else {
        return false;
    };
    trial.outcome == Outcome::WrongOutput
        && *found != run.stdout
        && Comparison::Loose.first_difference(&run.stdout, found).is_none()
}
