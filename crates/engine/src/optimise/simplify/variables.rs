//! Follows values through variables, so that a read needs no load and an unseen store goes.

use super::{Effects, Holder, Pass};
use crate::ir::*;

impl Pass<'_, '_> {
    /// The `Set` of the variable that nothing can have seen or overtaken yet.
    fn unseen_set(&self, id: VariableId) -> Option<usize> {
        let position = self.shared.last_set[id] as usize;
        let since = if self.variables[id].is_private() { 0 } else { self.memory_settled };
        let is_recent = position >= since.max(self.block_start);
        (is_recent && self.body.get(position)?.op == Op::Set(id)).then_some(position)
    }

    pub(super) fn get(&mut self, id: VariableId) -> Value {
        let Variable { ty, watched, addressed, .. } = self.variables[id];
        let inst = Inst::new(Op::Get(id), ty, &[]);
        if watched {
            return self.keep(inst);
        }
        let just_set = self.unseen_set(id).map(|position| self.body[position].args[0]);
        if let Some(value) = just_set.or_else(|| self.known.variable(id)) {
            return value;
        }
        if let Some(bits) = self.shared.survey.constant(id) {
            return self.constant(ty, bits);
        }
        let value =
            if addressed { self.keep(inst) } else { self.take_from(Holder::Variable(id), inst) };
        self.known.set_variable(id, value);
        value
    }

    pub(super) fn set(&mut self, id: VariableId, value: Value) -> Value {
        let inst = Inst::effect(Op::Set(id), &[value]);
        if self.variables[id].watched {
            return self.keep(inst);
        }
        if self.known.variable(id) == Some(value) {
            return Value::NONE;
        }
        if let Some(dead) = self.unseen_set(id) {
            self.body[dead] = Inst::NOP;
        }
        self.known.set_variable(id, value);
        self.shared.last_set[id] = self.body.len() as u32;
        self.put_in(Holder::Variable(id), inst)
    }

    /// Emits a load, a store or a call, which may reach variables behind the pass's back.
    pub(super) fn touch_memory(&mut self, inst: Inst) -> Value {
        let mut effects = Effects::default();
        effects.add_indirect(&inst, &self.body, &self.shared.survey.functions);
        self.memory_settled = self.body.len();
        if inst.op != Op::Load {
            self.known.forget_cells();
        }
        self.known.forget_variables(|id| {
            !self.variables[id].is_private() && effects.may_write(id, &self.variables[id])
        });
        match inst.op.callee() {
            Some(callee) => self.take_from(Holder::Result(callee), inst),
            None => self.keep(inst),
        }
    }
}
