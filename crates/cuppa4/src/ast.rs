//! The syntax tree of Cuppa4.
//!
//! Literals are kept as their spans. A field `at` is where an operator is written.

use syntax_core::{Call, Id, List, Name, Span, Spanned};
pub(crate) use typing_core::Parameter;
use typing_core::Type;

syntax_core::tree! {
    program: List<Stmt>,
    functions: Arena<Function>,
    parameters: Arena<Parameter>,
    stmts: Arena<Stmt>,
    exprs: Arena<Expr>,
    calls: Arena<Call<Expr>>,
    arguments: Arena<Id<Expr>>,
}

#[derive(Debug)]
pub(crate) struct Function {
    pub(crate) result: Type,
    pub(crate) name: Name,
    pub(crate) parameters: List<Parameter>,
    pub(crate) body: Id<Stmt>,
}

pub(crate) type Stmt = Spanned<StmtKind>;

#[derive(Clone, Copy, Debug)]
pub(crate) enum StmtKind {
    Function(Id<Function>),
    Variable { ty: Type, name: Name, value: Option<Id<Expr>> },
    Assign { target: Name, value: Id<Expr> },
    Call(Id<Call<Expr>>),
    Get(Name),
    Put(Id<Expr>),
    Return(Option<Id<Expr>>),
    While { condition: Id<Expr>, body: Id<Stmt> },
    If { condition: Id<Expr>, then: Id<Stmt>, otherwise: Option<Id<Stmt>> },
    Block(List<Stmt>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Expr {
    Int(Span),
    Float(Span),
    String(Span),
    Variable(Name),
    Call(Id<Call<Expr>>),
    Unary { op: UnaryOp, at: u32, operand: Id<Expr> },
    Binary { op: BinaryOp, at: u32, left: Id<Expr>, right: Id<Expr> },
    Paren { span: Span, inner: Id<Expr> },
}

syntax_core::operators! {
    UnaryOp { Negate = "-", Not = "not", }
}

syntax_core::operators! {
    BinaryOp {
        Add = "+", Subtract = "-", Multiply = "*", Divide = "/", Equal = "==", LessEqual = "=<",
    }
}
