//! The way in which every pass works: it copies a body, changing what it wants to on the way.

use crate::ir::*;

pub(super) struct Rewriter {
    body: Vec<Inst>,
    /// For each value of the old body, the value that stands for it in the new one.
    renamed: Vec<Value>,
}

impl Rewriter {
    fn new(old: &[Inst]) -> Rewriter {
        Rewriter { body: Vec::with_capacity(old.len()), renamed: Vec::with_capacity(old.len()) }
    }

    /// Passes each old instruction, with its operands renamed, to `replace`. That emits what it
    /// likes, and gives the value that stands for the old one.
    pub(super) fn run(
        old: &[Inst],
        mut replace: impl FnMut(&mut Rewriter, usize, Inst) -> Value,
    ) -> Vec<Inst> {
        let mut rewriter = Rewriter::new(old);
        for (position, inst) in old.iter().enumerate() {
            let inst = rename(*inst, &rewriter.renamed);
            let value = replace(&mut rewriter, position, inst);
            rewriter.renamed.push(value);
        }
        rewriter.body
    }

    /// The value that stands for one of the old body.
    pub(super) fn renamed(&self, old: Value) -> Value {
        self.renamed[old]
    }

    pub(super) fn push(&mut self, inst: Inst) -> Value {
        push(&mut self.body, inst)
    }

    pub(super) fn emit(&mut self, op: Op, ty: Type, operands: &[Value]) -> Value {
        self.push(Inst::new(op, ty, operands))
    }

    pub(super) fn effect(&mut self, op: Op, operands: &[Value]) -> Value {
        self.push(Inst::effect(op, operands))
    }

    pub(super) fn constant(&mut self, ty: Type, bits: i64) -> Value {
        self.push(Inst::constant(ty, bits))
    }

    /// Takes back the arguments that were just emitted for a call.
    pub(super) fn take_arguments(&mut self) -> Vec<Value> {
        let is_argument = |inst: &&Inst| matches!(inst.op, Op::Argument(..));
        let count = self.body.iter().rev().take_while(is_argument).count();
        self.body.drain(self.body.len() - count..).map(|argument| argument.args[0]).collect()
    }
}

pub(super) fn rename(inst: Inst, renamed: &[Value]) -> Inst {
    let args = inst.args.map(|value| renamed.get(value.0 as usize).copied().unwrap_or(value));
    Inst { args, ..inst }
}
