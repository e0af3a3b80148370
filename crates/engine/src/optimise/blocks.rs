//! A function as a graph of blocks, for the passes that reshape its flow of control.

use std::ops::Range;

use crate::ir::*;

/// A block runs from the start of the body, or from a label, up to the next label.
pub(super) struct Blocks {
    pub(super) ranges: Vec<Range<usize>>,
    /// The block that each label begins.
    pub(super) of_label: Vec<usize>,
    /// The instruction that leaves each block. There is none if it falls into the next.
    pub(super) exits: Vec<Option<usize>>,
    pub(super) predecessors: Vec<Vec<usize>>,
}

impl Blocks {
    pub(super) fn new(function: &Function) -> Blocks {
        let body = &function.body;
        let (mut starts, mut of_label) = (vec![0], vec![usize::MAX; function.labels as usize]);
        for (position, inst) in body.iter().enumerate() {
            if let Op::Label(label) = inst.op {
                of_label[label] = starts.len();
                starts.push(position);
            }
        }
        let ends = starts[1..].iter().copied().chain([body.len()]);
        let ranges: Vec<_> = starts.iter().zip(ends).map(|(&start, end)| start..end).collect();
        let exit = |range: &Range<usize>| range.clone().find(|&at| body[at].op.is_terminator());
        let exits: Vec<_> = ranges.iter().map(exit).collect();
        let mut predecessors = vec![Vec::new(); ranges.len()];
        for (block, exit) in exits.iter().enumerate() {
            match *exit {
                Some(exit) => {
                    body[exit].op.targets().for_each(|to| predecessors[of_label[to]].push(block));
                }
                None => predecessors[block + 1].push(block),
            }
        }
        Blocks { ranges, of_label, exits, predecessors }
    }

    /// The instruction that leaves a block, with falling into the next one written as a jump.
    pub(super) fn exit(&self, body: &[Inst], block: usize) -> Inst {
        match (self.exits[block], body.get(self.ranges[block].end)) {
            (Some(exit), _) => body[exit],
            (None, Some(&Inst { op: Op::Label(next), .. })) => Inst::effect(Op::Jump(next), &[]),
            (None, _) => unreachable!("a label follows a block that has no exit"),
        }
    }

    /// The positions of a block between its label and its exit.
    pub(super) fn inside(&self, block: usize) -> Range<usize> {
        let Range { start, end } = self.ranges[block];
        start + usize::from(block > 0)..self.exits[block].unwrap_or(end)
    }

    /// Whether a loop begins with this block.
    pub(super) fn is_head(&self, block: usize) -> bool {
        self.predecessors[block].iter().any(|&from| from >= block)
    }
}
