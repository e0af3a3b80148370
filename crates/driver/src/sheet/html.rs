//! Sheets and figures as HTML.

use typing_core::{Figure, Font, Premise, Run};

use super::text::listing;
use super::{Block, Sheet, Term};
use crate::render::{escape_html, prose_html};

/// The style sheet that a page with [`figure_html`] in it needs.
pub const STYLE: &str = include_str!("sheet.css");

/// `figure` as one element, without ids.
pub fn figure_html(figure: &Figure) -> String {
    let premise = |premise: &Premise| {
        let rule = premise.rule.map_or(String::new(), |rule| {
            format!(
                r#"<small title="{}">{}</small>"#,
                escape_html(rule.statement),
                escape_html(rule.name)
            )
        });
        format!(r#"<span class="premise"><span>{}</span>{rule}</span>"#, formula(premise.runs()))
    };
    let premises: String = figure.premises.iter().map(premise).collect();
    let (name, conclusion) = (escape_html(figure.name), formula(figure.runs()));
    format!(
        "<div class=\"figure\" role=\"group\" aria-label=\"{name}\"><div class=\"premises\">{premises}</div>\
         <span class=\"name\">{name}</span><div class=\"conclusion\">{conclusion}</div></div>\n"
    )
}

fn formula(runs: &[Run]) -> String {
    let run = |run: &Run| match (run.font, escape_html(&run.text)) {
        (Font::Variable, text) if text.starts_with(|first: char| first.is_ascii()) => {
            format!("<i>{text}</i>")
        }
        (Font::Subscript, text) => format!("<sub>{text}</sub>"),
        (Font::Code, text) => format!("<code>{text}</code>"),
        (_, text) => text,
    };
    runs.iter().map(run).collect::<String>().replace("</code><code>", "")
}

impl Sheet {
    /// The sheet as one element, without ids.
    fn html(&self) -> String {
        let term = |term: &Term| {
            let (name, star) = (escape_html(&term.name), if term.is_starred { " *" } else { "" });
            format!("<dt>{name}{star}</dt><dd>{}</dd>\n", prose_html(&term.meaning))
        };
        let block = |block: &Block| match block {
            Block::Title(title) => format!("<h1>{}</h1>\n", prose_html(title)),
            Block::Heading(heading) => format!("<h2>{}</h2>\n", prose_html(heading)),
            Block::Prose(prose) => format!("<p>{}</p>\n", prose_html(prose)),
            Block::Figures(figures) => {
                format!(
                    "<div class=\"figures\">\n{}</div>\n",
                    figures.iter().map(figure_html).collect::<String>()
                )
            }
            Block::Terms(terms) => {
                format!("<dl>\n{}</dl>\n", terms.iter().map(term).collect::<String>())
            }
            Block::Program(source, changed) => {
                format!("<pre>{}</pre>\n", escape_html(&listing(source.text(), changed, "+")))
            }
            Block::Output(output) => format!("<pre>{}</pre>\n", escape_html(output)),
        };
        format!(
            "<div class=\"sheet\">\n{}</div>\n",
            self.blocks.iter().map(block).collect::<String>()
        )
    }

    /// The sheet as a page that needs no network.
    pub(crate) fn html_page(&self) -> String {
        let title = match self.blocks.first() {
            Some(Block::Title(title)) => escape_html(title),
            _ => String::new(),
        };
        format!(include_str!("page.html"), title = title, style = STYLE, sheet = self.html())
    }
}
