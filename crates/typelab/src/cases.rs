//! Test cases for the five languages. `docs/cases.md` gives their format.

use std::path::Path;

pub use typelab_cases::{
    Audit, Case, Expectation, FurtherError, LoadError, Problem, Renderings, Run, Verdict, verify,
};
use typing_core::Rule;

/// Reads the cases of one language, and passes over those of the other four.
#[derive(Clone, Copy, Debug)]
pub struct Loader<'a>(typelab_cases::Loader<'a>);

impl<'a> Loader<'a> {
    /// A loader for the language with this name and these rules.
    pub fn new(language: &'a str, rules: &'a [&'a Rule]) -> Loader<'a> {
        Loader(typelab_cases::Loader::new(language, rules).among(crate::LANGUAGES))
    }

    /// The cases under `folder`, at any depth, sorted by name. Hidden files are passed over.
    pub fn folder(&self, folder: &Path) -> Result<Vec<Case>, LoadError> {
        self.0.folder(folder)
    }

    /// The cases among `(path, bytes)` pairs, sorted by name. The paths are relative, with `/`.
    pub fn files<'f>(
        &self,
        files: impl IntoIterator<Item = (&'f str, &'f [u8])>,
    ) -> Result<Vec<Case>, LoadError> {
        self.0.files(files)
    }
}
