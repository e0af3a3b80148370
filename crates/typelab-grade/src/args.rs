//! The command line of `grade`. Its groups of options are also the tables of the settings file.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

const AFTER_HELP: &str = "\
In a command, {} is the program's file, {stem} is that without its extension, and {here} is this \
folder. Without {} or --input-name the program arrives on standard input. No shell is used, but \
quotes, &&, < FILE and > FILE work.

This is no sandbox: without --user, the commands run with your rights.

Examples:
  {program} grade{lang} --check './mycc {}'
  {program} grade{lang} --check 'python3 main.py {}' --probe
  {program} grade{lang} --check './mycc {}' --run 'gcc {stem}.s -o prog && ./prog'
  {program} grade --settings grade.toml --class submissions -o marks";

/// Grade a compiler, or a class of them: name each mistake, with a small program that shows it
#[derive(Clone, Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// Read options, weights and each submission's commands from this file
    #[arg(long, value_name = "FILE")]
    pub(crate) settings: Option<PathBuf>,
    /// Build and grade each folder in this one, and write the marks into the folder after -o
    #[arg(long, value_name = "DIR", conflicts_with_all = ["submission", "probe", "save_failed"])]
    pub(crate) class: Option<PathBuf>,
    /// Use the commands that the settings give for this submission
    #[arg(long, value_name = "NAME", requires = "settings")]
    pub(crate) submission: Option<String>,
    /// Only try a few programs, and propose the options that the compiler needs
    #[arg(long)]
    pub(crate) probe: bool,
    /// Run the compiler and its build as this user (Unix, as root)
    #[arg(long, value_name = "NAME")]
    pub(crate) user: Option<String>,

    #[command(flatten)]
    pub(crate) commands: Commands,
    #[command(flatten)]
    pub(crate) selection: Selection,
    /// Leave out this rule, decision, case or folder of cases; may be repeated
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    pub(crate) leave_out: Vec<String>,
    #[command(flatten)]
    pub(crate) limits: Limits,
    #[command(flatten)]
    pub(crate) reporting: Reporting,
}

/// How to start one compiler, and how to read its answers.
#[derive(Clone, Debug, Default, clap::Args, Deserialize)]
#[command(next_help_heading = "The compiler")]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Commands {
    /// The command that checks a program; exit status 0 means "accepted"
    #[arg(long, value_name = "COMMAND", required_unless_present = "settings")]
    pub(crate) check: Option<String>,
    /// The command that runs an accepted program, in the folder where it was checked
    #[arg(long, value_name = "COMMAND")]
    pub(crate) run: Option<String>,
    /// A shell command that builds the compiler first
    #[arg(long, value_name = "COMMAND")]
    pub(crate) build: Option<String>,
    /// The folder inside a submission from which its commands are given.
    #[arg(skip)]
    pub(crate) folder: Option<PathBuf>,
    /// The name under which the compiler expects the program [default: program.LANG]
    #[arg(long, value_name = "NAME")]
    pub(crate) input_name: Option<String>,
    /// A file or folder that the compiler needs beside the program; may be repeated
    #[arg(long, value_name = "PATH")]
    pub(crate) copy: Option<Vec<PathBuf>>,
    /// Output that means "rejected", for a compiler that always exits with 0
    #[arg(long, value_name = "REGEX", allow_hyphen_values = true)]
    pub(crate) reject_pattern: Option<String>,
    /// Output without which a program does not count as accepted
    #[arg(long, value_name = "REGEX", allow_hyphen_values = true)]
    pub(crate) accept_pattern: Option<String>,
    /// Output that means "crashed" [default: Python's and Java's exceptions for bugs]
    #[arg(long, value_name = "REGEX", allow_hyphen_values = true)]
    pub(crate) crash_pattern: Option<String>,
    /// Grade the line of an error, which is this pattern's first group: 'line (\d+)'
    #[arg(long, value_name = "REGEX", allow_hyphen_values = true)]
    pub(crate) line_pattern: Option<String>,
    /// Grade the phase of an error: 'type=^Type error'; may be repeated for lexical, syntax, scope
    #[arg(long, value_name = "PHASE=REGEX")]
    pub(crate) phase_pattern: Option<Vec<String>>,
    /// Lines to drop from a run's output, such as an interpreter's banner
    #[arg(long, value_name = "REGEX", allow_hyphen_values = true)]
    pub(crate) ignore_lines: Option<String>,
    /// Let a run's blanks, empty lines and number formats differ
    #[arg(long, num_args = 0, default_missing_value = "true")]
    pub(crate) loose_output: Option<bool>,
}

