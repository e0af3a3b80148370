//! A derivation as a LaTeX document of ebproof trees.
//!
//! Each statement gets a tree of its own, and so does any part that would make a tree too wide or
//! too tall for the page. The tree above it refers to it by number.

use std::cmp::Reverse;
use std::io::{self, Write};

use foldhash::HashMap;
use typing_core::Step;

use super::View;

const PREAMBLE: &str = include_str!("preamble.tex");

/// A tree of about this many characters across, and lines high, fits the page at a readable size.
const WIDEST: usize = 190;
const TALLEST: usize = 20;

/// The room between two premises.
const GAP: usize = 3;

/// The width of a reference to another tree.
const REFERENCE: usize = 8;

/// With more premises than this, all of them are references, and they share one place.
const MOST_ABREAST: usize = 8;

/// More side conditions than this are set like other premises.
const MOST_STACKED: usize = 8;

impl<'a> View<'a> {
    pub(crate) fn write_latex(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut trees = Trees { view: *self, roots: Vec::new(), numbers: HashMap::default() };
        trees.numbers.insert(self.root, 0);
        trees.divide(self.root);
        trees.number(self.root);

        let name = escape(self.source.name());
        let verdict = if self.root.holds {
            "It holds."
        } else {
            r"It does not hold: follow the crosses to the \fbox{framed} premise."
        };
        writeln!(
            out,
            "{PREAMBLE}\\section*{{Typing derivation of \\texttt{{{name}}} ({})}}",
            self.language.title()
        )?;
        writeln!(
            out,
            "{verdict} A premise $\\mathcal{{D}}_n$ stands for the tree of that name.\n"
        )?;
        for (index, root) in trees.roots.iter().enumerate() {
            writeln!(out, "\\begin{{derivation}}{{{}}}{{{}}}", index + 1, self.line(root))?;
            trees.write(out, root)?;
            writeln!(out, "\\end{{derivation}}\n")?;
        }
        writeln!(out, "\\end{{document}}")
    }
}

struct Trees<'a> {
    view: View<'a>,
    /// The steps that start a tree, in the order of their numbers.
    roots: Vec<&'a Step>,
    numbers: HashMap<*const Step, usize>,
}

impl<'a> Trees<'a> {
    /// The premises of `step` that are side conditions, such as a look-up, and the others.
    /// Side conditions are stacked in one column, since abreast they would fill the page.
    fn premises(&self, step: &'a Step) -> (Vec<&'a Step>, Vec<&'a Step>) {
        let (conditions, others): (Vec<_>, _) =
            self.view.premises(step).partition(|step| step.is_condition());
        if conditions.len() > MOST_STACKED {
            return (Vec::new(), self.view.premises(step).collect());
        }
        (conditions, others)
    }

    /// Chooses the steps under `step` that start a tree. Returns the width and height that remain.
    fn divide(&mut self, step: &'a Step) -> (usize, usize) {
        let (conditions, others) = self.premises(step);
        let mut sizes: Vec<_> = others.into_iter().map(|step| (self.divide(step), step)).collect();
        let is_crowded = sizes.len() > MOST_ABREAST;
        let length = |view: View, step: &Step| view.judgement(step).chars().count();
        let column = conditions.iter().map(|step| length(self.view, step) + GAP).max().unwrap_or(0);
        let mut width = column + sizes.iter().map(|((width, _), _)| width + GAP).sum::<usize>();
        let mut height = 2 * conditions.len();
        let label = step.rule.name.len() * 3 / 4;
        sizes.sort_by_key(|&((width, _), premise)| Reverse((premise.is_statement(), width)));
        for ((own_width, own_height), premise) in sizes {
            let is_too_large = width + label > WIDEST || own_height >= TALLEST;
            if is_crowded || premise.is_statement() || is_too_large {
                self.numbers.insert(premise, 0);
                width = (width + REFERENCE).saturating_sub(own_width);
            } else {
                height = height.max(own_height);
            }
        }
        (width.min(WIDEST).max(length(self.view, step)) + label, height + 1)
    }

