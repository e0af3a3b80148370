//! The figures on one concept as a LaTeX document, in a column for each language.

use driver::Language;
use driver::sheet::latex::{PACKAGES, code, figure_latex, prose};
use typing_core::{Concept, Figure, Rule};

use super::concept::{figures_on, introduction, rules_on, title};

const PAGE: &str = r"\documentclass[10pt]{article}
\usepackage[a4paper, landscape, margin=14mm, includefoot]{geometry}
\usepackage{array}
\usepackage{longtable}
";

/// More columns than this would make the figures too small, so further languages start a table.
const MOST_COLUMNS: usize = 3;

/// About this many characters of premises fit across the page.
const ACROSS: usize = 165;

pub(super) fn document(
    concept: Concept,
    languages: &[&'static Language],
) -> anyhow::Result<String> {
    let mut text =
        format!("{PAGE}{PACKAGES}\\setlength{{\\parindent}}{{0pt}}\n\\begin{{document}}\n");
    text +=
        &format!("\\section*{{{}}}\n{}\n", prose(&title(concept)), prose(&introduction(concept)));
    let mut widest = 0;
    for language in languages {
        widest = figures_on(concept, language)?.iter().map(least_width).fold(widest, usize::max);
    }
    let columns = if widest * MOST_COLUMNS <= ACROSS { MOST_COLUMNS } else { 2 };
    let tables = languages.len().div_ceil(columns);
    for abreast in languages.chunks(languages.len().div_ceil(tables)) {
        text += &table(concept, abreast)?;
    }
    Ok(text + "\\end{document}\n")
}

/// The characters that `figure` needs across, with each premise in a row of its own.
fn least_width(figure: &Figure) -> usize {
    let rows = figure.premises.iter().map(|premise| premise.text).chain([figure.conclusion]);
    rows.map(|row| row.chars().count()).max().unwrap_or(0) + figure.name.len()
}

fn table(concept: Concept, languages: &[&'static Language]) -> anyhow::Result<String> {
    let count = languages.len();
    let (mut titles, mut figures, mut rules) = (Vec::new(), Vec::new(), Vec::new());
    for language in languages {
        titles.push(format!("\\textbf{{{}}}", code(language.title())));
        let centred = |figure| format!("\\centering {}", figure_latex(figure, ACROSS / count));
        figures.push(figures_on(concept, language)?.iter().map(centred).collect());
        let mut own: Vec<String> = rules_on(concept, language).map(statement).collect();
        if own.is_empty() {
            own.push("It has no such rule.".to_owned());
        }
        rules.push(own);
    }
    let column =
        format!(">{{\\small\\raggedright}}p{{\\dimexpr\\linewidth/{count}-2\\tabcolsep\\relax}}");
    Ok(format!(
        "\n\\begin{{longtable}}{{*{{{count}}}{{{column}}}}}\n{}\\tabularnewline\\hline\\noalign{{\\medskip}}\\endhead\n{}{}\\end{{longtable}}\n",
        titles.join(" & "),
        rows(&figures, "\\bigskip"),
        rows(&rules, "\\smallskip"),
    ))
}

fn statement(rule: &Rule) -> String {
    format!("\\textsf{{{}}}\\quad {}", code(rule.name), prose(rule.statement))
}

/// The first of each column, then the second, and so on, so that a page can end between any two.
fn rows(columns: &[Vec<String>], gap: &str) -> String {
    let row = |index: usize| {
        let cells: Vec<&str> =
            columns.iter().map(|column| column.get(index).map_or("", String::as_str)).collect();
        format!("{}\n\\tabularnewline\\noalign{{{gap}}}\n", cells.join("\n& "))
    };
    (0..columns.iter().map(Vec::len).max().unwrap_or(0)).map(row).collect()
}
