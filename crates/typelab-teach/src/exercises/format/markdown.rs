//! A sheet as GitHub's Markdown, which also reads well in a terminal.

use super::Sheet;
use crate::exercises::exercise::{Blank, Exercise, Program};
use crate::exercises::kinds::fill_derivation::Tree;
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
    parts.extend(sheet.tree(exercise).map(|tree| fenced(&outline(tree, "", ""))));
    let blanks: Vec<_> = exercise.blanks.iter().map(|found| blank(sheet, found)).collect();
    parts.push(blanks.join("\n"));
    parts
}

fn listing(program: &Program) -> String {
    let numbered = |(number, line)| format!("{number:>2}  {line}").trim_end().to_owned() + "\n";
    fenced(&(1..).zip(program.text.lines()).map(numbered).collect::<String>())
}

/// The conclusion after `lead`, and below it the premises, each line of which starts with `guides`.
fn outline(tree: &Tree, lead: &str, guides: &str) -> String {
    let figure = tree.figure.as_ref().map_or(String::new(), |name| format!("   by {name}"));
    let mut text = format!("{lead}{}{figure}\n", tree.judgement);
    for (place, premise) in (1..).zip(&tree.premises) {
        let (branch, guide) =
            if place < tree.premises.len() { ("├─ ", "│  ") } else { ("└─ ", "   ") };
        text += &outline(premise, &[guides, branch].concat(), &[guides, guide].concat());
    }
    text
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
