//! Test programs in the five languages, each asked for by its name.

use std::path::PathBuf;
use std::{fmt, io};

use driver::Language;
use syntax_core::{either, quoted};
use typelab_cases::Case;
use typelab_generate::Error as Cause;
pub use typelab_generate::{DEFAULT_SIZE, LARGEST_SIZE, Request, SYNTAX};

/// Generate test programs, valid or with exactly one error
#[derive(Debug, clap::Args)]
#[group(skip)]
pub struct Args {
    /// The language to write in
    #[arg(long, value_parser = names().collect::<Vec<_>>())]
    lang: String,
    #[command(flatten)]
    rest: typelab_generate::Args,
}

/// Carries out the command.
pub fn run(args: &Args) -> Result<(), Error> {
    Ok(typelab_generate::run(&args.rest, find(&args.lang)?)?)
}

/// The rules of a language that [`Request::fault`] can name, in the definition's order.
pub fn breakable_rules(language: &str) -> Vec<&'static str> {
    find(language).map(typelab_generate::breakable_rules).unwrap_or_default()
}

/// Generates one program of the named language, with what is expected of it.
pub fn case(language: &str, request: &Request) -> Result<Case, Error> {
    Ok(typelab_generate::case(find(language)?, request)?)
}

fn names() -> impl Iterator<Item = &'static str> {
    crate::LANGUAGES.iter().map(|language| language.name())
}

fn find(name: &str) -> Result<&'static Language, Error> {
    let found = crate::LANGUAGES.iter().find(|language| language.name() == name);
    found.copied().ok_or_else(|| Error::UnknownLanguage(name.to_owned()))
}

/// Why a case cannot be generated or written.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// No language has this name.
    UnknownLanguage(String),
    /// The language has no such rule, or no program can break it.
    Unbreakable {
        /// The language's name.
        language: &'static str,
        /// The name that was asked for.
        rule: String,
    },
    /// The size is out of range.
    Size(u32),
    /// Several programs were asked for, but no folder to put them in.
    NoFolder,
    /// The place for the cases is a file.
    NotAFolder(PathBuf),
    /// A file of a case's name exists and holds something else.
    Exists(PathBuf),
    /// A file or folder cannot be read or written.
    File(PathBuf, io::Error),
    /// No attempt at the named case succeeded, which is a bug.
    GaveUp(String),
}

impl std::error::Error for Error {}

impl From<Cause> for Error {
    fn from(cause: Cause) -> Error {
        match cause {
            Cause::Unbreakable { language, rule } => {
                Error::Unbreakable { language: language.name(), rule }
            }
            Cause::Size(size) => Error::Size(size),
            Cause::NoFolder => Error::NoFolder,
            Cause::NotAFolder(path) => Error::NotAFolder(path),
            Cause::Exists(path) => Error::Exists(path),
            Cause::File(path, error) => Error::File(path, error),
            Cause::GaveUp(name) => Error::GaveUp(name),
            other => Error::GaveUp(other.to_string()),
        }
    }
}

/// The wording is the generator's own.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = match self {
            Error::UnknownLanguage(name) => {
                let known = either(names().map(str::to_owned));
                return write!(f, "unknown language {}; choose {known}", quoted(name));
            }
            Error::Unbreakable { language, rule } => match find(language) {
                Ok(language) => Cause::Unbreakable { language, rule: rule.clone() },
                Err(unknown) => return unknown.fmt(f),
            },
            Error::Size(size) => Cause::Size(*size),
            Error::NoFolder => Cause::NoFolder,
            Error::NotAFolder(path) => Cause::NotAFolder(path.clone()),
            Error::Exists(path) => Cause::Exists(path.clone()),
            Error::File(path, error) => {
                Cause::File(path.clone(), io::Error::other(error.to_string()))
            }
            Error::GaveUp(name) => Cause::GaveUp(name.clone()),
        };
        cause.fmt(f)
    }
}
