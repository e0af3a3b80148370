//! What needs several languages or a whole class: the `typelab` command, with its comparison,
//! generator, grader and language server.

pub mod cases;
mod cli;
pub mod compare;
pub mod generate;
mod grade;
mod lsp;

pub use cli::{command, main};
use driver::Language;

/// Every language, in the order of the manual.
pub static LANGUAGES: &[&Language] =
    &[&recspl::LANGUAGE, &spl::LANGUAGE, &yasl::LANGUAGE, &bpl::LANGUAGE, &cuppa4::LANGUAGE];

/// The language whose command is called `name`.
pub fn language(name: &str) -> Option<&'static Language> {
    LANGUAGES.iter().copied().find(|language| language.name().eq_ignore_ascii_case(name))
}

/// The built-in files under `corpus/FOLDER/`, by their paths below `corpus/`.
pub(crate) fn built_in(folder: &str) -> impl Iterator<Item = (&'static str, &'static [u8])> {
    static CORPUS: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/corpus.rs"));
    CORPUS.iter().copied().filter(move |(path, _)| path.split('/').next() == Some(folder))
}
