//! What the generator has to know about a language.

use crate::fault::Fault;
use crate::model::{Op, Program, Ty};
use crate::print::Page;
use crate::slip::Slip;

/// A language, described as data. In a list of types, a repeated one is chosen more often.
#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    /// What it has of the things that not all languages have.
    pub features: &'static [Feature],
    /// How the names of its variables and functions relate.
    pub names: Namespaces,
    /// How it computes.
    pub arithmetic: Arithmetic,
    /// How it reads, if it can.
    pub input: Option<Input>,
    /// How it writes.
    pub output: Output,
    /// The type of whole-number literals.
    pub number: Ty,
    /// The type of comparisons and conditions.
    pub truth: Ty,
    /// The types of variables.
    pub variables: &'static [Ty],
    /// The types of parameters.
    pub parameters: &'static [Ty],
    /// The types of functions' results.
    pub results: &'static [Ty],
    /// The types that comparisons are made at.
    pub comparable: &'static [Ty],
    /// The least and the greatest number of parameters.
    pub arity: (u32, u32),
    /// The limit on a function's local variables, if there is one.
    pub most_locals: Option<u32>,
    /// Each operator with its spelling.
    pub operators: &'static [(Op, &'static str)],
    /// Texts that show what a string literal may hold, beyond a plain word.
    pub texts: &'static [&'static str],
    /// The ways to break each scope rule that can fail.
    pub scope_faults: &'static [(&'static str, &'static [Fault])],
    /// The ways to break each type rule that can fail.
    pub type_faults: &'static [(&'static str, &'static [Fault])],
    /// The ways to make a syntax error.
    pub slips: &'static [Slip],
    /// Writes a program.
    pub print: fn(&Program) -> Page,
}

/// Something that a language may have or lack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// A loop that tests first.
    While,
    /// A loop that tests last.
    Until,
    /// A statement that does nothing.
    Skip,
    /// A statement that ends the program.
    Halt,
    /// A statement that prompts and drops a line of input.
    Pause,
    /// Comments, each on a line of its own.
    Comments,
    /// Named constants.
    Constants,
    /// Parameters that are other names for their arguments.
    References,
    /// The main statements have a scope that functions cannot see.
    MainScope,
    /// Functions inside functions.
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
pub enum Namespaces {
    /// Any name hides any other.
    Shared,
    /// As `Shared`, but a call is not hindered by a local variable.
    CallsSkipLocals,
    /// They are spelled differently, so they never meet.
    Separate,
    /// No variable may be named like any function.
    Disjoint,
}

/// Which numbers there are, and what becomes of those out of range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    /// Doubles, but the target is BASIC: only values that single precision holds and prints exactly.
    Basic,
    /// 32-bit integers that wrap, and division toward zero.
    Wrapping,
    /// As `Wrapping`, but the target orders two integers by the sign of their difference.
    WrappingOrder,
    /// 64-bit integers that may not overflow, division downward, and doubles.
    Checked,
}

/// How a program reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    /// A statement reads a number and writes nothing.
    Silent,
    /// A statement writes the program's prompt and a space, then reads a number.
    Prompted,
    /// A statement asks for the variable by name, and reads a value of any type.
    Named,
    /// An expression reads a number.
    Expression,
}

/// How a program writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    /// A line holds one item.
    Single,
    /// A line holds several items with nothing between. Texts are literals.
    Joined,
    /// A line holds several items, each followed by a space.
    Spaced,
}

impl Dialect {
    /// Whether the language has `feature`.
    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    /// Whether the language has the operator.
    pub fn has_op(&self, op: Op) -> bool {
        !self.spell(op).is_empty()
    }

    /// The operator as written, or nothing if the language lacks it.
    pub fn spell(&self, op: Op) -> &'static str {
        self.operators.iter().find(|(known, _)| *known == op).map_or("", |(_, text)| text)
    }

    /// Those of `ops` that the language has.
    pub fn among(&self, ops: &[Op]) -> Vec<Op> {
        ops.iter().copied().filter(|&op| self.has_op(op)).collect()
    }

    /// The types whose values may stand where `ty` is wanted, `ty` last.
    pub fn fitting(&self, ty: Ty) -> Vec<Ty> {
        match ty {
            Ty::Real if self.has(Feature::Widening) => vec![Ty::Int, Ty::Real],
            Ty::Text if self.has(Feature::Widening) => vec![Ty::Int, Ty::Real, Ty::Text],
            _ => vec![ty],
        }
    }

    /// The rules that can be broken, scope rules first.
    pub fn breakable(&self) -> impl Iterator<Item = (&'static str, &'static [Fault])> {
        self.scope_faults.iter().chain(self.type_faults).copied()
    }
}
