//! Test cases: a program with what is expected of it, and the one runner that tries them.
//!
//! The corpus, generated cases and teachers' folders all use this format; `docs/cases.md` is its
//! reference.

#[cfg(feature = "cli")]
mod audit;
#[cfg(feature = "cli")]
pub mod command;
pub mod compiler;
mod decisions;
mod details;
mod error;
#[cfg(feature = "cli")]
pub mod expect;
mod expectation;
#[cfg(feature = "cli")]
pub mod files;
mod load;
pub mod output;
mod parse;
pub mod reference;
pub mod runner;
#[cfg(all(test, feature = "cli"))]
mod tests;
pub mod toml_file;
mod twin;
#[cfg(feature = "cli")]
mod verify;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use syntax_core::Source;

#[cfg(feature = "cli")]
pub use audit::{Audit, Renderings};
pub use decisions::{Decision, Decisions};
pub use error::{LoadError, Problem, unknown};
pub use expectation::{Expectation, FurtherError, Run, Verdict};
pub use load::{ANSWERS, EXERCISES, Loader};
pub use twin::Twin;
#[cfg(feature = "cli")]
pub use verify::verify;

/// A program and what is expected of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Case {
    /// The decoded program. Its name is the case's [path](Case::path).
    pub source: Arc<Source>,
    /// The contents of `NAME.toml`.
    pub expect: Expectation,
    /// The contents of `NAME.stderr`: the blessed rendering of the diagnostics.
    pub rendering: Option<String>,
}

impl Case {
    /// A case for the program `text`. `path` is relative, with `/` and the file's extension.
    pub fn new(path: impl Into<String>, text: impl Into<String>, expect: Expectation) -> Case {
        Case { source: Arc::new(Source::new(path, text)), expect, rendering: None }
    }

    /// The program's path from the folder that holds the cases, such as `rules/a-ok.txt`.
    pub fn path(&self) -> &str {
        self.source.name()
    }

    /// The path without its extension.
    pub fn name(&self) -> &str {
        split_extension(self.path()).0
    }

    /// The program's text.
    pub fn text(&self) -> &str {
        self.source.text()
    }

    /// The valid program that the case's key `twin` makes of it.
    pub fn twin(&self) -> Option<Case> {
        let text = self.expect.twin.as_ref()?.apply(self.text())?;
        Some(Case::new(self.path(), text, Expectation::new(Verdict::Ok)))
    }

    /// Where the case's file with the given extension lies under `folder`.
    pub fn file(&self, folder: &Path, extension: &str) -> PathBuf {
        folder.join(format!("{}.{extension}", self.name()))
    }
}

/// Splits a path with `/` at the last dot of its file name.
fn split_extension(path: &str) -> (&str, &str) {
    path.rsplit_once('.').filter(|(_, extension)| !extension.contains('/')).unwrap_or((path, ""))
}
