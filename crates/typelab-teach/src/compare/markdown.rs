//! Blocks as GitHub's Markdown.

use std::io::{self, Write};

use driver::render::{self, Style};

use super::answer::{Cell, Row};
use super::document::{Block, topics};
use crate::markup::markdown::{code, escape, fenced, paragraphs, prose, table};

pub(super) fn write(out: &mut dyn Write, blocks: &[Block]) -> io::Result<()> {
    writeln!(out, "{}", sequence(blocks))
}

fn sequence(blocks: &[Block]) -> String {
    paragraphs(blocks.iter().map(block))
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(level, title) => format!("{} {}", "#".repeat(*level), prose(title)),
        Block::Paragraph(text) => prose(text),
        Block::Answers(rows) => paragraphs(topics(rows).map(topic)),
        Block::Verdict(answer) => cell(&answer.cell()),
        Block::Program(source) => fenced(source.text()),
        Block::Listing(title, text) => format!("{title}:\n\n{}", fenced(text)),
        Block::Diagnostics(answer) => fenced(&answer.diagnostics(Style::Plain)),
        Block::Diagram(hasse) => fenced(&hasse.text()),
        Block::Grid(rows) => {
            table(rows.iter().map(|row| row.iter().map(|text| escape(text)).collect()))
        }
        Block::Figure(figure) => driver::sheet::figure_markdown(figure),
        Block::Inference(rule) => fenced(&render::inference_rule(rule)),
        Block::Spoiler(blocks) => sequence(blocks),
        Block::Columns(columns) => paragraphs(columns.iter().map(|blocks| sequence(blocks))),
    }
}

fn topic(rows: &[Row]) -> String {
    let titles = rows[0].answers.iter().map(|answer| answer.language.title());
    let head = ["Question"].into_iter().chain(titles).map(str::to_owned).collect();
    let line = |row: &Row| {
        let question = format!("{} ({})", prose(&row.question.text), code(&row.question.name));
        [question]
            .into_iter()
            .chain(row.answers.iter().map(|answer| cell(&answer.cell())))
            .collect()
    };
    let heading = rows[0].question.topic.as_ref().map(|title| format!("## {}", prose(title)));
    paragraphs(heading.into_iter().chain([table([head].into_iter().chain(rows.iter().map(line)))]))
}

fn cell(cell: &Cell) -> String {
    match &cell.detail {
        Some(detail) => format!("{} {}", cell.headline, code(detail)),
        None => cell.headline.clone(),
    }
}
