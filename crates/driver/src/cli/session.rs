//! What all commands of one invocation share.

use std::io::{self, Write};
use std::path::Path;

use anstream::AutoStream;
use anstream::stream::RawStream;
use clap::{Args, ColorChoice};
use syntax_core::{Diagnostics, Source, count, either};

use super::input;
use crate::analysis::{Analysis, Options};
use crate::language::Language;
use crate::render::{self, Style};
use crate::status::Status;

/// The options that every verb takes.
#[derive(Args, Clone, Copy, Debug, Default)]
#[command(about = None, long_about = None)]
pub struct Common {
    /// Reject forms that only some of a course's documents allow
    #[arg(long, global = true, display_order = 90)]
    pub(crate) strict: bool,

    /// When to use colour; `auto` honours NO_COLOR and is off in a pipe
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 91)]
    pub(crate) color: ColorChoice,
}

/// The languages at hand and the options that every verb takes.
pub struct Session {
    /// The name of the command, for advice on what to type next.
    pub(crate) program: &'static str,
    pub(crate) languages: Vec<&'static Language>,
    pub(crate) chosen: Option<&'static Language>,
    /// Whether the command has a toolbox's verbs besides those of [`Verb`](super::Verb).
    pub(crate) has_tools: bool,
    common: Common,
}

impl Session {
    /// A session of `program`. Unless one of `languages` is `chosen`, each file's is detected.
    pub fn new(
        program: &'static str,
        languages: &[&'static Language],
        chosen: Option<&'static Language>,
        common: Common,
    ) -> Session {
        Session { program, languages: languages.to_vec(), chosen, has_tools: false, common }
    }

    /// Says that the command has a toolbox's verbs too, so that a misspelt one can be corrected.
    #[must_use]
    pub fn with_tools(self) -> Session {
        Session { has_tools: true, ..self }
    }

    /// The name of the running command.
    pub fn program(&self) -> &'static str {
        self.program
    }

    /// Every language that the command serves.
    pub fn languages(&self) -> &[&'static Language] {
        &self.languages
    }

    /// The language that the user chose, if any.
    pub fn chosen(&self) -> Option<&'static Language> {
        self.chosen
    }

    /// The language that the user chose, or else all of them.
    pub(crate) fn candidates(&self) -> &[&'static Language] {
        self.chosen.as_ref().map_or(&self.languages, std::slice::from_ref)
    }

    /// How to analyse programs.
    pub fn options(&self) -> Options {
        Options::default().strict(self.common.strict)
    }

    /// The style for standard output.
    pub fn output_style(&self) -> Style {
        self.style(io::stdout())
    }

    /// The style for standard error.
    pub(crate) fn error_style(&self) -> Style {
        self.style(io::stderr())
    }

    /// Says on standard error why the command cannot do its job.
    pub fn refuse(&self, message: impl std::fmt::Display) -> Status {
        self.tell(&render::refusal(&message.to_string(), self.error_style()));
        Status::NotJudged
    }

    /// The language of `source`, or a message that says how to choose one.
    pub fn language_of(&self, source: &Source) -> Result<&'static Language, String> {
        self.chosen.or_else(|| Language::detect(&self.languages, source)).ok_or_else(|| {
            if super::run::machine_for(source, self).is_some() {
                return format!("this is target code, which only `{} run` takes", self.program);
            }
            let names = either(self.languages.iter().map(|language| language.name().to_owned()));
            format!("cannot tell which language this is; choose {names} with `--lang`")
        })
    }

    /// Reads the one program of a command and hands it to `work`, or refuses it.
    pub(crate) fn with_program(
        &self,
        path: &Path,
        work: impl FnOnce(&'static Language, &Source) -> io::Result<Status>,
    ) -> io::Result<Status> {
        match input::read(path).and_then(|source| Ok((self.language_of(&source)?, source))) {
            Ok((language, source)) => work(language, &source),
            Err(problem) => Ok(self
                .refuse(format!("{}: {problem}", render::printable(&input::display_name(path))))),
        }
    }

    /// Shows diagnostics on standard error.
    pub(crate) fn show(&self, language: &Language, source: &Source, diagnostics: &Diagnostics) {
        let mut text = render::human(language, source, diagnostics, self.error_style());
        text.extend(self.explain_advice(language, diagnostics));
        self.tell(&text);
    }

    /// The line that points to `explain`, if an error names a rule.
    pub(crate) fn explain_advice(
        &self,
        language: &Language,
        diagnostics: &Diagnostics,
    ) -> Option<String> {
        let rule =
            diagnostics.all().iter().find_map(|error| language.system().rule(error.rule?))?;
        Some(format!(
            "For more on a rule, try `{} {}`.\n",
            self.explain_command(language),
            rule.name
        ))
    }

    /// The line that points to `fix`, if it can mend an error.
    pub(crate) fn fix_advice(&self, analysis: &Analysis) -> Option<String> {
        let fixes = analysis.errors().filter_map(|error| error.fix.as_ref());
        let number = fixes.filter(|fix| fix.is_mechanical).count();
        (number > 0)
            .then(|| format!("`{} fix` can mend {}.\n", self.program, count(number, "error")))
    }

    pub(crate) fn explain_command(&self, language: &Language) -> String {
        match self.languages.len() {
            1 => format!("{} explain", self.program),
            _ => format!("{} explain --lang {}", self.program, language.name()),
        }
    }

    /// Writes to standard error. If that fails there is nobody left to tell.
    pub(crate) fn tell(&self, text: &str) {
        io::stderr().write_all(text.as_bytes()).ok();
    }

    fn style(&self, stream: impl RawStream) -> Style {
        let is_terminal = stream.is_terminal();
        let is_wanted = || {
            std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
                && std::env::var_os("TERM").is_none_or(|terminal| terminal != "dumb")
        };
        let is_colored = match self.common.color {
            ColorChoice::Always => !is_terminal || takes_escapes(stream),
            ColorChoice::Auto => is_terminal && is_wanted() && takes_escapes(stream),
            ColorChoice::Never => false,
        };
        if is_colored { Style::Colored } else { Style::Plain }
    }
}

/// Switches on a Windows console's processing of escapes. One that is too old gets no colours.
fn takes_escapes(terminal: impl RawStream) -> bool {
    AutoStream::always(terminal).current_choice() == anstream::ColorChoice::AlwaysAnsi
}