    /// Numbers the trees that fail first, so that a fault is on the first page, and the others in
    /// the order of the program.
    fn number(&mut self, step: &'a Step) {
        if let Some(number) = self.numbers.get_mut(&std::ptr::from_ref(step)) {
            self.roots.push(step);
            *number = self.roots.len();
        }
        for holds in [false, true] {
            let premises = self.view.premises(step).filter(|premise| premise.holds == holds);
            premises.for_each(|premise| self.number(premise));
        }
    }

    fn write(&self, out: &mut dyn Write, step: &'a Step) -> io::Result<()> {
        let (conditions, premises) = self.premises(step);
        let mut abreast = usize::from(!conditions.is_empty());
        if premises.len() > MOST_ABREAST {
            writeln!(out, "\\hypo{{{}}}", self.references(&premises))?;
            abreast += 1;
        } else {
            for premise in &premises {
                match self.reference(premise) {
                    Some(reference) => writeln!(out, "\\hypo{{{reference}}}")?,
                    None => self.write(out, premise)?,
                }
            }
            abreast += premises.len();
        }
        if !conditions.is_empty() {
            let row = |condition: &&Step| match condition.rule.name {
                name if name == step.rule.name => self.judgement(condition),
                name => format!("{}\\by{{{name}}}", self.judgement(condition)),
            };
            let rows: Vec<_> = conditions.iter().map(row).collect();
            writeln!(out, "\\hypo{{\\conditions{{{}}}}}", rows.join("\\\\\n  "))?;
        }
        let (name, judgement) = (step.rule.name, self.judgement(step));
        writeln!(out, "\\infer{abreast}[\\rulename{{{name}}}]{{{judgement}}}")
    }

    fn judgement(&self, step: &Step) -> String {
        let command = match (step.holds, step.is_fault()) {
            (true, _) => "holds",
            (false, false) => "fails",
            (false, true) => "fault",
        };
        ["\\", command, "{", &escape(&self.view.judgement(step)), "}"].concat()
    }

    fn reference(&self, step: &Step) -> Option<String> {
        let number = self.numbers.get(&std::ptr::from_ref(step))?;
        Some(format!("{}\\mathcal{{D}}_{{{number}}}", if step.holds { "" } else { "\\cross" }))
    }

    /// The first few of many references, the first that fails, and the last.
    fn references(&self, premises: &[&Step]) -> String {
        const FIRST: usize = 14;
        let failing = premises.iter().position(|premise| !premise.holds);
        let is_shown =
            |index: usize| index < FIRST || Some(index) == failing || index == premises.len() - 1;
        let parts = premises.iter().enumerate().map(|(index, premise)| {
            is_shown(index)
                .then(|| self.reference(premise))
                .flatten()
                .unwrap_or_else(|| "\\cdots".to_owned())
        });
        let mut parts: Vec<String> = parts.collect();
        parts.dedup();
        parts.join("\\quad ")
    }
}

/// `text` for `\texttt`. A character that the standard fonts lack is given by its number.
fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(2 * text.len() + 32);
    for character in text.chars() {
        match character {
            'Γ' => escaped += "$\\Gamma$",
            '⊢' => escaped += "$\\vdash$",
            '≤' => escaped += "$\\leq$",
            '→' => escaped += "$\\to$",
            '…' => escaped += "\\dots{}",
            ' ' => escaped += "\\ ",
            '\'' => escaped += "\\textquotesingle{}",
            '`' => escaped += "\\textasciigrave{}",
            '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '~' | '%' => {
                escaped += &format!("\\char{}{{}}", u32::from(character))
            }
            // Braces keep these from forming ligatures.
            '-' | '<' | '>' | ',' => escaped.extend([character, '{', '}']),
            '!'..='~' | 'À'..='ÿ' => escaped.push(character),
            _ => escaped += &format!("\\unicode{{{:04X}}}", u32::from(character)),
        }
    }
    escaped
}
