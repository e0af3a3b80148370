//! One command line with every verb, over any list of languages. See [`Toolbox`].

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Context;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, Command, CommandFactory, FromArgMatches, Parser, Subcommand};
use driver::{Common, Language, Session, Status, Verb};
use typelab_teach::{compare, exercises};

/// A command that checks, runs, explains, compares, generates and grades its languages, and serves
/// them to an editor.
///
/// ```no_run
/// # fn program(language: &'static [&'static driver::Language]) -> std::process::ExitCode {
/// typelab_toolbox::Toolbox::new("mylang", language).main()
/// # }
/// ```
#[derive(Clone, Debug)]
pub struct Toolbox {
    program: &'static str,
    languages: Vec<&'static Language>,
    about: Option<&'static str>,
}

#[derive(Parser)]
#[command(version, arg_required_else_help = true, max_term_width = 100)]
struct Arguments {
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
    Exercises(exercises::Args),
    Generate(typelab_generate::Args),
    Grade(Box<typelab_grade::Args>),
    Test(typelab_cases::command::Args),
    Expect(typelab_cases::expect::Args),
    Lsp(typelab_lsp::Args),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  {program} completions bash > ~/.local/share/bash-completion/completions/{program}"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Toolbox {
    /// The command called `program`. With a single language, no verb needs `--lang`.
    ///
    /// # Panics
    /// If there is no language.
    pub fn new(program: &'static str, languages: &[&'static Language]) -> Toolbox {
        assert!(!languages.is_empty(), "a toolbox needs at least one language");
        Toolbox { program, languages: languages.to_vec(), about: None }
    }

    /// Sets the first line of `--help`.
    #[must_use]
    pub fn about(self, about: &'static str) -> Toolbox {
        Toolbox { about: Some(about), ..self }
    }

    /// The command line, for completions and manual pages.
    pub fn command(&self) -> Command {
        let titles: Vec<&str> = self.languages.iter().map(|language| language.title()).collect();
        let usual = format!("A reference compiler and teaching tools for {}", titles.join(", "));
        let command = Arguments::command().name(self.program);
        let command = command.about(self.about.map_or(usual, str::to_owned));
        Verb::describe(command, &self.languages).mut_subcommands(|verb| {
            self.with_language_option(driver::fill_in_help(verb, self.program, &self.languages))
        })
    }

    /// Does what the process's arguments ask.
    pub fn main(&self) -> ExitCode {
        let matches = driver::try_parse_arguments(self.command()).unwrap_or_else(|error| {
            typelab_grade::report_misuse(&error);
            error.exit()
        });
        let Arguments { common, task } =
            Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        let named = matches
            .subcommand()
            .and_then(|(_, verb)| verb.try_get_one::<&Language>("lang").ok()?.copied());
        let session =
            Session::new(self.program, &self.languages, named.or(self.only()), common).with_tools();
        self.run(task, &session).unwrap_or_else(|error| failure(&error, &session)).into()
    }

    fn run(&self, task: Task, session: &Session) -> anyhow::Result<Status> {
        match task {
            Task::Verb(verb) => Ok(verb.run(session)),
            Task::Compare(args) => compare::run(&args, session),
            Task::Exercises(args) => exercises::run(&args, session),
            Task::Generate(args) => {
                let language = session.chosen().context("choose a language with `--lang`")?;
                typelab_generate::run(&args, language)?;
                Ok(Status::Accepted)
            }
            Task::Grade(args) => typelab_grade::run(&args, session),
            Task::Expect(args) => typelab_cases::expect::run(&args, session),
            Task::Test(args) => typelab_cases::command::run(&args, session),
            Task::Lsp(args) => typelab_lsp::run(&args, session),
            Task::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut self.command(), self.program, &mut script);
                io::stdout().write_all(&script)?;
                Ok(Status::Accepted)
            }
        }
    }

    fn only(&self) -> Option<&'static Language> {
        match self.languages[..] {
            [only] => Some(only),
            _ => None,
        }
    }

    /// Two verbs take several languages, so `--lang` cannot be one global option.
    fn with_language_option(&self, verb: Command) -> Command {
        let option = |help: &'static str| self.language_option().help(help);
        let needed = |help: &'static str| option(help).required(self.only().is_none());
        let option = match verb.get_name() {
            "completions" => return verb,
            "compare" | "exercises" => {
                return verb.mut_arg("languages", |arg| arg.value_parser(self.names()));
            }
            "explain" => {
                option("Explain only this language's rule; by default, every language that has it")
            }
            "generate" => needed("The language to write in"),
            "grade" if self.only().is_none() => {
                option("The language that the compiler is for").required_unless_present("settings")
            }
            "test" => option("Try only this language's cases"),
            _ => option(
                "The language; by default it is told from a file's extension, or else its text",
            ),
        };
        verb.arg(option)
    }

    fn language_option(&self) -> Arg {
        let languages = self.languages.clone();
        let find = move |name: String| Language::named(&languages, &name).ok_or("no such language");
        Arg::new("lang")
            .long("lang")
            .value_name("LANGUAGE")
            .help_heading(None)
            .hide(self.only().is_some())
            .ignore_case(true)
            .value_parser(self.names().try_map(find))
    }

    fn names(&self) -> PossibleValuesParser {
        PossibleValuesParser::new(self.languages.iter().map(|language| language.name()))
    }
}

/// A closed pipe ends a command quietly.
fn failure(error: &anyhow::Error, session: &Session) -> Status {
    let cause = error.chain().find_map(|cause| cause.downcast_ref::<io::Error>());
    match cause.map(io::Error::kind) {
        Some(io::ErrorKind::BrokenPipe) => Status::Accepted,
        _ => session.refuse(format!("{error:#}")),
    }
}
