//! Translates one unit into Cranelift's IR: the values, the blocks and the choice of instructions.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self as clif, InstBuilder, types};
use cranelift_codegen::isa::TargetIsa;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use foldhash::HashMap;

use super::Job;
use super::calls::Calls;
use super::memory::Memory;
use super::plan::{Home, Layout, Part, Role, Unit};
use super::support::Support;
use crate::ir::*;

pub(super) struct Translator<'a> {
    pub(super) job: &'a Job<'a>,
    pub(super) target: &'a dyn TargetIsa,
    pub(super) part: &'a Part,
    pub(super) is_stub: bool,
    pub(super) layout: &'a Layout,
    pub(super) function: &'a Function,
    pub(super) builder: FunctionBuilder<'a>,
    pub(super) memory: Memory,
    pub(super) calls: Calls,
    pub(super) support: Support,
    /// The values of the unit so far.
    pub(super) values: Vec<Option<clif::Value>>,
    /// Values from before this position are read from the frame.
    entered: usize,
    /// The blocks of the unit's labels.
    pub(super) blocks: HashMap<Label, clif::Block>,
    /// Whether the current block can take more instructions.
    pub(super) is_open: bool,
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
        layout,
        function,
        memory: Memory::new(output),
        builder: FunctionBuilder::new(output, context),
        calls: Calls::default(),
        support: Support::default(),
        values: Vec::with_capacity(part.range.len()),
        entered: part.range.start,
        blocks: HashMap::default(),
        is_open: true,
    };
    for inst in &function.body[part.range.clone()] {
        if let Op::Label(label) = inst.op {
            translator.blocks.insert(label, translator.builder.create_block());
        }
    }
    translator.enter(role);
    translator.body();
    if let (true, Role::Piece(_, next)) = (translator.is_open, role) {
        translator.go_to_numbered(*next);
    }
    translator.finish_failures();
    translator.builder.seal_all_blocks();
    translator.builder.finalize(target.frontend_config());
}

impl<'a> Translator<'a> {
    fn body(&mut self) {
        let mut loops = self.part.loops.iter().peekable();
        for position in self.part.range.clone() {
            let inst = &self.function.body[position];
            let value = match inst.op {
                Op::Label(label) => {
                    self.label(label, position, loops.next_if(|next| next.start == position));
                    None
                }
                Op::Constant(_) => None,
                _ => self.instruction(inst),
            };
            self.values.push(value);
            if let (Some(value), Some(slot)) = (value, self.slot(Value(position as u32))) {
                self.store_slot(slot, value);
            }
            self.end_promotions(position + 1);
        }
    }

    fn slot(&self, value: Value) -> Option<Home> {
        self.layout.framed.as_ref()?.slot(value).map(Home::Frame)
    }

    /// The record of a label that other units jump to.
    fn record(&self, label: Label) -> Option<u32> {
        self.layout.framed.as_ref()?.record(label)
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
            Op::Binary(op) => self.binary(op, inst),
            Op::Checked(op) => self.checked(op, inst),
            Op::Compare(comparison) => self.compare(comparison, a, b),
            Op::Below => {
                let [a, b] = [a, b].map(|operand| self.value(operand));
                self.builder.ins().icmp(IntCC::UnsignedLessThan, a, b)
            }
            Op::Select => {
                let [a, b, c] = [a, b, c].map(|operand| self.value(operand));
                self.builder.ins().select(a, b, c)
            }
            Op::Negate | Op::Root | Op::Convert | Op::Not => self.unary(inst),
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
            Op::Check(_) => {
                let holds = self.value(a);
                self.stop_if(holds, false, inst, |this| [b, c].map(|value| this.word(value)));
            }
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
            Op::Branch(yes, no) => self.branch(a, [yes, no]),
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
            _ => self.values[position - self.part.range.start].expect("an operand has a value"),
        }
    }

    pub(super) fn constant(&mut self, ty: clif::Type, bits: i64) -> clif::Value {
        // Cranelift wants the bits above a narrow type to be zero.
        self.builder.ins().iconst(ty, bits & (u64::MAX >> (64 - ty.bits())) as i64)
    }

    /// Goes on in a block, all of whose predecessors are known.
    pub(super) fn continue_in(&mut self, block: clif::Block) {
        self.builder.switch_to_block(block);
        self.builder.seal_block(block);
    }

    fn label(&mut self, label: Label, position: usize, repeated: Option<&Loop>) {
        let block = self.blocks[&label];
        if self.is_open {
            if let Some(repeated) = repeated {
                self.promote_in(repeated);
            }
            self.builder.ins().jump(block, &[]);
        }
        self.builder.switch_to_block(block);
        self.is_open = true;
        if self.record(label).is_some() {
            self.entered = position;
        } else if repeated.is_none() {
            self.builder.seal_block(block);
        }
    }

    fn jump(&mut self, target: Label) {
        self.write_back(Some(target));
        if let Some(&block) = self.blocks.get(&target) {
            self.builder.ins().jump(block, &[]);
        } else {
            self.go_to_numbered(self.record(target).expect("the label is in another piece"));
        }
    }

    fn branch(&mut self, condition: Value, targets: [Label; 2]) {
        let condition = self.value(condition);
        // An edge that has work to do gets a block of its own.
        let direct = targets.map(|target| {
            self.blocks.get(&target).copied().filter(|_| !self.must_write_back(target))
        });
        let blocks = direct.map(|block| block.unwrap_or_else(|| self.builder.create_block()));
        self.builder.ins().brif(condition, blocks[0], &[], blocks[1], &[]);
        for edge in (0..2).filter(|&edge| direct[edge].is_none()) {
            self.continue_in(blocks[edge]);
            self.jump(targets[edge]);
        }
    }
}
