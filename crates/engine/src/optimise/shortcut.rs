//! Jump threading: code that has just set a flag goes straight to where the test of that flag
//! leads.
//!
//! None of the languages has `break`, so a loop is left by setting a flag that its condition reads.
//! The block that sets it gets its own copy of the way to that test, without the test. The loop
//! then no longer changes the flag, and the simplifier drops the test from it too.

use foldhash::HashMap;

use super::blocks::Blocks;
use super::rewrite::rename;
use crate::ir::*;

/// The most instructions that are copied for one shortcut.
const LONGEST: usize = 40;

/// The way from the end of a block to a branch whose outcome is known there.
struct Shortcut {
    /// The blocks on the way.
    blocks: Vec<usize>,
    /// Where the last one's branch leads.
    target: Label,
}

/// Says whether it found any. The function must have been simplified.
pub(super) fn take_shortcuts(code: &mut Code, id: FunctionId) -> bool {
    let (function, blocks) = (&code.functions[id], Blocks::new(&code.functions[id]));
    let (mut budget, mut shortcuts) = (function.body.len() + 4 * LONGEST, Vec::new());
    for block in 0..blocks.ranges.len() {
        let mut walk = Walk {
            body: &function.body,
            variables: &code.variables,
            held: HashMap::default(),
            values: HashMap::default(),
        };
        let found = if budget >= LONGEST { walk.find_shortcut(&blocks, block) } else { None };
        let copied = found.iter().flat_map(|shortcut| &shortcut.blocks);
        budget -= copied.map(|&block| blocks.inside(block).len()).sum::<usize>();
        shortcuts.push(found);
    }
    let is_any = shortcuts.iter().any(Option::is_some);
    if is_any {
        rebuild(code, id, &blocks, &shortcuts);
    }
    is_any
}

/// The constants that are known along one way through the code.
struct Walk<'a> {
    body: &'a [Inst],
    variables: &'a [Variable],
    held: HashMap<VariableId, i64>,
    values: HashMap<Value, i64>,
}

impl Walk<'_> {
    /// A shortcut leads forward and enters no loop, so the flow of control stays structured.
    fn find_shortcut(&mut self, blocks: &Blocks, origin: usize) -> Option<Shortcut> {
        let Op::Jump(mut next) = blocks.exit(self.body, origin).op else { return None };
        blocks.inside(origin).for_each(|position| self.pass(position));
        let is_allowed = |target: Label| {
            blocks.of_label[target] > origin && !blocks.is_head(blocks.of_label[target])
        };
        let (mut way, mut length) = (Vec::new(), 0);
        loop {
            let block = blocks.of_label[next];
            length += blocks.ranges[block].len();
            let enters_loop = blocks.is_head(block) && block > *way.last().unwrap_or(&origin);
            if self.held.is_empty() || length > LONGEST || enters_loop || block == origin {
                return None;
            }
            way.push(block);
            blocks.inside(block).for_each(|position| self.pass(position));
            let exit = blocks.exit(self.body, block);
            next = match exit.op {
                Op::Jump(target) => target,
                Op::Branch(yes, no) => match self.value(exit.args[0]) {
                    Some(truth) => {
                        let target = if truth != 0 { yes } else { no };
                        return is_allowed(target).then_some(Shortcut { blocks: way, target });
                    }
                    // In `i < n and searching`, the flag is tested after another way out.
                    None if is_allowed(no) && !is_allowed(yes) => yes,
                    None if is_allowed(yes) && !is_allowed(no) => no,
                    None => return None,
                },
                _ => return None,
            };
        }
    }

    fn value(&self, value: Value) -> Option<i64> {
        let inst = self.body.get(value.0 as usize).filter(|inst| inst.ty.is_integer())?;
        inst.bits().or_else(|| self.values.get(&value).copied())
    }

    /// Follows the instruction at a position.
    fn pass(&mut self, position: usize) {
        let inst = &self.body[position];
        let result = match (inst.op, self.value(inst.args[0]), self.value(inst.args[1])) {
            (Op::Set(id), stored, _) => {
                self.held.remove(&id);
                return self.held.extend(stored.map(|bits| (id, bits)));
            }
            (Op::Call { .. }, ..) => {
                return self.held.retain(|&id, _| self.variables[id].is_private());
            }
            (Op::Store, ..) => return self.held.retain(|&id, _| !self.variables[id].addressed),
            (Op::Get(id), ..) => self.held.get(&id).copied(),
            (Op::Convert, known, _) => known,
            (Op::Not, Some(truth), _) => Some(1 - truth),
            (Op::Compare(comparison), Some(a), Some(b)) => Some(comparison.holds(a, b).into()),
            // A product stands for `and` in a language that has none.
            (Op::Binary(Binary::Multiply | Binary::And) | Op::Checked(Binary::Multiply), a, b) => {
                (a == Some(0) || b == Some(0)).then_some(0)
            }
            _ => None,
        };
        match result {
            Some(bits) => self.values.insert(Value(position as u32), bits),
            None => self.values.remove(&Value(position as u32)),
        };
    }
}

