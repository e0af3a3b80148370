//! Where a function's statements and variables lie in its code, for showing a run to people.
//!
//! This stands beside the code and not in it, so listings and compiled code know nothing of it.

use std::ops::Range;

use syntax_core::Span;

use super::VariableId;

#[derive(Debug, Default)]
pub(crate) struct Outline {
    /// In order of their positions.
    pub(crate) statements: Vec<Statement>,
    /// In order of their declarations, so the parameters come first.
    pub(crate) locals: Vec<Local>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Statement {
    /// It begins just before the instruction at this position.
    pub(crate) position: u32,
    pub(crate) span: Span,
}

/// A variable or parameter that the source names.
#[derive(Debug)]
pub(crate) struct Local {
    pub(crate) variable: VariableId,
    pub(crate) name: Span,
    /// The positions at which it is in scope.
    pub(crate) scope: Range<u32>,
    /// Whether it is a pointer that stands for its target.
    pub(crate) is_reference: bool,
}

impl Outline {
    /// The latest statement that begins at or before a position.
    pub(crate) fn statement_at(&self, position: u32) -> Option<Span> {
        let count = self.statements.partition_point(|statement| statement.position <= position);
        self.statements[..count].last().map(|statement| statement.span)
    }
}
