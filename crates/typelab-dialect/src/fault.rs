//! The ways in which a program can be wrong. A language lists, for each rule, those that break it.

use crate::types::{Op, Ty};

/// One breach of a scope or type rule. Where a fault holds a list, one item is chosen.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Fault {
    /// Two declarations with one name.
    Twins(Kind, Kind),
    /// A function named like the function that it is declared in.
    NamedLikeParent,
    /// A name that is used in a way that it does not allow.
    Name(&'static [Named], &'static [Use]),
    /// A variable whose initialiser uses that variable.
    OwnInitialiser,
    /// A declaration as the whole body of a branch or a loop.
    BareDeclaration,
    /// A variable or a parameter declared with no type of value.
    VoidVariable,
    /// An operator with one operand of a wrong type.
    Operand(&'static [Op], &'static [Ty]),
    /// An operator with both operands of the same wrong type.
    Operands(&'static [Op], &'static [Ty]),
    /// A value of one of these types where one of those is wanted, and it does not fit.
    Mismatch(Slot, &'static [Ty], &'static [Ty]),
    /// A value of one of these types in a place that never takes it.
    Misplaced(Place, &'static [Ty]),
    /// A computed value in a place that needs a variable.
    NotVariable(Target),
    /// An assignment to a whole array.
    AssignedArray,
    /// A call with one argument too many or too few.
    Arity,
    /// A call of a function with a result, as a statement.
    DroppedResult,
    /// `return` among the main statements.
    ReturnOutside,
    /// `return` without a value in a function with a result.
    ReturnNothing,
    /// A function with a result and no `return` at all.
    NeverReturns,
    /// No main function.
    MainMissing,
    /// A declaration after the main function.
    MainNotLast,
    /// A main function that takes a parameter.
    MainWithParameter,
    /// An array type whose size is 0.
    EmptyArray,
    /// A list with one item too many or too few for its array.
    ListLength,
    /// A fault that the course does not clearly forbid, after the name of the decision that does.
    Open(&'static str, &'static Fault),
}

/// A kind of declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A variable of the outermost scope.
    Global,
    /// A variable of main's own scope.
    MainVariable,
    /// A parameter of the function that the fault is in.
    Parameter,
    /// A variable of the function that the fault is in.
    Local,
    /// A variable of the innermost scope, whichever that is.
    Variable,
    /// A named constant.
    Constant,
    /// A function without a result.
    Procedure,
    /// A function with a result.
    Function,
}

/// What a misused name stands for.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "the names say it all")]
#[non_exhaustive]
pub enum Named {
    Nothing,
    /// Something of a scope that has ended.
    Closed,
    /// Something that is declared further down.
    Later,
    /// A variable of main's own scope, seen from a function.
    MainVariable,
    /// A function of an enclosing scope: a sibling or an ancestor.
    OuterFunction,
    Function,
    Constant,
    Global(Ty),
    Variable(Ty),
}

/// What a program does with a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it all")]
#[non_exhaustive]
pub enum Use {
    Read,
    Assign,
    Input,
    Call,
    Index,
}

/// A place whose wanted type comes from a declaration.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "the names say it all")]
#[non_exhaustive]
pub enum Slot {
    Assignment,
    Initialiser,
    Argument,
    /// The argument for a reference parameter.
    Reference,
    /// The value of a `return`.
    Result,
    /// An array cell that is assigned. If a rule lists this, `Assignment` is only of variables.
    Cell,
    /// An item of the list that initialises an array.
    ListItem,
}

/// A place whose wanted type the language fixes.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "the names say it all")]
#[non_exhaustive]
pub enum Place {
    If,
    While,
    Until,
    Print,
    Index,
    /// The variable under an address operator.
    Address,
}

/// A place that needs a variable.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "the names say it all")]
#[non_exhaustive]
pub enum Target {
    Assignment,
    Reference,
    Address,
}
