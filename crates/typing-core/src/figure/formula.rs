//! What the lines of a figure mean, once they are read.

use super::lex::Var;
use crate::lattice::Type;
use crate::symbols::Kind;
use crate::table::Constructor;

/// What a premise says.
#[derive(Clone, Debug)]
pub(crate) enum Formula {
    /// `Γ ⊢ e : T`, about a part of the construct.
    Judgement {
        environment: Var,
        subject: Var,
        outcome: Outcome<Var, Var>,
    },
    /// `Δ = Γ, x : T`.
    Defines(Var, Extension),
    Condition(Condition),
    /// Words about the shape of the text, which end with `†`.
    Trusted,
}

/// What a figure concludes.
#[derive(Clone, Debug)]
pub(crate) struct Conclusion {
    pub(crate) environment: Var,
    pub(crate) pattern: Vec<Element>,
    pub(crate) outcome: Outcome<Term, Extension>,
}

/// What a judgement says of its subject. A premise has metavariables where a conclusion computes.
#[derive(Clone, Debug)]
pub(crate) enum Outcome<T, E> {
    /// `: T`
    HasType(T),
    /// `ok`, or another word.
    Is(&'static str),
    /// `⊣ Γ′`
    Yields(E),
    /// `⇒ x : T`
    Declares(Var, T),
}

/// An [`Outcome`] without its particulars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    HasType,
    Is(&'static str),
    Yields,
    Declares,
}

impl<T, E> Outcome<T, E> {
    pub(crate) fn form(&self) -> Form {
        match *self {
            Outcome::HasType(_) => Form::HasType,
            Outcome::Is(word) => Form::Is(word),
            Outcome::Yields(_) => Form::Yields,
            Outcome::Declares(..) => Form::Declares,
        }
    }
}

impl Form {
    pub(crate) const OK: Form = Form::Is("ok");
}

/// A piece of the program text that a conclusion is about.
#[derive(Clone, Debug)]
pub(crate) enum Element {
    /// Keywords and marks, without blanks, commas or semicolons.
    Literal(String),
    String,
    Var(Var),
    List(Vec<Element>, Var),
}

/// One thing, or a list of them with the metavariable for its length.
#[derive(Clone, Debug)]
pub(crate) struct Item<T> {
    pub(crate) each: T,
    pub(crate) length: Option<Var>,
}

/// `Γ, ▹, x : T, return : R`.
#[derive(Clone, Debug)]
pub(crate) struct Extension {
    pub(crate) parent: Var,
    pub(crate) opens_scope: bool,
    /// Each name, whether it is a constant, and its type.
    pub(crate) bindings: Vec<Item<(Var, bool, Term)>>,
    pub(crate) result: Option<Term>,
}

/// A side condition that can be decided.
#[derive(Clone, Debug)]
pub(crate) enum Condition {
    /// `Γ(x) = T`
    LookUp { reach: Reach, environment: Var, name: Var, ty: Term },
    /// `Γ(return) = R`
    Result(Var, Term),
    /// `x ∉ scope(Γ)`
    Fresh(Var, Var),
    /// `x is a variable`, or if not `positive`, `x is not a variable`.
    IsA { name: Var, kind: Kind, positive: bool },
    /// `distinct(x₁, …, xₙ)`
    Distinct(Vec<Item<Term>>),
    /// `A ∈ {B, C}` and `A = B`, or if not `positive`, `A ∉ {B, C}` and `A ≠ B`.
    Among { term: Term, choices: Vec<Item<Term>>, positive: bool },
    /// `A ≤ B`, of types or of numbers.
    AtMost(Term, Term),
}

/// Where a look-up searches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reach {
    /// `Γ(x)`
    Visible,
    /// `scope(Γ)(x)`
    Innermost,
    /// `global(Γ)(x)`
    Outermost,
}

/// A type, a number, a name or an operator.
#[derive(Clone, Debug)]
pub(crate) enum Term {
    Var(Var),
    Type(Type),
    Number(u64),
    /// A name or an operator as it is written.
    Text(String),
    /// `S ⊔ T`
    Join(Box<[Term; 2]>),
    /// Base types whose names differ in one word, such as `pointer to T`. Each pair is a `T` and
    /// the type that it gives.
    Family(Var, Vec<(Type, Type)>),
    /// `T[n]`, `(T₁, …, Tₙ) → R`.
    Built {
        constructor: &'static Constructor,
        arguments: Vec<Item<Term>>,
        size: Option<Box<Term>>,
    },
}

/// The types of declared functions and procedures, which are no values.
pub(crate) const SIGNATURE: &Constructor = &Constructor::function("signature");
pub(crate) const PROCEDURE: &Constructor = &SIGNATURE.spelled("procedure(P)");
pub(crate) const FUNCTION: &Constructor = &SIGNATURE.spelled("function(P)");
