//! Sheets and figures as Markdown.

use typing_core::Figure;

use super::text::{figure_text, listing};
use super::{Block, Sheet, Term};
use crate::render::prose_pieces;

/// `figure` as a block of fixed-width text, without a final line end.
pub fn figure_markdown(figure: &Figure) -> String {
    code_block(&figure_text(figure, 100))
}

/// `lines`, each with its line end, as a Markdown block that nothing in them can close.
pub fn code_block(lines: &str) -> String {
    let longest = lines.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(3.max(longest + 1));
    format!("{fence}text\n{lines}{fence}")
}

impl Sheet {
    /// The sheet as Markdown.
    pub(crate) fn markdown(&self) -> String {
        let block = |block: &Block| match block {
            Block::Title(title) => format!("# {}\n", prose(title)),
            Block::Heading(heading) => format!("## {}\n", prose(heading)),
            Block::Prose(text) => format!("{}\n", prose(text)),
            Block::Figures(figures) => {
                figures.iter().map(|it| figure_markdown(it) + "\n").collect::<Vec<_>>().join("\n")
            }
            Block::Terms(terms) => format!(
                "| Written | Means |\n|---|---|\n{}",
                terms.iter().map(row).collect::<String>()
            ),
            Block::Program(source, changed) => fenced(&listing(source.text(), changed, "+")),
            Block::Output(output) => fenced(output),
        };
        self.blocks.iter().map(block).collect::<Vec<_>>().join("\n")
    }
}

fn row(term: &Term) -> String {
    let star = if term.is_starred { " \\*" } else { "" };
    format!("| `{}`{star} | {} |\n", term.name, prose(&term.meaning).replace('|', "\\|"))
}

/// `text` with its code kept, and nothing else taken for markup.
fn prose(text: &str) -> String {
    let escaped = |character: char| {
        "\\*_<[".contains(character).then_some('\\').into_iter().chain([character])
    };
    let piece = |(piece, is_code): (&str, bool)| match is_code {
        true => format!("`{piece}`"),
        false => piece.chars().flat_map(escaped).collect(),
    };
    prose_pieces(text).into_iter().map(piece).collect()
}

fn fenced(lines: &str) -> String {
    code_block(lines) + "\n"
}
