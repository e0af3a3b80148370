//! The syntax tree of SPL.
//!
//! Literals are kept as their spans. A field `at` is where an operator or keyword is written.

use driver::emit::Walk;
use syntax_core::{Call, Id, List, Name, Span, Spanned};

syntax_core::tree! {
    program: Program,
    names: Arena<Name>,
    definitions: Arena<Definition>,
    definition_lists: Arena<Id<Definition>>,
    algos: Arena<Algo>,
    instrs: Arena<Instr>,
    terms: Arena<Term>,
    calls: Arena<Call<Term>>,
    arguments: Arena<Id<Term>>,
}

#[derive(Debug, Default)]
pub(crate) struct Program {
    pub(crate) globals: List<Name>,
    pub(crate) procedures: List<Id<Definition>>,
    pub(crate) functions: List<Id<Definition>>,
    pub(crate) main: Main,
}

#[derive(Debug, Default, Walk)]
pub(crate) struct Main {
    pub(crate) span: Span,
    #[walk(kind = "Var")]
    pub(crate) variables: List<Name>,
    pub(crate) algo: Algo,
}

/// A procedure, or a function if it has a `result`.
#[derive(Debug)]
pub(crate) struct Definition {
    pub(crate) name: Name,
    pub(crate) parameters: List<Name>,
    pub(crate) locals: List<Name>,
    pub(crate) algo: Id<Algo>,
    pub(crate) result: Option<Id<Term>>,
    pub(crate) end: u32,
}

#[derive(Clone, Copy, Debug, Default, Walk)]
pub(crate) struct Algo {
    pub(crate) instrs: List<Instr>,
    pub(crate) span: Span,
}

pub(crate) type Instr = Spanned<InstrKind>;

#[derive(Clone, Copy, Debug, Walk)]
pub(crate) enum InstrKind {
    Halt,
    Print(Id<Term>),
    #[walk(kind = "Print")]
    PrintString(#[walk(kind = "String")] Span),
    #[walk(through)]
    Call(Id<Call<Term>>),
    #[walk(kind = "Assign")]
    AssignCall {
        target: Name,
        call: Id<Call<Term>>,
    },
    Assign {
        target: Name,
        value: Id<Term>,
    },
    While {
        condition: Id<Term>,
        body: Id<Algo>,
    },
    DoUntil {
        body: Id<Algo>,
        at: u32,
        condition: Id<Term>,
    },
    If {
        condition: Id<Term>,
        then: Id<Algo>,
        otherwise: Option<Id<Algo>>,
    },
}

/// A term. The first two forms are the atoms; `span` includes the parentheses.
#[derive(Clone, Copy, Debug, Walk)]
pub(crate) enum Term {
    Variable(Name),
    Number(Span),
    Unary { op: UnaryOp, at: u32, operand: Id<Term>, span: Span },
    Binary { op: BinaryOp, at: u32, left: Id<Term>, right: Id<Term>, span: Span },
}

syntax_core::operators! {
    UnaryOp { Neg = "neg", Not = "not", }
}

syntax_core::operators! {
    BinaryOp {
        Eq = "eq", Greater = ">", Or = "or", And = "and",
        Plus = "plus", Minus = "minus", Mult = "mult", Div = "div",
    }
}

impl Definition {
    pub(crate) fn span(&self) -> Span {
        Span::new(self.name.span.start, self.end)
    }
}
