//! The types and operators of all languages.

/// A type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it all")]
#[non_exhaustive]
pub enum Ty {
    Int,
    Real,
    Text,
    Bool,
    Void,
    /// An array whose length belongs to its variable.
    Array(&'static Ty),
    /// An array whose size belongs to its type.
    Sized(&'static Ty, u32),
    Pointer(&'static Ty),
}

impl Ty {
    /// The type of an array's elements or a pointer's target; otherwise the type itself.
    pub fn base(self) -> Ty {
        match self {
            Ty::Array(base) | Ty::Sized(base, _) | Ty::Pointer(base) => *base,
            _ => self,
        }
    }

    /// Whether it is an integer or a real.
    pub fn is_number(self) -> bool {
        matches!(self, Ty::Int | Ty::Real)
    }

    /// Whether it is an array of any type.
    pub fn is_array(self) -> bool {
        matches!(self, Ty::Array(_) | Ty::Sized(..))
    }

    /// The type as text, given the names of the plain ones. A sized array is written as `int[3]`.
    pub fn written(self, name: fn(Ty) -> &'static str) -> String {
        match self {
            Ty::Sized(cell, size) => format!("{}[{size}]", name(*cell)),
            _ => name(self).to_owned(),
        }
    }
}

/// An operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it all")]
#[non_exhaustive]
pub enum Op {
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
    /// Those that make a number of two numbers.
    pub const ARITHMETIC: &[Op] = &[Op::Add, Op::Sub, Op::Mul, Op::Div, Op::Mod];
    /// The equalities and the orderings.
    pub const COMPARISONS: &[Op] = &[Op::Eq, Op::Ne, Op::Lt, Op::Le, Op::Gt, Op::Ge];
    /// Equal and unequal.
    pub const EQUALITIES: &[Op] = &[Op::Eq, Op::Ne];
    /// Less and greater, strictly or not.
    pub const ORDERINGS: &[Op] = &[Op::Lt, Op::Le, Op::Gt, Op::Ge];
    /// Those that join two truth values.
    pub const CONNECTIVES: &[Op] = &[Op::And, Op::Or];

    /// Whether it has one operand.
    pub fn is_unary(self) -> bool {
        matches!(self, Op::Not | Op::Neg | Op::Sqrt | Op::Address | Op::Deref)
    }

    /// Whether the operands are truth values.
    pub fn is_logical(self) -> bool {
        matches!(self, Op::And | Op::Or | Op::Not)
    }

    /// Whether it is one of [`Op::COMPARISONS`].
    pub fn is_comparison(self) -> bool {
        Op::COMPARISONS.contains(&self)
    }
}
