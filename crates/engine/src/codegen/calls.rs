//! Entering a unit, and going from it to other units.

use std::mem;

use cranelift_codegen::ir::{self as clif, AbiParam, InstBuilder, Signature, types};
use cranelift_codegen::isa::CallConv;
use foldhash::HashMap;

use super::memory::Frame;
use super::plan::Role;
use super::translate::{Translator, machine_type};
use crate::ir::*;
use crate::runtime::native::Helper;

#[derive(Default)]
pub(super) struct Calls {
    pub(super) parameters: Vec<clif::Value>,
    /// The arguments for the next call, unless they go through memory.
    arguments: Vec<clif::Value>,
    pub(super) helper_signature: Option<clif::SigRef>,
    callees: HashMap<FunctionId, clif::FuncRef>,
    /// For each result type, the signature of a record's code.
    record_signatures: HashMap<Type, clif::SigRef>,
}

fn signature(parameters: &[Type], result: Type) -> Signature {
    let mut signature = Signature::new(CallConv::Tail);
    let parameter = |&ty: &Type| AbiParam::new(machine_type(ty));
    signature.params.extend(parameters.iter().map(parameter));
    signature.returns.extend((result != Type::Void).then(|| parameter(&result)));
    signature
}

/// The code of a record takes the frame and the record.
fn record_signature(result: Type) -> Signature {
    signature(&[Type::I64; 2], result)
}

impl<'a> Translator<'a> {
    fn whole_signature(&self, id: FunctionId) -> Signature {
        let function = &self.job.code.functions[id];
        let in_memory = self.job.plan.functions[id].arguments_in_memory;
        signature(if in_memory { &[] } else { &function.parameters }, function.result)
    }

    /// Begins the unit. One that stands for no instructions of the program is also finished.
    pub(super) fn enter(&mut self, role: &'a Role) {
        self.builder.func.signature = match role {
            Role::Start => {
                let call_conv = self.target.default_call_conv();
                Signature { call_conv, ..signature(&[Type::I32], Type::Void) }
            }
            Role::Whole => self.whole_signature(self.part.function),
            Role::Piece(..) | Role::Stub(_) => record_signature(self.function.result),
        };
        let block = self.builder.create_block();
        self.builder.append_block_params_for_function_params(block);
        self.continue_in(block);
        self.calls.parameters = self.builder.block_params(block).to_vec();
        match (role, &self.calls.parameters[..]) {
            (Role::Start, &[depth]) => {
                self.store_slot(self.job.plan.argument(0), depth);
                self.call_with_stored_arguments(FunctionId::ENTRY, &Inst::NOP);
                self.builder.ins().return_(&[]);
            }
            (Role::Piece(entries, _), &[frame, record]) => {
                self.memory.frame = Frame::Pointer(frame);
                self.choose_entry(record, entries);
            }
            (Role::Stub(stub), &[frame, record]) => {
                self.memory.frame = Frame::Pointer(frame);
                self.stub(stub, [frame, record]);
            }
            _ if self.layout.frame_bytes == 0 => {}
            _ => {
                let kind = clif::StackSlotKind::ExplicitSlot;
                let slot = clif::StackSlotData::new(kind, self.layout.frame_bytes, 3);
                self.memory.frame = Frame::Stack(self.builder.create_sized_stack_slot(slot));
            }
        }
    }

    fn choose_entry(&mut self, record: clif::Value, entries: &[Label]) {
        if entries.is_empty() {
            return;
        }
        let start = self.builder.create_block();
        let mut jumps = vec![self.builder.func.dfg.block_call(start, &[])];
        for label in entries {
            jumps.push(self.builder.func.dfg.block_call(self.blocks[label], &[]));
        }
        let table = self.builder.create_jump_table(clif::JumpTableData::new(jumps[0], &jumps));
        let entry = self.field(record, 1, types::I32);
        self.builder.ins().br_table(entry, table);
        self.continue_in(start);
    }

