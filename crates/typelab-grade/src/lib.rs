//! `grade`: runs somebody's compiler over cases, marks it by topic, and names its mistakes.
//!
//! The `Settings` give a `Suite` of cases. The `Grader` takes a submission through a `Session` with
//! them, which ends in a `Report`. `docs/grading.md` is the manual.

mod advice;
mod args;
mod class;
mod clock;
mod course;
mod cuts;
mod external;
mod findings;
mod format;
mod grader;
mod misuse;
mod placing;
mod probe;
mod publish;
mod report;
mod score;
mod session;
mod settings;
mod shrink;
mod suite;
#[cfg(test)]
mod tests;

use std::io::{self, Write};

use anyhow::{Context, Result, bail, ensure};
use driver::Status;
use indicatif::ProgressBar;
use typelab_cases::compiler::Halt;
use typelab_cases::unknown;

pub use self::args::Args;
use self::args::Stage;
use self::clock::Clock;
use self::external::{Account, Recipe};
use self::grader::{Grader, Submission};
pub use self::misuse::report_misuse;
use self::report::{Report, Stop};
use self::settings::Settings;
use self::suite::Suite;

/// The shell's convention for a command that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;

/// Grades the compiler or the class that `args` name. An error means that it was not graded.
///
/// After Ctrl-C this ends the process, once all children and temporary folders are gone.
pub fn run(args: &Args, host: &driver::Session) -> Result<Status> {
    let status = driver::with_deep_stack(|| match &args.class {
        Some(folder) => {
            let settings = Settings::new(args, host)?;
            with_grader(&settings, host, Clock::start(None), |grader| class::grade(grader, folder))
        }
        None if args.probe => probe_only(args, host),
        None => grade_one(args, host),
    })?;
    Ok(status.unwrap_or_else(|| std::process::exit(INTERRUPTED)))
}

/// Reads the settings that `args` name, and the commands in them, and runs nothing. For fuzzing.
#[doc(hidden)]
pub fn read_settings(args: &Args, host: &driver::Session) -> Result<()> {
    let settings = Settings::new(args, host)?;
    let names = settings.submissions.keys().map(|name| Some(name.as_str()));
    names
        .chain([None])
        .try_for_each(|name| Recipe::new(&settings.commands(name), &settings).map(drop))
}

/// Does `work` with the cases loaded, and their expectations hidden from the students' user.
fn with_grader<T>(
    settings: &Settings,
    host: &driver::Session,
    clock: Clock,
    work: impl FnOnce(&Grader<'_>) -> Result<T>,
) -> Result<T> {
    clock::catch_interrupts();
    let account = settings.user.as_deref().map(Account::named).transpose()?;
    let suite = Suite::gather(settings, host.languages(), clock)?;
    let lacks_dialect =
        settings.selection.generated.unwrap_or(0) > 0 && settings.language.dialect().is_none();
    let no_dialect = lacks_dialect.then(|| {
        format!("{} has no dialect, so no cases are generated", settings.language.title())
    });
    for warning in suite.warnings().chain(no_dialect) {
        let _ = writeln!(io::stderr(), "warning: {}", format::printable(&warning));
    }
    let grader = Grader { settings, suite, account };
    let _hidden =
        grader.account.as_ref().map(|account| account.hide(grader.secrets())).transpose()?;
    work(&grader)
}

/// Gives `None` after an interrupt.
fn grade_one(args: &Args, host: &driver::Session) -> Result<Option<Status>> {
    let settings = Settings::new(args, host);
    publish::check_destinations(args, settings.as_ref().ok())?;
    let language = settings.as_ref().map(|settings| settings.language).ok().or(host.chosen());
    let reporting =
        settings.as_ref().map_or(&args.reporting, |settings| &settings.reporting).clone();
    let graded = settings.and_then(|settings| {
        let (submission, clock) =
            (submission_here(args, &settings)?, Clock::start(settings.total_time()));
        with_grader(&settings, host, clock, |grader| {
            Ok(grader.grade(&submission, false, clock, ProgressBar::new(0)))
        })
    });
    let report = match graded {
        Ok(Some(report)) => report,
        Ok(None) => return Ok(None),
        // A service shows only what is in the report, so even this goes there.
        Err(error) => Report {
            stop: Some(Stop::Halted(Halt::CannotStart(format!("{error:#}")))),
            ..Report::empty(language.map_or("", |language| language.name()), Stage::Type)
        },
    };
    publish::publish(&report, &reporting, host.output_style())?;
    match report.stop {
        Some(Stop::Halted(Halt::CannotStart(reason))) => bail!(reason),
        _ if report.failed() > 0 => Ok(Some(Status::Rejected)),
        _ => Ok(Some(Status::Accepted)),
    }
}

fn submission_here(args: &Args, settings: &Settings) -> Result<Submission> {
    if let Some(name) = &args.submission {
        let known: Vec<&str> = settings.submissions.keys().map(String::as_str).collect();
        ensure!(known.contains(&name.as_str()), unknown("submission", name, &known));
    }
    let here = std::env::current_dir().context("cannot find the current folder")?;
    Submission::new(here, args.submission.as_deref(), settings)
}

fn probe_only(args: &Args, host: &driver::Session) -> Result<Option<Status>> {
    let (settings, clock) = (Settings::new(args, host)?, Clock::start(None));
    let submission = submission_here(args, &settings)?;
    let probed =
        with_grader(&settings, host, clock, |grader| Ok(grader.probe(&submission, clock)))?;
    let proposals = match probed {
        Ok(proposals) if proposals.is_empty() => "the probe has no options to propose".to_owned(),
        Ok(proposals) => proposals.join("\n"),
        Err(Stop::Halted(Halt::Interrupted)) => return Ok(None),
        Err(stop) => bail!(
            Report { stop: Some(stop), ..Report::empty("", Stage::Type) }
                .stop_reason()
                .unwrap_or_default()
        ),
    };
    writeln!(io::stdout(), "{}", format::printable(&proposals))?;
    Ok(Some(Status::Accepted))
}
