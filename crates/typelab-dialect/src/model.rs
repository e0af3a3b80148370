//! A typed program in no particular language.
//!
//! A use of a name refers to its declaration by id, so the meaning of a program never depends on
//! its names. It is the builder's job to choose names that a compiler resolves the same way.

use std::ops::{Index, IndexMut};

use crate::types::{Op, Ty};

/// An expression.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs, reason = "the names say it all")]
#[non_exhaustive]
pub enum Expr {
    Int(i64),
    Real(f64),
    Text(String),
    Bool(bool),
    Var(VarId),
    Element(VarId, Box<Expr>),
    Unary(Op, Box<Expr>),
    Binary(Op, Box<Expr>, Box<Expr>),
    Call(FunId, Vec<Expr>),
    Assign(Box<Expr>, Box<Expr>),
    /// The next integer of the input.
    Read,
    /// Parentheses that precedence does not need.
    Group(Box<Expr>),
    /// The cells of an array, as its initialiser.
    List(Vec<Expr>),
}

impl Expr {
    /// `op operand`
    pub fn unary(op: Op, operand: Expr) -> Expr {
        Expr::Unary(op, Box::new(operand))
    }

    /// `left op right`
    pub fn binary(op: Op, left: Expr, right: Expr) -> Expr {
        Expr::Binary(op, Box::new(left), Box::new(right))
    }

    /// `array[index]`
    pub fn element(array: VarId, index: Expr) -> Expr {
        Expr::Element(array, Box::new(index))
    }

    /// `target = value`
    pub fn assign(target: Expr, value: Expr) -> Expr {
        Expr::Assign(Box::new(target), Box::new(value))
    }
}

/// A statement or a declaration.
#[derive(Debug)]
#[allow(missing_docs, reason = "the names say it all")]
#[non_exhaustive]
pub enum Stmt {
    /// A declaration, with its initialiser or a constant's value. Where declarations stand at the
    /// head of a block, the printer moves it there.
    Declare(VarId, Option<Expr>),
    Define(FunId),
    /// An assignment, a call or any other expression whose value is dropped.
    Eval(Expr),
    /// One line of output.
    Print(Vec<Expr>),
    /// Reads into a variable. The text is the prompt, where the program chooses one.
    Input(VarId, &'static str),
    /// Writes a prompt and drops a line of input.
    Pause(&'static str),
    If(Expr, Body, Option<Body>),
    While(Expr, Body),
    Until(Body, Expr),
    Block(Body),
    Return(Option<Expr>),
    Skip,
    Halt,
    Comment(&'static str),
    /// The statement that breaks a rule, on the line of its keyword or its condition.
    Faulty(Box<Stmt>),
}

impl Stmt {
    /// `target = value`, as a statement.
    pub fn assign(target: Expr, value: Expr) -> Stmt {
        Stmt::Eval(Expr::assign(target, value))
    }

    /// The statement without its mark.
    pub fn unmarked(&self) -> &Stmt {
        match self {
            Stmt::Faulty(inner) => inner,
            _ => self,
        }
    }

    /// Whether it declares a variable or a function.
    pub fn is_declaration(&self) -> bool {
        matches!(self, Stmt::Declare(..) | Stmt::Define(_))
    }
}

/// The statements of a function, a branch, a loop or a block.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Body {
    /// Its declarations and statements, in order.
    pub stmts: Vec<Stmt>,
    /// Whether its one statement is written without brackets.
    pub bare: bool,
}

impl From<Vec<Stmt>> for Body {
    fn from(stmts: Vec<Stmt>) -> Body {
        Body { stmts, bare: false }
    }
}

impl Body {
    /// The same body, written without brackets or with them.
    #[must_use]
    pub fn bare(self, bare: bool) -> Body {
        Body { bare, ..self }
    }

    /// The variables that it declares, with their initialisers.
    pub fn variables(&self) -> impl Iterator<Item = (VarId, Option<&Expr>)> {
        self.stmts.iter().filter_map(|stmt| match stmt {
            Stmt::Declare(var, value) => Some((*var, value.as_ref())),
            _ => None,
        })
    }

    /// The functions that it declares.
    pub fn functions(&self) -> impl Iterator<Item = FunId> {
        self.stmts.iter().filter_map(|stmt| match stmt {
            Stmt::Define(fun) => Some(*fun),
            _ => None,
        })
    }

    /// The statements that declare nothing.
    pub fn actions(&self) -> impl Iterator<Item = &Stmt> {
        self.stmts.iter().filter(|stmt| !stmt.is_declaration())
    }
}

/// What a variable is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Anything may read and assign it.
    Plain,
    /// A parameter that is another name for its argument.
    Reference,
    /// A named constant.
    Constant,
    /// Counts the turns of a loop; nothing else assigns it.
    Counter,
    /// The parameter that shrinks with each recursive call; nothing assigns it.
    Depth,
}

/// A variable, parameter or constant.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Var {
    /// Its spelling.
    pub name: String,
    /// Its type.
    pub ty: Ty,
    /// What it is for.
    pub role: Role,
    /// How many elements an array has at least, or how many turns a counter's loop makes.
    pub length: u32,
    /// Whether the builder may use it here: it has its first value.
    pub ready: bool,
    /// Whether its declaration breaks a rule.
    pub faulty: bool,
}

