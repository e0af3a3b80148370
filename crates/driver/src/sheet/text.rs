//! Sheets and figures for a terminal.

use typing_core::Figure;
use unicode_width::UnicodeWidthStr;

use super::{Block, Sheet, rows};
use crate::render::{Style, over_bar, printable_lines, wrap};

/// The room between two premises.
const GAP: &str = "    ";

/// `figure` as premises over a bar over its conclusion, at most about `columns` wide.
pub fn figure_text(figure: &Figure, columns: usize) -> String {
    let premises: Vec<String> = figure
        .premises
        .iter()
        .map(|premise| match premise.rule {
            Some(rule) => format!("{} [{}]", premise.text, rule.name),
            None => premise.text.to_owned(),
        })
        .collect();
    let widths: Vec<usize> = premises.iter().map(|premise| premise.width() + GAP.len()).collect();
    let room = columns.saturating_sub(figure.name.len());
    let rows: Vec<String> =
        rows(&widths, room).into_iter().map(|row| premises[row].join(GAP)).collect();
    over_bar(&rows, figure.name, figure.conclusion)
}

impl Sheet {
    /// The sheet for a terminal.
    pub(crate) fn text(&self, style: Style) -> String {
        let mut text = String::new();
        for block in &self.blocks {
            text += &match block {
                Block::Title(title) => format!("{}\n\n", style.strong(title)),
                Block::Heading(heading) => format!("{}\n", style.strong(heading)),
                Block::Prose(prose) => format!("{}\n\n", wrap(prose, "")),
                Block::Figures(figures) => {
                    figures
                        .iter()
                        .map(|figure| {
                            format!("\n{}", textwrap::indent(&figure_text(figure, 92), "  "))
                        })
                        .collect::<String>()
                        + "\n"
                }
                Block::Terms(terms) => {
                    let lead = |term: &super::Term| {
                        format!("{} {:<28} ", if term.is_starred { "*" } else { " " }, term.name)
                    };
                    terms
                        .iter()
                        .map(|term| wrap(&term.meaning, &lead(term)) + "\n")
                        .collect::<String>()
                        + "\n"
                }
                Block::Program(source, changed) => {
                    listing(source.text(), changed, &style.good("+")) + "\n"
                }
                Block::Output(output) => format!("{output}\n"),
            };
        }
        text.trim_end().to_owned() + "\n"
    }
}

/// A program with its line numbers, and `plus` before each line that has `changed`.
pub(super) fn listing(program: &str, changed: &[bool], plus: &str) -> String {
    let line = |(index, line): (usize, &str)| {
        let mark = if changed.get(index) == Some(&true) { plus } else { " " };
        format!("{mark} {:>2} │ {line}", index + 1).trim_end().to_owned() + "\n"
    };
    printable_lines(program).lines().enumerate().map(line).collect()
}
