//! The course's target code: BASIC that keeps its frames in the array `M(7,n)`.
//!
//! `F` is the newest frame. In a frame, slot 0 is the result, 1 to 3 are the parameters and 4 to 6
//! the locals. `Pd` is the current frame of nesting depth `d`, and slot 7 saves its earlier value.

use std::fmt::{self, Display};

use basic::{HIGHEST_LINE, Label, Program};
use driver::emit::{Job, Printer, Written};
use syntax_core::Span;

use super::instruction::{Instruction, Operand, Slot};
use super::intermediate;
use crate::ast::Tree;
use crate::types::{TEXT, VOID};

pub(super) fn write(job: &Job, out: &mut Printer) -> Written {
    let (tree, frames) = (job.tree::<Tree>(), job.stack_depth());
    let mut locals = tree.functions.all().iter().flat_map(|function| &tree[function.locals]);
    let mut code = Program::default();
    code.dim("M", [7, frames]);
    if locals.any(|local| local.ty == TEXT) {
        code.dim("M$", [7, frames]);
    }
    code.line("F = 0");
    intermediate::translate(job, &mut |instruction| add(&mut code, tree, frames, instruction));
    code.made_from(None);
    code.label(Label::Error);
    code.line(r#"PRINT "RUNTIME ERROR""#);
    code.line("END");
    code.write_numbered(HIGHEST_LINE, Span::of(tree.program.algo.span.start, "begin"), out);
    Ok(())
}

fn add(code: &mut Program, tree: &Tree, frames: u32, instruction: Instruction) {
    match instruction {
        Instruction::Origin(origin) => code.made_from(origin),
        Instruction::Remark(text) => code.line(format_args!("REM {text}")),
        Instruction::Stop => code.line("END"),
        Instruction::Print(atom) => code.line(format_args!("PRINT {}", Basic(atom))),
        Instruction::Input(target) => code.line(format_args!("INPUT {}", Basic(target))),
        Instruction::Copy { into, from } => assign(code, into, Basic(from)),
        Instruction::Root { into, of } => {
            code.branch(format_args!("0 > {}", Basic(of)), Label::Error);
            assign(code, into, format_args!("SQR({})", Basic(of)));
        }
        Instruction::Binary { into, left, op, right } => {
            if op == '/' {
                code.branch(format_args!("{} = 0", Basic(right)), Label::Error);
            }
            assign(code, into, format_args!("{} {op} {}", Basic(left), Basic(right)));
        }
        Instruction::Label(label) => code.label(label),
        Instruction::Goto(label) => code.goto(label),
        Instruction::If { left, op, right, yes, no } => {
            code.branch(format_args!("{} {op} {}", Basic(left), Basic(right)), yes);
            code.goto(no);
        }
        Instruction::Call { into, function, arguments } => {
            code.branch(format_args!("F = {frames}"), Label::Error);
            code.line("F = F + 1");
            for (argument, slot) in arguments.into_iter().zip(1..) {
                code.line(format_args!("M({slot},F) = {}", Basic(argument)));
            }
            code.gosub(function);
            if let Some(into) = into {
                assign(code, into, "M(0,F)");
            }
            code.line("F = F - 1");
        }
        Instruction::Function { label, function, depth, .. } => {
            code.label(label);
            code.line(format_args!("M(7,F) = P{depth}"));
            code.line(format_args!("P{depth} = F"));
            for (local, slot) in tree[function.locals].iter().zip(4..) {
                match local.ty {
                    TEXT => code.line(format_args!(r#"M$({slot},F) = """#)),
                    _ => code.line(format_args!("M({slot},F) = 0")),
                }
            }
        }
        Instruction::Return { value, depth } => {
            code.line(format_args!("M(0,F) = {}", Basic(value)));
            leave(code, depth);
        }
        Instruction::EndFunction { function, depth } if function.result == VOID => {
            leave(code, depth)
        }
        Instruction::EndFunction { .. } => code.goto(Label::Error),
    }
}

fn assign(code: &mut Program, into: Operand, value: impl Display) {
    code.line(format_args!("{} = {value}", Basic(into)));
}

fn leave(code: &mut Program, depth: u32) {
    code.line(format_args!("P{depth} = M(7,F)"));
    code.line("RETURN");
}

/// An operand as BASIC writes it.
struct Basic<'a>(Operand<'a>);

impl Display for Basic<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = |is_text| if is_text { "$" } else { "" };
        match self.0 {
            Operand::Literal(text) => f.write_str(text),
            Operand::Temporary { number, is_text } => write!(f, "T{number}{}", mark(is_text)),
            Operand::Variable { number, is_text, slot: None } => {
                write!(f, "V{number}{}", mark(is_text))
            }
            Operand::Variable { is_text, slot: Some(Slot { index, depth }), .. } => {
                write!(f, "M{}({index},P{depth})", mark(is_text))
            }
        }
    }
}
