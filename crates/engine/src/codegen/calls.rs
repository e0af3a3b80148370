//! Entering a unit, and calling: other units, the run-time support, and the end of the run.

use std::{mem, ptr};

use cranelift_codegen::ir::{self as clif, AbiParam, InstBuilder, Signature, types};
use cranelift_codegen::isa::CallConv;
use foldhash::HashMap;

use super::memory::Frame;
use super::plan::{Cut, Effort, Home, Role, Unit};
use super::translate::{Translator, machine_type};
use crate::ir::*;
use crate::runtime::Helper;

/// For the `trap` that ends a block which never gets that far.
const UNREACHABLE: clif::TrapCode = clif::TrapCode::unwrap_user(1);

#[derive(Default)]
pub(super) struct Calls {
    parameters: Vec<clif::Value>,
    /// The arguments for the next call, unless they go through memory.
    arguments: Vec<clif::Value>,
    units: HashMap<usize, clif::FuncRef>,
    helper_signature: Option<clif::SigRef>,
    /// In a unit that is compiled in haste, the one block that ends the run.
    failure: Option<clif::Block>,
}

impl<'a> Translator<'a> {
    fn signature(&self, unit: &Unit) -> Signature {
        let (function, is_entry) =
            (&self.job.code.functions[unit.function], unit.function == FunctionId::ENTRY);
        let mut signature = Signature::new(CallConv::Tail);
        let parameter = |ty: &Type| AbiParam::new(machine_type(*ty));
        signature
            .returns
            .extend((function.result != Type::Void).then(|| parameter(&function.result)));
        if let Role::Piece(..) = unit.role {
            // The frame, and the number of the entry.
            signature.params.extend([types::I64, types::I32].map(AbiParam::new));
        } else if is_entry || !self.job.plan.functions[unit.function].arguments_in_memory {
            signature.params.extend(function.parameters.iter().map(parameter));
            signature.call_conv =
                if is_entry { self.target.default_call_conv() } else { CallConv::Tail };
        }
        signature
    }

    /// Begins the unit.
    pub(super) fn enter(&mut self) {
        self.builder.func.signature = self.signature(self.unit);
        let block = self.builder.create_block();
        self.builder.append_block_params_for_function_params(block);
        self.continue_in(block);
        self.calls.parameters = self.builder.block_params(block).to_vec();
        match (&self.unit.role, &self.layout.cut) {
            (Role::Head, Some(cut)) => self.head(cut),
            (Role::Piece(_, entries), Some(cut)) => self.enter_piece(entries, cut),
            _ if self.layout.frame_bytes == 0 => {}
            _ => {
                let kind = clif::StackSlotKind::ExplicitSlot;
                let slot = clif::StackSlotData::new(kind, self.layout.frame_bytes, 3);
                self.memory.frame = Frame::Stack(self.builder.create_sized_stack_slot(slot));
            }
        }
    }

    /// Calls the first piece of a function, with a frame.
    fn head(&mut self, cut: &Cut) {
        if let Some(&depth) = self.calls.parameters.first() {
            self.store_slot(self.argument_home(0), depth);
        }
        let zero = self.constant(types::I64, 0);
        // Only a recursive function needs a new frame. A lack of room lies at its recursive call.
        let cycle = |id: FunctionId| self.job.survey.functions[id].cycle;
        let recurs = |inst: &&Inst| inst.op.callee().map(cycle) == Some(cycle(self.unit.function));
        let call = self.function.body.iter().find(recurs).filter(|_| cut.static_frame.is_none());
        let frame = call.map_or(zero, |call| {
            let words = self.constant(types::I64, (self.layout.frame_bytes / 8).into());
            self.serve(Helper::new_frame(), call, [words, zero])
        });
        let (first, start) = (self.reference(self.layout.unit + 1), self.constant(types::I32, 0));
        let run = self.builder.ins().call(first, &[frame, start]);
        let results = self.builder.inst_results(run).to_vec();
        if let Some(call) = call {
            self.serve(Helper::of(Op::Service(Service::FreeArray)), call, [zero, zero]);
        }
        self.builder.ins().return_(&results);
        self.is_open = false;
    }

    fn enter_piece(&mut self, entries: &[Label], cut: &Cut) {
        let [frame, entry] = self.calls.parameters[..] else {
            unreachable!("a piece's parameters")
        };
        self.memory.frame = cut.static_frame.map_or(Frame::Pointer(frame), Frame::Static);
        if entries.is_empty() {
            return;
        }
        let start = self.builder.create_block();
        let blocks: Vec<_> =
            [start].into_iter().chain(entries.iter().map(|&label| self.block(label))).collect();
        let jumps: Vec<_> =
            blocks.iter().map(|&block| self.builder.func.dfg.block_call(block, &[])).collect();
        let table = self.builder.create_jump_table(clif::JumpTableData::new(jumps[0], &jumps));
        self.builder.ins().br_table(entry, table);
        self.continue_in(start);
    }

    pub(super) fn go_to_piece(&mut self, unit: usize, entry: u32) {
        let frame = match self.memory.frame {
            Frame::Pointer(frame) => frame,
            _ => self.constant(types::I64, 0),
        };
        let (piece, entry) = (self.reference(unit), self.constant(types::I32, entry.into()));
        self.builder.ins().return_call(piece, &[frame, entry]);
    }

