//! Blocks as text for a terminal.

use std::io::{self, Write};

use driver::render::{self, Style, printable};
use unicode_width::UnicodeWidthStr;

use super::answer::{Row, Tone};
use super::document::{Block, topics};

const GAP: usize = 2;
const WIDEST_PROSE: usize = 96;

/// A column is not squeezed below this, however narrow the terminal.
const NARROWEST: usize = 7;

pub(super) fn write(
    out: &mut dyn Write,
    blocks: &[Block],
    style: Style,
    width: Option<usize>,
) -> io::Result<()> {
    let page = Page { style, width: width.unwrap_or(usize::MAX).max(20) };
    writeln!(out, "{}", page.blocks(blocks))
}

struct Page {
    style: Style,
    width: usize,
}

/// The paragraphs of one cell of a table. The first is painted in its tone.
type Entry = (Tone, Vec<String>);

impl Page {
    fn blocks(&self, blocks: &[Block]) -> String {
        let mut text = String::new();
        for block in blocks {
            if !text.is_empty() {
                text += if matches!(block, Block::Verdict(_)) { ": " } else { "\n\n" };
            }
            text += &self.block(block);
        }
        text
    }

    fn block(&self, block: &Block) -> String {
        match block {
            Block::Heading(3, title) => format!("── {}", self.style.strong(title)),
            Block::Heading(_, title) => self.style.strong(&self.prose(title)),
            Block::Paragraph(text) => self.prose(text),
            Block::Answers(rows) => self.answers(rows),
            Block::Verdict(answer) => {
                let cell = answer.cell();
                let detail = cell.detail.map(|detail| format!(" {}", printable(&detail)));
                self.paint(cell.tone, &cell.headline) + &detail.unwrap_or_default()
            }
            Block::Program(source) => margin(source.text(), |line| format!("{line:>4} │ ")),
            Block::Listing(title, text) => {
                format!("{title}:\n{}", margin(text, |_| "     │ ".into()))
            }
            Block::Diagnostics(answer) => answer.diagnostics(self.style),
            Block::Diagram(hasse) => hasse.text(),
            Block::Grid(rows) => self.grid(rows),
            Block::Figure(figure) => {
                let text = driver::sheet::figure_text(figure, self.width.min(WIDEST_PROSE));
                text.trim_end().to_owned()
            }
            Block::Inference(rule) => {
                textwrap::indent(render::inference_rule(rule).trim_end(), "    ")
            }
            Block::Spoiler(blocks) => self.blocks(blocks),
            Block::Columns(columns) => {
                columns.iter().map(|blocks| self.blocks(blocks)).collect::<Vec<_>>().join("\n\n")
            }
        }
    }

    /// Each question has a line to itself, which leaves the whole width to its answers.
    fn answers(&self, rows: &[Row]) -> String {
        let cells = |row: &Row| -> Vec<Entry> {
            let cells = row.answers.iter().map(|answer| answer.cell());
            cells
                .map(|cell| (cell.tone, [cell.headline].into_iter().chain(cell.detail).collect()))
                .collect()
        };
        let widths = self.widths(&rows.iter().map(cells).collect::<Vec<_>>());
        let mut text = String::new();
        for topic in topics(rows) {
            if let Some(title) = &topic[0].question.topic {
                text += &format!("{}\n\n", self.style.strong(&self.prose(&title.to_uppercase())));
            }
            let titles: Vec<_> =
                topic[0].answers.iter().map(|answer| answer.language.title()).collect();
            text += &self.head(&titles, &widths);
            for row in topic {
                let title = format!("{} [{}]", row.question.text, row.question.name);
                let title = self.style.strong(&fill(&title, self.width));
                text += &format!("{title}\n{}\n", self.row(&cells(row), &widths));
            }
        }
        text + &self
            .prose("Add NAME to this command to see the programs of the question marked [NAME].")
    }

    fn grid(&self, rows: &[Vec<&str>]) -> String {
        let entries: Vec<_> = rows.iter().map(|row| plain(row)).collect();
        let widths = self.widths(&entries);
        let body: String = entries[1..].iter().map(|row| self.row(row, &widths)).collect();
        self.head(&rows[0], &widths) + body.trim_end()
    }

    /// The columns' widths: what each needs, with the widest giving way until they fit the page.
    fn widths(&self, rows: &[Vec<Entry>]) -> Vec<usize> {
        let needs = |column: usize| {
            let paragraphs = rows.iter().flat_map(|row| &row[column].1);
            paragraphs.map(|text| printable(text).width()).fold(NARROWEST, usize::max)
        };
        let mut widths: Vec<usize> = (0..rows[0].len()).map(needs).collect();
        while widths.iter().map(|width| width + GAP).sum::<usize>() - GAP > self.width {
            match widths.iter_mut().max() {
                Some(widest) if *widest > NARROWEST => *widest -= 1,
                _ => break,
            }
        }
        widths
    }

    fn head(&self, titles: &[&str], widths: &[usize]) -> String {
        let rules: Vec<_> = widths.iter().map(|&width| "─".repeat(width)).collect();
        format!("{}{}\n", self.row(&plain(titles), widths), rules.join(&" ".repeat(GAP)))
    }

    fn row(&self, entries: &[Entry], widths: &[usize]) -> String {
        let column = |((tone, paragraphs), &width): (&Entry, &usize)| {
            let mut lines = Vec::new();
            for (index, paragraph) in paragraphs.iter().enumerate() {
                for line in textwrap::wrap(&printable(paragraph), width) {
                    let padding = " ".repeat((width + GAP).saturating_sub(line.width()));
                    let tone = if index == 0 { *tone } else { Tone::Quiet };
                    lines.push(self.paint(tone, &line) + &padding);
                }
            }
            lines
        };
        let columns: Vec<Vec<String>> = entries.iter().zip(widths).map(column).collect();
        let line = |index: usize| {
            let parts = columns.iter().zip(widths).map(|(lines, width)| {
                lines.get(index).cloned().unwrap_or_else(|| " ".repeat(width + GAP))
            });
            format!("{}\n", parts.collect::<String>().trim_end())
        };
        (0..columns.iter().map(Vec::len).max().unwrap_or(0)).map(line).collect()
    }

    fn prose(&self, text: &str) -> String {
        fill(text, self.width.min(WIDEST_PROSE))
    }

    fn paint(&self, tone: Tone, text: &str) -> String {
        match tone {
            Tone::Good => self.style.good(text),
            Tone::Bad => self.style.bad(text),
            Tone::Caution => self.style.caution(text),
            Tone::Quiet => text.to_owned(),
        }
    }
}

fn plain(row: &[&str]) -> Vec<Entry> {
    row.iter().map(|&text| (Tone::Quiet, vec![text.to_owned()])).collect()
}

fn fill(text: &str, width: usize) -> String {
    let options =
        textwrap::Options::new(width).word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(&printable(text), options)
}

/// The lines of `text`, each after what `lead` gives for its number.
fn margin(text: &str, lead: impl Fn(usize) -> String) -> String {
    let line = |(number, line): (usize, &str)| {
        (lead(number) + &printable(&line.replace('\t', "    "))).trim_end().to_owned()
    };
    (1..)
        .zip(text.strip_suffix('\n').unwrap_or(text).split('\n'))
        .map(line)
        .collect::<Vec<_>>()
        .join("\n")
}