fn rebuild(code: &mut Code, id: FunctionId, blocks: &Blocks, shortcuts: &[Option<Shortcut>]) {
    let old = std::mem::take(&mut code.functions[id].body);
    let mut copier = Copier {
        old: &old,
        blocks,
        carriers: HashMap::default(),
        renamed: vec![Value::NONE; old.len()],
        body: Vec::with_capacity(old.len()),
    };
    for (position, inst) in old.iter().enumerate().filter(|(_, inst)| inst.bits().is_some()) {
        copier.renamed[position] = push(&mut copier.body, *inst);
    }
    let mut is_copied = vec![false; old.len()];
    for &block in shortcuts.iter().flatten().flat_map(|shortcut| &shortcut.blocks) {
        is_copied[blocks.ranges[block].clone()].fill(true);
    }
    for block in 0..blocks.ranges.len() {
        for value in copier.foreign_operands(block).into_iter().filter(|&value| is_copied[value]) {
            let variable = || code.add_variable(Variable::new(old[value].ty, id));
            copier.carriers.entry(value).or_insert_with(variable);
        }
    }
    for (block, shortcut) in shortcuts.iter().enumerate() {
        if block > 0 {
            copier.body.push(old[blocks.ranges[block].start]);
        }
        let exit = copier.copy(block);
        match shortcut {
            Some(shortcut) => copier.follow(shortcut, &mut code.functions[id]),
            None => copier.body.push(exit),
        }
    }
    code.functions[id].body = copier.body;
}

struct Copier<'a> {
    old: &'a [Inst],
    blocks: &'a Blocks,
    /// A value that is made in several copies reaches other blocks through a variable.
    carriers: HashMap<Value, VariableId>,
    renamed: Vec<Value>,
    body: Vec<Inst>,
}

impl Copier<'_> {
    /// The values, other than constants, that a block takes from earlier ones.
    fn foreign_operands(&self, block: usize) -> Vec<Value> {
        let range = self.blocks.ranges[block].clone();
        let operands = self.old[range.clone()].iter().flat_map(Inst::operands);
        operands
            .filter(|&value| (value.0 as usize) < range.start && self.old[value].bits().is_none())
            .collect()
    }

    /// Copies the inside of a block, and gives its exit.
    fn copy(&mut self, block: usize) -> Inst {
        for value in self.foreign_operands(block) {
            if let Some(&carrier) = self.carriers.get(&value) {
                let get = Inst::new(Op::Get(carrier), self.old[value].ty, &[]);
                self.renamed[value] = push(&mut self.body, get);
            }
        }
        for position in self.blocks.inside(block).filter(|&at| self.old[at].bits().is_none()) {
            let value = push(&mut self.body, rename(self.old[position], &self.renamed));
            self.renamed[position] = value;
            if let Some(&carrier) = self.carriers.get(&Value(position as u32)) {
                self.body.push(Inst::effect(Op::Set(carrier), &[value]));
            }
        }
        rename(self.blocks.exit(self.old, block), &self.renamed)
    }

    fn follow(&mut self, shortcut: &Shortcut, function: &mut Function) {
        for (index, &block) in shortcut.blocks.iter().enumerate() {
            let exit = self.copy(block);
            if let (Op::Branch(..), Some(&next)) = (exit.op, shortcut.blocks.get(index + 1)) {
                let onward = function.new_label();
                let redirect = |to| if self.blocks.of_label[to] == next { onward } else { to };
                self.body.push(Inst { op: exit.op.map_labels(redirect), ..exit });
                self.body.push(Inst::effect(Op::Label(onward), &[]));
            }
        }
        self.body.push(Inst::effect(Op::Jump(shortcut.target), &[]));
    }
}
