//! Carries what is known along jumps and branches, and decides those whose outcome is known.

use std::mem;

use super::{Effects, Pass};
use crate::ir::*;

impl Pass<'_, '_> {
    pub(super) fn check(&mut self, fault: Fault, inst: Inst) -> Value {
        match self.range(inst.args[0]).single() {
            Some(0) => {
                let args = [Value::NONE, inst.args[1], inst.args[2]];
                self.keep(Inst { op: Op::Fail(fault), args, ..inst })
            }
            Some(_) => Value::NONE,
            None => {
                self.assume(inst.args[0], true);
                self.keep(inst)
            }
        }
    }

    pub(super) fn jump(&mut self, target: Label) -> Value {
        self.arrive(target);
        self.keep(Inst::effect(Op::Jump(target), &[]))
    }

    pub(super) fn branch(&mut self, condition: Value, yes: Label, no: Label) -> Value {
        if let Some(truth) = self.range(condition).single()
            && !self.shared.takes_all_branches
        {
            return self.jump(if truth != 0 { yes } else { no });
        }
        if self.body[condition].op == Op::Not {
            return self.branch(self.body[condition].args[0], no, yes);
        }
        for (target, truth, known) in
            [(yes, true, self.known.clone()), (no, false, mem::take(&mut self.known))]
        {
            self.known = known;
            self.assume(condition, truth);
            self.arrive(target);
        }
        self.keep(Inst::effect(Op::Branch(yes, no), &[condition]))
    }

    /// Hands what is known over to a label.
    fn arrive(&mut self, target: Label) {
        let known = mem::take(&mut self.known);
        match &mut self.arrivals[target] {
            Some(arrivals) => {
                arrivals.0.meet(&known);
                arrivals.1 += 1;
            }
            first => *first = Some(Box::new((known, 1))),
        }
    }

    /// Places a label. That of a loop comes with what the loop may change.
    pub(super) fn label(&mut self, label: Label, repeated: Option<Effects>) -> Value {
        if self.is_reachable {
            self.jump(label);
        }
        let Some(arrivals) = self.arrivals[label].take() else { return Value::NONE };
        (self.known, self.is_reachable) = (arrivals.0, true);
        // Constants alone can stand between a terminator and the next label.
        let last = self.body.iter_mut().rev().find(|inst| inst.bits().is_none());
        if let Some(last) = last.filter(|last| last.op == Op::Jump(label)) {
            last.op = Op::Nop;
            if arrivals.1 == 1 && repeated.is_none() {
                return Value::NONE;
            }
        }
        if let Some(effects) = repeated {
            self.known.forget_cells();
            self.known.forget_variables(|id| effects.may_write(id, &self.variables[id]));
        }
        self.block_start = self.body.len();
        self.keep(Inst::effect(Op::Label(label), &[]))
    }
}