/// A function or procedure.
#[derive(Debug)]
#[non_exhaustive]
pub struct Fun {
    /// Its spelling.
    pub name: String,
    /// Its parameters.
    pub params: Vec<VarId>,
    /// The type of its result.
    pub result: Ty,
    /// What it does.
    pub body: Body,
    /// What it calls while its first parameter is above zero: itself, or a partner that calls back.
    pub descends_to: Option<FunId>,
    /// How many statements it has once its calls are inlined.
    pub weight: u32,
    /// Whether the builder may call it: its body is complete.
    pub ready: bool,
    /// Whether its heading breaks a rule.
    pub faulty: bool,
}

impl Fun {
    /// A function that has no name or body yet.
    pub fn new(result: Ty, params: Vec<VarId>) -> Fun {
        Fun {
            name: String::new(),
            params,
            result,
            body: Body::default(),
            descends_to: None,
            weight: 0,
            ready: false,
            faulty: false,
        }
    }
}

/// An index into [`Program::vars`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VarId(pub usize);

/// An index into [`Program::funs`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FunId(pub usize);

/// A whole program. It is indexed by [`VarId`] and [`FunId`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Program {
    /// Every variable, of any scope.
    pub vars: Vec<Var>,
    /// Every function, of any scope.
    pub funs: Vec<Fun>,
    /// The outermost scope. It holds the main statements too, unless they have their own.
    pub top: Body,
    /// Whether semicolons are left out where they are optional.
    pub terse: bool,
}

impl Program {
    /// The function that holds the main statements, where they have a scope of their own.
    pub const MAIN: FunId = FunId(0);

    /// A program with nothing but an empty [`Program::MAIN`].
    pub fn empty() -> Program {
        let main = Fun { name: "main".to_owned(), ..Fun::new(Ty::Void, Vec::new()) };
        Program { vars: Vec::new(), funs: vec![main], top: Body::default(), terse: false }
    }

    /// Adds a variable that is not declared anywhere yet.
    pub fn add_var(&mut self, name: String, ty: Ty, role: Role) -> VarId {
        self.vars.push(Var { name, ty, role, length: 0, ready: false, faulty: false });
        VarId(self.vars.len() - 1)
    }

    /// Whether the function's name or one of its parameters breaks a rule.
    pub fn heading_is_faulty(&self, fun: FunId) -> bool {
        self[fun].faulty || self[fun].params.iter().any(|&param| self[param].faulty)
    }

    /// Adds a function that is not declared anywhere yet.
    pub fn add_fun(&mut self, fun: Fun) -> FunId {
        self.funs.push(fun);
        FunId(self.funs.len() - 1)
    }
}

macro_rules! index_by {
    ($id:ty, $list:ident, $item:ty) => {
        impl Index<$id> for Program {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$list[id.0]
            }
        }

        impl IndexMut<$id> for Program {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$list[id.0]
            }
        }
    };
}

index_by!(VarId, vars, Var);
index_by!(FunId, funs, Fun);
