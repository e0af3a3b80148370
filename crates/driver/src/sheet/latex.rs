//! Sheets and figures as LaTeX, and any text made safe for it.

use typing_core::{Figure, Font, Premise, Run};

use super::text::listing;
use super::{Block, Sheet, Term, rows};
use crate::render::prose_pieces;

/// What a preamble needs for [`figure_latex`], [`code`] and [`prose`].
pub const PACKAGES: &str = include_str!("packages.tex");

const PAGE: &str = "\\documentclass[10pt]{article}\n\\usepackage[a4paper, margin=18mm]{geometry}\n";

/// One entry of a list of terms, and the paragraphs of a sheet.
const LAYOUT: &str = r"\newcommand{\term}[2]{\par\hangindent=46mm\makebox[46mm][l]{#1}#2\par}
\setlength{\parindent}{0pt}
\setlength{\parskip}{2pt}
\raggedright
";

/// About this many characters of premises fit on a line of a page or a slide.
const ROW: usize = 92;

/// The marks of figures and judgements, as they are set in a formula.
const SYMBOLS: &[(char, &str)] = &[
    ('Γ', r"\Gamma"),
    ('Δ', r"\Delta"),
    ('Θ', r"\Theta"),
    ('∅', r"\varnothing"),
    ('⊢', r"\vdash"),
    ('⊣', r"\dashv"),
    ('⇒', r"\Rightarrow"),
    ('→', r"\to"),
    ('≤', r"\leq"),
    ('≥', r"\geq"),
    ('≠', r"\neq"),
    ('∈', r"\in"),
    ('∉', r"\notin"),
    ('⊔', r"\sqcup"),
    ('▹', r"\triangleright"),
    ('†', r"\dagger"),
    ('…', r"\ldots"),
    ('│', r"\vert"),
    ('─', "-"),
    ('−', "-"),
    ('′', "'"),
];

fn symbol(character: char) -> Option<&'static str> {
    SYMBOLS.iter().find(|(known, _)| *known == character).map(|&(_, command)| command)
}

/// `figure` as one box, with rows of about `columns` characters. It is scaled down if it is
/// wider than the line.
pub fn figure_latex(figure: &Figure, columns: usize) -> String {
    let premise = |premise: &Premise| match premise.rule {
        Some(rule) => {
            format!("\\sidecondition{{{}}}{{{}}}", formula(premise.runs()), code(rule.name))
        }
        None => formula(premise.runs()),
    };
    let width = |premise: &Premise| {
        5 + premise.text.chars().count().max(premise.rule.map_or(0, |rule| rule.name.len() * 3 / 4))
    };
    let widths: Vec<usize> = figure.premises.iter().map(width).collect();
    let row = |row: std::ops::Range<usize>| {
        figure.premises[row].iter().map(premise).collect::<Vec<_>>().join("\n  \\qquad ")
    };
    let rows: Vec<String> = rows(&widths, columns).into_iter().map(row).collect();
    format!(
        "\\typingfigure{{{}}}\n  {{{}}}\n  {{{}}}",
        code(figure.name),
        rows.join("\\\\[3pt]\n  "),
        formula(figure.runs())
    )
}

/// Each mark is in braces, so that the blanks of the figure's text are all the spacing there is.
fn formula(runs: &[Run]) -> String {
    let math = |text: &str| -> String {
        let set = |character| match (symbol(character), character) {
            (Some("'"), _) => "'".to_owned(),
            (Some(command), _) => format!("{{{command}}}"),
            (None, '{' | '}' | '%' | '&' | '#' | '$' | '_') => format!("\\{character}"),
            (None, _) if character.is_ascii_alphanumeric() => character.to_string(),
            (None, '(' | ')' | '[' | ']' | ',' | ':' | '=') => format!("{{{character}}}"),
            (None, _) => format!("\\texttt{{{}}}", code(&character.to_string())),
        };
        text.chars().map(set).collect()
    };
    let run = |run: &Run| match run.font {
        Font::Variable if run.text == "op" => "\\mathit{op}".to_owned(),
        Font::Variable | Font::Symbol => math(&run.text),
        Font::Subscript => format!("_{{{}}}", math(&run.text)),
        Font::Code => format!("\\texttt{{{}}}", code(&run.text)),
        Font::Word => format!("\\textrm{{{}}}", code(&run.text)),
        Font::Blank => "\\;".to_owned(),
    };
    runs.iter().map(run).collect()
}

