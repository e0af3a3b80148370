//! What code asks of the run-time support: errors, input, output, strings and arrays.

use syntax_core::Span;

use super::{FunctionId, Scalar, Type};

/// A run-time error that the code detects, with the values that it shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fault {
    /// The dividend, which has this type.
    DivisionByZero(Type),
    /// The index and the length.
    Index,
    /// The pointer, which is null or dangling.
    Pointer,
    /// The operand.
    NegativeRoot,
    /// The span of the call, if the error lies there.
    MissingResult(FunctionId),
    /// No value. This is the function that was to be called.
    TooDeep(FunctionId),
}

impl Fault {
    /// The span of a call as the word that [`Fault::MissingResult`] shows, which is never 0.
    pub(crate) fn call_site(at: Span) -> u64 {
        u64::from(at.start) << 32 | u64::from(at.end.max(1))
    }
}

/// A job for the run-time support.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Service {
    /// Writes a, which has this type.
    Write(Type, FloatFormat, Ending),
    Read(Input),
    /// Makes a string of a, which has this type.
    ToString(Type, FloatFormat),
    /// Joins the string a and b, which has this type, and releases both.
    Join(Type, FloatFormat),
    /// Gives -1, 0 or 1 as the text a is less than, equal to or greater than b.
    Order,
    /// Counts one use less of the string a.
    Release,
    /// Makes a scoped array of `a` zeroed cells. Those die in the reverse of their order of birth.
    NewArray,
    /// Frees the newest scoped array, which is a.
    FreeArray,
    /// Makes an array of `a` zeroed cells in the memory `b`, which the optimiser has set aside.
    TakeRoom,
    /// Frees such an array, whose cells take `a` bytes.
    LeaveRoom,
    /// Makes a counted array, with one use, of a cells that each hold b.
    FillArray,
    /// Makes a counted array, with one use, that holds what the array a does.
    CloneArray,
    /// Counts one more use of the array a, and gives it. A scoped array is cloned instead.
    KeepArray,
    /// Counts one use less of the counted array a, unless that is null.
    ReleaseArray,
    /// Copies the cells of the array b into the array a, which must be as long.
    CopyCells(Scalar),
    /// Uses one unit of fuel.
    Burn,
}

/// What is written after a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ending {
    /// Nothing.
    None,
    /// One space.
    Space,
    /// One line feed.
    Line,
}

/// How a float is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FloatFormat {
    /// The fewest digits that read back as the same number, with no exponent: `3`, `0.1`.
    #[default]
    Plain,
    /// The same, after rounding to 15 significant digits.
    Rounded,
    /// The fewest digits, with a point or an exponent: `3.0`, `1e-05`, `-0.0`, `inf`, `nan`.
    Marked,
}

/// What a read takes from the input. Input that is missing or does not suit is a run-time error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Input {
    /// After any white space, a word that is a finite decimal number. Gives an `F64`.
    NumberWord,
    /// After any white space, an optional sign and the longest run of digits. Gives an `I32`.
    Digits,
    /// A line that is an integer between spaces, tabs and CRs. Gives an `I32`.
    Int32Line,
    /// A line that is an integer between any white space. Gives an `I64`.
    Int64Line,
    /// A line that is a decimal number, `inf`, `infinity` or `nan` between any white space.
    /// Gives an `F64`.
    FloatLine,
    /// A line of UTF-8, without its LF or CR LF. Gives a `String`.
    Line,
    /// A line, if there is one. Gives nothing.
    SkipLine,
}

impl Input {
    pub(crate) fn ty(self) -> Type {
        match self {
            Input::NumberWord | Input::FloatLine => Type::F64,
            Input::Digits | Input::Int32Line => Type::I32,
            Input::Int64Line => Type::I64,
            Input::Line => Type::String,
            Input::SkipLine => Type::Void,
        }
    }
}
