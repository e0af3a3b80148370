//! `grade`: runs somebody's compiler over cases, and reports its mistakes rule by rule.
//!
//! A `Suite` of cases goes through a `Session` and becomes a `Report`. `docs/grading.md` is the
//! manual.

mod advice;
mod args;
mod clock;
mod course;
mod cuts;
mod external;
mod findings;
mod format;
mod report;
mod session;
mod shrink;
mod suite;
#[cfg(test)]
mod tests;

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, bail, ensure};
use driver::Status;
use driver::parallel;
use driver::render::Style;
use indicatif::ProgressBar;

pub use self::args::Args;
use self::args::{Format, Reporting};
use self::clock::Clock;
use self::course::Course;
use self::external::External;
use self::report::{Report, Stop};
use self::session::Session;
use self::suite::{Demands, Origin, Suite};
use typelab_cases::Loader;
use typelab_cases::compiler::Halt;
use typelab_cases::output::Comparison;
use typelab_cases::runner::{Outcome, Runner};

/// The shell's convention for a command that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;

/// Grades the compiler that `args` names. An error means that it was not graded.
///
/// After Ctrl-C this ends the process, once all children and temporary folders are gone.
pub fn run(args: &Args, session: &driver::Session) -> anyhow::Result<Status> {
    let course = Course::new(session.chosen().context("choose a language with `--lang`")?);
    let Some(report) = driver::with_deep_stack(|| grade(args, course, session))? else {
        std::process::exit(INTERRUPTED)
    };
    publish(&report, &args.reporting, session.output_style())?;
    match report.stop {
        Some(Stop::Halted(Halt::CannotStart(reason))) => bail!(reason),
        _ if report.failed() > 0 => Ok(Status::Rejected),
        _ => Ok(Status::Accepted),
    }
}

fn grade(args: &Args, course: Course, host: &driver::Session) -> anyhow::Result<Option<Report>> {
    let clock = Clock::start(args.total_time());
    if let Some(file) = &args.reporting.output {
        ensure!(
            !is_input(args, file),
            "{} is part of the compiler or the cases; choose another name for the report",
            file.display()
        );
        // Better to hear of this now than after the grading.
        fs::File::options()
            .append(true)
            .create(true)
            .open(file)
            .with_context(cannot_write(file))?;
    }
    clock::catch_interrupts();
    let compiler = External::new(args, course.name, clock)?;
    let suite = gather(args, course, compiler.passes_input(), clock, host)?;
    for warning in &suite.warnings {
        let _ = writeln!(io::stderr(), "warning: {}", format::printable(warning));
    }
    let comparison = if args.loose_output { Comparison::Loose } else { Comparison::Exact };
    let session = Session {
        runner: Runner { compiler: &compiler, comparison },
        jobs: args.limits.jobs.map_or_else(parallel::cores, usize::from),
        clock,
        shrink_time: args.limits.shrink_time,
        progress: ProgressBar::new(0),
    };
    let advised =
        |report| Report { notes: advice::notes(args, &report, compiler.passes_input()), ..report };
    Ok(session.grade(suite).map(advised))
}

/// Whether `file` is named in a command, or is a case's program or expectations.
fn is_input(args: &Args, file: &Path) -> bool {
    let Ok(file) = file.canonicalize() else { return false };
    let words = [&args.check].into_iter().chain(&args.run).flat_map(|line| line.words());
    let is_named = words.filter_map(|word| fs::canonicalize(word).ok()).any(|named| named == file);
    let mut folders = args.selection.cases.iter().filter_map(|folder| folder.canonicalize().ok());
    is_named
        || file.with_extension("toml").is_file() && folders.any(|folder| file.starts_with(folder))
}

fn gather(
    args: &Args,
    course: Course,
    input: bool,
    clock: Clock,
    host: &driver::Session,
) -> anyhow::Result<Suite> {
    let selection = &args.selection;
    let always_runs = args.run.as_ref() == Some(&args.check);
    let demands = Demands { stage: args.stage(), all_runs: selection.all_runs, input, always_runs };
    let mut suite = Suite::new(course, demands);
    let language = course.name;
    for folder in &selection.cases {
        let cases = Loader::new(language, course.rules).among(host.languages()).folder(folder)?;
        ensure!(
            !cases.is_empty(),
            "{} holds no {language} cases; a case is NAME.{language} or NAME.txt with NAME.toml beside it",
            folder.display()
        );
        suite.add(Origin::Folder, folder, cases);
    }
    if !selection.no_corpus {
        suite.add_corpus()?;
    }
    suite.add_generated(selection.generated, selection.seed, clock)?;
    ensure!(
        !suite.entries.is_empty(),
        "no case is left to grade; see --cases, --generated and --phase"
    );
    Ok(suite)
}

fn publish(report: &Report, options: &Reporting, style: Style) -> anyhow::Result<()> {
    let is_for_people = options.output.is_some() || options.format == Format::Human;
    if let Some(file) = &options.output {
        fs::write(file, format::render(report, options, Style::Plain))
            .with_context(cannot_write(file))?;
    }
    let text = match report.stop {
        // The error says all that there is to say.
        Some(Stop::Halted(Halt::CannotStart(_))) if is_for_people => String::new(),
        _ if is_for_people => format::for_people(report, style),
        _ => format::render(report, options, style),
    };
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
        written => written.context("cannot write the report")?,
    }
    options.save_failed.as_ref().map_or(Ok(()), |folder| save_failed(report, folder))
}

/// A teacher's cases are left out: they have their files, which must not be written over.
fn save_failed(report: &Report, folder: &Path) -> anyhow::Result<()> {
    for graded in &report.cases {
        let has_failed = !matches!(graded.trial.outcome, Outcome::Passed | Outcome::NotTried);
        if has_failed && graded.entry.origin != Origin::Folder {
            graded.entry.case.write(folder).with_context(cannot_write(folder))?;
        }
    }
    Ok(())
}

fn cannot_write(path: &Path) -> impl Fn() -> String {
    move || format!("cannot write {}", path.display())
}
