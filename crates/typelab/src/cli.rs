//! The command line of `typelab`: every language's verbs, and those that span languages.

use std::io::{self, Write};
use std::process::ExitCode;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, Command, CommandFactory, FromArgMatches, Parser, Subcommand};
use driver::{Common, Language, Session, Status, Verb};

use crate::{LANGUAGES, compare, generate, grade, lsp};

const PROGRAM: &str = "typelab";

/// Reference compilers for five teaching languages, and tools to compare and grade with them
#[derive(Parser)]
#[command(name = PROGRAM, version, arg_required_else_help = true, max_term_width = 100)]
struct Typelab {
    #[command(flatten)]
    common: Common,
    #[command(subcommand)]
    task: Task,
}

#[derive(Subcommand)]
enum Task {
    #[command(flatten)]
    Verb(Verb),
    Compare(compare::Args),
    Generate(generate::Args),
    Grade(Box<grade::Args>),
    Lsp(lsp::Args),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  typelab completions bash > ~/.local/share/bash-completion/completions/typelab"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// The command line, for completions and manual pages.
pub fn command() -> Command {
    let command = Verb::describe(Typelab::command(), LANGUAGES);
    // `compare` and `generate` have a `--lang` of their own, so it cannot be global.
    command.mut_subcommands(|verb| match verb.get_name() {
        "explain" => verb.arg(
            language_option()
                .help("Explain only this language's rule; by default, every language that has it"),
        ),
        name if Verb::has_subcommand(name) || name == "lsp" => verb.arg(language_option()),
        "grade" => {
            verb.arg(language_option().required(true).help("The language that the compiler is for"))
        }
        _ => verb,
    })
}

fn language_option() -> Arg {
    let names = PossibleValuesParser::new(LANGUAGES.iter().map(|language| language.name()));
    Arg::new("lang")
        .long("lang")
        .value_name("LANGUAGE")
        .help_heading(None)
        .ignore_case(true)
        .value_parser(names.try_map(|name| crate::language(&name).ok_or("no such language")))
        .help("The language; by default it is told from a file's extension, or else its text")
}

/// The whole `typelab` command.
pub fn main() -> ExitCode {
    let matches = driver::parse_arguments(command());
    let Typelab { common, task } =
        Typelab::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let chosen = matches
        .subcommand()
        .and_then(|(_, verb)| verb.try_get_one::<&Language>("lang").ok()?.copied());
    let session = Session::new(PROGRAM, LANGUAGES, chosen, common);
    let outcome = match task {
        Task::Verb(verb) => Ok(verb.run(&session)),
        Task::Compare(args) => compare::run(&args, &session),
        Task::Generate(args) => generate::run(&args).map(|()| Status::Accepted).map_err(Into::into),
        Task::Grade(args) => grade::run(&args, &session),
        Task::Lsp(args) => lsp::run(&args, &session),
        Task::Completions { shell } => completions(shell),
    };
    outcome.unwrap_or_else(|error| failure(&error, &session)).into()
}

/// A closed pipe ends a command quietly.
fn failure(error: &anyhow::Error, session: &Session) -> Status {
    let cause = error.chain().find_map(|cause| cause.downcast_ref::<io::Error>());
    match cause.map(io::Error::kind) {
        Some(io::ErrorKind::BrokenPipe) => Status::Accepted,
        _ => session.refuse(format!("{error:#}")),
    }
}

fn completions(shell: clap_complete::Shell) -> anyhow::Result<Status> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command(), PROGRAM, &mut script);
    io::stdout().write_all(&script)?;
    Ok(Status::Accepted)
}
