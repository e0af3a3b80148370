//! A derivation as a LaTeX document of ebproof trees.
//!
//! Each statement gets a tree of its own, and so does any part that would make a tree too wide or
//! too tall for the page. The tree above it refers to it by number.

use std::cmp::Reverse;
use std::io::{self, Write};

use foldhash::HashMap;
use typing_core::proof::{Claim, Step};

use super::View;
use crate::sheet::latex::{PACKAGES, code};

/// What the trees need in a preamble, after [`PACKAGES`].
const LATEX_MACROS: &str = include_str!("macros.tex");

const PAGE: &str =
    "\\documentclass[10pt]{article}\n\\usepackage[a4paper, landscape, margin=15mm]{geometry}\n";

/// A longer definition of an environment is broken into lines.
const LONGEST_LINE: usize = 130;

/// A tree of about this many characters across, and lines high, fits the page at a readable size.
const WIDEST: usize = 190;
const TALLEST: usize = 20;

/// The room between two premises.
const GAP: usize = 3;

/// The width of a reference to another tree.
const REFERENCE: usize = 8;

/// With more columns of premises than this, all the trees among them are references.
const MOST_ABREAST: usize = 8;

/// A column holds at most this many side conditions.
const MOST_STACKED: usize = 8;

impl<'a> View<'a> {
    /// Writes a whole LaTeX document.
    pub(crate) fn write_latex(&self, out: &mut (dyn Write + Send)) -> io::Result<()> {
        let (name, language) = (code(self.source.name()), code(self.language.title()));
        let verdict = if self.root.holds {
            "It holds."
        } else {
            r"It does not hold: follow the crosses to the \fbox{framed} premise."
        };
        writeln!(
            out,
            "{PAGE}{PACKAGES}{LATEX_MACROS}\n\\setlength{{\\parindent}}{{0pt}}\n\\begin{{document}}"
        )?;
        writeln!(out, "\\section*{{Typing derivation of \\texttt{{{name}}} ({language})}}")?;
        writeln!(
            out,
            "{verdict} A premise $\\mathcal{{D}}_n$ stands for the tree of that name.\n"
        )?;
        crate::with_deep_stack(|| self.latex_trees(out))?;
        writeln!(out, "\\end{{document}}")
    }

    /// Writes the trees, and then their environments.
    fn latex_trees(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut trees = Trees { view: *self, roots: Vec::new(), numbers: HashMap::default() };
        trees.numbers.insert(self.root, 0);
        trees.divide(self.root);
        trees.number(self.root);
        for (index, root) in trees.roots.iter().enumerate() {
            writeln!(out, "\\begin{{derivation}}{{{}}}{{{}}}", index + 1, self.line(root))?;
            trees.write(out, root)?;
            writeln!(out, "\\end{{derivation}}\n")?;
        }
        for (place, index) in self.environments(|_| true).into_iter().enumerate() {
            out.write_all(if place == 0 { b"\\environments\n" } else { b"" })?;
            for line in textwrap::wrap(&self.proof.definition(index), LONGEST_LINE) {
                writeln!(out, "\\defined{{{}}}", code(&line))?;
            }
        }
        Ok(())
    }
}

struct Trees<'a> {
    view: View<'a>,
    /// The steps that start a tree, in the order of their numbers.
    roots: Vec<&'a Step>,
    numbers: HashMap<*const Step, usize>,
}

impl<'a> Trees<'a> {
    /// The premises of `step` in order, in columns. Neighbouring side conditions share one, since
    /// abreast they would fill the page.
    fn columns(&self, step: &'a Step) -> Vec<Vec<&'a Step>> {
        let premises: Vec<&Step> = self.view.premises(step).collect();
        let runs = premises.chunk_by(|a, b| is_leaf(a) && is_leaf(b));
        runs.flat_map(|run| run.chunks(MOST_STACKED)).map(<[_]>::to_vec).collect()
    }

    fn width(&self, step: &Step) -> usize {
        self.view.judgement(step).chars().count().max(self.view.label(step).len() * 3 / 4)
    }

    /// Chooses the steps under `step` that start a tree. Returns the width and height that remain.
    fn divide(&mut self, step: &'a Step) -> (usize, usize) {
        let (mut width, mut height, mut sizes) = (0, 0, Vec::new());
        let columns = self.columns(step);
        for column in &columns {
            if is_leaf(column[0]) {
                width += column.iter().map(|step| self.width(step) + GAP).max().unwrap_or(0);
                height = height.max(2 * column.len());
            } else {
                let size = self.divide(column[0]);
                width += size.0 + GAP;
                sizes.push((size, column[0]));
            }
        }
        let (is_crowded, label) =
            (columns.len() > MOST_ABREAST, self.view.label(step).len() * 3 / 4);
        sizes.sort_by_key(|&((width, _), premise)| Reverse((starts_a_tree(premise), width)));
        for ((own_width, own_height), premise) in sizes {
            let is_too_large = width + label > WIDEST || own_height >= TALLEST;
            if is_crowded || starts_a_tree(premise) || is_too_large {
                self.numbers.insert(premise, 0);
                width = (width + REFERENCE).saturating_sub(own_width);
            } else {
                height = height.max(own_height);
            }
        }
        (width.min(WIDEST).max(self.width(step)) + label, height + 1)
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
        let columns = self.columns(step);
        let is_reference = |column: &Vec<&Step>| self.reference(column[0]).is_some();
        let mut places: Vec<_> =
            columns.chunk_by(|a, b| is_reference(a) && is_reference(b)).collect();
        // Of very many, the first few are shown, and the first that fails.
        let fails = |place: &&[Vec<&Step>]| place.iter().flatten().any(|step| !step.holds);
        let left_out = places.split_off(places.len().min(2 * MOST_ABREAST));
        places.extend(left_out.iter().copied().find(fails));
        for place in &places {
            let first = &place[0];
            if is_reference(first) {
                let premises: Vec<&Step> = place.iter().map(|column| column[0]).collect();
                writeln!(out, "\\hypo{{{}}}", self.references(&premises))?;
            } else if is_leaf(first[0]) {
                let rows: Vec<_> =
                    first.iter().map(|condition| self.condition(condition)).collect();
                writeln!(out, "\\hypo{{\\conditions{{{}}}}}", rows.join("\\\\\n  "))?;
            } else {
                self.write(out, first[0])?;
            }
        }
        out.write_all(if left_out.is_empty() { b"" } else { b"\\hypo{\\cdots}\n" })?;
        let abreast = places.len() + usize::from(!left_out.is_empty());
        let (name, judgement) = (code(self.view.label(step)), self.judgement(step));
        writeln!(out, "\\infer{abreast}[\\rulename{{{name}}}]{{{judgement}}}")
    }

    fn condition(&self, step: &Step) -> String {
        let reason = step
            .reason
            .as_ref()
            .map_or(String::new(), |reason| format!("\\reason{{{}}}", code(reason)));
        format!("{}\\by{{{}}}{reason}", self.judgement(step), code(step.rule.name))
    }

    fn judgement(&self, step: &Step) -> String {
        let command = match (step.holds, step.is_fault()) {
            (true, _) if step.converts => "widens",
            (true, _) => "holds",
            (false, false) => "fails",
            (false, true) => "fault",
        };
        ["\\", command, "{", &code(&self.view.judgement(step)), "}"].concat()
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

fn is_leaf(step: &Step) -> bool {
    step.is_condition() && step.premises.is_empty()
}

/// A statement has a tree of its own, but the declaration of one name is too small for that.
fn starts_a_tree(step: &Step) -> bool {
    step.is_statement() && !matches!(step.claim, Claim::Declares(..))
}
