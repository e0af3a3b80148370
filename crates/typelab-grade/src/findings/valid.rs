//! The causes behind the valid programs that a compiler gets wrong, step by step.

use typelab_cases::output::Comparison;
use typelab_cases::runner::Outcome;

use super::constructs::Catalogue;
use super::search::{Cause, Failure, Search};
use super::{Example, Finding, Inquiry};

/// Where a valid program comes to grief. A cause accounts only for failures of its own kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Checking,
    /// A later tool refuses the target code.
    Building,
    /// A wrong result may also show as an endless loop or a crash.
    Running,
    /// Only blanks, empty lines or the form of numbers are wrong.
    Layout,
}

impl Inquiry<'_> {
    /// The findings for these failed cases, whose programs or twins are valid.
    pub(super) fn causes(&self, failed: &[usize]) -> Vec<Finding> {
        if failed.is_empty() {
            return Vec::new();
        }
        let catalogue = Catalogue::new(
            self.shrinker.course,
            self.cases.iter().map(|graded| &graded.entry.case),
        );
        let tried = self
            .cases
            .iter()
            .filter(|graded| graded.entry.is_valid() && graded.trial.outcome != Outcome::NotTried);
        let tried: Vec<_> =
            tried.map(|graded| (graded, catalogue.traits(&graded.entry.case))).collect();
        let mut causes: Vec<Cause> = Vec::new();
        for kind in [Kind::Checking, Kind::Building, Kind::Running, Kind::Layout] {
            let sound = tried.iter().filter(|(graded, _)| match kind {
                Kind::Checking => graded.trial.passed() || graded.trial.stdout.is_some(),
                Kind::Running => {
                    graded.entry.run
                        && (graded.trial.passed()
                            || self.kind(&Example::of(graded)) == Kind::Layout)
                }
                _ => graded.entry.run && graded.trial.passed(),
            });
            let examples = failed.iter().map(|&index| (index, Example::of(&self.cases[index])));
            let open = examples.filter(|(_, example)| self.kind(example) == kind);
            let open = open.map(|(index, example)| Failure {
                index,
                traits: catalogue.traits(&example.case),
                example,
            });
            let sound = sound.map(|(_, traits)| traits).collect();
            let mut search = Search {
                inquiry: self,
                catalogue: &catalogue,
                kind,
                sound,
                open: open.collect(),
                causes: Vec::new(),
            };
            search.blame_constructs();
            if kind == Kind::Layout {
                // A wrong value can look like a wrong format, as `0.0` does for `-0.0`.
                let of_values = causes.iter_mut().filter(|cause| cause.kind == Kind::Running);
                of_values.for_each(|cause| cause.account_for(&mut search.open));
            }
            search.shrink_the_rest();
            causes.append(&mut search.causes);
        }
        causes.into_iter().map(|cause| cause.finding).collect()
    }

    fn kind(&self, Example { case, trial, .. }: &Example) -> Kind {
        let Some((run, stdout)) = case.expect.run.as_ref().zip(trial.stdout.as_ref()) else {
            return if self.always_runs { Kind::Running } else { Kind::Checking };
        };
        let is_layout = *stdout != run.stdout
            && Comparison::Loose.first_difference(&run.stdout, stdout).is_none();
        match trial.outcome {
            Outcome::WrongOutput if is_layout => Kind::Layout,
            Outcome::Crashed if trial.is_unbuilt => Kind::Building,
            _ => Kind::Running,
        }
    }
}