    /// The signature and the address of a record's code.
    fn code_of(&mut self, record: clif::Value, result: Type) -> (clif::SigRef, clif::Value) {
        let known = self.calls.record_signatures.entry(result);
        let signature =
            *known.or_insert_with(|| self.builder.import_signature(record_signature(result)));
        (signature, self.field(record, 0, types::I64))
    }

    /// Goes on at another record of this function.
    pub(super) fn go_to(&mut self, record: clif::Value) {
        let ((signature, code), frame) =
            (self.code_of(record, self.function.result), self.calls.parameters[0]);
        self.builder.ins().return_call_indirect(signature, code, &[frame, record]);
    }

    pub(super) fn go_to_numbered(&mut self, record: u32) {
        let record = self.constant(types::I64, self.job.addresses.record(record));
        self.go_to(record);
    }

    pub(super) fn parameter(&mut self, index: u32, ty: clif::Type) -> clif::Value {
        match self.layout.arguments_in_memory {
            true => self.load_slot(self.job.plan.argument(index), ty),
            false => self.calls.parameters[index as usize],
        }
    }

    pub(super) fn argument(&mut self, callee: FunctionId, index: u32, value: Value) {
        let value = self.value(value);
        match self.job.plan.functions[callee].arguments_in_memory {
            true => self.store_slot(self.job.plan.argument(index), value),
            false => self.calls.arguments.push(value),
        }
    }

    /// Calls a function whose arguments are in memory, wherever it wants them.
    pub(super) fn call_with_stored_arguments(
        &mut self,
        callee: FunctionId,
        inst: &'a Inst,
    ) -> Option<clif::Value> {
        for (index, parameter) in self.whole_signature(callee).params.into_iter().enumerate() {
            let argument =
                self.load_slot(self.job.plan.argument(index as u32), parameter.value_type);
            self.calls.arguments.push(argument);
        }
        self.call(callee, inst)
    }

    pub(super) fn call(&mut self, callee: FunctionId, inst: &'a Inst) -> Option<clif::Value> {
        let layout = &self.job.plan.functions[callee];
        if let Some((start, frame, is_fresh)) = self.job.addresses.of_framed(layout) {
            let words = [start, frame].map(|word| self.constant(types::I64, word));
            return self.call_framed(words, is_fresh, inst);
        }
        let arguments = mem::take(&mut self.calls.arguments);
        if let Some(starts) = self.job.starts.get() {
            // Late code may lie out of reach of a direct call.
            let signature = self.builder.import_signature(self.whole_signature(callee));
            let code = self.constant(types::I64, starts[layout.unit] as i64);
            let call = self.builder.ins().call_indirect(signature, code, &arguments);
            return self.builder.inst_results(call).first().copied();
        }
        if !self.calls.callees.contains_key(&callee) {
            let signature = self.builder.import_signature(self.whole_signature(callee));
            let name = clif::UserExternalName::new(0, layout.unit as u32);
            let name =
                clif::ExternalName::user(self.builder.func.declare_imported_user_function(name));
            let data = clif::ExtFuncData { name, signature, colocated: true, patchable: false };
            self.calls.callees.insert(callee, self.builder.import_function(data));
        }
        let call = self.builder.ins().call(self.calls.callees[&callee], &arguments);
        self.builder.inst_results(call).first().copied()
    }

    /// Calls the function at the record `start`. If it needs a fresh frame, `frame` is its size.
    pub(super) fn call_framed(
        &mut self,
        [start, mut frame]: [clif::Value; 2],
        is_fresh: bool,
        inst: &'a Inst,
    ) -> Option<clif::Value> {
        if is_fresh {
            frame = self.serve(Helper::new_frame(), inst, [frame, frame]);
        }
        let (signature, code) = self.code_of(start, inst.ty);
        let call = self.builder.ins().call_indirect(signature, code, &[frame, start]);
        if is_fresh {
            let zero = self.constant(types::I64, 0);
            self.serve(Helper::free_frame(), inst, [zero, zero]);
        }
        self.builder.inst_results(call).first().copied()
    }
}
