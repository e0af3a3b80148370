//! A picture of a paused run: calls, variables and values, as plain data.

use std::fmt::{self, Display, Formatter};

use syntax_core::Span;

use crate::runtime::errors::excerpt;

/// A call that has not returned yet, or the program itself.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ActiveCall {
    /// The function's name. The program itself has none.
    pub function: Option<String>,
    /// The function's name where it was called.
    pub called_at: Option<Span>,
    /// The statement that this call has got to, if it has got to one.
    pub span: Option<Span>,
    /// Its parameters, and those of its variables whose scope it is in, as they were declared.
    pub variables: Vec<Variable>,
}

/// A variable or a parameter of one call.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variable {
    /// Tells it from the call's other variables.
    pub id: u32,
    /// Its name in the source.
    pub name: String,
    /// That name in its declaration.
    pub declared_at: Span,
    /// Whether a later variable of this call has the same name, and so hides it for now.
    pub is_hidden: bool,
    /// What it holds.
    pub contents: Contents,
}

/// A value. Displaying it gives one short line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Contents {
    /// A number as the language writes it, or `true` or `false`.
    Plain(String),
    /// A text, without quotes. A very long one is cut short, and then ends in `...`.
    Text(String),
    /// An array.
    Array {
        /// Tells it from the other living arrays, so variables that share it have the same.
        id: u32,
        /// The number of its cells.
        length: usize,
        /// The first 1,000 of them.
        cells: Vec<Contents>,
    },
    /// A pointer.
    Pointer(Target),
    /// A parameter that is another name for its argument, with the value there.
    Reference(Target, Box<Contents>),
    /// A pointer that has no target.
    Null,
    /// A pointer whose target has died.
    Dangling,
}

/// What a pointer points at. Displaying it gives `x` or `a[2]`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// A variable.
    Variable {
        /// The index of the call that has it.
        call: usize,
        /// Its [`Variable::id`].
        id: u32,
        /// Its name.
        name: String,
    },
    /// A cell of an array.
    Cell {
        /// The array's `id`.
        array: u32,
        /// The cell's index.
        index: u32,
        /// The name that the array was declared with.
        name: String,
    },
}

/// The cells of an array that fit in a short line.
pub(super) const CELLS_IN_A_LINE: usize = 8;

impl Display for Contents {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Contents::Plain(text) => f.write_str(&excerpt(text.as_bytes())),
            Contents::Text(text) => write!(f, "\"{}\"", excerpt(text.as_bytes())),
            Contents::Array { length, cells, .. } => {
                let shown = cells.iter().take(CELLS_IN_A_LINE);
                let mut parts: Vec<String> = shown.map(Contents::to_string).collect();
                if *length > parts.len() {
                    parts.push(format!("... {} more", length - parts.len()));
                }
                write!(f, "[{}]", parts.join(", "))
            }
            Contents::Pointer(target) => write!(f, "&{target}"),
            Contents::Reference(target, value) => write!(f, "{value} (in {target})"),
            Contents::Null => f.write_str("null"),
            Contents::Dangling => f.write_str("dangling"),
        }
    }
}

impl Display for Target {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Target::Variable { name, .. } => f.write_str(&excerpt(name.as_bytes())),
            Target::Cell { name, index, .. } => write!(f, "{}[{index}]", excerpt(name.as_bytes())),
        }
    }
}
