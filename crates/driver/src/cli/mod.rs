//! The command line that every language shares.

mod check;
mod derive;
mod destination;
mod emit;
mod explain;
mod farewell;
mod fix;
mod help;
mod input;
mod misspelt;
mod run;
mod session;
mod terminal;

use std::ffi::OsString;
use std::io;
use std::process::ExitCode;

use clap::{ArgMatches, Command, CommandFactory, FromArgMatches, Parser, Subcommand};

pub use self::emit::{CompileArgs, EmitArgs};
pub use self::help::fill_in_help;
pub use self::session::{Common, Session};
use crate::language::Language;
use crate::status::Status;

/// One of the verbs that every language has, with its arguments.
#[derive(Subcommand)]
#[command(about = None, long_about = None)]
#[non_exhaustive]
pub enum Verb {
    /// Say whether programs are valid, and if not, where, why and under which rule
    Check(check::Args),
    /// Repair the slips that need no thought, such as a missing `;` or a pasted quote
    Fix(fix::Args),
    /// Check a program, compile it to machine code and run it
    Run(run::Args),
    /// Print a listing of a program, such as its tokens, tree or symbols
    Emit(emit::EmitArgs),
    /// Write the course's target code
    Compile(emit::CompileArgs),
    /// Show why a program is, or is not, well typed
    Derive(derive::Args),
    /// Explain a rule, or list them all
    Explain(explain::Args),
}

impl Verb {
    /// Carries the verb out.
    pub fn run(&self, session: &Session) -> Status {
        let outcome = crate::with_deep_stack(|| match self {
            Verb::Check(args) => check::run(args, session),
            Verb::Fix(args) => fix::run(args, session),
            Verb::Run(args) => run::run(args, session),
            Verb::Emit(args) => emit::emit(args, session),
            Verb::Compile(args) => emit::compile(args, session),
            Verb::Derive(args) => derive::run(args, session),
            Verb::Explain(args) => explain::run(args, session),
        });
        finish(outcome, session)
    }

    /// Completes the help of a `command` that has these verbs, for the `languages` it serves.
    pub fn describe(command: Command, languages: &[&'static Language]) -> Command {
        let (program, language) = (command.get_name().to_owned(), languages[0]);
        let file = format!("prog.{}", language.name());
        let rule = help::example_rule(language);
        let examples = |lines: &[String]| {
            lines
                .iter()
                .fold("Examples:".to_owned(), |text, line| format!("{text}\n  {program} {line}"))
        };
        let verbs = [
            ("check", vec![format!("check {file}"), "check --format json submissions/".to_owned()]),
            ("fix", vec![format!("fix {file}"), format!("fix --write {file}")]),
            ("run", vec![format!("run {file}"), format!("run {file} < input.txt")]),
            (
                "emit",
                vec![format!("emit tokens {file}"), format!("emit tree --format json {file}")],
            ),
            ("compile", vec![format!("compile {file}"), format!("compile {file} -o -")]),
            (
                "derive",
                vec![
                    format!("derive {file} --line 4"),
                    format!("derive {file} --format html > prog.html"),
                ],
            ),
            ("explain", vec!["explain".to_owned(), format!("explain {rule}")]),
        ];
        let first = examples(&[file.clone(), format!("run {file}"), format!("explain {rule}")]);
        let command = command
            .override_usage(format!(
                "{program} [OPTIONS] <FILE>...\n       {program} [OPTIONS] <COMMAND>"
            ))
            .after_help(format!(
                "Without a command, the files are checked.\n\n{first}\n\n{STATUSES}"
            ));
        let command = verbs.iter().fold(command, |command, (verb, lines)| {
            command.mut_subcommand(verb, |verb| verb.after_help(examples(lines)))
        });
        help::describe(command, languages)
    }
}

/// The status of a command that may have failed to write. A closed pipe ends it quietly.
fn finish(outcome: io::Result<Status>, session: &Session) -> Status {
    match outcome {
        Ok(status) => status,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Status::Accepted,
        Err(error) => session.refuse(format!("cannot write the output: {error}")),
    }
}

#[derive(Parser)]
#[command(version, arg_required_else_help = true, max_term_width = 100)]
struct Compiler {
    #[command(flatten)]
    common: Common,
    #[command(subcommand)]
    verb: Verb,
}

/// The whole compiler of one language: its `main` is a call of this.
pub fn main(language: &'static Language) -> ExitCode {
    let matches = parse_arguments(command(language));
    let compiler = Compiler::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let session = Session::new(language.name(), &[language], Some(language), compiler.common);
    compiler.verb.run(&session).into()
}

/// The command line of one language's compiler.
pub fn command(language: &'static Language) -> Command {
    let about = format!(
        "A reference compiler for {}, the language of {}",
        language.title(),
        language.about.summary
    );
    Verb::describe(Compiler::command().name(language.name()).about(about), &[language])
}

const STATUSES: &str =
    "Exit status: 0 accepted, 1 rejected, 2 not judged, 3 stopped by a run-time error.";

/// Parses the process's arguments. The verb may follow its options, and `check` may be left out.
pub fn parse_arguments(command: Command) -> ArgMatches {
    try_parse_arguments(command).unwrap_or_else(|error| error.exit())
}

/// Like [`parse_arguments`], but leaves wrong usage, `--help` and `--version` to the caller.
pub fn try_parse_arguments(command: Command) -> Result<ArgMatches, clap::Error> {
    farewell::install();
    let arguments = verb_first(&command, std::env::args_os().collect());
    command.try_get_matches_from(arguments)
}

fn verb_first(command: &Command, mut arguments: Vec<OsString>) -> Vec<OsString> {
    let takes_value = |word: &str| {
        let all = command.get_subcommands().chain([command]).flat_map(Command::get_arguments);
        all.filter(|option| option.get_action().takes_values()).any(|option| {
            option.get_long().is_some_and(|long| word.strip_prefix("--") == Some(long))
        })
    };
    let mut index = 1;
    while let Some(word) = arguments.get(index).map(|word| word.to_string_lossy()) {
        if word.starts_with('-') && word != "-" && word != "--" {
            index += 1 + usize::from(takes_value(&word));
        } else {
            let is_verb = word == "help" || command.find_subcommand(&*word).is_some();
            let verb = if is_verb { arguments.remove(index) } else { "check".into() };
            arguments.insert(1, verb);
            break;
        }
    }
    arguments
}
