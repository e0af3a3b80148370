//! Teaching over any list of languages: [`compare`] sets them side by side, and [`exercises`]
//! makes problem sheets.

#![cfg_attr(not(feature = "cli"), allow(dead_code, reason = "some parts serve only the verbs"))]

pub mod compare;
pub mod exercises;
mod markup;
#[cfg(feature = "cli")]
mod options;
mod trial;

use driver::Language;
use syntax_core::Source;
use typelab_cases::Problem;

/// The file called `name` at the top of the corpus of `language`, if it has one.
fn corpus_file(language: &Language, name: &str) -> Result<Option<Source>, Problem> {
    let Some((_, bytes)) = language.corpus().iter().find(|(path, _)| *path == name) else {
        return Ok(None);
    };
    let path = format!("{}/{name}", language.name());
    Source::decode(&path, bytes.to_vec()).map(Some).map_err(|error| Problem::new(&path, error))
}
