//! The page's table of answers, and the dialog that each of its questions opens to.
//!
//! So that a class can guess first, whatever tells an answer is marked as a `secret`, and has a
//! `cover` that stands in for it. Their parent says whose answer it is: 0 is the whole question.

use std::io;

use driver::derive::View;
use driver::render::{escape_html, prose_html};

use super::answer::{Answer, Cell, Row, Tone};
use super::document::{self, Block, topics};
use super::html::{Out, sequence};

const CONTROLS: &str = r#"<p class="controls">Open a question to see its programs together, or an
answer to see its diagnostic and derivation. Arrow keys move, Enter opens and Escape closes.
<label><input type="checkbox" id="quiz"> Hide each answer until it is revealed</label></p>"#;

/// The table, and after it a dialog for each row. A button names its row's panel by number.
pub(super) fn write(out: Out, rows: &[Row]) -> io::Result<()> {
    let titles = rows[0].answers.iter().map(|answer| escape_html(answer.language.title()));
    let head: String = titles.map(|title| format!(r#"<th scope="col">{title}</th>"#)).collect();
    writeln!(out, "{CONTROLS}")?;
    writeln!(
        out,
        r#"<table class="answers"><thead><tr><th scope="col">Question</th>{head}</tr></thead>"#
    )?;
    for topic in topics(rows) {
        writeln!(out, "<tbody>")?;
        if let Some(title) = &topic[0].question.topic {
            let (span, title) = (rows[0].answers.len() + 1, prose_html(title));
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
    let (name, question) = (escape_html(&row.question.name), prose_html(&row.question.text));
    writeln!(out, r#"<tr data-question="{name}"><th scope="row">{}</th>"#, button(0, &question))?;
    for (panel, answer) in (1..).zip(&row.answers) {
        let title = escape_html(answer.language.title());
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
        prose_html(text)
    )?;
    let titles = row.answers.iter().map(|answer| escape_html(answer.language.title()));
    for (panel, title) in ["All".to_owned()].into_iter().chain(titles).enumerate() {
        writeln!(out, r#"<button type="button" data-panel="{panel}">{title}</button>"#)?;
    }
    writeln!(
        out,
        r#"</nav><form method="dialog"><button>Close</button></form></header><section>"#
    )?;
    overview(out, row)?;
    for (number, answer) in (1..).zip(&row.answers) {
        writeln!(out, r#"</section><section data-answer="{number}">"#)?;
        panel(out, answer)?;
    }
    writeln!(out, "</section></dialog>")
}

/// All the programs of a question together, each with its result in brief.
fn overview(out: Out, row: &Row) -> io::Result<()> {
    write!(out, r#"<div data-answer="0">"#)?;
    cover(out, "Reveal all", &[])?;
    secret(out, row.question.note.clone().map(Block::Paragraph).as_slice())?;
    writeln!(out, "</div>")?;
    sequence(out, document::input(row).as_slice())?;
    writeln!(out, r#"<div class="programs">"#)?;
    for (number, answer) in (1..).zip(&row.answers) {
        let title = escape_html(answer.language.title());
        writeln!(out, r#"<div data-answer="{number}"><h3>{title}</h3>"#)?;
        cover(out, "Reveal", &[])?;
        secret(out, &[Block::Verdict(answer)])?;
        sequence(out, document::program(answer).as_slice())?;
        secret(out, &document::comments(answer.message(), answer))?;
        writeln!(out, "</div>")?;
    }
    writeln!(out, "</div>")
}

/// One language's answer in full.
fn panel(out: Out, answer: &Answer) -> io::Result<()> {
    let program = document::program(answer);
    cover(out, "Reveal", program.as_slice())?;
    write!(out, r#"<div class="secret">"#)?;
    sequence(out, &document::verdict(answer))?;
    match answer.analysis.as_ref().and_then(View::new) {
        Some(derivation) => derivation.write_html(out)?,
        None => sequence(out, program.as_slice())?,
    }
    sequence(out, &document::results(answer))?;
    writeln!(out, "</div>")
}

fn cover(out: Out, label: &str, blocks: &[Block]) -> io::Result<()> {
    let button = format!(r#"<button type="button" class="reveal">{label}</button>"#);
    write!(out, r#"<div class="cover"><p>{button}</p>"#)?;
    sequence(out, blocks)?;
    writeln!(out, "</div>")
}

fn secret(out: Out, blocks: &[Block]) -> io::Result<()> {
    write!(out, r#"<div class="secret">"#)?;
    sequence(out, blocks)?;
    writeln!(out, "</div>")
}

pub(super) fn cell(cell: &Cell) -> String {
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
