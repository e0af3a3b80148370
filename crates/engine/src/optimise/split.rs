//! Gives each unrelated use of a variable a variable of its own.
//!
//! Students use one `i` for all their loops. The bounds of a variable cover all that it ever holds,
//! so one loop that counts down to -1 would keep the index checks in all the others.

use foldhash::HashMap;

use super::blocks::Blocks;
use crate::ir::*;

/// The work may grow with the square of a function's size, so a larger one is left alone.
const LARGEST: usize = 2500;

pub(super) fn split_variables(code: &mut Code, id: FunctionId) {
    let function = &code.functions[id];
    if function.body.len() > LARGEST {
        return;
    }
    let mut groups = group_uses(function, &code.variables);
    let mut fresh = HashMap::default();
    for position in 0..function.body.len() {
        let op = code.functions[id].body[position].op;
        if let Some(variable) = op.variable().map(|old| code.variables[old])
            && variable.is_private()
        {
            let new =
                *fresh.entry(groups.root(position)).or_insert_with(|| code.add_variable(variable));
            code.functions[id].body[position].op = op.map_variable(|_| new);
        }
    }
}

/// Puts the position of each `Get` into one group with those of all the `Set`s that may feed it.
fn group_uses(function: &Function, variables: &[Variable]) -> Groups {
    let (blocks, mut groups) = (Blocks::new(function), Groups((0..function.body.len()).collect()));
    // For a block and a variable, a use that stands for what it holds at the block's end.
    let mut at_end = HashMap::default();
    // The reads of what a variable holds at the start of a block.
    let mut reads = Vec::new();
    for block in 0..blocks.ranges.len() {
        for position in blocks.inside(block) {
            let op = function.body[position].op;
            let Some(id) = op.variable().filter(|&id| variables[id].is_private()) else { continue };
            match (op, at_end.insert((block, id), position)) {
                (Op::Get(_), Some(earlier)) => groups.unite(position, earlier),
                (Op::Get(_), None) => reads.push((block, id, position)),
                _ => {}
            }
        }
    }
    while let Some((block, id, read)) = reads.pop() {
        for &from in &blocks.predecessors[block] {
            let source = *at_end.entry((from, id)).or_insert_with(|| {
                reads.push((from, id, read));
                read
            });
            groups.unite(read, source);
        }
    }
    groups
}

/// Disjoint sets. Each member names another of its set, and the root names itself.
struct Groups(Vec<usize>);

impl Groups {
    fn root(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    fn unite(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a] = b;
    }
}
