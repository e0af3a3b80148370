//! `compare`: the same questions put to every language, and their types and rules side by
//! side. Every answer is computed when it is shown.
//!
//! | Module | Job |
//! |---|---|
//! | `question` | reads question files |
//! | `command` | is the verb |
//! | `answer` | checks and runs their programs |
//! | `hasse` | lays out a lattice, and draws it |
//! | `document` | says what each view holds, in terms of no format |
//! | `text`, `markdown`, `html`, `json` | the formats |

mod answer;
#[cfg(feature = "cli")]
mod command;
mod document;
mod hasse;
mod html;
mod json;
mod markdown;
mod question;
mod text;

use driver::{Language, Options};
use typing_core::Concept;

use self::answer::Row;
#[cfg(feature = "cli")]
pub use self::command::{Args, run};
use self::document::Block;

/// What the user asks to see.
#[derive(Clone, Copy)]
enum Subject<'a> {
    Table(&'a [Row<'a>]),
    Questions(&'a [Row<'a>]),
    Lattices,
    Concept(Concept),
}

/// The built-in questions and the lattices of `languages`, as a Markdown page that opens with the
/// paragraph `about`.
pub fn markdown_page(languages: &[&'static Language], about: &str) -> anyhow::Result<String> {
    driver::with_deep_stack(|| {
        let questions = question::built_in(languages)?;
        let rows = answer::ask(&questions, languages, Options::default());
        let mut blocks = document::page(Subject::Table(&rows), languages);
        blocks.insert(1, Block::Paragraph(about.to_owned()));
        let mut page = Vec::new();
        markdown::write(&mut page, &blocks)?;
        Ok(String::from_utf8(page)?)
    })
}
