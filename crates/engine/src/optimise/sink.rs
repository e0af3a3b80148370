//! Moves the ways out of a function behind the loop that its tail calls have become, so that it
//! is a loop like any other: a test, a body and a jump back.

use std::ops::Range;

use super::rewrite::rename;
use crate::ir::*;

/// The function must end with the jump back to `head`.
pub(super) fn sink_exits(function: &mut Function, head: Label) {
    let (old, labels) = (&function.body, label_positions(function));
    let mut starts: Vec<usize> =
        labels.iter().copied().filter(|&start| start != usize::MAX).collect();
    starts.sort_unstable();
    let ends = starts[1..].iter().copied().chain([old.len()]);
    let blocks: Vec<Range<usize>> =
        starts.iter().zip(ends).map(|(&start, end)| start..end).collect();

    // What follows a block's first terminator is dead.
    let exit_of = |block: &Range<usize>| {
        old[block.clone()].iter().map(|inst| inst.op).find(|op| op.is_terminator())
    };
    let mut predecessors = vec![Vec::new(); blocks.len()];
    for (index, block) in blocks.iter().enumerate() {
        let Some(exit) = exit_of(block) else {
            predecessors[index + 1].push(index);
            continue;
        };
        for target in exit.targets().filter(|&target| target != head) {
            predecessors[starts.partition_point(|&start| start < labels[target])].push(index);
        }
    }
    let (mut repeats, mut work) = (vec![false; blocks.len()], vec![blocks.len() - 1]);
    while let Some(index) = work.pop() {
        if !std::mem::replace(&mut repeats[index], true) {
            work.extend(&predecessors[index]);
        }
    }

    let (mut body, mut renamed) = (Vec::with_capacity(old.len()), vec![Value::NONE; old.len()]);
    let mut copy = |body: &mut Vec<Inst>, range: Range<usize>, constants: bool| {
        for position in range.filter(|&position| old[position].bits().is_some() == constants) {
            renamed[position] = push(body, rename(old[position], &renamed));
        }
    };
    copy(&mut body, 0..old.len(), true);
    copy(&mut body, 0..starts[0], false);
    for wanted in [true, false] {
        // A block that falls into the next one stays with it, as both repeat or neither does.
        for (block, _) in blocks.iter().zip(&repeats).filter(|(_, repeats)| **repeats == wanted) {
            copy(&mut body, block.clone(), false);
        }
    }
    function.body = body;
}
