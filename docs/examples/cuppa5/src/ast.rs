//! The syntax tree of Cuppa5.
//!
//! Literals are kept as their spans. A field `at` is where an operator is written.

use driver::emit::Walk;
use syntax_core::{Call, Id, List, Name, Span, Spanned};
use typing_core::Type;

syntax_core::tree! {
    program: List<Stmt>,
    functions: Arena<Function>,
    parameters: Arena<Parameter>,
    types: Arena<TypeName>,
    stmts: Arena<Stmt>,
    exprs: Arena<Expr>,
    cells: Arena<Cell>,
    calls: Arena<Call<Expr>>,
    lists: Arena<Id<Expr>>,
}

/// A type as it is written. The checker makes a [`Type`] of it.
#[derive(Clone, Copy, Walk)]
pub(crate) struct TypeName {
    pub(crate) text: Span,
    #[walk(skip)]
    pub(crate) base: Type,
    #[walk(skip)]
    pub(crate) size: Option<Span>,
}

#[derive(Clone, Copy, Walk)]
pub(crate) struct Function {
    pub(crate) name: Name,
    pub(crate) result: Id<TypeName>,
    pub(crate) parameters: List<Parameter>,
    pub(crate) body: Id<Stmt>,
}

#[derive(Clone, Copy, Walk)]
pub(crate) struct Parameter {
    pub(crate) name: Name,
    pub(crate) ty: Id<TypeName>,
}

/// `array[index]`, which ends at `end`.
#[derive(Clone, Copy, Walk)]
pub(crate) struct Cell {
    pub(crate) array: Id<Expr>,
    pub(crate) index: Id<Expr>,
    pub(crate) end: u32,
}

pub(crate) type Stmt = Spanned<StmtKind>;

#[derive(Clone, Copy, Walk)]
#[rustfmt::skip]
pub(crate) enum StmtKind {
    #[walk(through)]
    Function(Id<Function>),
    Variable { name: Name, ty: Id<TypeName>, value: Option<Id<Expr>> },
    Array { name: Name, ty: Id<TypeName>, cells: List<Id<Expr>> },
    Assign { target: Name, value: Id<Expr> },
    Store { cell: Id<Cell>, value: Id<Expr> },
    #[walk(through)]
    Call(Id<Call<Expr>>),
    Get(Name),
    Put(Id<Expr>),
    Return(Option<Id<Expr>>),
    While { condition: Id<Expr>, body: Id<Stmt> },
    If { condition: Id<Expr>, then: Id<Stmt>, otherwise: Option<Id<Stmt>> },
    Block(List<Stmt>),
}

#[derive(Clone, Copy, Walk)]
#[rustfmt::skip]
pub(crate) enum Expr {
    Int(Span),
    Float(Span),
    String(Span),
    #[walk(kind = "Name")]
    Variable(Name),
    #[walk(through)]
    Cell(Id<Cell>),
    #[walk(through)]
    Call(Id<Call<Expr>>),
    Unary { op: UnaryOp, at: u32, operand: Id<Expr> },
    Binary { op: BinaryOp, at: u32, left: Id<Expr>, right: Id<Expr> },
    #[walk(through)]
    Paren { span: Span, inner: Id<Expr> },
}

syntax_core::operators! {
    UnaryOp { Negate = "-", Not = "not", }
}

syntax_core::operators! {
    BinaryOp { Add = "+", Subtract = "-", Multiply = "*", Divide = "/", Equal = "==", LessEqual = "=<", }
}
