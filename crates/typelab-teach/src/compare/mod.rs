//! `compare`: the same questions put to every language, and their types and rules side by
//! side. Every answer is computed when it is shown.
//!
//! | Module | Job |
//! |---|---|
//! | `question` | reads question files |
//! | `command` | is the verb |
//! | `answer` | checks and runs their programs |
//! | `hasse` | lays out a lattice, and draws it |
//! | `concept` | gathers the figures and rules on a concept |
//! | `document` | says what each view holds, in terms of no format |
//! | `text`, `markdown`, `html`, `latex`, `json` | the formats |
//! | `table` | is the page's table, whose questions open |

mod answer;
#[cfg(feature = "cli")]
mod command;
mod concept;
mod document;
mod hasse;
mod html;
mod json;
mod latex;
mod markdown;
mod question;
mod table;
mod text;

use driver::{Language, Options};
use typing_core::Concept;

use self::answer::Row;
pub use self::answer::{Answer, Cell, Tone};
#[cfg(feature = "cli")]
pub use self::command::{Args, run};
use self::document::Block;
pub use self::question::{Question, built_in as questions};

/// What the user asks to see.
#[derive(Clone, Copy)]
enum Subject<'a> {
    Table(&'a [Row<'a>]),
    Questions(&'a [Row<'a>]),
    Lattices,
    Concept(Concept),
}

/// The orders of types of `languages` as a part of an HTML page: for each a heading, a summary,
/// the drawing and two tables of the class `grid`.
pub fn lattices_html(languages: &[&'static Language]) -> String {
    let mut part = Vec::new();
    html::sequence(&mut part, &document::lattices(languages)).expect("memory can be written to");
    String::from_utf8_lossy(&part).into_owned()
}

/// The built-in questions and the lattices of `languages`, as a Markdown page that opens with the
/// paragraph `about`.
pub fn markdown_page(languages: &[&'static Language], about: &str) -> anyhow::Result<String> {
    driver::with_deep_stack(|| {
        let questions = question::built_in(languages)?;
        let rows = answer::ask(&questions, languages, Options::default());
        let mut blocks = document::page(Subject::Table(&rows), languages)?;
        blocks.insert(1, Block::Paragraph(about.to_owned()));
        let mut page = Vec::new();
        markdown::write(&mut page, &blocks)?;
        Ok(String::from_utf8(page)?)
    })
}
