//! Chooses a cell for each value of a function, so that frames are small and copies are few.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::step::Slot;
use crate::ir::*;

/// Where the values of one function live.
pub(super) struct Slots {
    pub(super) of_values: Vec<Slot>,
    /// The position of each value's last use.
    pub(super) last_uses: Vec<usize>,
    /// The size of the frame.
    pub(super) cells: usize,
}

/// The frame's first `taken` cells hold arguments and variables. `home` gives the cell of a
/// variable, if the function can name it directly, and `constant` that of a constant.
pub(super) fn assign(
    function: &Function,
    taken: usize,
    home: impl Fn(VariableId) -> Option<Slot>,
    mut constant: impl FnMut(i64) -> Slot,
) -> Slots {
    let (body, last_uses, changes) = (&function.body, last_uses(function), next_changes(function));
    let mut slots = Slots { of_values: Vec::with_capacity(body.len()), last_uses, cells: taken };
    // The cells of values, the one that is free soonest on top.
    let mut busy = BinaryHeap::new();
    for (position, inst) in body.iter().enumerate() {
        let last_use = slots.last_uses[position];
        // A value that is only stored can be computed straight into its variable.
        let destination = match body.get(position + 1) {
            Some(&Inst { op: Op::Set(id), .. }) if last_use == position + 1 => home(id),
            _ => None,
        };
        let slot = match (inst.op, destination) {
            (Op::Constant(bits), _) => constant(bits),
            (Op::Parameter(index), _) => Slot::in_frame(index as usize),
            _ if inst.ty == Type::Void => Slot::SPARE,
            // A variable can stand for its value for as long as nothing may change it.
            (Op::Get(id), _)
                if let Some(home) = home(id)
                    && last_use <= changes[position] =>
            {
                home
            }
            (_, Some(destination)) => destination,
            _ => {
                let offset = match busy.peek() {
                    Some(&Reverse((end, offset))) if end <= position => {
                        busy.pop();
                        offset
                    }
                    _ => slots.cells,
                };
                slots.cells = slots.cells.max(offset + 1);
                busy.push(Reverse((last_use, offset)));
                Slot::in_frame(offset)
            }
        };
        slots.of_values.push(slot);
    }
    slots
}

/// For each value, its last use. One that a loop takes from outside is needed until the loop ends.
fn last_uses(function: &Function) -> Vec<usize> {
    let mut last_uses: Vec<usize> = (0..function.body.len()).collect();
    let mut coming = loops(function).into_iter().peekable();
    let mut open: Vec<Loop> = Vec::new();
    for (position, inst) in function.body.iter().enumerate() {
        while open.pop_if(|inner| inner.end <= position).is_some() {}
        open.extend(coming.next_if(|next| next.start == position));
        for operand in inst.operands() {
            let entered = open.partition_point(|outer| outer.start < operand.0 as usize);
            last_uses[operand] = open.get(entered).map_or(position, |outermost| outermost.end);
        }
    }
    last_uses
}

/// For each position, the next one at which a variable may change.
fn next_changes(function: &Function) -> Vec<usize> {
    let mut changes = vec![0; function.body.len()];
    let mut next = function.body.len();
    for (position, inst) in function.body.iter().enumerate().rev() {
        changes[position] = next;
        if matches!(inst.op, Op::Set(_) | Op::Store | Op::Expire | Op::Call { .. }) {
            next = position;
        }
    }
    changes
}
