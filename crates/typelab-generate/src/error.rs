//! Why a case cannot be generated or written.

use std::path::PathBuf;
use std::{fmt, io};

use driver::Language;
use syntax_core::{Suggester, either, quoted};

use crate::{LARGEST_SIZE, SYNTAX, breakable_rules};

/// Why a case cannot be generated or written.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The language has not told the generator how to write its programs.
    NoDialect(&'static Language),
    /// The language has no such rule, or no program can break it.
    Unbreakable {
        /// The language.
        language: &'static Language,
        /// The name that was asked for.
        rule: String,
    },
    /// A decision is unknown, or the language's list of them is faulty.
    Decision(String),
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

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::NoDialect(language) => write!(
                f,
                "{} has no dialect, so its programs cannot be generated",
                language.title()
            ),
            Error::Unbreakable { language, rule } => unbreakable(f, language, rule),
            Error::Decision(cause) => f.write_str(cause),
            Error::Size(size) => write!(f, "the size must be from 1 to {LARGEST_SIZE}, not {size}"),
            Error::NoFolder => {
                write!(f, "several programs need a folder to go in; add `--out DIR`")
            }
            Error::NotAFolder(path) => {
                write!(f, "{} is a file, but `--out` needs a folder", path.display())
            }
            Error::Exists(path) => write!(
                f,
                "{} exists and holds something else, so nothing was written; choose another \
                 folder or seed, or add `--force` to replace it",
                path.display()
            ),
            Error::File(path, error) => write!(f, "cannot write {}: {error}", path.display()),
            Error::GaveUp(name) => write!(f, "could not generate {name}; this is a bug in typelab"),
        }
    }
}

fn unbreakable(f: &mut fmt::Formatter<'_>, language: &Language, rule: &str) -> fmt::Result {
    let mut choices = breakable_rules(language);
    choices.push(SYNTAX);
    let name = language.name();
    if language.system().rule(rule).is_some_and(|rule| rule.can_fail()) {
        let (rule, choices) = (quoted(rule), choices.join(", "));
        return write!(
            f,
            "the dialect of {name} lists no fault for {rule}, so no program that breaks it can be \
             generated; add one to its scope or type faults\n\
             `--break` takes `all` or any of: {choices}"
        );
    } else if language.system().rule(rule).is_some() {
        write!(f, "no program can break {}: that rule of {name} cannot fail", quoted(rule))?;
    } else {
        write!(f, "{name} has no rule {}", quoted(rule))?;
    }
    let nearest = Suggester::default().closest(rule, choices.iter().map(|&name| (name, name)));
    let shares_a_word =
        |name: &&str| name.split('-').any(|word| rule.split('-').any(|own| own == word));
    let near: Vec<&str> = match nearest {
        Some(name) => vec![name],
        None => choices.iter().copied().filter(shares_a_word).take(4).collect(),
    };
    if !near.is_empty() {
        write!(f, "; did you mean {}?", either(near.into_iter().map(quoted)))?;
    }
    write!(f, "\n`--break` takes `all` or any of: {}", choices.join(", "))
}
