//! Functions that are not compiled as a whole. Their variables live in a frame in memory.
//!
//! Each place where such a function can be entered has a record, whose first word is the address
//! of some code. To go there is to tail-call that code with the frame and the record. The code is
//! a compiled piece, and then the second word says which of its entries is meant; or it is a stub.

use super::late::Region;
use super::plan::{Part, Plan, REGISTER_PARAMETERS, Role, Unit, take};
use super::thread::has_record;
use crate::ir::*;

/// A function with more instructions than this is cut up. The unit tests cut small ones too.
const WHOLE_SIZE: usize = if cfg!(test) { 120 } else { 2500 };

/// A piece ends after this many instructions, unless that would cut a loop that fits in a piece.
const PIECE_SIZE: usize = WHOLE_SIZE / 4;

/// Marks a label without a record, and a value without a slot.
const NONE: u32 = u32::MAX;

pub(super) struct Framed {
    /// The frame's place in static memory, unless the function is recursive.
    pub(super) static_frame: Option<u32>,
    /// The parts, each with the record of its start.
    pub(super) parts: Vec<(Part, u32)>,
    records: Vec<u32>,
    slots: Vec<u32>,
    /// For each value, the position of the last instruction that reads it.
    last_reads: Vec<u32>,
}

impl Framed {
    /// Adds the function's records and compiled pieces to the plan, and its slots to the frame.
    pub(super) fn new(
        plan: &mut Plan,
        function: &Function,
        parts: &[Part],
        frame_bytes: &mut u32,
    ) -> Framed {
        let (labels, mut records) =
            (label_positions(function), vec![NONE; function.labels as usize]);
        let mut is_entry = vec![false; function.labels as usize];
        for Part { range, .. } in parts {
            for target in function.body[range.clone()].iter().flat_map(|inst| inst.op.targets()) {
                is_entry[target] |= !range.contains(&labels[target]);
            }
        }
        let mut placed = Vec::with_capacity(parts.len());
        for (index, part) in parts.iter().enumerate() {
            let (is_compiled, start) = (part.effort.is_some(), take(&mut plan.records, 1));
            let region =
                |range, record| Region { function: part.function, part: index, range, record };
            plan.regions.extend((!is_compiled).then(|| region(part.range.clone(), start)));
            placed.push((part.clone(), start));
            let mut entries = Vec::new();
            for position in part.range.clone() {
                match function.body[position].op {
                    Op::Label(label)
                        if !is_compiled && let Some(found) = part.loop_at(position) =>
                    {
                        records[label] = take(&mut plan.records, 1);
                        plan.regions.push(region(found.start..found.end, records[label]));
                    }
                    Op::Label(label) if !is_compiled && position == part.range.start => {
                        records[label] = start;
                    }
                    Op::Label(label) if !is_compiled => records[label] = plan.records,
                    Op::Label(label) if is_entry[label] => {
                        records[label] = take(&mut plan.records, 1);
                        entries.push(label);
                    }
                    op => plan.records += u32::from(!is_compiled && has_record(op)),
                }
            }
            if is_compiled {
                plan.units
                    .push(Unit { role: Role::Piece(entries, plan.records), part: part.clone() });
            }
        }
        let mut last_reads = vec![0; function.body.len()];
        for (position, inst) in function.body.iter().enumerate() {
            inst.operands().for_each(|operand| last_reads[operand] = position as u32);
        }
        let mut framed =
            Framed { static_frame: None, parts: placed, records, slots: Vec::new(), last_reads };
        framed.find_slots(function, frame_bytes);
        framed
    }

    pub(super) fn start(&self) -> u32 {
        self.parts[0].1
    }

    /// The record of a label, if control can come to it from another unit.
    pub(super) fn record(&self, label: Label) -> Option<u32> {
        Some(self.records[label]).filter(|&record| record != NONE)
    }

    /// The place in the frame of a value that another unit, or another entry, needs.
    pub(super) fn slot(&self, value: Value) -> Option<u32> {
        Some(self.slots[value]).filter(|&slot| slot != NONE)
    }

    pub(super) fn last_read(&self, value: Value) -> usize {
        self.last_reads[value] as usize
    }

    /// Gives a slot to each value that is used beyond a point where the function can be entered.
    /// The head of a loop that is cut is such a point, since the last jump to it comes from afar.
    fn find_slots(&mut self, function: &Function, frame_bytes: &mut u32) {
        // A value that is used in a loop that began after it keeps its slot for good.
        const FOR_GOOD: u32 = NONE - 1;
        let mut last_reads = vec![NONE; function.body.len()];
        let (mut heads, mut last_head) = (loops(function).into_iter().peekable(), 0);
        for (part, _) in &self.parts {
            let mut entered = part.range.start;
            for position in part.range.clone() {
                let inst = &function.body[position];
                if part.effort.is_none()
                    || matches!(inst.op, Op::Label(label) if self.record(label).is_some())
                {
                    entered = position;
                }
                last_head =
                    heads.next_if(|next| next.start == position).map_or(last_head, |_| position);
                for operand in inst.operands() {
                    let defined = operand.0 as usize;
                    if defined < entered && function.body[operand].bits().is_none() {
                        last_reads[operand] =
                            if defined < last_head { FOR_GOOD } else { position as u32 };
                    }
                }
            }
        }
        let mut free = Vec::new();
        self.slots = vec![NONE; function.body.len()];
        for (position, inst) in function.body.iter().enumerate() {
            for operand in inst.operands() {
                if last_reads[operand] == position as u32 {
                    last_reads[operand] = NONE;
                    free.push(self.slots[operand]);
                }
            }
            if last_reads[position] != NONE {
                self.slots[position] = free.pop().unwrap_or_else(|| take(frame_bytes, 8));
            }
        }
    }
}

/// The function as one part or, if it is huge, as several.
pub(super) fn cut(id: FunctionId, function: &Function) -> Vec<Part> {
    let (body, loops) = (&function.body, loops(function));
    let part =
        |range| Part { function: id, range, loops: Vec::new(), is_in_loop: false, effort: None };
    if body.len() <= WHOLE_SIZE {
        return vec![Part { loops, ..part(0..body.len()) }];
    }
    let (mut parts, mut loops) = (Vec::new(), loops.into_iter().peekable());
    let (mut current, mut small_end, mut large_end) = (part(0..0), 0, 0);
    for position in 0..body.len() {
        let is_full = current.range.len() >= PIECE_SIZE && position >= small_end;
        // A loop that is cut begins a part, so that each round enters that part at its start.
        let is_large = |next: &Loop| next.start == position && next.end - next.start > WHOLE_SIZE;
        let must_cut = loops.peek().is_some_and(is_large) && !current.range.is_empty();
        if must_cut || is_full && !is_within_call(body, position) {
            parts.push(std::mem::replace(&mut current, part(position..position)));
        }
        if let Some(entered) = loops.next_if(|next| next.start == position) {
            if entered.end - entered.start <= WHOLE_SIZE {
                small_end = small_end.max(entered.end);
                current.loops.push(entered);
            } else {
                large_end = large_end.max(entered.end);
            }
        }
        current.range.end += 1;
        current.is_in_loop |= position < large_end;
    }
    parts.push(current);
    parts
}

/// Whether a cut here would part a call from arguments that may go in registers.
fn is_within_call(body: &[Inst], position: usize) -> bool {
    let mut near = body[position..].iter().take(REGISTER_PARAMETERS);
    matches!(body[position - 1].op, Op::Argument(..)) && near.any(|inst| inst.op.callee().is_some())
}