/// `text` for `\texttt`, blank for blank. A character that the standard fonts lack is given by its
/// number.
pub fn code(text: &str) -> String {
    escape(text, "\\ ")
}

/// `text` as a paragraph, with what stands between backticks as code.
pub fn prose(text: &str) -> String {
    let piece = |(piece, is_code): (&str, bool)| match is_code {
        true => format!("\\texttt{{{}}}", escape(piece, " ")),
        false => escape(piece, " "),
    };
    prose_pieces(text).into_iter().map(piece).collect()
}

fn escape(text: &str, blank: &str) -> String {
    const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₘₙ";
    let mut escaped = String::with_capacity(2 * text.len() + 32);
    for character in text.chars() {
        match character {
            ' ' => escaped += blank,
            '\'' => escaped += "\\textquotesingle{}",
            '`' => escaped += "\\textasciigrave{}",
            '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '~' | '%' => {
                escaped += &format!("\\char{}{{}}", u32::from(character))
            }
            // Braces keep these from forming ligatures.
            '-' | '<' | '>' | ',' => escaped.extend([character, '{', '}']),
            '!'..='~' | 'À'..='ÿ' => escaped.push(character),
            _ => {
                let lowered = LOWERED
                    .chars()
                    .zip("0123456789ijkmn".chars())
                    .find(|&(low, _)| low == character);
                escaped += &match (symbol(character), lowered) {
                    (Some(command), _) => format!("\\ensuremath{{{command}}}"),
                    (_, Some((_, plain))) => format!("\\ensuremath{{_{plain}}}"),
                    _ => format!("\\unicode{{{:04X}}}", u32::from(character)),
                }
            }
        }
    }
    escaped
}

impl Sheet {
    /// The sheet as a LaTeX document. Each figure in it can be copied to a slide.
    pub(crate) fn latex(&self) -> String {
        let term = |term: &Term| {
            let star = if term.is_starred { "\\,*" } else { "" };
            format!(
                "\\term{{\\textsf{{{}}}{star}}}{{{}}}\n",
                code(&term.name),
                prose(&term.meaning)
            )
        };
        let lines = |text: &str| -> String {
            text.lines()
                .map(|line| {
                    format!(
                        "\\fitted{{\\ttfamily\\small {}}}\\par\n",
                        code(&line.replace('\t', "    "))
                    )
                })
                .collect()
        };
        let block = |(index, block): (usize, &Block)| match block {
            Block::Title(title) => format!(
                "{}\\section*{{{}}}\n",
                if index > 0 { "\\clearpage\n" } else { "" },
                prose(title)
            ),
            Block::Heading(heading) => format!("\\subsection*{{{}}}\n", prose(heading)),
            Block::Prose(text) => format!("\\smallskip {}\n", prose(text)),
            Block::Figures(figures) => {
                let figures: Vec<String> =
                    figures.iter().map(|figure| figure_latex(figure, ROW)).collect();
                let (start, between) =
                    ("\\lineskip=17pt\\lineskiplimit=17pt", "\n\\hskip 3em plus 1fil\n");
                format!("\\begin{{center}}{start}\n{}\n\\end{{center}}\n", figures.join(between))
            }
            Block::Terms(terms) => terms.iter().map(term).collect(),
            Block::Program(source, changed) => lines(&listing(source.text(), changed, "+")),
            Block::Output(output) => format!("\\smallskip\n{}", lines(output)),
        };
        let body: Vec<String> = self.blocks.iter().enumerate().map(block).collect();
        format!(
            "{PAGE}{PACKAGES}\n\\begin{{document}}\n{LAYOUT}\n{}\\end{{document}}\n",
            body.join("\n")
        )
    }
}
