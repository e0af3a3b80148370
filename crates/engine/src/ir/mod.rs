//! The intermediate representation: typed three-address code with labels and jumps.
//!
//! A function is a flat list of instructions, so no pass recurses, however deep the source is.
//! Control flow is structured: a jump backwards closes a loop, loops nest properly, and a loop is
//! entered only by falling into its head. Every variable is set before it is read.

mod calls;
mod display;
mod flow;
mod op;
mod outline;
mod service;
mod types;

use std::ops::{Index, IndexMut};

use syntax_core::Span;

pub(crate) use calls::*;
pub(crate) use flow::*;
pub(crate) use op::{Binary, Comparison, Op};
pub(crate) use outline::{Local, Outline, Statement};
pub use service::{Ending, FloatFormat, Input};
pub(crate) use service::{Fault, Service};
pub use types::{Scalar, Type};

/// A whole program, made by a [`Builder`](crate::Builder). Displaying it gives a listing.
#[derive(Debug)]
pub struct Program {
    pub(crate) code: Code,
    pub(crate) function_names: Vec<Box<str>>,
    pub(crate) variable_names: Vec<Box<str>>,
    /// The texts that constants of type `Literal` and `String` index. The first is empty.
    pub(crate) literals: Vec<Box<str>>,
    /// The exact number of calls that may be active, if the language fixes one.
    pub(crate) call_limit: Option<u32>,
    pub(crate) float_format: FloatFormat,
    /// One for each function.
    pub(crate) outlines: Vec<Outline>,
    pub(crate) refusal: Option<String>,
}

impl Program {
    /// Why the program can be neither listed nor run, if it was too large to build.
    pub fn refusal(&self) -> Option<&str> {
        self.refusal.as_deref()
    }
}

/// The part of a program that the optimiser rewrites.
#[derive(Clone, Debug, Default)]
pub(crate) struct Code {
    pub(crate) functions: Vec<Function>,
    pub(crate) variables: Vec<Variable>,
    /// Whether a float that is not finite stops the program, so that no variable holds one.
    pub(crate) has_finite_floats: bool,
}

impl Code {
    /// The number of instructions.
    pub(crate) fn size(&self) -> usize {
        self.functions.iter().map(|function| function.body.len()).sum()
    }

    pub(crate) fn add_variable(&mut self, variable: Variable) -> VariableId {
        self.variables.push(variable);
        VariableId(self.variables.len() as u32 - 1)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Function {
    pub(crate) parameters: Vec<Type>,
    pub(crate) result: Type,
    pub(crate) body: Vec<Inst>,
    /// The number of labels, which count from 0 in each function.
    pub(crate) labels: u32,
}

impl Function {
    pub(crate) fn new_label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels - 1)
    }
}

/// A variable. Any function may use it, and means the one in the owner's latest unfinished call.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Variable {
    pub(crate) ty: Type,
    pub(crate) owner: FunctionId,
    /// Whether this is a pointer that may outlive its target, so that `Expire` must look at it.
    pub(crate) watched: bool,
    /// Whether several functions use it.
    pub(crate) shared: bool,
    /// Whether a pointer may point at it.
    pub(crate) addressed: bool,
}

impl Variable {
    pub(crate) fn new(ty: Type, owner: FunctionId) -> Variable {
        Variable { ty, owner, watched: false, shared: false, addressed: false }
    }

    /// Whether only `Get` and `Set` in one function can reach it, so that a register will do.
    pub(crate) fn is_private(&self) -> bool {
        !(self.shared || self.addressed || self.watched)
    }
}

/// One instruction. Its position in the function's body names the value that it yields.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Inst {
    pub(crate) op: Op,
    /// The type of the value yielded.
    pub(crate) ty: Type,
    /// The operands, padded with [`Value::NONE`].
    pub(crate) args: [Value; 3],
    /// Where a run-time error of this instruction lies.
    pub(crate) at: Span,
    /// Whether the optimiser has found that the value is an integer and never negative.
    pub(crate) is_natural: bool,
}

impl Inst {
    pub(crate) const NOP: Inst = Inst {
        op: Op::Nop,
        ty: Type::Void,
        args: [Value::NONE; 3],
        at: Span::at(0),
        is_natural: false,
    };
    pub(crate) fn new(op: Op, ty: Type, operands: &[Value]) -> Inst {
        let mut args = [Value::NONE; 3];
        args[..operands.len()].copy_from_slice(operands);
        Inst { op, ty, args, ..Inst::NOP }
    }

    /// An instruction that yields nothing.
    pub(crate) fn effect(op: Op, operands: &[Value]) -> Inst {
        Inst::new(op, Type::Void, operands)
    }

    pub(crate) fn constant(ty: Type, bits: i64) -> Inst {
        Inst::new(Op::Constant(bits), ty, &[])
    }

    pub(crate) fn at(self, at: Span) -> Inst {
        Inst { at, ..self }
    }

    pub(crate) fn operands(&self) -> impl Iterator<Item = Value> + use<> {
        self.args.into_iter().filter(|&value| value != Value::NONE)
    }

    /// The bits of a constant.
    pub(crate) fn bits(&self) -> Option<i64> {
        match self.op {
            Op::Constant(bits) => Some(bits),
            _ => None,
        }
    }
}

/// Whether `a` and `b` are one value of `body`, or equal constants.
pub(crate) fn is_same(body: &[Inst], a: Value, b: Value) -> bool {
    a == b || body[a].bits().is_some() && body[a].op == body[b].op
}

/// The bits of a pointer whose target has died. Those of the null pointer are 0.
pub(crate) const DANGLING: i64 = 1;

/// The result of an instruction, for later instructions of the same function to use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value(pub(crate) u32);

impl Value {
    pub(crate) const NONE: Value = Value(u32::MAX);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct VariableId(pub(crate) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FunctionId(pub(crate) u32);

impl FunctionId {
    /// The function that a run starts with. Nothing calls it.
    pub(crate) const ENTRY: FunctionId = FunctionId(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Label(pub(crate) u32);

/// Lets an id index any table that has one entry for each thing of its kind.
macro_rules! index_tables_by {
    ($($id:ty),*) => {$(
        index_tables_by!($id => [T]);
        index_tables_by!($id => Vec<T>);
    )*};
    ($id:ty => $table:ty) => {
        impl<T> Index<$id> for $table {
            type Output = T;

            fn index(&self, id: $id) -> &T {
                &self[id.0 as usize]
            }
        }

        impl<T> IndexMut<$id> for $table {
            fn index_mut(&mut self, id: $id) -> &mut T {
                &mut self[id.0 as usize]
            }
        }
    };
}

index_tables_by!(Value, VariableId, FunctionId, Label);

/// Appends an instruction to a body, and gives the value that it yields.
pub(crate) fn push(body: &mut Vec<Inst>, inst: Inst) -> Value {
    body.push(inst);
    Value(body.len() as u32 - 1)
}
