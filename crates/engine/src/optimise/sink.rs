//! Moves the ways out of each loop behind it. What is left between its head and its jump back is
//! then just what repeats, so that later passes do not blame the loop for what happens once.

use std::mem;

use super::blocks::Blocks;
use super::rewrite::rename;
use crate::ir::*;

/// The work grows with the depth of the loops, so a function is left alone if its average
/// instruction lies in more loops than this.
const DEEPEST: usize = 16;

/// Says whether anything has moved.
pub(super) fn sink_exits(function: &mut Function) -> bool {
    let (old, loops) = (&function.body, loops(function));
    if loops.iter().map(|found| found.end - found.start).sum::<usize>() > DEEPEST * old.len() {
        return false;
    }
    let blocks = Blocks::new(function);
    let order = order_of_blocks(&blocks, &loops);
    if order.is_sorted() {
        return false;
    }
    let (mut body, mut renamed) = (Vec::with_capacity(old.len()), vec![Value::NONE; old.len()]);
    // A constant may be used where control has not passed through it, so all of them come first.
    for (position, inst) in old.iter().enumerate().filter(|(_, inst)| inst.bits().is_some()) {
        renamed[position] = push(&mut body, *inst);
    }
    for (place, &block) in order.iter().enumerate() {
        for position in blocks.ranges[block].clone().filter(|&at| old[at].bits().is_none()) {
            renamed[position] = push(&mut body, rename(old[position], &renamed));
        }
        if blocks.exits[block].is_none() && order.get(place + 1) != Some(&(block + 1)) {
            body.push(blocks.exit(old, block));
        }
    }
    function.body = body;
    true
}

fn order_of_blocks(blocks: &Blocks, loops: &[Loop]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..blocks.ranges.len()).collect();
    let mut places = order.clone();
    // For each block, the head of the latest loop that was found to repeat it.
    let mut repeated_by = vec![usize::MAX; order.len()];
    for found in loops {
        let head = blocks.of_label[found.head];
        let (first, mut last) = (places[head], places[head]);
        repeated_by[head] = head;
        let mut work = blocks.predecessors[head].clone();
        work.retain(|&from| from > head);
        while let Some(block) = work.pop() {
            if mem::replace(&mut repeated_by[block], head) != head {
                last = last.max(places[block]);
                work.extend(&blocks.predecessors[block]);
            }
        }
        order[first..=last].sort_by_key(|&block| repeated_by[block] != head);
        (first..=last).for_each(|place| places[order[place]] = place);
    }
    order
}
