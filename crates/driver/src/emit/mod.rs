//! Listings and target code.

use std::io::{self, Write};

use crate::{Analysis, Language, Session, Status};

/// A course's listings and target code.
pub struct Course {}

/// The arguments of `emit`.
#[derive(clap::Args)]
pub struct EmitArgs {}

/// The arguments of `compile`.
#[derive(clap::Args)]
pub struct CompileArgs {}

pub(crate) fn emit(_: &EmitArgs, _: &Session) -> io::Result<Status> {
    unimplemented!("emit")
}

pub(crate) fn compile(_: &CompileArgs, _: &Session) -> io::Result<Status> {
    unimplemented!("compile")
}

/// Fits the help of `emit`, `compile` and `check --debug` to the courses of `languages`.
pub(crate) fn describe(command: clap::Command, _languages: &[&'static Language]) -> clap::Command {
    command
}

/// Whether the course of `language` has a trace for `check --debug` to print.
pub(crate) fn has_trace(_language: &Language) -> bool {
    false
}

/// Writes that trace. `analysis` has recorded its facts, and may have any verdict.
pub(crate) fn write_trace(_analysis: &Analysis, _out: &mut dyn Write) -> io::Result<()> {
    Ok(())
}
