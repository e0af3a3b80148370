//! The syntax tree of RecSPL.
//!
//! Literals are kept as their spans. An operator is written at the start of its term's span.

use syntax_core::{Call, Id, List, Name, Span, Spanned};
use typing_core::Type;

syntax_core::tree! {
    program: Program,
    variables: Arena<Variable>,
    functions: Arena<Function>,
    function_lists: Arena<Id<Function>>,
    algos: Arena<Algo>,
    commands: Arena<Command>,
    terms: Arena<Term>,
    calls: Arena<Call<Term>>,
    arguments: Arena<Id<Term>>,
}

#[derive(Debug, Default)]
pub(crate) struct Program {
    pub(crate) globals: List<Variable>,
    pub(crate) algo: Algo,
    pub(crate) functions: List<Id<Function>>,
}

#[derive(Debug)]
pub(crate) struct Variable {
    pub(crate) ty: Type,
    pub(crate) name: Name,
}

#[derive(Debug)]
pub(crate) struct Function {
    pub(crate) result: Type,
    pub(crate) name: Name,
    pub(crate) parameters: [Name; 3],
    pub(crate) locals: List<Variable>,
    pub(crate) algo: Id<Algo>,
    pub(crate) functions: List<Id<Function>>,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Algo {
    pub(crate) commands: List<Command>,
    pub(crate) span: Span,
}

/// A command. Its span leaves out the `;`.
pub(crate) type Command = Spanned<CommandKind>;

#[derive(Clone, Copy, Debug)]
pub(crate) enum CommandKind {
    Skip,
    Halt,
    Print(Id<Term>),
    Return(Id<Term>),
    Input(Name),
    Assign { target: Name, value: Id<Term> },
    Call(Id<Call<Term>>),
    Branch { condition: Id<Term>, then: Id<Algo>, otherwise: Id<Algo> },
}

/// A term, an argument or a condition. The grammar says which forms may stand where.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Term {
    Variable(Name),
    Number(Span),
    Text(Span),
    Call(Id<Call<Term>>),
    Unary { op: UnaryOp, operand: Id<Term>, span: Span },
    Binary { op: BinaryOp, left: Id<Term>, right: Id<Term>, span: Span },
}

syntax_core::operators! {
    UnaryOp { Not = "not", Sqrt = "sqrt", }
}

syntax_core::operators! {
    BinaryOp {
        Or = "or", And = "and", Eq = "eq", Grt = "grt",
        Add = "add", Sub = "sub", Mul = "mul", Div = "div",
    }
}
