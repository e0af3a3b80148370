//! Labels, jumps and the shape of loops.
//!
//! A loop that begins with a test is rotated: the test is translated once before the loop and once
//! at its end, so that a round takes one branch and not two.

use cranelift_codegen::ir::{self as clif, InstBuilder};

use super::plan::Effort;
use super::translate::{Held, Translator, machine_type};
use crate::ir::*;

/// The most instructions in a test that is translated twice.
const TEST_SIZE: usize = 24;

impl Translator<'_> {
    /// Goes on in a block, all of whose predecessors are known.
    pub(super) fn continue_in(&mut self, block: clif::Block) {
        self.builder.switch_to_block(block);
        self.builder.seal_block(block);
    }

    /// The record of a label that other units jump to.
    fn record(&self, label: Label) -> Option<u32> {
        self.layout.framed.as_ref()?.record(label)
    }

    pub(super) fn label(&mut self, label: Label, position: usize) {
        let (block, repeated) = (self.blocks[&label], self.part.loop_at(position));
        if let Some(repeated) = repeated {
            if self.part.effort == Some(Effort::Full) {
                self.loop_end.get_or_insert(repeated.end);
                self.promote_in(&repeated);
                self.pin_invariants(repeated);
                self.vectorise(repeated);
            }
            if let Some(branch) = self.rotatable_test(repeated) {
                return self.begin_rotated(repeated, branch);
            }
        }
        if self.is_open {
            self.builder.ins().jump(block, &[]);
        }
        self.builder.switch_to_block(block);
        self.is_open = true;
        if self.record(label).is_some() && !self.is_late {
            self.entered = position;
        } else if let Some(test) = self.rotated.last().filter(|test| test.1 + 1 == position) {
            self.reread_variables(test.0.start + 1..test.1);
        } else if repeated.is_none() {
            self.builder.seal_block(block);
        }
    }

    /// The position of the branch that ends a short test at the start of a loop, if one of its
    /// ways leaves the loop and only one jump comes back.
    fn rotatable_test(&self, repeated: Loop) -> Option<usize> {
        let body = &self.function.body[repeated.start..repeated.end];
        let is_plain = |inst: &&Inst| {
            inst.op.is_pure()
                || matches!(inst.op, Op::Get(_) | Op::Load | Op::Checked(_) | Op::Check(_))
        };
        let length = body[1..].iter().take(TEST_SIZE).take_while(is_plain).count();
        let [Op::Branch(yes, no), Op::Label(first)] =
            [body.get(length + 1)?.op, body.get(length + 2)?.op]
        else {
            return None;
        };
        let other = [no, yes][[yes, no].iter().position(|&label| label == first)?];
        let jumps_to =
            |label| body.iter().flat_map(|inst| inst.op.targets()).filter(|&t| t == label).count();
        let is_simple = body.last()?.op == Op::Jump(repeated.head)
            && [repeated.head, first].map(jumps_to) == [1, 1]
            && body.iter().all(|inst| inst.op != Op::Label(other));
        (is_simple && self.part.effort == Some(Effort::Full)).then_some(repeated.start + length + 1)
    }

    fn begin_rotated(&mut self, repeated: Loop, branch: usize) {
        for position in repeated.start + 1..branch {
            let ty = self.function.body[position].ty;
            if ty != Type::Void {
                let variable = self.builder.declare_var(machine_type(ty));
                self.values[position - self.part.range.start] = Held::Twice(variable);
            }
        }
        self.rotated.push((repeated, branch));
    }

    /// Takes what a test read from variables in registers from those again, so that the loop does
    /// not carry each of them twice.
    fn reread_variables(&mut self, test: std::ops::Range<usize>) {
        for position in test {
            if matches!(self.function.body[position].op, Op::Get(id) if self.register(id).is_some())
            {
                self.step(position);
            }
        }
    }

    pub(super) fn jump(&mut self, target: Label) {
        if let Some((repeated, branch)) = self.rotated.pop_if(|test| test.0.head == target) {
            return (repeated.start + 1..=branch).for_each(|position| self.step(position));
        }
        self.write_back(Some(target));
        if let Some(&block) = self.blocks.get(&target) {
            self.builder.ins().jump(block, &[]);
        } else {
            self.go_to_numbered(self.record(target).expect("the label is in another piece"));
        }
    }

    /// `is_swapped` says that the code for when the condition fails comes first.
    pub(super) fn branch(&mut self, condition: Value, [yes, no]: [Label; 2], is_swapped: bool) {
        // Cranelift lays a branch's second target out first.
        let (condition, targets) = match is_swapped {
            true => (self.value(condition), [yes, no]),
            false => (self.negation(condition), [no, yes]),
        };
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
