//! A derivation as a terminal tree, JSON, LaTeX or HTML.

mod html;
mod json;
mod latex;
mod text;

pub use html::{SCRIPT, STYLE};
use syntax_core::{Source, Span};
use typing_core::{Derivation, Facts, Step};

use crate::analysis::Analysis;
use crate::language::Language;

/// The part of a program's derivation that is to be shown.
#[derive(Clone, Copy)]
pub struct View<'a> {
    language: &'static Language,
    source: &'a Source,
    facts: &'a Facts,
    derivation: &'a Derivation,
    root: &'a Step,
    /// Statements that do not touch this span are left out.
    focus: Option<Span>,
}

impl<'a> View<'a> {
    /// The whole derivation, if `analysis` has one.
    pub fn new(analysis: &'a Analysis) -> Option<View<'a>> {
        let (facts, derivation) = (analysis.facts()?, analysis.derivation()?);
        let (language, source) = (analysis.language(), analysis.source());
        Some(View { language, source, facts, derivation, root: derivation.root(), focus: None })
    }

    /// The smallest part that holds all the statements on `line`, if anything is on it.
    pub fn on_line(self, line: u32) -> Option<View<'a>> {
        let focus = self.source.line_span(line);
        let mut view = View { focus: Some(focus), ..self };
        loop {
            let mut touching =
                self.derivation.premises(view.root).filter(|step| view.touches(step));
            let starts_before =
                |inner: &Step| (focus.start..inner.span.start).contains(&view.root.span.start);
            match (touching.next(), touching.next()) {
                (Some(only), None)
                    if only.is_statement() && (view.is_whole() || !starts_before(only)) =>
                {
                    view.root = only
                }
                (None, _) if view.is_whole() || self.source.slice(focus).trim().is_empty() => {
                    return None;
                }
                _ => return Some(view),
            }
        }
    }

    fn is_whole(&self) -> bool {
        std::ptr::eq(self.root, self.derivation.root())
    }

    fn touches(&self, step: &Step) -> bool {
        self.focus.is_none_or(|line| {
            step.span.start <= line.end && line.start < step.span.end.max(step.span.start + 1)
        })
    }

    /// The premises of `step` that are shown. An expression is always shown whole.
    fn premises(self, step: &'a Step) -> impl Iterator<Item = &'a Step> + Clone {
        let is_shown = move |premise: &&Step| {
            self.touches(premise)
                || !premise.is_statement() && !premise.is_declaration() && self.touches(step)
                || !step.is_statement()
        };
        self.derivation.premises(step).filter(is_shown)
    }

    fn judgement(&self, step: &Step) -> String {
        step.judgement(self.source, self.facts)
    }

    fn line(&self, step: &Step) -> u32 {
        self.source.line(step.span.start)
    }
}
