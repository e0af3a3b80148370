//! The marks of a class as CSV: a row for each student, and a column for each topic.

use super::Class;

pub(super) fn render(class: &Class) -> String {
    let headings = ["name", "mark", "out of", "remark"]
        .into_iter()
        .chain(class.topics.iter().map(|topic| topic.name.as_str()));
    let mut rows = vec![headings.map(text).collect::<Vec<_>>()];
    for student in &class.students {
        let mark = student
            .record
            .as_ref()
            .map_or(String::new(), |record| class.points(record).to_string());
        let mut row =
            vec![text(&student.name), mark, class.max_score.to_string(), text(&student.remark())];
        let share = |topic| {
            student
                .mark(topic)
                .map_or(String::new(), |mark| ((mark.score * 1e4).round() / 1e4).to_string())
        };
        row.extend(class.topics.iter().map(share));
        rows.push(row);
    }
    let table: String = rows.iter().map(|row| row.join(",") + "\r\n").collect();
    // Excel reads UTF-8 only after this mark, which other programs are better off without.
    if table.is_ascii() { table } else { format!("\u{FEFF}{table}") }
}

/// A field that a spreadsheet shows as it is written. An apostrophe keeps it from taking the text
/// for a formula, a date or another number. A plain student number comes to no harm as a number.
fn text(text: &str) -> String {
    let is_formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    let is_numeric = text.contains(|c: char| c.is_ascii_digit())
        && text.chars().all(|c| c.is_ascii_digit() || " .,:/-+%eE".contains(c));
    let is_plain_number = text.len() <= 11
        && !text.starts_with('0')
        && text.bytes().all(|byte| byte.is_ascii_digit());
    let guard = if is_formula || is_numeric && !is_plain_number { "'" } else { "" };
    if text.contains(['"', ',', ';', '\t', '\n', '\r']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stay_text() {
        let names = ["ada", "21012345", "=1+1", "@x", "007", "1e5", "3-4", "a, \"b\""];
        assert_eq!(
            names.map(text),
            ["ada", "21012345", "'=1+1", "'@x", "'007", "'1e5", "'3-4", "\"a, \"\"b\"\"\""]
        );
    }
}
