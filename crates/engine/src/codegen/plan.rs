//! Decides what Cranelift compiles, how hard it tries, and where each variable lives.
//!
//! Cranelift's time grows faster than the size of a function. So a huge one is cut into pieces,
//! which keep their variables in a frame in memory and pass control on by tail calls.

use std::ops::Range;

use foldhash::HashMap;

use crate::ir::*;
use crate::optimise::Survey;

/// A function with more instructions than this is cut up. The unit tests cut small ones too.
const WHOLE_SIZE: usize = if cfg!(test) { 150 } else { 2500 };
/// A piece ends after this many instructions, unless that would cut a loop that fits in a piece.
const PIECE_SIZE: usize = WHOLE_SIZE / 4;
/// How many instructions of a program are compiled with full effort.
const FULL_EFFORT_SIZE: usize = 120_000;
/// A function with more parameters than this gets its arguments through memory.
const REGISTER_PARAMETERS: usize = 12;

pub(super) struct Plan {
    pub(super) units: Vec<Unit>,
    pub(super) functions: Vec<Layout>,
    pub(super) homes: Vec<Home>,
    /// The static memory begins with this many watched pointers.
    pub(super) watched: u32,
    /// Where in it the arguments that go through memory lie.
    pub(super) arguments: u32,
    pub(super) static_bytes: u32,
}

/// Where a variable lives. Offsets are in bytes, and every variable takes eight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Home {
    Register,
    Static(u32),
    Frame(u32),
}

#[derive(Default)]
pub(super) struct Layout {
    /// The unit that a call goes to.
    pub(super) unit: usize,
    pub(super) arguments_in_memory: bool,
    /// The frame begins with this many watched pointers.
    pub(super) watched: u32,
    pub(super) frame_bytes: u32,
    pub(super) cut: Option<Box<Cut>>,
}

/// What the pieces of a function know about each other.
#[derive(Default)]
pub(super) struct Cut {
    /// For each label that another piece jumps to: its unit, and its number among the entries.
    pub(super) entries: HashMap<Label, (usize, u32)>,
    /// The place in the frame of each value that must survive a jump between pieces.
    pub(super) slots: HashMap<Value, u32>,
    /// The frame's place in static memory, unless the function is recursive.
    pub(super) static_frame: Option<u32>,
}

/// One function for Cranelift.
pub(super) struct Unit {
    pub(super) function: FunctionId,
    pub(super) role: Role,
    pub(super) range: Range<usize>,
    /// The loops that lie wholly in it.
    pub(super) loops: Vec<Loop>,
    pub(super) effort: Effort,
}

