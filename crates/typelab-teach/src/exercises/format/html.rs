//! A sheet as one HTML page, to print or to type into. It has no script.

use driver::render::{escape_html, prose_html};

use super::{Sheet, lines, premises};
use crate::exercises::exercise::{Blank, Exercise, Program};
use crate::exercises::kinds::fill_derivation::Tree;
use crate::markup::html::head;

pub(in crate::exercises) fn write(sheet: &Sheet) -> String {
    let title = sheet.title();
    let mut page = head(&title, include_str!("sheet.css"));
    page += &format!("<header><h1>{title}</h1>");
    if !sheet.is_key {
        page += r#"<label>Name <input type="text"></label>"#;
    }
    page += "</header>\n";
    for (heading, found) in sheet.numbered() {
        let (heading, body) = (escape_html(&heading), exercise(sheet, found));
        page += &format!("<section>\n<h2>{heading}</h2>\n{body}</section>\n");
    }
    page + "</main>\n</body>\n</html>\n"
}

fn exercise(sheet: &Sheet, exercise: &Exercise) -> String {
    let blanks: Vec<String> = exercise.blanks.iter().map(|found| blank(sheet, found)).collect();
    let columns = match &exercise.programs[..] {
        [program] => vec![listing(program), input(&exercise.stdin) + &blanks.concat()],
        several => {
            blanks.into_iter().zip(several).map(|(head, found)| head + &listing(found)).collect()
        }
    };
    let columns: String = columns.iter().map(|column| format!("<div>{column}</div>\n")).collect();
    let mut html = format!(
        "<p>{}</p>\n<div class=\"columns\">\n{columns}</div>\n",
        prose_html(&exercise.task)
    );
    if let Some(found) = sheet.tree(exercise) {
        html += &format!("<div class=\"tree\" tabindex=\"0\">{}</div>\n", tree(found));
    }
    html
}

fn tree(step: &Tree) -> String {
    let judgement = format!("<code>{}</code>", escape_html(&step.judgement));
    let Some(figure) = step.figure.as_deref().map(escape_html) else { return judgement };
    let (judgements, conditions) = premises(step);
    let [abreast, stacked] =
        [judgements, conditions].map(|row| row.into_iter().map(tree).collect::<String>());
    let above = format!(r#"<div class="premises"><div>{abreast}</div>{stacked}</div>"#);
    format!(r#"<div class="step">{above}<span>{figure}</span>{judgement}</div>"#)
}

fn listing(program: &Program) -> String {
    let piece = |text: &str, is_keyword| match is_keyword {
        true => format!("<b>{}</b>", escape_html(text)),
        false => escape_html(text),
    };
    let line = |line: &String| format!("<code>{line}</code>\n");
    format!(
        r#"<pre class="program">{}</pre>"#,
        lines(program, piece).iter().map(line).collect::<String>()
    )
}

fn input(stdin: &str) -> String {
    if stdin.is_empty() {
        return String::new();
    }
    format!("<div class=\"blank\">Input:<pre>{}</pre></div>\n", escape_html(stdin))
}

fn blank(sheet: &Sheet, blank: &Blank) -> String {
    let label = format!("<span>{}:</span>", prose_html(&blank.label));
    let Some(key) = sheet.key(blank) else {
        let field = if blank.is_output() {
            r#"<textarea rows="8"></textarea>"#
        } else {
            r#"<input type="text">"#
        };
        return format!("<label class=\"blank\">{label}{field}</label>\n");
    };
    let (answer, reason) = (escape_html(&key.answer), prose_html(&key.reason));
    match key.is_output() {
        true => format!("<div class=\"blank\">{label}<pre class=\"key\">{answer}</pre></div>\n"),
        false => format!(
            "<div class=\"blank\">{label}<code class=\"key\">{answer}</code><p>{reason}</p></div>\n"
        ),
    }
}
