//! What the generator has to know about a language.

use super::fault::{Fault, Slip};
use super::model::{Op, Program, Ty};
use super::print::Page;

/// A language, described as data. In a list of types, a repeated one is chosen more often.
#[derive(Debug)]
pub(super) struct Dialect {
    pub(super) name: &'static str,
    pub(super) features: &'static [Feature],
    pub(super) names: Namespaces,
    pub(super) arithmetic: Arithmetic,
    pub(super) input: Option<Input>,
    pub(super) output: Output,
    /// The type of whole-number literals.
    pub(super) number: Ty,
    /// The type of comparisons and conditions.
    pub(super) truth: Ty,
    pub(super) variables: &'static [Ty],
    pub(super) parameters: &'static [Ty],
    pub(super) results: &'static [Ty],
    /// The types that comparisons are made at.
    pub(super) comparable: &'static [Ty],
    /// The least and the greatest number of parameters.
    pub(super) arity: (u32, u32),
    /// The limit on a function's local variables, if there is one.
    pub(super) most_locals: Option<u32>,
    /// Each operator with its spelling.
    pub(super) operators: &'static [(Op, &'static str)],
    /// Texts that show what a string literal may hold, beyond a plain word.
    pub(super) texts: &'static [&'static str],
    /// The ways to break each scope rule that can fail.
    pub(super) scope_faults: &'static [(&'static str, &'static [Fault])],
    /// The ways to break each type rule that can fail.
    pub(super) type_faults: &'static [(&'static str, &'static [Fault])],
    pub(super) slips: &'static [Slip],
    pub(super) print: fn(&Program) -> Page,
}

/// Something that a language may have or lack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Feature {
    While,
    Until,
    Skip,
    Halt,
    Pause,
    Comments,
    Constants,
    /// Parameters that are other names for their arguments.
    References,
    /// The main statements have a scope that functions cannot see.
    MainScope,
    NestedFunctions,
    /// A function is visible throughout its scope, also before its declaration.
    HoistedFunctions,
    /// A function can call only itself and the functions declared directly in it.
    CallsSelfOrChild,
    /// The course's target code cannot recurse, so programs do so only on request.
    RecursionOnRequest,
    /// `return` may stand anywhere in a function that has a result.
    EarlyReturn,
    /// A function without a result may use `return` too.
    VoidReturn,
    /// A function without a result may return a call of such a function.
    VoidReturnsCall,
    /// A call of a function with a result can be a statement.
    DroppedResults,
    /// A block can be a statement, and a single statement can be a body.
    Blocks,
    /// Each block is a scope, and a function's body lies inside its parameters' scope.
    BlockScopes,
    /// A declaration is a statement with an optional initialiser, and so is a function.
    DeclarationStatements,
    /// Any expression can be an argument, be printed or be returned, and calls can be operands.
    /// Without this, those places take only names and literals.
    FreeExpressions,
    /// A condition is a comparison of names and literals, or one connective over such.
    SimpleConditions,
    /// An assignment is an expression, and any expression is a statement.
    AssignmentExpressions,
    /// A value converts unasked from integer to real to text.
    Widening,
    /// Arguments are evaluated last to first.
    ArgumentsBackwards,
}

/// How the names of variables and functions relate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Namespaces {
    /// Any name hides any other.
    Shared,
    /// As `Shared`, but a call is not hindered by a local variable.
    CallsSkipLocals,
    /// They are spelled differently, so they never meet.
    Separate,
    /// No variable may be named like any function.
    Disjoint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Arithmetic {
    /// Doubles, but the target is BASIC: only values that single precision holds and prints exactly.
    Basic,
    /// 32-bit integers that wrap, and division toward zero.
    Wrapping,
    /// As `Wrapping`, but the target orders two integers by the sign of their difference.
    WrappingOrder,
    /// 64-bit integers that may not overflow, division downward, and doubles.
    Checked,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Input {
    /// A statement reads a number and writes nothing.
    Silent,
    /// A statement writes the program's prompt and a space, then reads a number.
    Prompted,
    /// A statement asks for the variable by name, and reads a value of any type.
    Named,
    /// An expression reads a number.
    Expression,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Output {
    /// A line holds one item.
    Single,
    /// A line holds several items with nothing between. Texts are literals.
    Joined,
    /// A line holds several items, each followed by a space.
    Spaced,
}

impl Dialect {
    pub(super) fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    pub(super) fn has_op(&self, op: Op) -> bool {
        !self.spell(op).is_empty()
    }

    /// The operator as written, or nothing if the language lacks it.
    pub(super) fn spell(&self, op: Op) -> &'static str {
        self.operators.iter().find(|(known, _)| *known == op).map_or("", |(_, text)| text)
    }

    /// Those of `ops` that the language has.
    pub(super) fn among(&self, ops: &[Op]) -> Vec<Op> {
        ops.iter().copied().filter(|&op| self.has_op(op)).collect()
    }

    /// The types whose values may stand where `ty` is wanted, `ty` last.
    pub(super) fn fitting(&self, ty: Ty) -> Vec<Ty> {
        match ty {
            Ty::Real if self.has(Feature::Widening) => vec![Ty::Int, Ty::Real],
            Ty::Text if self.has(Feature::Widening) => vec![Ty::Int, Ty::Real, Ty::Text],
            _ => vec![ty],
        }
    }

    /// The rules that can be broken, scope rules first.
    pub(super) fn breakable(&self) -> impl Iterator<Item = (&'static str, &'static [Fault])> {
        self.scope_faults.iter().chain(self.type_faults).copied()
    }
}
