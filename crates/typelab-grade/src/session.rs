//! One grading from start to end: a first look, every case, then the examples.

use std::sync::OnceLock;
use std::time::Duration;

use driver::parallel;
use indicatif::{ProgressBar, ProgressStyle};

use crate::clock::Clock;
use crate::findings::{self, Finding};
use crate::report::{Graded, Report, Stop};
use crate::shrink::Shrinker;
use crate::suite::{Entry, Suite};
use typelab_cases::compiler::Halt;
use typelab_cases::runner::{Outcome, Runner, Trial};
use typelab_cases::{Case, Verdict};

/// A compiler that accepts none of this many valid programs is not graded further.
const PROBES: usize = 16;
/// The same for time-outs, each of which keeps the user waiting.
const SLOW_PROBES: usize = 2;

pub(crate) struct Session<'a> {
    pub(crate) runner: Runner<'a>,
    pub(crate) jobs: usize,
    pub(crate) clock: Clock,
    pub(crate) shrink_time: Duration,
    pub(crate) progress: ProgressBar,
}

impl Session<'_> {
    /// Grades on `suite`. Gives `None` after an interrupt.
    pub(crate) fn grade(&self, suite: Suite) -> Option<Report> {
        let Suite { course, demands, entries, .. } = suite;
        let mut trials = vec![Trial::not_tried(); entries.len()];
        let stop =
            self.probe(&entries, &mut trials).err().or_else(|| self.try_all(&entries, &mut trials));
        let cases: Vec<_> =
            entries.into_iter().zip(trials).map(|(entry, trial)| Graded { entry, trial }).collect();
        let mut report = Report {
            language: course.name,
            stage: demands.stage,
            rules: course.rules,
            findings: findings::find(course, &cases),
            cases,
            stop,
            notes: Vec::new(),
            time: Duration::ZERO,
        };
        if report.stop.is_none() && !report.accepts_everything() {
            let clock = self.clock.within(self.shrink_time);
            report.findings = self.shrink(Shrinker { course, runner: self.runner, clock }, &report);
        }
        self.progress.finish_and_clear();
        report.time = self.clock.elapsed();
        (self.clock.check() != Err(Halt::Interrupted)).then_some(report)
    }

    /// Checks valid programs of rising size, one at a time, until one is accepted.
    fn probe(&self, entries: &[Entry], trials: &mut [Trial]) -> Result<(), Stop> {
        let mut valid: Vec<(&Case, &mut Trial)> =
            entries.iter().map(|entry| &entry.case).zip(trials).collect();
        valid.retain(|(case, _)| case.expect.verdict == Verdict::Ok);
        valid.sort_by_key(|(case, _)| case.text().len());
        let stride = (valid.len() / PROBES).max(1);
        let is_enough = valid.len() >= PROBES;
        self.begin("starting", valid.len().min(PROBES));
        let mut timeouts = 0;
        for (case, slot) in valid.into_iter().skip(stride - 1).step_by(stride).take(PROBES) {
            let trial = self.runner.try_case(case, false).map_err(Stop::Halted)?;
            if trial.passed() {
                return Ok(());
            }
            timeouts += usize::from(trial.outcome == Outcome::TimedOut);
            *slot = trial.abridged();
            self.progress.inc(1);
            if is_enough && timeouts == SLOW_PROBES {
                break;
            }
        }
        if is_enough { Err(Stop::AcceptsNothing) } else { Ok(()) }
    }

    fn try_all(&self, entries: &[Entry], trials: &mut [Trial]) -> Option<Stop> {
        self.begin("grading", entries.len());
        let halt = OnceLock::new();
        let tried = parallel::map(entries, self.jobs, |entry| {
            if halt.get().is_some() {
                return None;
            }
            let trial = self.runner.try_case(&entry.case, entry.run);
            self.progress.inc(1);
            trial.map(Trial::abridged).map_err(|cause| halt.set(cause)).ok()
        });
        for (slot, trial) in trials.iter_mut().zip(tried) {
            *slot = trial.unwrap_or_else(Trial::not_tried);
        }
        halt.into_inner().map(Stop::Halted)
    }

    fn shrink(&self, shrinker: Shrinker<'_>, report: &Report) -> Vec<Finding> {
        self.begin("shrinking", report.findings.len());
        // Each example has its share of the time, so that the first cannot use up all of it.
        let rounds = report.findings.len().div_ceil(self.jobs).max(1);
        let share = self.shrink_time / u32::try_from(rounds).unwrap_or(u32::MAX);
        parallel::map(&report.findings, self.jobs, |finding| {
            let shrinker = Shrinker { clock: shrinker.clock.within(share), ..shrinker };
            let example = shrinker.shrink(&finding.example, &report.cases[finding.cases[0]].entry);
            self.progress.inc(1);
            Finding { example, ..finding.clone() }
        })
    }

    fn begin(&self, activity: &'static str, steps: usize) {
        let style = ProgressStyle::with_template("{msg:9} [{bar:30}] {pos}/{len} {elapsed}");
        self.progress.set_style(style.expect("the template is valid").progress_chars("=> "));
        self.progress.set_message(activity);
        self.progress.set_length(steps as u64);
        self.progress.set_position(0);
    }
}
