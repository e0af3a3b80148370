//! Replaces a branch between short assignments by selects, which cannot be mispredicted.
//!
//! Both arms are then computed, so a check in one of them gets a guard: it counts only if its arm
//! was the one meant.

mod choice;

use super::rewrite::rename;
use crate::ir::*;
use choice::{Choice, Finder};

pub(super) fn remove_branches(function: &mut Function, variables: &[Variable]) {
    // An arm may hold a choice of its own, which has to go first.
    if remove_innermost(function, variables) {
        remove_innermost(function, variables);
    }
}

/// Says whether there were any.
fn remove_innermost(function: &mut Function, variables: &[Variable]) -> bool {
    let (old, finder) = (&function.body, Finder::new(function, variables));
    let mut merger =
        Merger { old, body: Vec::with_capacity(old.len()), renamed: vec![Value::NONE; old.len()] };
    let (mut position, mut is_any) = (0, false);
    while let Some(&inst) = old.get(position) {
        let inst = rename(inst, &merger.renamed);
        if let Some(choice) = finder.choice_at(position) {
            merger.merge(&choice, inst.args[0], position + 1, variables);
            (position, is_any) = (choice.end, true);
        } else {
            merger.renamed[position] = push(&mut merger.body, inst);
            position += 1;
        }
    }
    function.body = merger.body;
    is_any
}

struct Merger<'a> {
    old: &'a [Inst],
    body: Vec<Inst>,
    renamed: Vec<Value>,
}

impl Merger<'_> {
    fn merge(&mut self, choice: &Choice, condition: Value, start: usize, variables: &[Variable]) {
        let mut stored = vec![[Value::NONE; 2]; choice.variables.len()];
        for position in start..choice.end {
            let mut inst = rename(self.old[position], &self.renamed);
            let arm = usize::from(choice.arms[1].contains(&position));
            match inst.op {
                Op::Label(_) | Op::Jump(_) | Op::Store => continue,
                Op::Set(id) => {
                    let index = choice.variables.iter().position(|&set| set == id);
                    stored[index.expect("it is listed")][arm] = inst.args[0];
                    continue;
                }
                Op::Checked(_) => inst.args[2] = self.guard(condition, arm),
                Op::Check(_) => {
                    let passes = push(&mut self.body, Inst::constant(Type::BOOL, 1));
                    let guard = self.guard(condition, arm);
                    inst.args[0] = self.select(guard, [inst.args[0], passes]);
                }
                _ => {}
            }
            self.renamed[position] = push(&mut self.body, inst);
        }
        for &(cell, values) in &choice.cells {
            let chosen = self.select(condition, values.map(|value| self.renamed[value]));
            self.body.push(Inst::effect(Op::Store, &[self.renamed[cell], chosen]));
        }
        for (&id, values) in choice.variables.iter().zip(stored) {
            let values = values.map(|value| match value {
                Value::NONE => push(&mut self.body, Inst::new(Op::Get(id), variables[id].ty, &[])),
                _ => value,
            });
            let chosen = self.select(condition, values);
            self.body.push(Inst::effect(Op::Set(id), &[chosen]));
        }
        self.body.extend(choice.after.map(|after| Inst::effect(Op::Jump(after), &[])));
    }

    /// Whether an arm is the one meant.
    fn guard(&mut self, condition: Value, arm: usize) -> Value {
        if arm == 0 {
            return condition;
        }
        push(&mut self.body, Inst::new(Op::Not, Type::BOOL, &[condition]))
    }

    fn select(&mut self, condition: Value, [yes, no]: [Value; 2]) -> Value {
        let select = Inst::new(Op::Select, self.body[yes].ty, &[condition, yes, no]);
        push(&mut self.body, select)
    }
}
