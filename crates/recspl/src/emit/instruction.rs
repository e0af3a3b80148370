//! The course's three-address instructions, and how they are written.

use std::fmt::{self, Display};

use basic::Label;
use syntax_core::Span;

use crate::ast::Function;

pub(super) enum Instruction<'a> {
    /// No code: it says which part of the program the next instructions are made from.
    Origin(Option<Span>),
    Remark(&'static str),
    Stop,
    Print(Operand<'a>),
    Input(Operand<'a>),
    Copy {
        into: Operand<'a>,
        from: Operand<'a>,
    },
    Root {
        into: Operand<'a>,
        of: Operand<'a>,
    },
    Binary {
        into: Operand<'a>,
        left: Operand<'a>,
        op: char,
        right: Operand<'a>,
    },
    Call {
        into: Option<Operand<'a>>,
        function: Label,
        arguments: [Operand<'a>; 3],
    },
    Label(Label),
    Goto(Label),
    If {
        left: Operand<'a>,
        op: char,
        right: Operand<'a>,
        yes: Label,
        no: Label,
    },
    Function {
        label: Label,
        parameters: [Operand<'a>; 3],
        function: &'a Function,
        depth: u32,
    },
    Return {
        value: Operand<'a>,
        depth: u32,
    },
    EndFunction {
        function: &'a Function,
        depth: u32,
    },
}

#[derive(Clone, Copy)]
pub(super) enum Operand<'a> {
    Literal(&'a str),
    Temporary {
        number: u32,
        is_text: bool,
    },
    /// A global has no slot.
    Variable {
        number: u32,
        is_text: bool,
        slot: Option<Slot>,
    },
}

/// Variable `index`, from 1 to 6, of the function at nesting `depth`.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub(super) index: u32,
    pub(super) depth: u32,
}

impl Display for Instruction<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Instruction::Origin(_) => Ok(()),
            Instruction::Remark(text) => write!(f, "REM {text}"),
            Instruction::Stop => write!(f, "STOP"),
            Instruction::Print(atom) => write!(f, "PRINT {atom}"),
            Instruction::Input(target) => write!(f, "INPUT {target}"),
            Instruction::Copy { into, from } => write!(f, "{into} := {from}"),
            Instruction::Root { into, of } => write!(f, "{into} := SQR({of})"),
            Instruction::Binary { into, left, op, right } => {
                write!(f, "{into} := {left} {op} {right}")
            }
            Instruction::Call { into, function, arguments: [a, b, c] } => {
                into.map_or(Ok(()), |into| write!(f, "{into} := "))?;
                write!(f, "CALL_{function}({a},{b},{c})")
            }
            Instruction::Label(label) => write!(f, "LABEL {label}"),
            Instruction::Goto(label) => write!(f, "GOTO {label}"),
            Instruction::If { left, op, right, yes, no } => {
                write!(f, "IF {left} {op} {right} THEN {yes} ELSE {no}")
            }
            Instruction::Function { label, parameters: [a, b, c], .. } => {
                write!(f, "FUNCTION {label}({a},{b},{c})")
            }
            Instruction::Return { value, .. } => write!(f, "RETURN {value}"),
            Instruction::EndFunction { .. } => write!(f, "ENDFUNCTION"),
        }
    }
}

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Operand::Literal(text) => f.write_str(text),
            Operand::Temporary { number, .. } => write!(f, "t{number}"),
            Operand::Variable { number, .. } => write!(f, "v{number}"),
        }
    }
}
