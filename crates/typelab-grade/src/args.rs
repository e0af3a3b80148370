//! The command line of `grade`.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::ValueEnum;
use serde::Serialize;

use crate::external::{Patterns, Template, stays_below};

const AFTER_HELP: &str = "\
In a command, {} is the program's file, {stem} is that without its extension, and {here} is this \
folder. Without {} or --input-name the program arrives on standard input. No shell is used, but \
quotes, &&, < FILE and > FILE work.

This is no sandbox: the commands run with your rights.

Examples:
  {program} grade{lang} --check './mycc {}'
  {program} grade{lang} --check 'python3 main.py {}' --reject-pattern '(?i)error'
  {program} grade{lang} --check './mycc {}' --run 'gcc {stem}.s -o prog && ./prog'";

/// Grade a compiler: find the rules that it lacks, each with a small program that shows it
#[derive(Clone, Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// The command that checks a program; exit status 0 means "accepted"
    #[arg(long, value_name = "COMMAND")]
    pub(crate) check: Template,
    /// The command that runs an accepted program, in the folder where it was checked
    #[arg(long, value_name = "COMMAND")]
    pub(crate) run: Option<Template>,
    /// The name under which the compiler expects the program [default: program.LANG]
    #[arg(long, value_name = "NAME", value_parser = input_name)]
    pub(crate) input_name: Option<String>,
    /// A file or folder that the compiler needs beside the program; may be repeated
    #[arg(long, value_name = "PATH")]
    pub(crate) copy: Vec<PathBuf>,

    #[command(flatten)]
    pub(crate) patterns: Patterns,
    /// Let a run's blanks, empty lines and number formats differ
    #[arg(long)]
    pub(crate) loose_output: bool,

    #[command(flatten)]
    pub(crate) selection: Selection,
    #[command(flatten)]
    pub(crate) limits: Limits,
    #[command(flatten)]
    pub(crate) reporting: Reporting,
}

#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Choosing cases")]
pub(crate) struct Selection {
    /// The last phase to grade [default: run with --run, else type]
    #[arg(long, requires_if("run", "run"))]
    pub(crate) phase: Option<Stage>,
    /// Add this many generated cases
    #[arg(long, value_name = "K", default_value_t = 0, value_parser = clap::value_parser!(u32).range(..=100_000))]
    pub(crate) generated: u32,
    /// The seed of the generated cases
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub(crate) seed: u64,
    /// Add the cases in this folder; may be repeated
    #[arg(long, value_name = "DIR")]
    pub(crate) cases: Vec<PathBuf>,
    /// Leave out the built-in cases
    #[arg(long)]
    pub(crate) no_corpus: bool,
    /// Also run the built-in cases that go beyond the courses, such as run-time errors
    #[arg(long, requires = "run")]
    pub(crate) all_runs: bool,
}

#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Limits")]
pub(crate) struct Limits {
    /// The time for one command on one program
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = positive_seconds)]
    pub(crate) timeout: Duration,
    /// The most that one command may print
    #[arg(long, value_name = "KIB", default_value = "4096")]
    pub(crate) max_output: NonZeroUsize,
    /// The time for all grading; cases left over fail [default: 480 for Gradescope, else none]
    #[arg(long, value_name = "SECONDS", value_parser = positive_seconds)]
    pub(crate) total_time: Option<Duration>,
    /// The time for shrinking the examples; 0 leaves them whole
    #[arg(long, value_name = "SECONDS", default_value = "20", value_parser = seconds)]
    pub(crate) shrink_time: Duration,
    /// How many cases to try at once [default: one for each processor]
    #[arg(short, long, value_name = "N")]
    pub(crate) jobs: Option<NonZeroUsize>,
}

#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Reporting")]
pub(crate) struct Reporting {
    /// The form of the report
    #[arg(long, default_value = "human")]
    pub(crate) format: Format,
    /// Write the report to this file, and print the one for people
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Write the failed cases into this folder
    #[arg(long, value_name = "DIR")]
    pub(crate) save_failed: Option<PathBuf>,
    /// Gradescope: the score for full marks [default: one point a case]
    #[arg(long, value_name = "POINTS", value_parser = points)]
    pub(crate) max_score: Option<f64>,
    /// Gradescope: when students see the results
    #[arg(long, value_name = "WHEN", default_value = "visible")]
    pub(crate) visibility: Visibility,
    /// Gradescope: when students see the results of --cases [default: as --visibility]
    #[arg(long, value_name = "WHEN", hide_possible_values = true)]
    pub(crate) cases_visibility: Option<Visibility>,
}

/// How far a compiler is meant to get.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Stage {
    Lexical,
    Syntax,
    Scope,
    Type,
    Run,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Human,
    Json,
    Junit,
    Gradescope,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ValueEnum)]
#[serde(rename_all = "snake_case")]
#[value(rename_all = "snake_case")]
pub(crate) enum Visibility {
    Visible,
    Hidden,
    AfterDueDate,
    AfterPublished,
}

impl Args {
    pub(crate) fn stage(&self) -> Stage {
        self.selection.phase.unwrap_or(if self.run.is_some() { Stage::Run } else { Stage::Type })
    }

    /// Gradescope scores zero after ten minutes, and the compiler has to be built within them too.
    pub(crate) fn total_time(&self) -> Option<Duration> {
        let is_gradescope = self.reporting.format == Format::Gradescope;
        self.limits.total_time.or(is_gradescope.then_some(Duration::from_secs(480)))
    }
}

fn input_name(name: &str) -> Result<String, &'static str> {
    let path = Path::new(name);
    let is_file = path.file_name().is_some() && !name.ends_with('/');
    if is_file && stays_below(path) {
        Ok(name.to_owned())
    } else {
        Err("expected a file name inside the case's folder, such as `input.txt`")
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|number| Duration::try_from_secs_f64(number).ok());
    duration.ok_or("expected a number of seconds, such as 2 or 0.5")
}

fn positive_seconds(text: &str) -> Result<Duration, &'static str> {
    Some(seconds(text)?).filter(|time| !time.is_zero()).ok_or("the time must be more than 0")
}

fn points(text: &str) -> Result<f64, &'static str> {
    let points = text.parse().ok().filter(|points| (0.0..=1e9).contains(points));
    points.ok_or("expected a number of points, such as 100")
}
