//! Finds the labels and the loops of a function.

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
    let mut labels: Vec<Loop> = Vec::new();
    let mut placed = vec![usize::MAX; function.labels as usize];
    for (position, inst) in function.body.iter().enumerate() {
        if let Op::Label(head) = inst.op {
            placed[head] = labels.len();
            labels.push(Loop { head, start: position, end: 0 });
        }
        for target in inst.op.targets() {
            if let Some(earlier) = labels.get_mut(placed[target]) {
                earlier.end = position + 1;
            }
        }
    }
    labels.retain(|label| label.end != 0);
    labels
}