#[derive(Debug, PartialEq)]
pub(super) enum Role {
    Whole,
    /// What callers of a function that is cut up call. It provides the frame.
    Head,
    /// A piece, with its index and the labels where it can be entered besides its start.
    Piece(usize, Vec<Label>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Effort {
    /// For code that runs once.
    Least,
    /// No optimisation, but a small frame.
    Compact,
    Full,
}

impl Plan {
    pub(super) fn new(code: &Code, survey: &Survey) -> Plan {
        let mut plan = Plan {
            units: Vec::new(),
            functions: code.functions.iter().map(|_| Layout::default()).collect(),
            homes: vec![Home::Register; code.variables.len()],
            watched: 0,
            arguments: 0,
            static_bytes: 0,
        };
        for watched in [true, false] {
            for (home, variable) in plan.homes.iter_mut().zip(&code.variables) {
                if variable.shared && variable.watched == watched {
                    *home = Home::Static(take(&mut plan.static_bytes, 8));
                    plan.watched += u32::from(watched);
                }
            }
        }
        let most = code.functions.iter().map(|function| function.parameters.len()).max();
        plan.arguments = take(&mut plan.static_bytes, 8 * most.unwrap_or(0) as u32);
        for &id in &survey.callees_first {
            plan.add_function(code, id, survey.functions[id].is_recursive);
        }
        plan.choose_efforts(survey);
        plan
    }

    pub(super) fn entry(&self) -> usize {
        self.functions[FunctionId::ENTRY].unit
    }

    fn add_function(&mut self, code: &Code, id: FunctionId, is_recursive: bool) {
        let function = &code.functions[id];
        let is_huge = function.body.len() > WHOLE_SIZE;
        let mut layout = Layout { unit: self.units.len(), ..Layout::default() };
        layout.arguments_in_memory = is_huge || function.parameters.len() > REGISTER_PARAMETERS;
        for watched in [true, false] {
            for used in function.body.iter().filter_map(|inst| inst.op.variable()) {
                let variable = &code.variables[used];
                let needs_memory =
                    variable.watched == watched && (is_huge || !variable.is_private());
                if needs_memory && self.homes[used] == Home::Register {
                    self.homes[used] = Home::Frame(take(&mut layout.frame_bytes, 8));
                    layout.watched += u32::from(watched);
                }
            }
        }
        let (range, loops, effort) = (0..function.body.len(), loops(function), Effort::Least);
        if is_huge {
            let head =
                Unit { function: id, role: Role::Head, range: 0..0, loops: Vec::new(), effort };
            self.units.push(head);
            let mut cut = Cut::default();
            self.add_pieces(id, function, &loops, &mut cut);
            self.find_slots(function, &mut cut, &mut layout);
            cut.static_frame =
                (!is_recursive).then(|| take(&mut self.static_bytes, layout.frame_bytes));
            layout.cut = Some(Box::new(cut));
        } else {
            self.units.push(Unit { function: id, role: Role::Whole, range, loops, effort });
        }
        self.functions[id] = layout;
    }

    fn add_pieces(&mut self, id: FunctionId, function: &Function, loops: &[Loop], cut: &mut Cut) {
        let first = self.units.len();
        let mut starts = piece_starts(function, loops);
        starts.push(function.body.len());
        for (index, bounds) in starts.windows(2).enumerate() {
            let (role, range) = (Role::Piece(first + index, Vec::new()), bounds[0]..bounds[1]);
            let later = &loops[loops.partition_point(|found| found.start < range.start)..];
            let inner = later.iter().take_while(|found| found.start < range.end);
            let loops = inner.filter(|found| found.end <= range.end).copied().collect();
            self.units.push(Unit { function: id, role, range, loops, effort: Effort::Least });
        }
        let piece_at = |position| first + starts.partition_point(|&start| start <= position) - 1;
        let labels = label_positions(function);
        for (position, inst) in function.body.iter().enumerate() {
            for target in inst.op.targets() {
                let unit = piece_at(labels[target]);
                if !self.units[unit].range.contains(&position)
                    && let Role::Piece(_, entries) = &mut self.units[unit].role
                {
                    cut.entries.entry(target).or_insert_with(|| {
                        entries.push(target);
                        (unit, entries.len() as u32)
                    });
                }
            }
        }
    }

    /// Gives a slot to each value that is used beyond a point where a piece can be entered.
    /// The head of a loop that is cut is such a point, since the last jump to it comes from afar.
    fn find_slots(&self, function: &Function, cut: &mut Cut, layout: &mut Layout) {
        for piece in &self.units[layout.unit + 1..] {
            let mut entered = piece.range.start;
            for position in piece.range.clone() {
                let inst = &function.body[position];
                if matches!(inst.op, Op::Label(label) if cut.entries.contains_key(&label)) {
                    entered = position;
                }
                for operand in inst.operands() {
                    if (operand.0 as usize) < entered && function.body[operand].bits().is_none() {
                        cut.slots
                            .entry(operand)
                            .or_insert_with(|| take(&mut layout.frame_bytes, 8));
                    }
                }
            }
        }
    }

    /// Spends full effort on code that may run often: first on loops, and on small units first.
    fn choose_efforts(&mut self, survey: &Survey) {
        let mut hot: Vec<&mut Unit> = (self.units.iter_mut())
            .filter(|unit| survey.functions[unit.function].is_hot || !unit.loops.is_empty())
            .collect();
        hot.sort_by_key(|unit| {
            let repeats = !unit.loops.is_empty() || survey.functions[unit.function].is_recursive;
            (!repeats, unit.range.len())
        });
        let mut size = 0;
        for unit in hot {
            // A unit costs as much as a few instructions, even when it is empty.
            size += unit.range.len() + 10;
            if size <= FULL_EFFORT_SIZE {
                unit.effort = Effort::Full;
            } else if survey.functions[unit.function].is_recursive {
                unit.effort = Effort::Compact;
            }
        }
    }

    /// The bytes of stack that a run needs in any case, and for each counted call.
    pub(super) fn stack_needs(
        &self,
        survey: &Survey,
        frame: impl Fn(usize) -> usize,
    ) -> (usize, usize) {
        let (mut fixed, mut per_call, mut first) = (0, 0, 0);
        for units in self.units.chunk_by(|a, b| a.function == b.function) {
            // A piece's frame replaces that of the piece before it.
            let largest_piece = (first + 1..first + units.len()).map(&frame).max();
            let bytes = frame(first) + largest_piece.unwrap_or(0);
            fixed += bytes;
            if survey.functions[units[0].function].is_recursive {
                per_call = per_call.max(bytes);
            }
            first += units.len();
        }
        (fixed, per_call)
    }
}

/// Takes `bytes` more of an area, and gives their offset.
fn take(used: &mut u32, bytes: u32) -> u32 {
    *used += bytes;
    *used - bytes
}

fn piece_starts(function: &Function, loops: &[Loop]) -> Vec<usize> {
    let mut starts = vec![0];
    let mut loops = loops.iter().filter(|found| found.end - found.start <= WHOLE_SIZE).peekable();
    let (mut start, mut loop_end) = (0, 0);
    for position in 1..function.body.len() {
        // A call's last arguments may go in registers, and so must stay with it.
        let near =
            &function.body[position..function.body.len().min(position + REGISTER_PARAMETERS)];
        let within_call = matches!(function.body[position - 1].op, Op::Argument(..))
            && near.iter().any(|inst| inst.op.callee().is_some());
        if position - start >= PIECE_SIZE && position >= loop_end && !within_call {
            start = position;
            starts.push(start);
        }
        while let Some(entered) = loops.next_if(|next| next.start <= position) {
            loop_end = loop_end.max(entered.end);
        }
    }
    starts
}
