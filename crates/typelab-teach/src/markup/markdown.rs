//! Pieces of GitHub's Markdown, in which outside text stays text.

use driver::render::{printable, prose_pieces};
use driver::sheet::code_block;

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
    let mut prose: String = prose_pieces(text).into_iter().map(piece).collect();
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
    let longest = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let (marks, blank) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    format!("{marks}{blank}{}{blank}{marks}", printable(text))
}

pub(crate) fn fenced(text: &str) -> String {
    let lines: String =
        text.lines().map(|line| printable(&line.replace('\t', "    ")) + "\n").collect();
    code_block(&lines)
}
