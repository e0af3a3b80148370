//! Checks that floats are finite, several at a time.
//!
//! A sum, difference, product or quotient of something that is not finite is not finite either.
//! So only the last results of a run of arithmetic are tested, before anything can be observed.
//! If that fails, code out of line goes through the operations to find the one to blame.

use cranelift_codegen::ir::{self as clif, InstBuilder, condcodes::FloatCC};

use super::translate::Translator;
use crate::ir::*;

/// The most operations whose checks wait. Each keeps its operands in registers meanwhile.
const WAITING: usize = 8;

/// A float operation whose result has not been checked yet.
pub(super) struct Unchecked<'a> {
    inst: &'a Inst,
    result: clif::Value,
    /// The latest result that is not finite if this one is not.
    heir: clif::Value,
}

impl<'a> Translator<'a> {
    pub(super) fn float_result(&mut self, op: Binary, inst: &Inst) -> clif::Value {
        let result = self.binary(op, inst);
        let dfg = &self.builder.func.dfg;
        // An infinite divisor gives a finite quotient.
        let inherited =
            &dfg.inst_args(dfg.value_def(result).unwrap_inst())[..2 - usize::from(op.divides())];
        for earlier in self.unchecked.iter_mut().filter(|earlier| inherited.contains(&earlier.heir))
        {
            earlier.heir = result;
        }
        result
    }

    pub(super) fn finite_result(&mut self, op: Binary, inst: &'a Inst) -> clif::Value {
        let result = self.float_result(op, inst);
        self.unchecked.push(Unchecked { inst, result, heir: result });
        if self.unchecked.len() == WAITING || self.is_stub {
            self.check_finite();
        }
        result
    }

    /// Makes the checks that wait.
    pub(super) fn check_finite(&mut self) {
        let waiting = std::mem::take(&mut self.unchecked);
        let Some((last, earlier)) = waiting.split_last() else { return };
        let mut heirs: Vec<_> = waiting.iter().map(|unchecked| unchecked.heir).collect();
        heirs.sort_unstable();
        heirs.dedup();
        let mut probes = [self.probe(heirs[0]); 2];
        for (index, &heir) in heirs[1..].iter().enumerate() {
            let probe = self.probe(heir);
            probes[1] = if index == 0 { probe } else { self.builder.ins().fadd(probes[1], probe) };
        }
        let failed = self.builder.ins().fcmp(FloatCC::Unordered, probes[0], probes[1]);
        self.stop_if(failed, None, last.inst, |this| {
            for &Unchecked { inst, result, .. } in earlier {
                let probe = this.probe(result);
                let failed = this.builder.ins().fcmp(FloatCC::Unordered, probe, probe);
                this.stop_if(failed, None, inst, |this| this.operand_words(inst));
                this.builder.set_cold_block(this.builder.current_block().expect("a block is open"));
            }
            this.operand_words(last.inst)
        });
    }

    /// Zero for a finite number, and a NaN for any other.
    fn probe(&mut self, number: clif::Value) -> clif::Value {
        self.builder.ins().fsub(number, number)
    }
}

/// Whether checks may go on waiting past this instruction, as nothing it does can be observed
/// once the program has stopped.
pub(super) fn can_wait_past(inst: &Inst) -> bool {
    match inst.op {
        Op::Checked(_) => inst.ty == Type::F64,
        op => op.is_pure() || matches!(op, Op::Get(_) | Op::Set(_) | Op::Nop),
    }
}
