//! The syntax tree of YASL.
//!
//! Literals are kept as their spans. A field `at` is where an operator is written.

use syntax_core::{Call, Id, List, Name, Span, Spanned};
use typing_core::Type;

syntax_core::tree! {
    program: Program,
    blocks: Arena<Block>,
    constants: Arena<Constant>,
    variables: Arena<Variable>,
    procedures: Arena<Procedure>,
    procedure_lists: Arena<Id<Procedure>>,
    parameters: Arena<Parameter>,
    stmts: Arena<Stmt>,
    prompts: Arena<Prompt>,
    items: Arena<Item>,
    exprs: Arena<Expr>,
    calls: Arena<Call<Expr>>,
    arguments: Arena<Id<Expr>>,
}

#[derive(Debug, Default)]
pub(crate) struct Program {
    pub(crate) name: Name,
    pub(crate) block: Block,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Block {
    pub(crate) constants: List<Constant>,
    pub(crate) variables: List<Variable>,
    pub(crate) procedures: List<Id<Procedure>>,
    pub(crate) statements: List<Stmt>,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) struct Constant {
    pub(crate) name: Name,
    pub(crate) is_negative: bool,
    pub(crate) digits: Span,
}

#[derive(Debug)]
pub(crate) struct Variable {
    pub(crate) name: Name,
    pub(crate) ty: Type,
}

#[derive(Debug)]
pub(crate) struct Procedure {
    pub(crate) name: Name,
    pub(crate) parameters: List<Parameter>,
    pub(crate) block: Id<Block>,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) struct Parameter {
    pub(crate) name: Name,
    pub(crate) ty: Type,
    pub(crate) is_var: bool,
}

pub(crate) type Stmt = Spanned<StmtKind>;

#[derive(Clone, Copy, Debug)]
pub(crate) enum StmtKind {
    Assign { target: Name, value: Id<Expr> },
    Call(Id<Call<Expr>>),
    Sequence(List<Stmt>),
    If { test: Id<Expr>, then: Id<Stmt>, otherwise: Option<Id<Stmt>> },
    While { test: Id<Expr>, body: Id<Stmt> },
    Prompt(Id<Prompt>),
    Print(List<Item>),
}

#[derive(Debug)]
pub(crate) struct Prompt {
    pub(crate) text: Span,
    pub(crate) target: Option<Name>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Item {
    String(Span),
    Expr(Id<Expr>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Expr {
    Number(Span),
    Bool(bool, Span),
    Name(Name),
    Unary { op: UnaryOp, at: u32, operand: Id<Expr> },
    Binary { op: BinaryOp, at: u32, left: Id<Expr>, right: Id<Expr> },
    Paren { span: Span, inner: Id<Expr> },
}

syntax_core::operators! {
    UnaryOp { Neg = "-", Not = "not", }
}

syntax_core::operators! {
    BinaryOp {
        Plus = "+", Minus = "-", Times = "*", Div = "div", Mod = "mod", And = "and", Or = "or",
        Equal = "==", NotEqual = "<>", Less = "<", LessEqual = "<=",
        Greater = ">", GreaterEqual = ">=",
    }
}

/// The value of a string literal: no outer quotes, and one quote for each doubled one.
pub(crate) fn string_value(literal: &str) -> String {
    literal[1..literal.len() - 1].replace("\"\"", "\"")
}
