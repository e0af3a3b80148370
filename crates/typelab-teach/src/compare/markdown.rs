//! Blocks as GitHub's Markdown.

use std::io::{self, Write};

use driver::render::{self, Style, printable};

use super::answer::{Cell, Row};
use super::document::{Block, pieces, topics};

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
        Block::Inference(rule) => fenced(&render::inference_rule(rule)),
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

/// A table of rows that are already Markdown. The first is its head.
fn table(rows: impl Iterator<Item = Vec<String>>) -> String {
    let mut lines = Vec::new();
    for row in rows {
        let cells: String =
            row.iter().map(|cell| format!(" {} |", cell.replace('|', "\\|"))).collect();
        lines.push(format!("|{cells}"));
        if lines.len() == 1 {
            lines.push(format!("|{}", "---|".repeat(row.len())));
        }
    }
    lines.join("\n")
}

fn paragraphs(parts: impl Iterator<Item = String>) -> String {
    parts.collect::<Vec<_>>().join("\n\n")
}

fn prose(text: &str) -> String {
    let piece = |(text, is_code)| if is_code { code(text) } else { escape(text) };
    let mut prose: String = pieces(text).into_iter().map(piece).collect();
    // These would start a list or a rule.
    let rest = prose.trim_start_matches(|character: char| character.is_ascii_digit());
    if rest.starts_with(['-', '+', '.', ')']) {
        prose.insert(prose.len() - rest.len(), '\\');
    }
    prose
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in printable(text).chars() {
        match character {
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '&' => escaped += "&amp;",
            '\\' | '`' | '*' | '_' | '[' | ']' | '#' | '~' | '$' => {
                escaped.extend(['\\', character])
            }
            _ => escaped.push(character),
        }
    }
    escaped
}

fn code(text: &str) -> String {
    let (marks, blank) = (backticks(text, 1), if text.contains('`') { " " } else { "" });
    format!("{marks}{blank}{}{blank}{marks}", printable(text))
}

fn fenced(text: &str) -> String {
    let lines: String =
        text.lines().map(|line| printable(&line.replace('\t', "    ")) + "\n").collect();
    format!("{0}text\n{lines}{0}", backticks(text, 3))
}

/// At least this many backticks, and more than `text` has in a row.
fn backticks(text: &str, least: usize) -> String {
    let runs = text.split(|character| character != '`');
    "`".repeat(runs.map(|run| run.len() + 1).fold(least, usize::max))
}
