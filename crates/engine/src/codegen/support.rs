//! Calls of the run-time support, among them the one that ends the run.

use std::ptr;

use cranelift_codegen::ir::{self as clif, AbiParam, InstBuilder, Signature, types};

use super::thread::SITE;
use super::translate::Translator;
use crate::ir::*;
use crate::runtime::native::{Helper, LAST_WORDS_OFFSET};

/// For the `trap` that ends a block which never gets that far.
const UNREACHABLE: clif::TrapCode = clif::TrapCode::unwrap_user(1);

impl<'a> Translator<'a> {
    pub(super) fn service(&mut self, inst: &'a Inst) -> Option<clif::Value> {
        let Op::Service(service) = inst.op else { unreachable!("only a service has a helper") };
        let words = self.operand_words(inst);
        let word = self.serve(Helper::of(service), inst, words);
        Some(match inst.ty {
            Type::Void => return None,
            Type::I32 => self.builder.ins().ireduce(types::I32, word),
            Type::F64 => self.builder.ins().bitcast(types::F64, clif::MemFlagsData::new(), word),
            _ => word,
        })
    }

    pub(super) fn operand_words(&mut self, inst: &Inst) -> [clif::Value; 2] {
        [inst.args[0], inst.args[1]].map(|operand| self.word(operand))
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
        if self.is_stub {
            return self.field(self.calls.parameters[1], SITE, types::I64);
        }
        self.constant(types::I64, ptr::from_ref(inst).expose_provenance() as i64)
    }

    pub(super) fn serve(
        &mut self,
        helper: Helper,
        inst: &'a Inst,
        [a, b]: [clif::Value; 2],
    ) -> clif::Value {
        let arguments =
            [self.constant(types::I64, self.job.addresses.runtime), self.site(inst), a, b];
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

    pub(super) fn check(&mut self, inst: &'a Inst) {
        let [mut holds, b, c] = inst.args;
        let mut guard = None;
        // A check that counts only on one side of a choice asks which side only if it fails.
        if let Inst { op: Op::Select, args: [meant, passes, otherwise], .. } =
            self.function.body[holds]
            && self.function.body[otherwise].bits() == Some(1)
            && self.is_at_hand([meant, passes])
        {
            (holds, guard) = (passes, Some(meant));
        }
        let failed = self.negation(holds);
        self.stop_if(failed, guard, inst, |this| [b, c].map(|value| this.word(value)));
    }

    /// Ends the run out of line if `failed` holds, and any `guard` does. `words` are the values
    /// involved.
    pub(super) fn stop_if(
        &mut self,
        failed: clif::Value,
        guard: Option<Value>,
        inst: &'a Inst,
        words: impl FnOnce(&mut Self) -> [clif::Value; 2],
    ) {
        let (cold, onward) = (self.builder.create_block(), self.builder.create_block());
        self.builder.set_cold_block(cold);
        // Cranelift visits the second target first, and loses track of a loop once it has left it.
        self.builder.ins().brif(failed, cold, &[], onward, &[]);
        self.continue_in(cold);
        if let Some(guard) = guard {
            let (guard, meant) = (self.value(guard), self.builder.create_block());
            self.builder.set_cold_block(meant);
            self.builder.ins().brif(guard, meant, &[], onward, &[]);
            self.continue_in(meant);
        }
        let words = words(self);
        self.stop(inst, words);
        self.continue_in(onward);
    }

    /// Ends the run at this instruction. The words go through memory: as arguments they would
    /// need certain registers, and the code that goes on would be kept busy moving them there.
    pub(super) fn stop(&mut self, inst: &'a Inst, words: [clif::Value; 2]) {
        let runtime = self.constant(types::I64, self.job.addresses.runtime);
        for (offset, word) in (LAST_WORDS_OFFSET as i32..).step_by(8).zip(words) {
            self.builder.ins().store(clif::MemFlagsData::trusted(), word, runtime, offset);
        }
        let zero = self.constant(types::I64, 0);
        self.serve(Helper::stop(), inst, [zero, zero]);
        self.builder.ins().trap(UNREACHABLE);
    }
}
