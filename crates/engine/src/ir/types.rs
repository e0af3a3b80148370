//! The types of values and variables.

/// What fits in one cell of an array, or in the target of a pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scalar {
    /// A truth value.
    Bool,
    /// A 32-bit signed integer.
    I32,
    /// A 64-bit signed integer.
    I64,
    /// An IEEE 754 double.
    F64,
    /// A text that stands in the program, and so is never freed.
    Literal,
    /// A cell of an array that holds a [`Type::String`]. It has no other use.
    String,
}

impl Scalar {
    /// The type of what such a cell holds.
    pub(crate) fn ty(self) -> Type {
        if self == Scalar::String { Type::String } else { Type::Scalar(self) }
    }
}

/// The type of a value or a variable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Type {
    /// No value: the result of a procedure.
    #[default]
    Void,
    /// A value that needs no clean-up.
    Scalar(Scalar),
    /// A text that may be built while the program runs. It is freed after its last use.
    String,
    /// The address of a cell; or null, or dangling.
    Pointer(Scalar),
    /// A reference to a run of cells that knows its length.
    Array(Scalar),
}

impl Type {
    /// A truth value.
    pub const BOOL: Type = Type::Scalar(Scalar::Bool);
    /// A 32-bit signed integer.
    pub const I32: Type = Type::Scalar(Scalar::I32);
    /// A 64-bit signed integer.
    pub const I64: Type = Type::Scalar(Scalar::I64);
    /// An IEEE 754 double.
    pub const F64: Type = Type::Scalar(Scalar::F64);
    /// A text that stands in the program.
    pub const LITERAL: Type = Type::Scalar(Scalar::Literal);

    /// The type of arrays whose cells hold this type, which is a scalar or a string.
    pub fn array_of(cell: Type) -> Type {
        match cell {
            Type::Scalar(cell) => Type::Array(cell),
            Type::String => Type::Array(Scalar::String),
            _ => panic!("an array cannot hold a {cell}"),
        }
    }

    /// The kind of cell that this array has.
    pub(crate) fn cell(self) -> Scalar {
        match self {
            Type::Array(cell) => cell,
            _ => panic!("a {self} is no array"),
        }
    }

    /// The bytes that a value takes in memory.
    pub(crate) fn bytes(self) -> u32 {
        match self {
            Type::BOOL => 1,
            Type::I32 => 4,
            _ => 8,
        }
    }

    pub(crate) fn is_integer(self) -> bool {
        matches!(self, Type::BOOL | Type::I32 | Type::I64)
    }
}
