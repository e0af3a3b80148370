//! The ways in which languages differ.

/// Something that a language may have or lack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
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
    /// The initialiser of an array may be a list of its cells: `{1, 2, 3}`.
    ArrayLists,
    /// A whole array can be assigned, or initialise another. That copies its cells.
    ArrayCopies,
    /// A whole array can be printed, as `[1, 2]` or `['a', 'b']`.
    PrintsArrays,
}

/// Something that programs do only on request, where a course leaves its meaning open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Liberty {
    /// Reading a variable that has not been assigned.
    UnsetVariables,
    /// Numbers near the ends of the range, and integers that wrap.
    LargeNumbers,
    /// Operands or arguments whose effects show the order of their evaluation.
    EvaluationOrder,
    /// Dividing one integer by another.
    IntegerDivision,
    /// Texts that hold a backslash, a tab or a line break.
    Escapes,
    /// Calling a function that stands further down. Procedures are taken to stand before functions.
    CallsAhead,
    /// Calling a function while a local variable has its name.
    CallsPastLocals,
    /// Using a name that dynamic scope would take for a variable of a caller.
    HiddenFromCallees,
    /// Parentheses around an argument that has to be a variable.
    GroupedVariables,
    /// Text variables in a recursive function.
    TextsInRecursion,
    /// Recursion, because the course's target code cannot express it.
    Recursion,
}

/// How the names of variables and functions relate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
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
#[non_exhaustive]
pub enum Arithmetic {
    /// Doubles, but only those that BASIC's single precision holds and prints exactly.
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
#[non_exhaustive]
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
#[non_exhaustive]
pub enum Output {
    /// A line holds one item.
    Single,
    /// A line holds several items with nothing between. Texts are literals.
    Joined,
    /// A line holds several items, each followed by a space.
    Spaced,
}
