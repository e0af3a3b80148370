//! Blocks as one HTML page that needs no other file.

use std::io::{self, Write};

use driver::render::{Style, escape_html, prose_html};
use driver::{derive, sheet};
use typing_core::Rule;

use super::document::Block;
use super::table;
use crate::markup::html::head;

pub(super) type Out<'a> = &'a mut (dyn Write + Send);

pub(super) fn write(out: Out, blocks: &[Block]) -> io::Result<()> {
    let (style, script) = (include_str!("page.css"), include_str!("page.js"));
    write!(
        out,
        "{}",
        head("Type systems side by side", &[sheet::STYLE, style, derive::STYLE].concat())
    )?;
    sequence(out, blocks)?;
    writeln!(out, "</main>\n<script>\n{script}{}</script>\n</body>\n</html>", derive::SCRIPT)
}

pub(super) fn sequence(out: Out, blocks: &[Block]) -> io::Result<()> {
    blocks.iter().try_for_each(|found| block(out, found))
}

fn block(out: Out, block: &Block) -> io::Result<()> {
    match block {
        Block::Heading(level, title) => writeln!(out, "<h{level}>{}</h{level}>", prose_html(title)),
        Block::Paragraph(text) => writeln!(out, "<p>{}</p>", prose_html(text)),
        Block::Answers(rows) => table::write(out, rows),
        Block::Verdict(answer) => writeln!(out, "<p>{}</p>", table::cell(&answer.cell())),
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
        Block::Figure(figure) => write!(out, "{}", sheet::figure_html(figure)),
        Block::Inference(rule) => inference(out, rule),
        Block::Spoiler(blocks) => {
            write!(out, r#"<div class="spoiler">"#)?;
            sequence(out, blocks)?;
            writeln!(out, "</div>")
        }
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
    let (name, conclusion) = (escape_html(rule.name), judgement(&rule.conclusion));
    writeln!(
        out,
        r#"<h4>{name}</h4><div class="inference"><div>{premises}</div>{conclusion}</div>"#
    )
}

fn preformatted(out: Out, class: &str, text: &str) -> io::Result<()> {
    writeln!(out, r#"<pre class="{class}"><code>{}</code></pre>"#, escape_html(text))
}
