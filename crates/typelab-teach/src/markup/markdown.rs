//! Pieces of GitHub's Markdown, in which outside text stays text.

use driver::render::printable;

use super::pieces;

/// A table of rows that are already Markdown. The first is its head.
pub(crate) fn table(rows: impl Iterator<Item = Vec<String>>) -> String {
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

pub(crate) fn paragraphs(parts: impl Iterator<Item = String>) -> String {
    parts.collect::<Vec<_>>().join("\n\n")
}

pub(crate) fn prose(text: &str) -> String {
    let piece = |(text, is_code)| if is_code { code(text) } else { escape(text) };
    let mut prose: String = pieces(text).into_iter().map(piece).collect();
    // These would start a list or a rule.
    let rest = prose.trim_start_matches(|character: char| character.is_ascii_digit());
    if rest.starts_with(['-', '+', '.', ')']) {
        prose.insert(prose.len() - rest.len(), '\\');
    }
    prose
}

pub(crate) fn escape(text: &str) -> String {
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

pub(crate) fn code(text: &str) -> String {
    let (marks, blank) = (backticks(text, 1), if text.contains('`') { " " } else { "" });
    format!("{marks}{blank}{}{blank}{marks}", printable(text))
}

pub(crate) fn fenced(text: &str) -> String {
    let lines: String =
        text.lines().map(|line| printable(&line.replace('\t', "    ")) + "\n").collect();
    format!("{0}text\n{lines}{0}", backticks(text, 3))
}

/// At least this many backticks, and more than `text` has in a row.
fn backticks(text: &str, least: usize) -> String {
    let runs = text.split(|character| character != '`');
    "`".repeat(runs.map(|run| run.len() + 1).fold(least, usize::max))
}
