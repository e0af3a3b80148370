//! A sheet as GitHub's Markdown, which also reads well in a terminal.

use super::Sheet;
use crate::exercises::exercise::{Blank, Exercise, Program};
use crate::markup::markdown::{code, escape, fenced, paragraphs, prose};

pub(in crate::exercises) fn write(sheet: &Sheet) -> String {
    let mut parts = vec![format!("# {}", sheet.title())];
    for (heading, found) in sheet.numbered() {
        parts.push(format!("## {}", escape(&heading)));
        parts.extend(exercise(sheet, found));
    }
    paragraphs(parts.into_iter()) + "\n"
}

fn exercise(sheet: &Sheet, exercise: &Exercise) -> Vec<String> {
    let mut parts = vec![prose(&exercise.task)];
    for program in &exercise.programs {
        if exercise.programs.len() > 1 {
            parts.push(format!("{}:", prose(program.language.title())));
        }
        parts.push(listing(program));
    }
    if !exercise.stdin.is_empty() {
        parts.extend(["Input:".to_owned(), fenced(&exercise.stdin)]);
    }
    let blanks: Vec<_> = exercise.blanks.iter().map(|found| blank(sheet, found)).collect();
    parts.push(blanks.join("\n"));
    parts
}

fn listing(program: &Program) -> String {
    let numbered = |(number, line)| format!("{number:>2}  {line}").trim_end().to_owned() + "\n";
    fenced(&(1..).zip(program.text.lines()).map(numbered).collect::<String>())
}

fn blank(sheet: &Sheet, blank: &Blank) -> String {
    let label = prose(&blank.label);
    match sheet.key(blank) {
        None if blank.is_output() => format!("{label}:"),
        None => format!("- {label}: …………"),
        Some(key) if key.is_output() => format!("{label}:\n\n{}", fenced(&key.answer)),
        Some(key) => format!("- {label}: **{}**. {}", code(&key.answer), prose(&key.reason))
            .trim_end()
            .into(),
    }
}
