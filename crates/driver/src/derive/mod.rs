//! A derivation as a terminal tree, JSON, LaTeX or HTML.

mod html;
mod json;
mod latex;
mod text;

use std::collections::BTreeSet;

pub use html::{SCRIPT, STYLE};
use syntax_core::{Diagnostics, Source, Span, shorten};
use typing_core::proof::{Claim, Proof, Step};

use crate::analysis::Analysis;
use crate::language::Language;

impl Analysis<'_> {
    /// The derivation as a proof from the language's figures, if there is a derivation and the
    /// figures can be read.
    pub fn proof(&self) -> Option<&Proof> {
        let (language, source) = (self.language(), self.source());
        let words = || language.words(source, &mut Diagnostics::default());
        self.derivation()?.proof(language.system(), source, self.facts()?, words).ok()
    }
}

/// The part of a program's derivation that is to be shown.
#[derive(Clone, Copy)]
pub struct View<'a> {
    language: &'static Language,
    source: &'a Source,
    proof: &'a Proof,
    root: &'a Step,
    /// Statements that do not touch this span are left out.
    focus: Option<Span>,
}

impl<'a> View<'a> {
    /// The whole derivation, if `analysis` has one.
    pub fn new(analysis: &'a Analysis) -> Option<View<'a>> {
        let (language, source, proof) = (analysis.language(), analysis.source(), analysis.proof()?);
        Some(View { language, source, proof, root: proof.root(), focus: None })
    }

    /// The smallest part that holds all the statements on `line`, if anything is on it.
    pub fn on_line(self, line: u32) -> Option<View<'a>> {
        self.on_lines(line, line)
    }

    /// The smallest part that holds all the statements from line `first` to line `last`, if
    /// anything is on them.
    pub(crate) fn on_lines(self, first: u32, last: u32) -> Option<View<'a>> {
        let last = last.min(self.source.line_count()).max(first);
        let focus = self.source.line_span(first).to(self.source.line_span(last));
        if self.source.slice(focus).trim().is_empty() {
            return None;
        }
        let mut view = View { focus: Some(focus), ..self };
        loop {
            // Side conditions that hold are no reason to show more than a statement.
            let is_touched =
                |step: &&Step| view.touches(step) && !(step.is_condition() && step.holds);
            let mut touched = self.proof.premises(view.root).filter(is_touched);
            let starts_before =
                |inner: &Step| (focus.start..inner.span.start).contains(&view.root.span.start);
            match (touched.next(), touched.next()) {
                (Some(only), None)
                    if only.is_statement() && (view.is_whole() || !starts_before(only)) =>
                {
                    view.root = only
                }
                (None, _)
                    if view.is_whole()
                        && !self.proof.premises(view.root).any(|step| view.touches(step)) =>
                {
                    return None;
                }
                _ => return Some(view),
            }
        }
    }

    fn is_whole(&self) -> bool {
        std::ptr::eq(self.root, self.proof.root())
    }

    fn touches(&self, step: &Step) -> bool {
        // The heading of a definition stands on the line of its name.
        let span = if let Claim::Declares(name, _) = step.claim { name } else { step.span };
        self.focus.is_none_or(|lines| {
            span.start <= lines.end && lines.start < span.end.max(span.start + 1)
        })
    }

    /// The premises of `step` that are shown. An expression is always shown whole.
    fn premises(self, step: &'a Step) -> impl Iterator<Item = &'a Step> + Clone {
        let is_shown = move |premise: &&Step| !premise.is_statement() || self.touches(premise);
        self.proof.premises(step).filter(is_shown)
    }

    /// The environments of the steps that are shown, and those that they extend.
    /// The premises of a step count only if it `is_unfolded`.
    fn environments(self, is_unfolded: impl Fn(&Step) -> bool) -> BTreeSet<usize> {
        let (mut used, mut open) = (BTreeSet::new(), vec![self.root]);
        while let Some(step) = open.pop().filter(|_| !self.proof.figures().is_empty()) {
            let after = if let Claim::Yields(after) = step.claim { Some(after) } else { None };
            for mut next in [Some(step.environment), after] {
                while let Some(index) = next.filter(|&index| used.insert(index)) {
                    next = self.proof.environments()[index].parent;
                }
            }
            if is_unfolded(step) {
                open.extend(self.premises(step));
            }
        }
        used
    }

    fn judgement(&self, step: &Step) -> String {
        self.proof.judgement(step)
    }

    /// The name beside a step: that of its figure, or of its rule if it is a side condition.
    fn label(&self, step: &Step) -> &'static str {
        match self.proof.figure(step) {
            Some(figure) => figure.name,
            None if step.is_condition() || self.proof.figures().is_empty() => step.rule.name,
            None => "________",
        }
    }

    /// What there is to add to a side condition in words.
    fn note(&self, step: &Step) -> Option<String> {
        if self.proof.figures().is_empty() {
            return None;
        }
        if let Some(reason) = &step.reason {
            return Some(reason.to_string());
        }
        if let Some(binding) = &step.binding {
            return Some(format!("declared on line {}", self.source.line(binding.span.start)));
        }
        step.converts.then(|| format!("{} widens", shorten(self.source.slice(step.span))))
    }

    fn line(&self, step: &Step) -> u32 {
        self.source.line(step.span.start)
    }
}
