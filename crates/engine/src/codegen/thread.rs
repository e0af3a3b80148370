//! Threaded code, for what a giant program has beyond the budget for compiling.
//!
//! Each instruction becomes a record that says where its operands are. Instructions that differ
//! in nothing else share a stub, which Cranelift compiles once, by the translation that all code
//! gets. A stub does its instruction and jumps to the code of the next record.

use std::ptr;

use cranelift_codegen::ir::{self as clif, InstBuilder, MemFlagsData, types};
use foldhash::HashMap;

use super::Addresses;
use super::framed::Framed;
use super::plan::{Effort, Home, Layout, Plan, Role, Unit};
use super::translate::{Held, Translator, machine_type};
use crate::ir::*;

/// The code's address; three operands; the result; and the address of the instruction.
pub(super) type Record = [i64; 6];

const RESULT: usize = 4;
pub(super) const SITE: usize = 5;

/// What the instructions that share a stub have in common.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Shape {
    action: Action,
    ty: Type,
    operands: [Option<(Type, Mode)>; 3],
    result: Option<Mode>,
    /// The result type of the function, which every tail call in it must have.
    returns: Type,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Action {
    Plain(Op),
    /// The result is the operand.
    Move,
    /// Goes to the record a; or to the record b if a holds, else to c.
    Jump,
    Branch,
    /// Calls a function that is compiled as a whole.
    Call(FunctionId),
    /// Calls the framed function at record a. Its frame is at b, or else is a fresh one of b words.
    CallFramed {
        is_fresh: bool,
    },
    /// `Expire`, in a function with this many watched pointers.
    Expire(u32),
    /// Counts how often a [region](super::late) is entered.
    Count,
}

impl Shape {
    fn counting(returns: Type) -> Shape {
        Shape { action: Action::Count, ty: Type::Void, operands: [None; 3], result: None, returns }
    }
}

/// What a word of a record means.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Mode {
    Itself,
    AtAddress,
    InFrame,
    /// The address that lies this far into the frame.
    FrameAddress,
}

/// A shape, dressed as a function of four instructions for the translator.
pub(super) struct Stub {
    shape: Shape,
    pub(super) function: Function,
    pub(super) layout: Layout,
}

pub(super) fn has_record(op: Op) -> bool {
    !matches!(op, Op::Nop | Op::Constant(_) | Op::Label(_))
}

/// Writes all the records, with the index of a unit in place of its address, and gives the stubs
/// that they need, which are to follow the plan's units.
pub(super) fn write_records(
    code: &Code,
    plan: &Plan,
    addresses: &Addresses,
    records: &mut [Record],
) -> Vec<Unit> {
    for (index, unit) in plan.units.iter().enumerate() {
        if let Role::Piece(entries, next) = &unit.role {
            let own = &mut records[*next as usize - entries.len() - 1..*next as usize];
            for (entry, record) in own.iter_mut().enumerate() {
                record[..2].copy_from_slice(&[index as i64, entry as i64]);
            }
        }
    }
    let (mut stubs, mut known) = (Vec::new(), HashMap::default());
    let mut unit_for = |shape: Shape| {
        *known.entry(shape).or_insert_with(|| {
            stubs.push(Unit::extra(Role::Stub(Box::new(Stub::new(shape))), Effort::Full));
            (plan.units.len() + stubs.len() - 1) as i64
        })
    };
    for (function, layout) in code.functions.iter().zip(&plan.functions) {
        let Some(framed) = &layout.framed else { continue };
        let writer = Writer { plan, addresses, function, layout, framed };
        for (part, start) in framed.parts.iter().filter(|(part, _)| part.effort.is_none()) {
            let mut records = records[*start as usize..].iter_mut();
            let mut next = || records.next().expect("the plan has counted the records");
            let count = Shape::counting(function.result);
            next()[0] = unit_for(count);
            for position in part.range.clone() {
                if has_record(function.body[position].op) {
                    let record = next();
                    record[0] = unit_for(writer.write(Value(position as u32), record));
                } else if part.loop_at(position).is_some() {
                    next()[0] = unit_for(count);
                }
            }
        }
    }
    stubs
}

/// Writes the records of one function.
struct Writer<'a> {
    plan: &'a Plan,
    addresses: &'a Addresses,
    function: &'a Function,
    layout: &'a Layout,
    framed: &'a Framed,
}

