//! A first argument that is no verb is taken for a file, so a misspelt verb is a missing file.

use std::path::Path;

use clap::{Command, Subcommand};
use syntax_core::Suggester;

use super::{Session, Verb};

/// The verbs that a toolbox adds. They are listed here because a lone compiler points to them too.
const TOOLS: &[&str] =
    &["compare", "exercises", "generate", "grade", "test", "expect", "lsp", "completions"];

/// What to add to the refusal of `path`, if it may have been meant as a verb.
pub(super) fn verb(path: &Path, session: &Session) -> Option<String> {
    let word = path.to_str().filter(|_| !path.exists())?;
    let (toolbox, tools) =
        if session.has_tools { (session.program, TOOLS) } else { ("typelab", &[][..]) };
    if TOOLS.contains(&word) {
        return Some(format!("; for the command, write `{toolbox} {word}`"));
    }
    let verbs = Verb::augment_subcommands(Command::new(""));
    let names = verbs.get_subcommands().map(Command::get_name).chain(tools.iter().copied());
    let verb = Suggester::default().closest(word, names.map(|name| (name, name)))?;
    Some(format!("; did you mean the command `{verb}`?"))
}
