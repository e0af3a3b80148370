//! Translates one unit into Cranelift's IR: the values, the blocks and the choice of instructions.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self as clif, InstBuilder, types};
use cranelift_codegen::isa::TargetIsa;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use foldhash::HashMap;

use super::Job;
use super::calls::Calls;
use super::finite::{Unchecked, can_wait_past};
use super::memory::Memory;
use super::plan::{Effort, Home, Layout, Part, Role, Unit};
use crate::ir::*;

pub(super) struct Translator<'a> {
    pub(super) job: &'a Job<'a>,
    pub(super) target: &'a dyn TargetIsa,
    pub(super) part: &'a Part,
    pub(super) is_stub: bool,
    /// Whether the unit is compiled [late](super::late), and so is entered only at its start.
    pub(super) is_late: bool,
    pub(super) layout: &'a Layout,
    pub(super) function: &'a Function,
    pub(super) builder: FunctionBuilder<'a>,
    pub(super) memory: Memory,
    pub(super) calls: Calls,
    /// The values of the unit so far.
    pub(super) values: Vec<Held>,
    /// Values from before this position are read from the frame.
    pub(super) entered: usize,
    /// The blocks of the unit's labels.
    pub(super) blocks: HashMap<Label, clif::Block>,
    /// Whether the current block can take more instructions.
    pub(super) is_open: bool,
    /// Where the outermost open loop ends, in a unit that gets full effort.
    pub(super) loop_end: Option<usize>,
    /// The open loops that are rotated, each with the position of its test's branch.
    pub(super) rotated: Vec<(Loop, usize)>,
    pub(super) unchecked: Vec<Unchecked<'a>>,
}

/// How the translator holds the result of an instruction.
#[derive(Clone, Copy)]
pub(super) enum Held {
    Nothing,
    Once(clif::Value),
    /// The instruction is translated in two places.
    Twice(cranelift_frontend::Variable),
}

pub(super) fn machine_type(ty: Type) -> clif::Type {
    match ty {
        Type::BOOL => types::I8,
        Type::I32 => types::I32,
        Type::F64 => types::F64,
        _ => types::I64,
    }
}

pub(super) fn translate(
    job: &Job<'_>,
    unit: &Unit,
    target: &dyn TargetIsa,
    output: &mut clif::Function,
    context: &mut FunctionBuilderContext,
) {
    let Unit { role, part } = unit;
    let (function, layout) = match role {
        Role::Stub(stub) => (&stub.function, &stub.layout),
        _ => (&job.code.functions[part.function], &job.plan.functions[part.function]),
    };
    let mut translator = Translator {
        job,
        target,
        part,
        is_stub: matches!(role, Role::Stub(_)),
        is_late: job.starts.get().is_some(),
        layout,
        function,
        memory: Memory::new(output),
        builder: FunctionBuilder::new(output, context),
        calls: Calls::default(),
        values: vec![Held::Nothing; part.range.len()],
        entered: part.range.start,
        blocks: HashMap::default(),
        is_open: true,
        loop_end: None,
        rotated: Vec::new(),
        unchecked: Vec::new(),
    };
    for inst in &function.body[part.range.clone()] {
        if let Op::Label(label) = inst.op {
            translator.blocks.insert(label, translator.builder.create_block());
        }
    }
    translator.enter(role);
    for position in part.range.clone() {
        translator.step(position);
        translator.end_promotions(position + 1);
        translator.loop_end.take_if(|end| *end == position + 1);
    }
    translator.check_finite();
    if let (true, Role::Piece(_, next)) = (translator.is_open, role) {
        translator.go_to_numbered(*next);
    }

    translator.builder.seal_all_blocks();
    translator.builder.finalize(target.frontend_config());
}

impl<'a> Translator<'a> {
    /// Translates the instruction at a position.
    pub(super) fn step(&mut self, position: usize) {
        let inst = &self.function.body[position];
        if !can_wait_past(inst) {
            self.check_finite();
        }
        let value = match inst.op {
            Op::Label(label) => return self.label(label, position),
            Op::Branch(yes, no) => {
                let mut later = self.function.body[position..].iter().skip(1).map(|later| later.op);
                let is_swapped =
                    later.find(|op| !matches!(op, Op::Constant(_))) != Some(Op::Label(yes));
                self.branch(inst.args[0], [yes, no], is_swapped);
                self.is_open = false;
                return;
            }
            Op::Constant(_) => return,
            _ => self.instruction(inst),
        };
        let Some(value) = value else { return };
        self.pin_partial_result(position, value);
        match &mut self.values[position - self.part.range.start] {
            Held::Twice(variable) => self.builder.def_var(*variable, value),
            held => *held = Held::Once(value),
        }
        if let Some(slot) = self.slot_to_fill(Value(position as u32)) {
            // The slot may still hold an operand that a waiting check would show.
            self.check_finite();
            self.store_slot(slot, value);
        }
    }