    fn reference(&mut self, unit: usize) -> clif::FuncRef {
        if let Some(&known) = self.calls.units.get(&unit) {
            return known;
        }
        let signature = self.builder.import_signature(self.signature(&self.job.plan.units[unit]));
        let name = clif::UserExternalName::new(0, unit as u32);
        let name = clif::ExternalName::user(self.builder.func.declare_imported_user_function(name));
        let data = clif::ExtFuncData { name, signature, colocated: true, patchable: false };
        *self.calls.units.entry(unit).or_insert(self.builder.import_function(data))
    }

    fn argument_home(&self, index: u32) -> Home {
        Home::Static(self.job.plan.arguments + 8 * index)
    }

    pub(super) fn parameter(&mut self, index: u32, ty: clif::Type) -> clif::Value {
        match self.layout.arguments_in_memory {
            true => self.load_slot(self.argument_home(index), ty),
            false => self.calls.parameters[index as usize],
        }
    }

    pub(super) fn argument(&mut self, callee: FunctionId, index: u32, value: Value) {
        let value = self.value(value);
        match self.job.plan.functions[callee].arguments_in_memory {
            true => self.store_slot(self.argument_home(index), value),
            false => self.calls.arguments.push(value),
        }
    }

    pub(super) fn call(&mut self, callee: FunctionId) -> Option<clif::Value> {
        let callee = self.reference(self.job.plan.functions[callee].unit);
        let call = self.builder.ins().call(callee, &mem::take(&mut self.calls.arguments));
        self.builder.inst_results(call).first().copied()
    }

    pub(super) fn service(&mut self, inst: &'a Inst) -> Option<clif::Value> {
        let words = [inst.args[0], inst.args[1]].map(|operand| self.word(operand));
        let word = self.serve(Helper::of(inst.op), inst, words);
        Some(match inst.ty {
            Type::Void => return None,
            Type::I32 => self.builder.ins().ireduce(types::I32, word),
            Type::F64 => self.builder.ins().bitcast(types::F64, clif::MemFlagsData::new(), word),
            _ => word,
        })
    }

    /// An operand, if there is one, as the run-time support takes it.
    pub(super) fn word(&mut self, operand: Value) -> clif::Value {
        if operand == Value::NONE {
            return self.constant(types::I64, 0);
        }
        let value = self.value(operand);
        match self.function.body[operand].ty {
            Type::I32 => self.builder.ins().sextend(types::I64, value),
            Type::F64 => self.builder.ins().bitcast(types::I64, clif::MemFlagsData::new(), value),
            _ => value,
        }
    }

    /// The address of an instruction, from which a helper learns the details of its job.
    fn site(&mut self, inst: &'a Inst) -> clif::Value {
        self.constant(types::I64, ptr::from_ref(inst).expose_provenance() as i64)
    }

    fn serve(&mut self, helper: Helper, inst: &'a Inst, [a, b]: [clif::Value; 2]) -> clif::Value {
        let arguments = [self.constant(types::I64, self.job.runtime), self.site(inst), a, b];
        self.call_helper(helper, &arguments)
    }

    pub(super) fn call_helper(
        &mut self,
        helper: Helper,
        arguments: &[clif::Value; 4],
    ) -> clif::Value {
        let signature = *self.calls.helper_signature.get_or_insert_with(|| {
            let mut signature = Signature::new(self.target.default_call_conv());
            signature.params.extend([AbiParam::new(types::I64); 4]);
            signature.returns.push(AbiParam::new(types::I64));
            self.builder.import_signature(signature)
        });
        let address = self.constant(types::I64, helper.0);
        let call = self.builder.ins().call_indirect(signature, address, arguments);
        self.builder.inst_results(call)[0]
    }

    /// Ends the run out of line if `condition` has this truth. `words` are the values involved.
    pub(super) fn stop_if(
        &mut self,
        condition: clif::Value,
        truth: bool,
        inst: &'a Inst,
        words: impl FnOnce(&mut Self) -> [clif::Value; 2],
    ) {
        let (cold, onward) = (self.builder.create_block(), self.builder.create_block());
        self.builder.set_cold_block(cold);
        let (yes, no) = if truth { (cold, onward) } else { (onward, cold) };
        self.builder.ins().brif(condition, yes, &[], no, &[]);
        self.continue_in(cold);
        if matches!(inst.op, Op::Checked(_)) && inst.args[2] != Value::NONE {
            let (guard, meant) = (self.value(inst.args[2]), self.builder.create_block());
            self.builder.set_cold_block(meant);
            self.builder.ins().brif(guard, meant, &[], onward, &[]);
            self.continue_in(meant);
        }
        let words = words(self);
        self.stop(inst, words);
        self.continue_in(onward);
    }

    /// Ends the run at this instruction.
    pub(super) fn stop(&mut self, inst: &'a Inst, [a, b]: [clif::Value; 2]) {
        if self.unit.effort == Effort::Full {
            self.serve(Helper::of(inst.op), inst, [a, b]);
            self.builder.ins().trap(UNREACHABLE);
        } else {
            // A jump is compiled faster than a call, but ties the register allocator's hands.
            let failure = *self.calls.failure.get_or_insert_with(|| self.builder.create_block());
            let arguments = [self.site(inst), a, b].map(clif::BlockArg::Value);
            self.builder.ins().jump(failure, &arguments);
        }
    }

    pub(super) fn finish_failures(&mut self) {
        let Some(failure) = self.calls.failure else { return };
        let [site, a, b] = [(); 3].map(|()| self.builder.append_block_param(failure, types::I64));
        self.builder.set_cold_block(failure);
        self.continue_in(failure);
        let runtime = self.constant(types::I64, self.job.runtime);
        self.call_helper(Helper::of(Op::Halt), &[runtime, site, a, b]);
        self.builder.ins().trap(UNREACHABLE);
    }
}
