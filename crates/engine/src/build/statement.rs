//! Marks the statements of the source, where a [`Stepper`](crate::Stepper) can pause.

use syntax_core::Span;

use super::Builder;
use crate::ir::Statement;

impl Builder<'_> {
    /// Says that the code of the statement at `span` begins here. This adds no code.
    ///
    /// Every statement may be marked alike. One that holds others is cut down to its heading, and
    /// is passed over if it only groups them or declares a function.
    pub fn statement(&mut self, span: Span) {
        self.drop_empty_statement_around(span);
        if let Some(outer) = self.current.outline.statements.last_mut()
            && outer.span.contains(span)
            && let Some(before) = self.text.get(outer.span.start as usize..span.start as usize)
        {
            outer.span = Span::of(outer.span.start, before.lines().next().unwrap_or("").trim_end());
        }
        self.mark(span);
    }

    fn mark(&mut self, span: Span) {
        if !self.has_given_up() {
            let position = self.position();
            self.current.outline.statements.push(Statement { position, span });
        }
    }

    /// The latest statement, if it has no code yet.
    pub(super) fn empty_statement(&mut self) -> Option<&mut Statement> {
        let position = self.position();
        self.current.outline.statements.last_mut().filter(|last| last.position == position)
    }

    pub(super) fn drop_empty_statement_around(&mut self, inner: Span) {
        if self.empty_statement().is_some_and(|outer| outer.span.contains(inner)) {
            self.current.outline.statements.pop();
        }
    }

    /// The span of the latest statement, for errors that have no better place.
    pub(super) fn statement_span(&self) -> Span {
        self.current.outline.statements.last().map_or(Span::default(), |last| last.span)
    }

    /// Marks the last line of the statement at `whole`, as far as it follows the statements inside.
    pub(super) fn statement_end(&mut self, whole: Span) {
        let start = self.statement_span().end.max(whole.start);
        if let Some(after) = self.text.get(start as usize..whole.end as usize)
            && let Some(line) = after.lines().next_back()
        {
            self.mark(Span::new(whole.end - line.trim_start().len() as u32, whole.end));
        }
    }
}
