//! Blocks as one HTML page that needs no other file.

use std::io::{self, Write};

use driver::derive::{self, View};
use driver::render::{Style, escape_html};
use typing_core::Rule;

use super::answer::{Answer, Cell, Row, Tone};
use super::document::{self, Block, pieces, topics};

type Out<'a> = &'a mut (dyn Write + Send);

const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Type systems side by side</title>"#;

const CONTROLS: &str = r#"<p class="controls">Open a question to see its programs together, or an
answer to see its diagnostic and derivation. Arrow keys move, Enter opens and Escape closes.
<label><input type="checkbox" id="quiz"> Hide each answer until it is opened</label></p>"#;

pub(super) fn write(out: Out, blocks: &[Block]) -> io::Result<()> {
    let (style, script) = (include_str!("page.css"), include_str!("page.js"));
    writeln!(out, "{HEAD}\n<style>\n{style}{}</style>\n</head>\n<body>\n<main>", derive::STYLE)?;
    sequence(out, blocks)?;
    writeln!(out, "</main>\n<script>\n{script}{}</script>\n</body>\n</html>", derive::SCRIPT)
}

fn sequence(out: Out, blocks: &[Block]) -> io::Result<()> {
    blocks.iter().try_for_each(|found| block(out, found))
}

fn block(out: Out, block: &Block) -> io::Result<()> {
    match block {
        Block::Heading(level, title) => writeln!(out, "<h{level}>{}</h{level}>", prose(title)),
        Block::Paragraph(text) => writeln!(out, "<p>{}</p>", prose(text)),
        Block::Answers(rows) => answers(out, rows),
        Block::Verdict(answer) => writeln!(out, "<p>{}</p>", cell(&answer.cell())),
        Block::Program(source) => preformatted(out, "program", source.text()),
        Block::Listing(title, text) => {
            writeln!(out, "<h4>{title}</h4>")?;
            preformatted(out, "listing", text)
        }
        Block::Diagnostics(answer) => {
            preformatted(out, "diagnostic", &answer.diagnostics(Style::Plain))
        }
        Block::Diagram(hasse) => writeln!(out, r#"<div class="scrolls">{}</div>"#, hasse.svg()),
        Block::Grid(rows) => grid(out, rows),
        Block::Inference(rule) => inference(out, rule),
        Block::Columns(columns) => {
            // Columns with headings are cards of one width; the others take what they need.
            let has_headings = matches!(columns[0].first(), Some(Block::Heading(..)));
            writeln!(out, r#"<div class="{}">"#, if has_headings { "cards" } else { "figures" })?;
            for column in columns {
                write!(out, "<div>")?;
                sequence(out, column)?;
                write!(out, "</div>")?;
            }
            writeln!(out, "</div>")
        }
    }
}

/// The table, and after it a dialog for each row. A button names its row's panel by number.
fn answers(out: Out, rows: &[Row]) -> io::Result<()> {
    let titles = rows[0].answers.iter().map(|answer| answer.language.title());
    let head: String = titles.map(|title| format!(r#"<th scope="col">{title}</th>"#)).collect();
    writeln!(out, "{CONTROLS}")?;
    writeln!(
        out,
        r#"<table class="answers"><thead><tr><th scope="col">Question</th>{head}</tr></thead>"#
    )?;
    for topic in topics(rows) {
        writeln!(out, "<tbody>")?;
        if let Some(title) = &topic[0].question.topic {
            let (span, title) = (rows[0].answers.len() + 1, prose(title));
            writeln!(
                out,
                r#"<tr class="topic"><th scope="rowgroup" colspan="{span}">{title}</th></tr>"#
            )?;
        }
        topic.iter().try_for_each(|row| table_row(out, row))?;
        writeln!(out, "</tbody>")?;
    }
    writeln!(out, "</table>")?;
    rows.iter().try_for_each(|row| dialog(out, row))
}

fn table_row(out: Out, row: &Row) -> io::Result<()> {
    let button = |panel: usize, content: &str| {
        format!(
            r#"<button type="button" aria-haspopup="dialog" data-panel="{panel}">{content}</button>"#
        )
    };
    let (name, question) = (escape_html(&row.question.name), prose(&row.question.text));
    writeln!(out, r#"<tr data-question="{name}"><th scope="row">{}</th>"#, button(0, &question))?;
    for (panel, answer) in (1..).zip(&row.answers) {
        let title = answer.language.title();
        let content = format!(r#"<span class="language">{title}</span>{}"#, cell(&answer.cell()));
        writeln!(out, "<td>{}</td>", button(panel, &content))?;
    }
    writeln!(out, "</tr>")
}

fn dialog(out: Out, row: &Row) -> io::Result<()> {
    let text = &row.question.text;
    writeln!(
        out,
        r#"<dialog aria-label="{}"><header><h2>{}</h2><nav>"#,
        escape_html(text),
        prose(text)
    )?;
    let titles = row.answers.iter().map(|answer| answer.language.title());
    for (panel, title) in ["All"].into_iter().chain(titles).enumerate() {
        writeln!(out, r#"<button type="button" data-panel="{panel}">{title}</button>"#)?;
    }
    writeln!(
        out,
        r#"</nav><form method="dialog"><button>Close</button></form></header><section>"#
    )?;
    sequence(out, &document::overview(row))?;
    for answer in &row.answers {
        writeln!(out, "</section><section>")?;
        panel(out, answer)?;
    }
    writeln!(out, "</section></dialog>")
}

fn panel(out: Out, answer: &Answer) -> io::Result<()> {
    sequence(out, &document::verdict(answer))?;
    let Some(analysis) = &answer.analysis else { return Ok(()) };
    match View::new(analysis) {
        Some(derivation) => derivation.write_html(out)?,
        None => block(out, &Block::Program(analysis.source()))?,
    }
    sequence(out, &document::results(answer))
}

fn cell(cell: &Cell) -> String {
    let class = match cell.tone {
        Tone::Good => "good",
        Tone::Bad => "bad",
        Tone::Caution => "caution",
        Tone::Quiet => "quiet",
    };
    let detail =
        cell.detail.as_deref().map(|detail| format!(" <code>{}</code>", escape_html(detail)));
    let (headline, detail) = (&cell.headline, detail.unwrap_or_default());
    format!(r#"<span class="verdict {class}"><b>{headline}</b>{detail}</span>"#)
}

fn grid(out: Out, rows: &[Vec<&str>]) -> io::Result<()> {
    write!(out, r#"<div class="scrolls"><table class="grid">"#)?;
    for (y, row) in rows.iter().enumerate() {
        write!(out, "<tr>")?;
        for (x, text) in row.iter().map(|text| escape_html(text)).enumerate() {
            match (x, y) {
                (_, 0) => write!(out, r#"<th scope="col">{text}</th>"#)?,
                (0, _) => write!(out, r#"<th scope="row">{text}</th>"#)?,
                _ => write!(out, "<td>{text}</td>")?,
            }
        }
        writeln!(out, "</tr>")?;
    }
    writeln!(out, "</table></div>")
}

fn inference(out: Out, rule: &Rule) -> io::Result<()> {
    let judgement = |text: &&str| format!("<code>{}</code>", escape_html(text));
    let premises: String = rule.premises.iter().map(judgement).collect();
    let (name, conclusion) = (rule.name, judgement(&rule.conclusion));
    writeln!(
        out,
        r#"<h4>{name}</h4><div class="inference"><div>{premises}</div>{conclusion}</div>"#
    )
}

fn preformatted(out: Out, class: &str, text: &str) -> io::Result<()> {
    writeln!(out, r#"<pre class="{class}"><code>{}</code></pre>"#, escape_html(text))
}

fn prose(text: &str) -> String {
    let piece = |(text, is_code)| match is_code {
        true => format!("<code>{}</code>", escape_html(text)),
        false => escape_html(text),
    };
    pieces(text).into_iter().map(piece).collect()
}
