//! A derivation as a tree for the terminal, conclusion first.

use std::io::{self, Write};

use typing_core::proof::Step;

use super::View;
use crate::render::{Style, printable};

/// Deeper steps are numbered instead of indented further, which keeps the output linear.
const MOST_INDENTED: usize = 40;

impl<'a> View<'a> {
    /// Writes the tree, and then its environments. If it does not hold, the statements that do are
    /// folded to one line each, so that it leads to the premises that fail.
    pub fn write_text(&self, out: &mut (dyn Write + Send), style: Style) -> io::Result<()> {
        let number_width = self.source.line_count().to_string().len();
        let folds = self.premises(self.root).any(|premise| !premise.holds);
        let mut tree = Tree { view: *self, folds, out, style, number_width, guides: String::new() };
        crate::with_deep_stack(|| tree.step(self.root, "", 0))?;
        for (place, index) in
            self.environments(|step| !is_folded(step, folds)).into_iter().enumerate()
        {
            let lead = if place == 0 { "\nwhere" } else { "     " };
            writeln!(out, "{lead} {}", printable(&self.proof.definition(index)))?;
        }
        Ok(())
    }
}

fn is_folded(step: &Step, folds: bool) -> bool {
    folds && step.holds && step.is_statement()
}

struct Tree<'a, 'w> {
    view: View<'a>,
    /// Whether something that is shown fails.
    folds: bool,
    out: &'w mut (dyn Write + Send),
    style: Style,
    number_width: usize,
    /// The lines of the steps above that still have premises to come.
    guides: String,
}

impl<'a> Tree<'a, '_> {
    fn step(&mut self, step: &'a Step, branch: &str, depth: usize) -> io::Result<()> {
        self.line(step, branch, depth)?;
        if is_folded(step, self.folds) {
            return Ok(());
        }
        let length = self.guides.len();
        if (1..MOST_INDENTED).contains(&depth) {
            self.guides += if branch == "├─ " { "│  " } else { "   " };
        }
        let mut premises = self.view.premises(step).peekable();
        while let Some(premise) = premises.next() {
            self.step(premise, if premises.peek().is_some() { "├─ " } else { "└─ " }, depth + 1)?;
        }
        self.guides.truncate(length);
        Ok(())
    }

    fn line(&mut self, step: &Step, branch: &str, depth: usize) -> io::Result<()> {
        let (style, judgement) = (self.style, printable(&self.view.judgement(step)));
        let judgement = match (step.holds, step.is_fault()) {
            (true, _) => judgement,
            (false, false) => format!("{} {judgement}", style.bad("✗")),
            (false, true) => style.bad(&format!("✗ {judgement}")),
        };
        let level = if depth > MOST_INDENTED { format!("(depth {depth}) ") } else { String::new() };
        let [open, close] = if self.view.label(step) == step.rule.name && step.figure.is_none() {
            ["[", "]"]
        } else {
            ["(", ")"]
        };
        let rule = style.accent(&[open, self.view.label(step), close].concat());
        let note =
            self.view.note(step).map_or(String::new(), |note| format!("  {}", printable(&note)));
        let (number, width, guides) = (self.view.line(step), self.number_width, &self.guides);
        writeln!(self.out, "{number:>width$}  {guides}{branch}{level}{judgement}  {rule}{note}")
    }
}
