//! A sheet as a LaTeX document.

use driver::sheet::latex::{PACKAGES, code, prose};

use super::{Sheet, lines, premises};
use crate::exercises::exercise::{Blank, Exercise, Program};
use crate::exercises::kinds::fill_derivation::Tree;

const PAGE: &str =
    "\\documentclass[10pt]{article}\n\\usepackage[a4paper, margin=17mm, includefoot]{geometry}\n";

pub(in crate::exercises) fn write(sheet: &Sheet) -> String {
    let mut document = [PAGE, PACKAGES, include_str!("sheet.tex")].concat();
    let name = if sheet.is_key { "" } else { "Name \\rule{55mm}{0.4pt}" };
    document += &format!("\\begin{{document}}\n\\sheet{{{}}}{{{name}}}\n", sheet.title());
    for (heading, found) in sheet.numbered() {
        let (heading, body) = (prose(&heading), exercise(sheet, found));
        document += &format!("\n\\begin{{exercise}}{{{heading}}}\n{body}\\end{{exercise}}\n");
    }
    document + "\\end{document}\n"
}

fn exercise(sheet: &Sheet, exercise: &Exercise) -> String {
    let blanks: String = exercise.blanks.iter().map(|found| blank(sheet, found)).collect();
    let body = match &exercise.programs[..] {
        [program] => {
            let input = boxed("Input", &exercise.stdin);
            column(0.59, &listing(program)) + "\\hfill\n" + &column(0.38, &(input + &blanks))
        }
        several => {
            let width = 1.0 / several.len() as f32 - 0.015;
            let titled = |program: &Program| {
                let title = prose(program.language.title());
                column(width, &format!("\\textsf{{{title}}}\\par\n{}", listing(program)))
            };
            let columns: Vec<_> = several.iter().map(titled).collect();
            format!("{}\\par\\medskip\n{blanks}", columns.join("\\hfill\n"))
        }
    };
    let derivation = sheet.tree(exercise).map(|found| format!("\\derivation{{{}}}\n", tree(found)));
    format!("{}\\par\\medskip\n{body}\n{}", prose(&exercise.task), derivation.unwrap_or_default())
}

fn tree(step: &Tree) -> String {
    let judgement = format!("\\texttt{{{}}}", code(&step.judgement));
    let Some(figure) = &step.figure else { return judgement };
    let (judgements, conditions) = premises(step);
    let abreast: Vec<String> = judgements.into_iter().map(tree).collect();
    let mut rows: Vec<String> = conditions.into_iter().map(tree).collect();
    if !abreast.is_empty() {
        rows.insert(0, abreast.join("\\quad\n"));
    }
    format!("\\step{{{}}}\n{{{}}}{{{judgement}}}", rows.join("\\\\\n"), code(figure))
}

fn column(width: f32, content: &str) -> String {
    format!(
        "\\begin{{minipage}}[t]{{{width:.2}\\linewidth}}\\raggedright\n{content}\\end{{minipage}}"
    )
}

fn listing(program: &Program) -> String {
    let piece = |text: &str, is_keyword| match is_keyword {
        true => format!("\\keyword{{{}}}", code(text)),
        false => code(text),
    };
    let row = |(number, line)| format!("{number} & {line}\\\\\n");
    let rows: String = (1..).zip(lines(program, piece)).map(row).collect();
    format!("\\begin{{program}}\n{rows}\\end{{program}}\n")
}

/// `text` in a frame under `label`, unless it is empty.
fn boxed(label: &str, text: &str) -> String {
    if text.is_empty() {
        return String::new();
    }
    let lines: String = text.lines().map(|line| format!("\\strut {}\\par\n", code(line))).collect();
    format!("\\framed{{{label}}}{{{lines}}}\n")
}

fn blank(sheet: &Sheet, blank: &Blank) -> String {
    let label = prose(&blank.label);
    match sheet.key(blank) {
        None if blank.is_output() => format!("\\framed{{{label}}}{{\\rule{{0pt}}{{45mm}}}}\n"),
        None => format!("\\blank{{{label}}}\n"),
        Some(key) if key.is_output() => boxed(&label, &key.answer),
        Some(key) => {
            format!("\\filled{{{label}}}{{{}}}{{{}}}\n", code(&key.answer), prose(&key.reason))
        }
    }
}
