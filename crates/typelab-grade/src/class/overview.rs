//! The class on one page: students against topics, and the faults that they share.

use std::cmp::Reverse;

use driver::render::{escape_html, prose_html};
use indexmap::IndexMap;
use syntax_core::count;

use super::{Class, Student};
use crate::format::printable;
use crate::score::Mark;

pub(super) fn render(class: &Class) -> String {
    let title = format!("{} compilers", escape(class.language));
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title}: the class</title>
<style>
{}</style>
<main>
<h1>{title}</h1>
{}{}<h2>Students and topics</h2>
<p class="quiet">A cell is the percentage earned of a topic, and a dot is all of it. A name leads to its report, and <a href="marks.csv">marks.csv</a> has the numbers.</p>
{}<h2>Faults that the class shares</h2>
{}</main>
</html>
"#,
        include_str!("overview.css"),
        figures(class),
        troubles(class),
        table(class),
        shared_faults(class),
    )
}

fn escape(text: &str) -> String {
    escape_html(&printable(text))
}

/// A sentence, with what it has between backticks as code.
fn sentence(text: &str) -> String {
    prose_html(&printable(text))
}

fn link(student: &Student) -> String {
    if student.record.is_none() {
        return escape(&student.name);
    }
    let encode = |byte: u8| {
        if byte.is_ascii_alphanumeric() {
            char::from(byte).to_string()
        } else {
            format!("%{byte:02X}")
        }
    };
    let path: String = student.name.bytes().map(encode).collect();
    format!(r#"<a href="reports/{path}.txt">{}</a>"#, escape(&student.name))
}

fn figures(class: &Class) -> String {
    let records = || class.students.iter().filter_map(|student| student.record.as_ref());
    let mut points: Vec<f64> = records().map(|record| class.points(record)).collect();
    points.sort_by(f64::total_cmp);
    let mut figures = vec![(class.students.len().to_string(), "submissions".to_owned())];
    if let Some(last) = points.len().checked_sub(1) {
        let median = (points[last / 2] + points[points.len() / 2]) / 2.0;
        figures.push((format!("{median:.1}"), format!("median, out of {}", class.max_score)));
        figures.push((
            format!("{:.1}", points.iter().sum::<f64>() / points.len() as f64),
            "mean".to_owned(),
        ));
        figures.push((
            records().filter(|record| record.score == 1.0).count().to_string(),
            "with full marks".to_owned(),
        ));
    }
    let items: String =
        figures.iter().map(|(number, label)| format!("<li><b>{number}</b> {label}</li>")).collect();
    format!("<ul class=\"figures\">{items}</ul>\n")
}

/// Those whose mark may be the fault of their commands.
fn troubles(class: &Class) -> String {
    let troubled = class
        .students
        .iter()
        .filter(|student| student.record.as_ref().is_none_or(|record| record.trouble.is_some()));
    let items: String = troubled
        .map(|student| format!("<li>{}: {}</li>\n", link(student), sentence(&student.remark())))
        .collect();
    if items.is_empty() {
        items
    } else {
        format!(
            "<section class=\"troubles\"><h2>Look at these first</h2>\n<ul>\n{items}</ul></section>\n"
        )
    }
}

fn cell(score: Option<f64>, title: &str) -> String {
    let Some(score) = score else { return "<td></td>".to_owned() };
    let (class, text) = match (score * 100.0).floor() {
        100.0.. => ("full", "•".to_owned()),
        percent @ 80.0.. => ("most", percent.to_string()),
        percent @ 1.0.. => ("some", percent.to_string()),
        _ => ("none", "0".to_owned()),
    };
    format!(r#"<td class="{class}" title="{}">{text}</td>"#, escape(title))
}

fn table(class: &Class) -> String {
    let heading = |topic: &Mark| {
        format!(
            r#"<th scope="col" class="topic" title="weight {}"><span>{}</span></th>"#,
            topic.weight,
            escape(&topic.name)
        )
    };
    let headings: String = class.topics.iter().map(heading).collect();
    let mut rows = String::new();
    for student in &class.students {
        let points = student
            .record
            .as_ref()
            .map_or("–".to_owned(), |record| format!("{:.1}", class.points(record)));
        let own = |topic: &Mark| {
            let mark = student.mark(topic);
            let title = mark.map(|mark| {
                format!(
                    "{}: {} of {} cases passed",
                    mark.name,
                    mark.passed,
                    mark.passed + mark.failed
                )
            });
            cell(mark.map(|mark| mark.score), &title.unwrap_or_default())
        };
        let cells: String = class.topics.iter().map(own).collect();
        let is_troubled = student.record.as_ref().is_some_and(|record| record.trouble.is_some());
        let style = if is_troubled { r#" class="troubled""# } else { "" };
        rows += &format!(
            "<tr{style}><th scope=\"row\">{}</th><td class=\"mark\">{points}</td>{cells}</tr>\n",
            link(student)
        );
    }
    let mean = |topic: &Mark| {
        let working = class.students.iter().filter(|student| {
            student.record.as_ref().is_some_and(|record| record.trouble.is_none())
        });
        let scores: Vec<f64> =
            working.filter_map(|student| Some(student.mark(topic)?.score)).collect();
        cell(
            (!scores.is_empty()).then(|| scores.iter().sum::<f64>() / scores.len() as f64),
            &topic.name,
        )
    };
    let means: String = class.topics.iter().map(mean).collect();
    format!(
        r#"<div class="scrolls"><table>
<thead><tr><th scope="col">Student</th><th scope="col" class="mark">Mark</th>{headings}</tr></thead>
<tbody>
{rows}</tbody>
<tfoot><tr><th scope="row" colspan="2">Mean of working compilers</th>{means}</tr></tfoot>
</table></div>
"#
    )
}

fn shared_faults(class: &Class) -> String {
    let mut faults: IndexMap<&str, (Vec<&Student>, &str)> = IndexMap::new();
    for student in &class.students {
        for (headline, example) in student.record.iter().flat_map(|record| &record.findings) {
            let (students, _) = faults.entry(headline).or_insert((Vec::new(), example));
            if students.last().is_none_or(|last| last.name != student.name) {
                students.push(student);
            }
        }
    }
    faults.retain(|_, (students, _)| students.len() > 1);
    faults.sort_by_cached_key(|_, (students, _)| Reverse(students.len()));
    if faults.is_empty() {
        return "<p class=\"quiet\">No two compilers have the same fault.</p>\n".to_owned();
    }
    let fault = |(headline, (students, example)): (&&str, &(Vec<&Student>, &str))| {
        let headline = sentence(headline);
        let names: Vec<String> = students.iter().map(|student| link(student)).collect();
        format!(
            r#"<details><summary><span class="bar"><span style="width: {}%"></span></span><span class="count">{}</span><span>{headline}</span></summary>
<p>{}</p><pre>{}</pre></details>
"#,
            100 * students.len() / class.students.len(),
            count(students.len(), "student"),
            names.join(", "),
            escape(example),
        )
    };
    faults.iter().map(fault).collect()
}
