//! Building, probing and grading one submission.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use indicatif::ProgressBar;
use typelab_cases::compiler::Halt;
use typelab_cases::files::files_under;
use typelab_cases::output::Comparison;
use typelab_cases::runner::Runner;

use crate::args::{Commands, Stage};
use crate::clock::Clock;
use crate::external::{self, Account, External, Recipe, Workplace};
use crate::placing::Placing;
use crate::report::{Report, Stop};
use crate::session::{FIRST_LOOK, Session};
use crate::settings::{Settings, given, seconds};
use crate::suite::Suite;
use crate::{advice, format, probe};

/// What all submissions are graded with.
pub(crate) struct Grader<'a> {
    pub(crate) settings: &'a Settings,
    pub(crate) suite: Suite,
    pub(crate) account: Option<Account>,
}

/// One compiler to grade, with all that can be checked before it is touched.
pub(crate) struct Submission {
    pub(crate) folder: PathBuf,
    pub(crate) commands: Commands,
    pub(crate) recipe: Recipe,
    placing: Placing,
}

impl Submission {
    pub(crate) fn new(
        folder: PathBuf,
        name: Option<&str>,
        settings: &Settings,
    ) -> Result<Submission> {
        let commands = settings.commands(name);
        let recipe = Recipe::new(&commands, settings)?;
        ensure!(
            recipe.runs() || settings.stage < Stage::Run,
            "runs are graded, so there must be a command to --run"
        );
        Ok(Submission { folder, recipe, placing: Placing::new(&commands)?, commands })
    }
}

/// A compiler that is ready to start. Its copy, if it has one, lasts as long.
struct Ready {
    compiler: External,
    _copy: Option<Workplace>,
}

impl Grader<'_> {
    /// The teacher's files that give away what is expected.
    pub(crate) fn secrets(&self) -> Vec<PathBuf> {
        let files = self
            .settings
            .selection
            .folders
            .iter()
            .flat_map(|folder| files_under(folder).unwrap_or_default());
        let is_secret = |path: &PathBuf| {
            path.extension().is_some_and(|own| {
                ["toml", "stderr"].iter().any(|each| own.eq_ignore_ascii_case(each))
            })
        };
        let secrets =
            files.map(|(_, path)| path).filter(is_secret).chain(self.settings.file.clone());
        secrets.filter_map(|path| path.canonicalize().ok()).collect()
    }

    fn prepare(&self, submission: &Submission, in_copy: bool, clock: Clock) -> Result<Ready, Stop> {
        let cannot_start =
            |error: anyhow::Error| Stop::Halted(Halt::CannotStart(format!("{error:#}")));
        let (account, script) = (self.account.as_ref(), given(&submission.commands.build));
        // Another user cannot build in our folder.
        let copy = (in_copy || account.is_some() && script.is_some())
            .then(|| Workplace::new(&submission.folder, &self.secrets(), account));
        let copy = copy.transpose().context("cannot copy the submission").map_err(cannot_start)?;
        let mut here = copy.as_ref().map_or(&submission.folder, |copy| &copy.path).clone();
        if let Some(inner) = &submission.commands.folder {
            here.push(inner);
            if !here.is_dir() {
                return Err(cannot_start(anyhow::anyhow!(
                    "the submission has no folder {}",
                    inner.display()
                )));
            }
        }
        if let Some(script) = script {
            external::build(script, &here, self.settings, account, clock)?;
        }
        let compiler =
            External::new(submission.recipe.clone(), &here, self.settings, account, clock);
        Ok(Ready { compiler: compiler.map_err(cannot_start)?, _copy: copy })
    }

    fn suite_for(&self, submission: &Submission) -> Suite {
        self.suite.fitted(submission.recipe.passes_input(), submission.recipe.always_runs)
    }

    /// The options that the compiler seems to need.
    pub(crate) fn probe(&self, submission: &Submission, clock: Clock) -> Result<Vec<String>, Stop> {
        let ready = self.prepare(submission, false, clock)?;
        probe::probe(
            &ready.compiler,
            &submission.recipe,
            &submission.commands,
            &self.suite_for(submission),
        )
        .map_err(Stop::Halted)
    }

    /// Gives `None` after an interrupt.
    pub(crate) fn grade(
        &self,
        submission: &Submission,
        in_copy: bool,
        clock: Clock,
        progress: ProgressBar,
    ) -> Option<Report> {
        let Submission { commands, recipe, .. } = submission;
        let (settings, suite) = (self.settings, self.suite_for(submission));
        let ready = match self.prepare(submission, in_copy, clock) {
            Ok(ready) => ready,
            Err(Stop::Halted(Halt::Interrupted)) => return None,
            Err(stop) => {
                return Some(Report {
                    stop: Some(stop),
                    time: clock.elapsed(),
                    ..Report::untried(suite, &settings.weights)
                });
            }
        };
        // With few cases, the grading itself is as quick as a probe. It also meets any halt again.
        let is_long = suite.entries.iter().filter(|entry| entry.is_valid()).count() >= FIRST_LOOK;
        let proposals = if is_long {
            probe::probe(&ready.compiler, recipe, commands, &suite).unwrap_or_default()
        } else {
            Vec::new()
        };
        if !progress.is_hidden() {
            for proposal in &proposals {
                let _ = writeln!(io::stderr(), "note: {}", format::printable(proposal));
            }
        }
        let comparison =
            if commands.loose_output == Some(true) { Comparison::Loose } else { Comparison::Exact };
        let session = Session {
            runner: Runner { compiler: &ready.compiler, comparison },
            placing: submission.placing.clone(),
            always_runs: recipe.always_runs,
            jobs: settings.jobs(),
            clock,
            shrink_time: seconds(settings.limits.shrink_time, 20),
            progress,
        };
        let report = session.grade(suite, &settings.weights)?;
        Some(Report { notes: advice::notes(&report, recipe, commands, proposals), ..report })
    }
}
