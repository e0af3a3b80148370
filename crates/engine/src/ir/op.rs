//! The instruction set.

use super::{Fault, FunctionId, Label, Service, VariableId};

/// What an instruction does. Its operands are called a, b and c below.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    Nop,
    /// An integer, a float's bits or a literal's index. It may be used anywhere later in the
    /// body, even where control has not passed through it.
    Constant(i64),
    /// The parameter with this index. Parameters are read before any call is made.
    Parameter(u32),

    Get(VariableId),
    /// Stores a in the variable.
    Set(VariableId),
    Address(VariableId),
    /// The cell that a points at.
    Load,
    /// Stores b in the cell that a points at.
    Store,
    /// The length of the array a.
    Length,
    /// The address of element b of the array a.
    Element,
    /// Makes every watched pointer to the cell a, or into the array a, dangle.
    Expire,
    /// Counts one more use of the string a.
    Retain,

    /// Integers wrap, and floats may become infinite. A divisor is never zero.
    Binary(Binary),
    /// Stops the program if the result is out of range or not finite; unless there is a c,
    /// and it is false. A float divisor may be zero.
    Checked(Binary),
    /// Flips the sign of a float.
    Negate,
    /// The square root of a float.
    Root,
    /// Turns a truth value or a length into a wider integer, or an integer into a float.
    Convert,
    Compare(Comparison),
    /// Whether a is less than b, both taken as unsigned.
    Below,
    Not,
    /// b if a holds, else c.
    Select,

    /// Stops the program unless a holds. The message shows b and c.
    Check(Fault),
    /// Calls the run-time support.
    Service(Service),
    /// Passes a as this argument. A call's arguments stand just before it, in order.
    Argument(FunctionId, u32),
    /// If the result is `required`, a callee that returns none is an error.
    Call {
        function: FunctionId,
        required: bool,
    },

    Label(Label),
    Jump(Label),
    /// Jumps to the first label if a holds, else to the second.
    Branch(Label, Label),
    /// Returns a, if there is one.
    Return,
    /// Stops the program. The message shows b and c.
    Fail(Fault),
    /// Ends the program without an error.
    Halt,
}

impl Op {
    /// Whether the result depends on the operands alone, and nothing else happens.
    pub(crate) fn is_pure(self) -> bool {
        use Op::*;
        matches!(self, Constant(_) | Address(_) | Length | Element | Binary(_) | Negate | Root)
            || matches!(self, Convert | Compare(_) | Below | Not | Select)
    }

    /// Whether control never passes on to the next instruction.
    pub(crate) fn is_terminator(self) -> bool {
        matches!(self, Op::Jump(_) | Op::Branch(..) | Op::Return | Op::Fail(_) | Op::Halt)
    }

    /// The labels that this may jump to.
    pub(crate) fn targets(self) -> impl Iterator<Item = Label> {
        let targets = match self {
            Op::Jump(target) => [Some(target), None],
            Op::Branch(yes, no) => [Some(yes), Some(no)],
            _ => [None, None],
        };
        targets.into_iter().flatten()
    }

    pub(crate) fn variable(self) -> Option<VariableId> {
        match self {
            Op::Get(variable) | Op::Set(variable) | Op::Address(variable) => Some(variable),
            _ => None,
        }
    }

    pub(crate) fn callee(self) -> Option<FunctionId> {
        match self {
            Op::Call { function, .. } => Some(function),
            _ => None,
        }
    }

    pub(crate) fn map_labels(self, mut map: impl FnMut(Label) -> Label) -> Op {
        match self {
            Op::Label(label) => Op::Label(map(label)),
            Op::Jump(target) => Op::Jump(map(target)),
            Op::Branch(yes, no) => Op::Branch(map(yes), map(no)),
            other => other,
        }
    }

    pub(crate) fn map_variable(self, map: impl FnOnce(VariableId) -> VariableId) -> Op {
        match self {
            Op::Get(variable) => Op::Get(map(variable)),
            Op::Set(variable) => Op::Set(map(variable)),
            Op::Address(variable) => Op::Address(map(variable)),
            other => other,
        }
    }
}

/// An arithmetic operation with every corner case settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Binary {
    Add,
    Subtract,
    Multiply,
    /// Integers round toward zero.
    Divide,
    /// Rounds toward minus infinity.
    FloorDivide,
    /// Divides integers of which neither is negative.
    NaturalDivide,
    Remainder,
    NaturalRemainder,
    /// The bits that two integers share.
    And,
}

impl Binary {
    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Binary::Add => "+",
            Binary::Subtract => "-",
            Binary::Multiply => "*",
            Binary::Divide | Binary::FloorDivide | Binary::NaturalDivide => "/",
            Binary::Remainder | Binary::NaturalRemainder => "%",
            Binary::And => "&",
        }
    }

    pub(crate) fn divides(self) -> bool {
        !matches!(self, Binary::Add | Binary::Subtract | Binary::Multiply | Binary::And)
    }
}

/// A comparison. Texts compare by their bytes, and a NaN is unequal to everything.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Comparison {
    /// The comparison that holds for integers when this one does not.
    pub(crate) fn negated(self) -> Comparison {
        match self {
            Comparison::Equal => Comparison::NotEqual,
            Comparison::NotEqual => Comparison::Equal,
            Comparison::Less => Comparison::GreaterOrEqual,
            Comparison::LessOrEqual => Comparison::Greater,
            Comparison::Greater => Comparison::LessOrEqual,
            Comparison::GreaterOrEqual => Comparison::Less,
        }
    }

    /// The same comparison with its operands exchanged.
    pub(crate) fn swapped(self) -> Comparison {
        match self {
            Comparison::Equal | Comparison::NotEqual => self,
            Comparison::Less => Comparison::Greater,
            Comparison::LessOrEqual => Comparison::GreaterOrEqual,
            Comparison::Greater => Comparison::Less,
            Comparison::GreaterOrEqual => Comparison::LessOrEqual,
        }
    }

    pub(crate) fn holds<T: PartialOrd>(self, a: T, b: T) -> bool {
        match self {
            Comparison::Equal => a == b,
            Comparison::NotEqual => a != b,
            Comparison::Less => a < b,
            Comparison::LessOrEqual => a <= b,
            Comparison::Greater => a > b,
            Comparison::GreaterOrEqual => a >= b,
        }
    }
}
