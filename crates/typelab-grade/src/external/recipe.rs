//! What a user says about one compiler, checked before anything is started.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::paths::stays_below;
use super::reading::Patterns;
use super::template::{Step, Template};
use crate::args;
use crate::settings::{Settings, given};

/// A compiler's commands and patterns, parsed.
#[derive(Clone, Debug)]
pub(crate) struct Recipe {
    pub(super) check: Commands,
    pub(super) run: Option<Commands>,
    pub(crate) input_name: String,
    pub(super) copies: Vec<PathBuf>,
    pub(super) patterns: Patterns,
    /// The compiler is an interpreter, which cannot check a program without running it.
    pub(crate) always_runs: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Commands {
    pub(super) steps: Vec<Step>,
    /// Nothing tells the first step where the program is, so it gets it on standard input.
    pub(super) is_fed_program: bool,
}

impl Recipe {
    pub(crate) fn new(commands: &args::Commands, settings: &Settings) -> Result<Recipe> {
        let parse = |option: &str, text: &str| {
            let template = text.parse::<Template>().map_err(anyhow::Error::msg);
            template
                .map(|template| template.beside(&settings.folder))
                .with_context(|| format!("in --{option} `{text}`"))
        };
        let check = given(&commands.check)
            .context("give the compiler's command with --check, or as `check` in the settings")?;
        let check = parse("check", check)?;
        let run = given(&commands.run).map(|run| parse("run", run)).transpose()?;
        let named = given(&commands.input_name);
        if let Some(name) = named {
            let is_file = Path::new(name).file_name().is_some() && !name.ends_with('/');
            ensure!(
                is_file && stays_below(Path::new(name)),
                "--input-name must be a file name inside the case's folder, such as `input.txt`"
            );
        }
        let reads_stdin = named.is_none() && !check.names_program();
        Ok(Recipe {
            always_runs: run.as_ref() == Some(&check),
            // Any other executable is taken to run what the checker has left in the folder.
            run: run.map(|run| {
                let is_checker = run.steps[0].words[0] == check.steps[0].words[0];
                Commands {
                    is_fed_program: reads_stdin && is_checker && !run.names_program(),
                    steps: run.steps,
                }
            }),
            check: Commands { steps: check.steps, is_fed_program: reads_stdin },
            input_name: named
                .map_or_else(|| format!("program.{}", settings.language.name()), str::to_owned),
            copies: commands.copy.clone().unwrap_or_default(),
            patterns: Patterns::new(commands)?,
        })
    }

    /// Whether a program that is run can be given input.
    pub(crate) fn passes_input(&self) -> bool {
        let is_taken = |run: &Commands| match &run.steps[..] {
            [only] => run.is_fed_program || only.stdin.is_some(),
            steps => steps.last().is_some_and(|last| last.stdin.is_some()),
        };
        !self.run.as_ref().is_some_and(is_taken)
    }

    pub(crate) fn runs(&self) -> bool {
        self.run.is_some()
    }

    /// Whether any pattern helps to tell acceptance from rejection.
    pub(crate) fn has_verdict_pattern(&self) -> bool {
        self.patterns.give_verdict()
    }

    /// Every word of every command.
    pub(crate) fn words(&self) -> impl Iterator<Item = &String> {
        self.check.words().chain(self.run_words())
    }

    pub(crate) fn run_words(&self) -> impl Iterator<Item = &String> {
        self.run.iter().flat_map(Commands::words)
    }
}

impl Commands {
    fn words(&self) -> impl Iterator<Item = &String> {
        self.steps.iter().flat_map(|step| step.words.iter().chain(&step.stdin))
    }
}
