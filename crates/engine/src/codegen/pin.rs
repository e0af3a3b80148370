//! Has values computed where they stand. Left alone, Cranelift computes each at its first use.

use cranelift_codegen::ir::{self as clif, InstBuilder, MemFlagsData, types};

use super::translate::Translator;
use crate::ir::*;

/// How many instructions ahead the next read of a cell is looked for.
const NEAR: usize = 32;

impl Translator<'_> {
    /// Has all that a loop takes from outside computed before it. Cranelift does not always notice
    /// that the first use lies in a loop.
    pub(super) fn pin_invariants(&mut self, repeated: Loop) {
        let body = &self.function.body;
        let inside = &body[repeated.start..repeated.end];
        let mut earlier: Vec<Value> = inside.iter().flat_map(Inst::operands).collect();
        earlier.retain(|&value| {
            (self.entered..repeated.start).contains(&(value.0 as usize))
                && body[value].bits().is_none()
        });
        earlier.sort_unstable();
        earlier.dedup();
        for value in earlier {
            let value = self.value(value);
            self.pin(value);
        }
        let mut uses: Vec<(VariableId, bool)> = (inside.iter())
            .filter_map(|inst| inst.op.variable().map(|id| (id, inst.op == Op::Get(id))))
            .collect();
        uses.sort_unstable();
        uses.dedup_by_key(|used| used.0);
        for (id, _) in uses.into_iter().filter(|&(_, is_only_read)| is_only_read) {
            if let Some(register) = self.register(id) {
                let value = self.builder.use_var(register);
                self.pin(value);
            }
        }
    }

    /// Has a step of a long sum of cells done before the next cell is read, or all the cells would
    /// wait in registers. `value` is the result of the instruction at `position`.
    pub(super) fn pin_partial_result(&mut self, position: usize, value: clif::Value) {
        let (body, own) = (&self.function.body, Value(position as u32));
        let inst = &body[position];
        if self.loop_end.is_none() || !matches!(inst.op, Op::Binary(_)) || !inst.ty.is_integer() {
            return;
        }
        let is_use = |later: &Inst| later.args.contains(&own) && !matches!(later.op, Op::Set(_));
        let mut waiting = body[position..].iter().take(NEAR).take_while(|later| !is_use(later));
        if inst.operands().all(|operand| matches!(body[operand].op, Op::Load | Op::Binary(_)))
            && waiting.any(|later| later.op == Op::Load)
        {
            self.pin(value);
        }
    }

    /// Uses a value at no cost. Cranelift's optimiser leaves an instruction with two results where
    /// it stands, and no machine code is made for one whose results are not used.
    fn pin(&mut self, mut value: clif::Value) {
        if self.builder.func.dfg.value_type(value) == types::F64 {
            value = self.builder.ins().bitcast(types::I64, MemFlagsData::new(), value);
        }
        self.builder.ins().uadd_overflow(value, value);
    }
}