    fn slot(&self, value: Value) -> Option<Home> {
        self.layout.framed.as_ref()?.slot(value).map(Home::Frame)
    }

    /// Threaded code has a slot for every value, but a late unit fills only those read after it.
    fn slot_to_fill(&self, value: Value) -> Option<Home> {
        let is_read_after = self.layout.framed.as_ref()?.last_read(value) >= self.part.range.end;
        self.slot(value).filter(|_| is_read_after || !self.is_late)
    }

    /// Whether the values can be had here without the frame, whose slots are reused.
    pub(super) fn is_at_hand(&self, values: [Value; 2]) -> bool {
        let is_constant = |value: Value| self.function.body[value].bits().is_some();
        values.iter().all(|&value| value.0 as usize >= self.entered || is_constant(value))
    }

    pub(super) fn instruction(&mut self, inst: &'a Inst) -> Option<clif::Value> {
        let ([a, b, c], ty) = (inst.args, machine_type(inst.ty));
        Some(match inst.op {
            Op::Parameter(index) => self.parameter(index, ty),
            Op::Get(variable) => self.get(variable),
            Op::Address(variable) => self.address(variable),
            Op::Load => self.load(a, ty),
            Op::Length => self.length(a),
            Op::Element => self.element(a, b),
            Op::Binary(op) if inst.ty == Type::F64 => self.float_result(op, inst),
            Op::Binary(op) => self.binary(op, inst),
            Op::Checked(op) if inst.ty == Type::F64 => self.finite_result(op, inst),
            Op::Checked(op) => self.checked(op, inst),
            Op::Compare(comparison) => self.compare(comparison, [a, b], true),
            Op::Below => {
                let [a, b] = [a, b].map(|operand| self.value(operand));
                self.builder.ins().icmp(IntCC::UnsignedLessThan, a, b)
            }
            Op::Select => {
                let [a, b, c] = [a, b, c].map(|operand| self.value(operand));
                self.builder.ins().select(a, b, c)
            }
            Op::Negate | Op::Root | Op::Convert | Op::Not => self.unary(inst),
            Op::Service(Service::Release) if self.part.effort == Some(Effort::Full) => {
                self.release(inst);
                return None;
            }
            Op::Service(Service::TakeRoom) if !self.is_stub => self.take_room(inst),
            Op::Service(Service::LeaveRoom) if !self.is_stub => {
                self.leave_room(a);
                return None;
            }
            Op::Service(_) => return self.service(inst),
            Op::Call { function, .. } => return self.call(function, inst),
            _ => {
                self.statement(inst);
                return None;
            }
        })
    }

    fn statement(&mut self, inst: &'a Inst) {
        let [a, b, c] = inst.args;
        match inst.op {
            Op::Set(variable) => self.set(variable, a),
            Op::Store => self.store(a, b),
            Op::Expire => self.expire(a),
            Op::Retain => self.retain(a),
            Op::Argument(callee, index) => self.argument(callee, index, a),
            Op::Check(_) => self.check(inst),
            Op::Fail(_) | Op::Halt => {
                let words = [b, c].map(|value| self.word(value));
                self.stop(inst, words);
            }
            Op::Return => {
                let result = (a != Value::NONE).then(|| self.value(a));
                self.write_back(None);
                self.builder.ins().return_(result.as_slice());
            }
            Op::Jump(target) => self.jump(target),

            _ => {}
        }
        self.is_open = !inst.op.is_terminator();
    }

    /// The machine value for an operand. A constant is made afresh, where it costs no register.
    pub(super) fn value(&mut self, value: Value) -> clif::Value {
        let (inst, position) = (&self.function.body[value], value.0 as usize);
        let ty = machine_type(inst.ty);
        match (self.job.addresses.constant(inst), self.slot(value)) {
            (Some(bits), _) if inst.ty == Type::F64 => {
                self.builder.ins().f64const(f64::from_bits(bits as u64))
            }
            (Some(bits), _) => self.constant(ty, bits),
            (_, Some(slot)) if position < self.entered => self.load_slot(slot, ty),
            _ => match self.values[position - self.part.range.start] {
                Held::Once(value) => value,
                Held::Twice(variable) => self.builder.use_var(variable),
                Held::Nothing => unreachable!("an operand has a value"),
            },
        }
    }

    pub(super) fn constant(&mut self, ty: clif::Type, bits: i64) -> clif::Value {
        // Cranelift wants the bits above a narrow type to be zero.
        self.builder.ins().iconst(ty, bits & (u64::MAX >> (64 - ty.bits())) as i64)
    }
}