#[derive(Clone, Debug, Default, clap::Args, Deserialize)]
#[command(next_help_heading = "Choosing cases")]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Selection {
    /// The last phase to grade [default: run with --run, else type]
    #[arg(long)]
    pub(crate) phase: Option<Stage>,
    /// Add this many generated cases
    #[arg(long, value_name = "K")]
    pub(crate) generated: Option<u32>,
    /// The seed of the generated cases [default: 1]
    #[arg(long, value_name = "N")]
    pub(crate) seed: Option<u64>,
    /// Add the cases in this folder; may be repeated
    #[arg(long = "cases", value_name = "DIR")]
    pub(crate) folders: Vec<PathBuf>,
    /// Leave out the built-in cases
    #[arg(long)]
    pub(crate) no_corpus: bool,
    /// Also grade the cases that rest on this decision, or on `all`; may be repeated
    #[arg(long = "decision", value_name = "NAME", value_delimiter = ',')]
    pub(crate) decisions: Vec<String>,
    /// Also run the built-in cases that go beyond the courses, such as run-time errors
    #[arg(long)]
    pub(crate) all_runs: bool,
}

#[derive(Clone, Debug, Default, clap::Args, Deserialize)]
#[command(next_help_heading = "Limits")]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Limits {
    /// The time for one command on one program [default: 10]
    #[arg(long, value_name = "SECONDS")]
    pub(crate) timeout: Option<Seconds>,
    /// The time for the build [default: 300]
    #[arg(long, value_name = "SECONDS")]
    pub(crate) build_timeout: Option<Seconds>,
    /// The most that one command may print [default: 4096]
    #[arg(long, value_name = "KIB")]
    pub(crate) max_output: Option<NonZeroUsize>,
    /// The time for grading one compiler; cases left over fail [default: 480 for Gradescope, else
    /// none]
    #[arg(long, value_name = "SECONDS")]
    pub(crate) total_time: Option<Seconds>,
    /// The time for shrinking the examples; 0 leaves them whole [default: 20]
    #[arg(long, value_name = "SECONDS")]
    pub(crate) shrink_time: Option<Seconds>,
    /// How many cases to try at once [default: one for each processor]
    #[arg(short, long, value_name = "N")]
    pub(crate) jobs: Option<NonZeroUsize>,
}

#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Reporting")]
pub(crate) struct Reporting {
    /// The form of the report; give several, and an -o for each
    #[arg(long = "format", value_name = "FORMAT", default_value = "human", value_delimiter = ',')]
    pub(crate) formats: Vec<Format>,
    /// Write the report to this file, and print the one for people [with --class: a folder; marks]
    #[arg(short, long = "output", value_name = "FILE")]
    pub(crate) outputs: Vec<PathBuf>,
    /// Write the failed cases into this folder
    #[arg(long, value_name = "DIR")]
    pub(crate) save_failed: Option<PathBuf>,
    /// The score for full marks [default: for Gradescope the number of cases, for a class 100]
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Stage {
    Lexical,
    Syntax,
    Scope,
    Type,
    Run,
}

impl Stage {
    pub(crate) fn name(self) -> &'static str {
        ["lexical", "syntax", "scope", "type", "run"][self as usize]
    }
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

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "f64")]
pub(crate) struct Seconds(pub(crate) Duration);

impl TryFrom<f64> for Seconds {
    type Error = &'static str;

    fn try_from(number: f64) -> Result<Seconds, &'static str> {
        Duration::try_from_secs_f64(number)
            .map(Seconds)
            .or(Err("expected a number of seconds, such as 2 or 0.5"))
    }
}

impl std::str::FromStr for Seconds {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Seconds, &'static str> {
        text.parse().unwrap_or(f64::NAN).try_into()
    }
}

pub(crate) fn points(text: &str) -> Result<f64, &'static str> {
    let points = text.parse().ok().filter(|points| (0.0..=1e9).contains(points));
    points.ok_or("expected a number of points, such as 100")
}
