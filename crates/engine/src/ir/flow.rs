//! Finds the labels and the loops of a function.

use std::cmp::Reverse;

use super::{Function, Label, Op};

/// The instructions from a label up to the last jump back to it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Loop {
    pub(crate) head: Label,
    pub(crate) start: usize,
    /// The position after the last instruction.
    pub(crate) end: usize,
}

/// Where each label stands. One that stands nowhere gets `usize::MAX`.
pub(crate) fn label_positions(function: &Function) -> Vec<usize> {
    let mut positions = vec![usize::MAX; function.labels as usize];
    for (position, inst) in function.body.iter().enumerate() {
        if let Op::Label(label) = inst.op {
            positions[label] = position;
        }
    }
    positions
}

/// The loops in order of their starts, so that an outer loop comes before those in it.
pub(crate) fn loops(function: &Function) -> Vec<Loop> {
    let mut loops = Vec::new();
    let mut starts = vec![u32::MAX; function.labels as usize];
    for (position, inst) in function.body.iter().enumerate() {
        if let Op::Label(label) = inst.op {
            starts[label] = position as u32;
        }
        for head in inst.op.targets().filter(|&target| starts[target] != u32::MAX) {
            loops.push(Loop { head, start: starts[head] as usize, end: position + 1 });
        }
    }
    loops.sort_unstable_by_key(|found| (found.start, Reverse(found.end)));
    loops.dedup_by_key(|found| found.start);
    loops
}

/// The loops that have none inside them, in order.
pub(crate) fn innermost_loops(function: &Function) -> impl Iterator<Item = Loop> + use<> {
    let mut loops = loops(function).into_iter().peekable();
    std::iter::from_fn(move || {
        let mut found = loops.next()?;
        while let Some(inner) = loops.next_if(|next| next.start < found.end) {
            found = inner;
        }
        Some(found)
    })
}
