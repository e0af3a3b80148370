//! The syntax tree of BPL.
//!
//! Literals are kept as their spans. A field `at` is where an operator is written.

use driver::emit::Walk;
use syntax_core::{Call, Id, List, Name, Span, Spanned};

syntax_core::tree! {
    program: List<Declaration>,
    declarations: Arena<Declaration>,
    variables: Arena<Variable>,
    functions: Arena<Function>,
    blocks: Arena<Block>,
    stmts: Arena<Stmt>,
    exprs: Arena<Expr>,
    elements: Arena<Element>,
    calls: Arena<Call<Expr>>,
    arguments: Arena<Id<Expr>>,
}

#[derive(Clone, Copy, Debug, Walk)]
pub(crate) enum Declaration {
    #[walk(through)]
    Variable(#[walk(kind = "Global")] Id<Variable>),
    #[walk(through)]
    Function(Id<Function>),
}

/// A variable or a parameter.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Variable {
    pub(crate) base: Base,
    pub(crate) name: Name,
    pub(crate) shape: Shape,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Base {
    Int,
    String,
    Void,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Plain,
    Pointer,
    /// An array whose length is written at this span.
    Array(Span),
    ArrayParameter,
}

#[derive(Debug)]
pub(crate) struct Function {
    pub(crate) result: Base,
    pub(crate) name: Name,
    pub(crate) parameters: List<Variable>,
    pub(crate) body: Id<Block>,
    pub(crate) span: Span,
}

#[derive(Debug, Walk)]
pub(crate) struct Block {
    #[walk(kind = "Local")]
    pub(crate) variables: List<Variable>,
    pub(crate) statements: List<Stmt>,
    pub(crate) span: Span,
}

pub(crate) type Stmt = Spanned<StmtKind>;

#[derive(Clone, Copy, Debug)]
pub(crate) enum StmtKind {
    Expr(Option<Id<Expr>>),
    Block(Id<Block>),
    If { condition: Id<Expr>, then: Id<Stmt>, otherwise: Option<Id<Stmt>> },
    While { condition: Id<Expr>, body: Id<Stmt> },
    Return(Option<Id<Expr>>),
    Write(Id<Expr>),
    Writeln,
}

#[derive(Clone, Copy, Debug, Walk)]
pub(crate) enum Expr {
    Number(Span),
    String(Span),
    Read(#[walk(place)] Span),
    Variable(Name),
    #[walk(through)]
    Element(Id<Element>),
    #[walk(through)]
    Call(Id<Call<Expr>>),
    Unary {
        op: UnaryOp,
        at: u32,
        operand: Id<Expr>,
    },
    Binary {
        op: BinaryOp,
        at: u32,
        left: Id<Expr>,
        right: Id<Expr>,
    },
    Assign {
        at: u32,
        target: Id<Expr>,
        value: Id<Expr>,
    },
    /// Kept only so that spans are whole. Every rule and listing looks through it.
    #[walk(through)]
    Paren {
        span: Span,
        inner: Id<Expr>,
    },
}

/// `array[index]`, which ends at `end`.
#[derive(Debug, Walk)]
pub(crate) struct Element {
    pub(crate) array: Name,
    pub(crate) index: Id<Expr>,
    pub(crate) end: u32,
}

syntax_core::operators! {
    UnaryOp { Negate = "-", Address = "&", Deref = "*", }
}

syntax_core::operators! {
    BinaryOp {
        Add = "+", Subtract = "-", Multiply = "*", Divide = "/", Remainder = "%",
        Less = "<", LessEqual = "<=", Equal = "==", NotEqual = "!=",
        GreaterEqual = ">=", Greater = ">",
    }
}

impl Tree {
    /// The expression inside any parentheses.
    pub(crate) fn unwrapped(&self, mut id: Id<Expr>) -> Id<Expr> {
        while let Expr::Paren { inner, .. } = self[id] {
            id = inner;
        }
        id
    }

    pub(crate) fn name_of(&self, declaration: Declaration) -> Name {
        match declaration {
            Declaration::Variable(variable) => self[variable].name,
            Declaration::Function(function) => self[function].name,
        }
    }
}
