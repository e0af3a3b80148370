//! The course's three-address instructions, which have no `ELSE`, `AND`, `OR` or `NOT`.

use syntax_core::{Id, List, Name, Span};

use crate::ast::Term;

/// The code of main or of one definition.
#[derive(Default)]
pub(super) struct Body {
    pub(super) instructions: Vec<Instruction>,
    /// For each instruction, the part of the program that it is made from.
    pub(super) origins: Vec<Span>,
    /// What a function returns.
    pub(super) result: Option<Operand>,
    pub(super) uses: Counts,
}

/// How many variables, temporaries and labels some code has of its own.
#[derive(Clone, Copy, Default)]
pub(super) struct Counts {
    pub(super) variables: u32,
    pub(super) temporaries: u32,
    pub(super) labels: u32,
}

#[derive(Clone, Copy)]
pub(super) enum Instruction {
    Stop,
    Print(Operand),
    Copy { into: Operand, from: Operand },
    Negate { into: Operand, of: Operand },
    Binary { into: Operand, left: Operand, op: char, right: Operand },
    Label(u32),
    Goto(u32),
    If { left: Operand, op: char, right: Operand, target: u32 },
    Call(Site),
}

/// A call that is still to be inlined.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub(super) into: Option<Operand>,
    pub(super) name: Name,
    pub(super) arguments: List<Id<Term>>,
}

#[derive(Clone, Copy)]
pub(super) enum Operand {
    Zero,
    Literal(Span),
    /// A global or one of main's variables.
    Lasting(u32),
    /// A parameter or a local; the parameters come first.
    Own(u32),
    Temporary(u32),
}