impl Writer<'_> {
    fn write(&self, value: Value, record: &mut Record) -> Shape {
        let inst = &self.function.body[value];
        let mut operands = inst.args.map(|operand| self.operand(operand));
        let mut result = self.framed.slot(value).map(|slot| self.place(Home::Frame(slot)));
        let word = |bits| Some((Type::I64, (Mode::Itself, bits)));
        let label =
            |label| word(self.addresses.record(self.framed.record(label).expect("it is an entry")));
        let action = match inst.op {
            Op::Get(_) | Op::Parameter(_) => {
                operands[0] = Some((inst.ty, self.place(self.home(inst.op))));
                Action::Move
            }
            Op::Set(_) | Op::Argument(..) => {
                result = Some(self.place(self.home(inst.op)));
                Action::Move
            }
            Op::Address(_) => {
                let (mode, bits) = self.place(self.home(inst.op));
                let mode = if mode == Mode::InFrame { Mode::FrameAddress } else { Mode::Itself };
                operands[0] = Some((inst.ty, (mode, bits)));
                Action::Move
            }
            Op::Jump(target) => {
                operands[0] = label(target);
                Action::Jump
            }
            Op::Branch(yes, no) => {
                [operands[1], operands[2]] = [label(yes), label(no)];
                Action::Branch
            }
            Op::Call { function, .. } => {
                match self.addresses.of_framed(&self.plan.functions[function]) {
                    Some((start, frame, is_fresh)) => {
                        [operands[0], operands[1]] = [word(start), word(frame)];
                        Action::CallFramed { is_fresh }
                    }
                    None => Action::Call(function),
                }
            }
            Op::Expire => Action::Expire(self.layout.watched),
            // The run-time support reads the true fault from the instruction.
            Op::Check(_) => Action::Plain(Op::Check(Fault::Index)),
            Op::Fail(_) => Action::Plain(Op::Fail(Fault::Index)),
            op => Action::Plain(op),
        };
        let words = operands.map(|operand| operand.map_or(0, |(_, (_, bits))| bits));
        record[1..RESULT].copy_from_slice(&words);
        record[RESULT] = result.map_or(0, |(_, bits)| bits);
        record[SITE] = ptr::from_ref(inst).expose_provenance() as i64;
        Shape {
            action,
            ty: inst.ty,
            operands: operands.map(|operand| operand.map(|(ty, (mode, _))| (ty, mode))),
            result: result.map(|(mode, _)| mode),
            returns: self.function.result,
        }
    }

    fn home(&self, op: Op) -> Home {
        match op {
            Op::Parameter(index) | Op::Argument(_, index) => self.plan.argument(index),
            _ => self.plan.homes[op.variable().expect("it names a variable")],
        }
    }

    fn place(&self, home: Home) -> (Mode, i64) {
        match home {
            Home::Static(offset) => (Mode::AtAddress, self.addresses.statics + i64::from(offset)),
            Home::Frame(offset) => (Mode::InFrame, offset.into()),
            Home::Register => unreachable!("a framed function keeps nothing in registers"),
        }
    }

    fn operand(&self, operand: Value) -> Option<(Type, (Mode, i64))> {
        let inst = self.function.body.get(operand.0 as usize)?;
        Some((
            inst.ty,
            match self.addresses.constant(inst) {
                Some(bits) => (Mode::Itself, bits),
                None => self.place(Home::Frame(self.framed.slot(operand).expect("it has a slot"))),
            },
        ))
    }
}

impl Stub {
    fn new(shape: Shape) -> Stub {
        let (op, watched) = match shape.action {
            Action::Plain(op) => (op, 0),
            Action::Expire(watched) => (Op::Expire, watched),
            _ => (Op::Nop, 0),
        };
        let (mut body, mut args) = (Vec::new(), [Value::NONE; 3]);
        for (arg, operand) in args.iter_mut().zip(shape.operands) {
            let value =
                push(&mut body, Inst::new(Op::Nop, operand.map_or(Type::Void, |(ty, _)| ty), &[]));
            *arg = operand.map_or(Value::NONE, |_| value);
        }
        body.push(Inst::new(op, shape.ty, &args));
        let function = Function { result: shape.returns, body, ..Function::default() };
        Stub { shape, function, layout: Layout { watched, ..Layout::default() } }
    }
}

impl<'a> Translator<'a> {
    pub(super) fn stub(&mut self, stub: &'a Stub, [frame, record]: [clif::Value; 2]) {
        let (shape, inst) = (stub.shape, &stub.function.body[3]);
        let mut operands = [None; 3];
        for (index, operand) in shape.operands.into_iter().enumerate() {
            operands[index] = operand.map(|(ty, mode)| match mode {
                Mode::Itself => self.field(record, 1 + index, machine_type(ty)),
                Mode::FrameAddress => self.pointer([frame, record], 1 + index, mode),
                Mode::AtAddress | Mode::InFrame => {
                    let pointer = self.pointer([frame, record], 1 + index, mode);
                    self.builder.ins().load(machine_type(ty), MemFlagsData::trusted(), pointer, 0)
                }
            });
        }
        self.values = operands.map(|operand| operand.map_or(Held::Nothing, Held::Once)).into();
        let result = match (shape.action, operands) {
            (Action::Move, [operand, ..]) => operand,
            (Action::Jump, [Some(target), ..]) => return self.go_to(target),
            (Action::Branch, [Some(condition), Some(yes), Some(no)]) => {
                let target = self.builder.ins().select(condition, yes, no);
                return self.go_to(target);
            }
            (Action::Count, _) => {
                self.count_down(record);
                None
            }
            (Action::Call(callee), _) => self.call_with_stored_arguments(callee, inst),
            (Action::CallFramed { is_fresh }, [Some(start), Some(frame), _]) => {
                self.call_framed([start, frame], is_fresh, inst)
            }
            _ => self.instruction(inst),
        };
        if let (Some(result), Some(mode)) = (result, shape.result) {
            let pointer = self.pointer([frame, record], RESULT, mode);
            self.builder.ins().store(MemFlagsData::trusted(), result, pointer, 0);
        }
        if self.is_open {
            let next = self.builder.ins().iadd_imm_s(record, size_of::<Record>() as i64);
            self.go_to(next);
        }
    }

    /// A word of a record. A narrow value lies at its start, on a little-endian machine.
    pub(super) fn field(
        &mut self,
        record: clif::Value,
        index: usize,
        ty: clif::Type,
    ) -> clif::Value {
        self.builder.ins().load(ty, MemFlagsData::trusted(), record, 8 * index as i32)
    }

    fn pointer(
        &mut self,
        [frame, record]: [clif::Value; 2],
        index: usize,
        mode: Mode,
    ) -> clif::Value {
        let word = self.field(record, index, types::I64);
        if mode == Mode::AtAddress { word } else { self.builder.ins().iadd(frame, word) }
    }
}
