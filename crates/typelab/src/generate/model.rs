//! A typed program in no particular language.
//!
//! A use of a name refers to its declaration by id, so the meaning of a program never depends on
//! its names. It is the builder's job to choose names that a compiler resolves the same way.

use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ty {
    Int,
    Real,
    Text,
    Bool,
    Void,
    Array(&'static Ty),
    Pointer(&'static Ty),
}

impl Ty {
    /// The type of an array's elements or a pointer's target; otherwise the type itself.
    pub(super) fn base(self) -> Ty {
        match self {
            Ty::Array(base) | Ty::Pointer(base) => *base,
            _ => self,
        }
    }

    pub(super) fn is_number(self) -> bool {
        matches!(self, Ty::Int | Ty::Real)
    }

    pub(super) fn is_array(self) -> bool {
        matches!(self, Ty::Array(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Op {
    Add,
    Sub,
    Mul,
    Div,
    Mod,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    And,
    Or,
    Not,
    Neg,
    Sqrt,
    Address,
    Deref,
}

impl Op {
    pub(super) const ARITHMETIC: &[Op] = &[Op::Add, Op::Sub, Op::Mul, Op::Div, Op::Mod];
    pub(super) const COMPARISONS: &[Op] = &[Op::Eq, Op::Ne, Op::Lt, Op::Le, Op::Gt, Op::Ge];
    pub(super) const EQUALITIES: &[Op] = &[Op::Eq, Op::Ne];
    pub(super) const ORDERINGS: &[Op] = &[Op::Lt, Op::Le, Op::Gt, Op::Ge];
    pub(super) const CONNECTIVES: &[Op] = &[Op::And, Op::Or];

    pub(super) fn is_unary(self) -> bool {
        matches!(self, Op::Not | Op::Neg | Op::Sqrt | Op::Address | Op::Deref)
    }

    /// Whether the operands are truth values.
    pub(super) fn is_logical(self) -> bool {
        matches!(self, Op::And | Op::Or | Op::Not)
    }

    pub(super) fn is_comparison(self) -> bool {
        Op::COMPARISONS.contains(&self)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Expr {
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
}

impl Expr {
    pub(super) fn unary(op: Op, operand: Expr) -> Expr {
        Expr::Unary(op, Box::new(operand))
    }

    pub(super) fn binary(op: Op, left: Expr, right: Expr) -> Expr {
        Expr::Binary(op, Box::new(left), Box::new(right))
    }

    pub(super) fn element(array: VarId, index: Expr) -> Expr {
        Expr::Element(array, Box::new(index))
    }

    pub(super) fn assign(target: Expr, value: Expr) -> Expr {
        Expr::Assign(Box::new(target), Box::new(value))
    }
}

#[derive(Debug)]
pub(super) enum Stmt {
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
    pub(super) fn assign(target: Expr, value: Expr) -> Stmt {
        Stmt::Eval(Expr::assign(target, value))
    }

    /// The statement without its mark.
    pub(super) fn unmarked(&self) -> &Stmt {
        match self {
            Stmt::Faulty(inner) => inner,
            _ => self,
        }
    }

    pub(super) fn is_declaration(&self) -> bool {
        matches!(self, Stmt::Declare(..) | Stmt::Define(_))
    }
}

#[derive(Debug, Default)]
pub(super) struct Body {
    pub(super) stmts: Vec<Stmt>,
    /// Whether its one statement is written without brackets.
    pub(super) bare: bool,
}

impl From<Vec<Stmt>> for Body {
    fn from(stmts: Vec<Stmt>) -> Body {
        Body { stmts, bare: false }
    }
}

impl Body {
    pub(super) fn variables(&self) -> impl Iterator<Item = (VarId, Option<&Expr>)> {
        self.stmts.iter().filter_map(|stmt| match stmt {
            Stmt::Declare(var, value) => Some((*var, value.as_ref())),
            _ => None,
        })
    }

    pub(super) fn functions(&self) -> impl Iterator<Item = FunId> {
        self.stmts.iter().filter_map(|stmt| match stmt {
            Stmt::Define(fun) => Some(*fun),
            _ => None,
        })
    }

    /// The statements that declare nothing.
    pub(super) fn actions(&self) -> impl Iterator<Item = &Stmt> {
        self.stmts.iter().filter(|stmt| !stmt.is_declaration())
    }
}

/// What a variable is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Plain,
    /// A parameter that is another name for its argument.
    Reference,
    Constant,
    /// Counts the turns of a loop; nothing else assigns it.
    Counter,
    /// The parameter that shrinks with each recursive call; nothing assigns it.
    Depth,
}

#[derive(Clone, Debug)]
pub(super) struct Var {
    pub(super) name: String,
    pub(super) ty: Ty,
    pub(super) role: Role,
    /// How many elements an array has at least, or how many turns a counter's loop makes.
    pub(super) length: u32,
    /// Whether the builder may use it here: it has its first value.
    pub(super) ready: bool,
    /// Whether its declaration breaks a rule.
    pub(super) faulty: bool,
}

#[derive(Debug)]
pub(super) struct Fun {
    pub(super) name: String,
    pub(super) params: Vec<VarId>,
    pub(super) result: Ty,
    pub(super) body: Body,
    /// What it calls while its first parameter is above zero: itself, or a partner that calls back.
    pub(super) descends_to: Option<FunId>,
    /// How many statements it has once its calls are inlined.
    pub(super) weight: u32,
    /// Whether the builder may call it: its body is complete.
    pub(super) ready: bool,
    /// Whether its heading breaks a rule.
    pub(super) faulty: bool,
}

impl Fun {
    pub(super) fn new(result: Ty, params: Vec<VarId>) -> Fun {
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct VarId(pub(super) usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct FunId(pub(super) usize);

#[derive(Debug)]
pub(super) struct Program {
    pub(super) vars: Vec<Var>,
    pub(super) funs: Vec<Fun>,
    /// The outermost scope. It holds the main statements too, unless those have a scope of their own.
    pub(super) top: Body,
    /// Whether semicolons are left out where they are optional.
    pub(super) terse: bool,
}

impl Program {
    /// The function that holds the main statements, where they have a scope of their own.
    pub(super) const MAIN: FunId = FunId(0);

    pub(super) fn new() -> Program {
        let main = Fun { name: "main".to_owned(), ..Fun::new(Ty::Void, Vec::new()) };
        Program { vars: Vec::new(), funs: vec![main], top: Body::default(), terse: false }
    }

    pub(super) fn add_var(&mut self, name: String, ty: Ty, role: Role) -> VarId {
        self.vars.push(Var { name, ty, role, length: 0, ready: false, faulty: false });
        VarId(self.vars.len() - 1)
    }

    /// Whether the function's name or one of its parameters breaks a rule.
    pub(super) fn heading_is_faulty(&self, fun: FunId) -> bool {
        self[fun].faulty || self[fun].params.iter().any(|&param| self[param].faulty)
    }

    pub(super) fn add_fun(&mut self, fun: Fun) -> FunId {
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
