//! One grading from start to end: a first look, every case, then the causes.

use std::sync::OnceLock;
use std::time::Duration;

use driver::parallel;
use indicatif::{ProgressBar, ProgressStyle};
use typelab_cases::compiler::Halt;
use typelab_cases::runner::{Outcome, Runner};

use crate::clock::Clock;
use crate::findings::Inquiry;
use crate::placing::Placing;
use crate::report::{Graded, Report, Stop};
use crate::score::Weights;
use crate::shrink::Shrinker;
use crate::suite::{Entry, Suite};

/// A compiler that accepts none of this many valid programs is not graded further.
pub(crate) const FIRST_LOOK: usize = 16;
/// The same for time-outs, each of which keeps the user waiting.
const SLOW_LOOK: usize = 2;

pub(crate) struct Session<'a> {
    pub(crate) runner: Runner<'a>,
    pub(crate) placing: Placing,
    /// The compiler is an interpreter, so what goes wrong in a run may show as a rejection.
    pub(crate) always_runs: bool,
    pub(crate) jobs: usize,
    pub(crate) clock: Clock,
    pub(crate) shrink_time: Duration,
    pub(crate) progress: ProgressBar,
}

impl Session<'_> {
    /// Grades on `suite`. Gives `None` after an interrupt.
    pub(crate) fn grade(&self, suite: Suite, weights: &Weights) -> Option<Report> {
        let course = suite.course;
        let mut report = Report::untried(suite, weights);
        report.stop =
            self.first_look(&mut report.cases).err().or_else(|| self.try_all(&mut report.cases));
        self.excuse_garbage_statuses(&mut report.cases);

        let is_in_doubt = report.stop.is_some() || report.accepts_everything();
        let time = if is_in_doubt { Duration::ZERO } else { self.shrink_time };
        begin(&self.progress, "shrinking", 0);
        let shrinker = Shrinker { course, runner: self.runner, clock: self.clock.within(time) };
        let inquiry = Inquiry {
            shrinker,
            cases: &report.cases,
            always_runs: self.always_runs,
            jobs: self.jobs,
            progress: &self.progress,
        };
        report.findings = inquiry.findings();
        self.progress.finish_and_clear();
        report.time = self.clock.elapsed();
        (self.clock.check() != Err(Halt::Interrupted)).then_some(report)
    }

    /// Checks valid programs of rising size, one at a time, until one is accepted.
    fn first_look(&self, cases: &mut [Graded]) -> Result<(), Stop> {
        let mut valid: Vec<&mut Graded> =
            cases.iter_mut().filter(|graded| graded.entry.is_valid()).collect();
        valid.sort_by_key(|graded| graded.entry.case.text().len());
        let stride = (valid.len() / FIRST_LOOK).max(1);
        let is_enough = valid.len() >= FIRST_LOOK;
        begin(&self.progress, "starting", valid.len().min(FIRST_LOOK));
        let mut timeouts = 0;
        for graded in valid.into_iter().skip(stride - 1).step_by(stride).take(FIRST_LOOK) {
            let trial = self.runner.try_case(&graded.entry.case, false).map_err(Stop::Halted)?;
            if trial.passed() {
                return Ok(());
            }
            timeouts += usize::from(trial.outcome == Outcome::TimedOut);
            graded.trial = trial.abridged();
            self.progress.inc(1);
            if is_enough && timeouts == SLOW_LOOK {
                break;
            }
        }
        if is_enough { Err(Stop::AcceptsNothing) } else { Ok(()) }
    }

    fn try_all(&self, cases: &mut [Graded]) -> Option<Stop> {
        begin(&self.progress, "grading", cases.len());
        let halt = OnceLock::new();
        let tried = parallel::map(cases, self.jobs, |graded| {
            if halt.get().is_some() {
                return None;
            }
            let graded = self.try_entry(&graded.entry);
            self.progress.inc(1);
            graded.map_err(|cause| halt.set(cause)).ok()
        });
        for (slot, graded) in cases.iter_mut().zip(tried) {
            if let Some(graded) = graded {
                *slot = graded;
            }
        }
        halt.into_inner().map(Stop::Halted)
    }

    fn try_entry(&self, entry: &Entry) -> Result<Graded, Halt> {
        let mut trial = self.runner.try_case(&entry.case, entry.run)?;
        let mut twin = None;
        // Whatever the compiler did may have had nothing to do with the fault.
        if let Some(case) =
            entry.twin.as_ref().filter(|_| trial.outcome != Outcome::WronglyAccepted)
        {
            twin =
                Some(self.runner.try_case(case, false)?.abridged()).filter(|twin| !twin.passed());
        }
        let mut misplaced = None;
        if trial.passed() && twin.is_some() {
            trial.outcome = Outcome::TwinFailed;
        } else if trial.passed()
            && let Some((what, detail)) = self.placing.objection(entry, &trial.messages)
        {
            (trial.outcome, trial.detail) = (Outcome::WrongDiagnostics, detail);
            misplaced = Some(what);
        }
        Ok(Graded { entry: entry.clone(), trial: trial.abridged(), twin, misplaced })
    }

    /// Where right runs end with any status, a status says nothing about a run that prints too
    /// little.
    fn excuse_garbage_statuses(&self, cases: &mut [Graded]) {
        let is_garbage = |Graded { entry, trial, .. }: &Graded| {
            let ends_well = entry.case.expect.run.as_ref().is_some_and(|run| !run.stops());
            ends_well && trial.passed() && trial.status.is_some_and(|status| status != 0)
        };
        if cases.iter().filter(|graded| is_garbage(graded)).count() < 2 {
            return;
        }
        for Graded { entry, trial, .. } in cases {
            if trial.outcome == Outcome::Crashed
                && trial.status.is_some()
                && trial.messages.trim().is_empty()
                && let (Some(run), Some(stdout)) = (&entry.case.expect.run, &trial.stdout)
                && let Some(difference) =
                    self.runner.comparison.first_difference(&run.stdout, stdout)
            {
                (trial.outcome, trial.detail) = (Outcome::WrongOutput, difference.to_string());
            }
        }
    }
}

pub(crate) fn begin(progress: &ProgressBar, activity: &'static str, steps: usize) {
    let style = ProgressStyle::with_template("{prefix:9} [{bar:30}] {pos}/{len} {elapsed} {msg}");
    progress.set_style(style.expect("the template is valid").progress_chars("=> "));
    progress.set_prefix(activity);
    progress.set_length(steps as u64);
    progress.set_position(0);
}
