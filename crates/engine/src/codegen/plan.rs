//! Decides what Cranelift compiles, how hard it tries, and where each variable lives.
//!
//! Cranelift's time grows faster than the size of a function, so a huge one is cut into pieces.
//! It also takes microseconds for every instruction, so it gets a budget, which goes to the code
//! that may run most often. Whatever is left over is [threaded](super::thread), and is compiled
//! [late](super::late) if it turns out to be hot.

use std::ops::Range;

use super::framed::{self, Framed};
use super::late::{self, Region};
use super::thread::Stub;
use crate::ir::*;
use crate::optimise::Survey;
use crate::runtime::native::StackNeeds;

/// How much code is compiled with full effort, and how much with the least, by [`Part::cost`].
/// The unit tests make do with less, so that small programs take every path.
const FULL_BUDGET: usize = if cfg!(test) { 400 } else { 150_000 };
const LEAST_BUDGET: usize = if cfg!(test) { 150 } else { 100_000 };

/// A function with more parameters than this gets its arguments through memory.
pub(super) const REGISTER_PARAMETERS: usize = 12;

pub(super) struct Plan {
    /// The first is the one with [`Role::Start`].
    pub(super) units: Vec<Unit>,
    pub(super) functions: Vec<Layout>,
    pub(super) homes: Vec<Home>,
    /// The static memory begins with this many watched pointers.
    pub(super) watched: u32,
    /// Where in it the arguments that go through memory lie.
    arguments: u32,
    pub(super) static_bytes: u32,
    /// The number of records that all framed functions have together.
    pub(super) records: u32,
    pub(super) regions: Vec<Region>,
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
    /// The unit that a call goes to, unless the function is framed.
    pub(super) unit: usize,
    pub(super) framed: Option<Box<Framed>>,
    pub(super) arguments_in_memory: bool,
    /// The frame begins with this many watched pointers.
    pub(super) watched: u32,
    pub(super) frame_bytes: u32,
}

/// One function for Cranelift.
pub(super) struct Unit {
    pub(super) role: Role,
    pub(super) part: Part,
}

pub(super) enum Role {
    /// What the run-time support calls. It calls the program's entry.
    Start,
    Whole,
    /// A piece, with the labels where it can be entered besides its start, and the record of the
    /// piece after it.
    Piece(Vec<Label>, u32),
    Stub(Box<Stub>),
}

/// A function, or a piece of one.
#[derive(Clone)]
pub(super) struct Part {
    pub(super) function: FunctionId,
    pub(super) range: Range<usize>,
    /// The loops that lie wholly in it.
    pub(super) loops: Vec<Loop>,
    /// Whether it lies in a loop that is too large for one piece.
    pub(super) is_in_loop: bool,
    /// There is none for a part that is threaded.
    pub(super) effort: Option<Effort>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Effort {
    /// For code that runs once. Its frames are large, so it does not suit recursion.
    Least,
    Full,
}

impl Part {
    /// The loop that begins at a position, if it lies wholly in this part.
    pub(super) fn loop_at(&self, position: usize) -> Option<Loop> {
        let index = self.loops.binary_search_by_key(&position, |found| found.start);
        index.ok().map(|index| self.loops[index])
    }

    /// How long it takes to compile, counted in plain instructions.
    fn cost(&self, code: &Code) -> usize {
        const UNIT: usize = 12;
        const CALL: usize = 6;
        let body = code.functions[self.function].body[self.range.clone()].iter();
        let calls = body.filter(|inst| {
            matches!(inst.op, Op::Checked(_) | Op::Check(_) | Op::Service(_) | Op::Call { .. })
        });
        UNIT + self.range.len() + CALL * calls.count()
    }
}

impl Unit {
    /// A unit that stands for no instructions of the program.
    pub(super) fn extra(role: Role, effort: Effort) -> Unit {
        let (function, effort) = (FunctionId::ENTRY, Some(effort));
        Unit {
            role,
            part: Part { function, range: 0..0, loops: Vec::new(), is_in_loop: false, effort },
        }
    }
}

impl Plan {
    pub(super) fn new(code: &Code, survey: &Survey) -> Plan {
        let mut plan = Plan {
            units: vec![Unit::extra(Role::Start, Effort::Least)],
            functions: code.functions.iter().map(|_| Layout::default()).collect(),
            homes: vec![Home::Register; code.variables.len()],
            watched: 0,
            arguments: 0,
            static_bytes: 0,
            records: 0,
            regions: Vec::new(),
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
        plan.arguments = take(&mut plan.static_bytes, 8 * most.unwrap_or(0).max(1) as u32);

        let cut = |&id: &FunctionId| framed::cut(id, &code.functions[id]);
        let mut parts: Vec<Part> = survey.callees_first.iter().flat_map(cut).collect();
        choose_efforts(&mut parts, code, survey);
        for parts in parts.chunk_by(|a, b| a.function == b.function) {
            let id = parts[0].function;
            plan.functions[id] = plan.lay_out(code, parts, survey.functions[id].is_recursive);
        }
        plan
    }

    pub(super) fn argument(&self, index: u32) -> Home {
        Home::Static(self.arguments + 8 * index)
    }

    fn lay_out(&mut self, code: &Code, parts: &[Part], is_recursive: bool) -> Layout {
        let function = &code.functions[parts[0].function];
        let is_framed = parts.len() > 1 || parts[0].effort.is_none();
        let mut layout = Layout { unit: self.units.len(), ..Layout::default() };
        layout.arguments_in_memory = is_framed || function.parameters.len() > REGISTER_PARAMETERS;
        let mut others = Vec::new();
        for id in function.body.iter().filter_map(|inst| inst.op.variable()) {
            let variable = &code.variables[id];
            if self.homes[id] == Home::Register && (is_framed || !variable.is_private()) {
                self.homes[id] = Home::Frame(8 * layout.watched);
                if variable.watched {
                    layout.watched += 1;
                } else {
                    others.push(id);
                }
            }
        }
        layout.frame_bytes = 8 * layout.watched;
        for id in others {
            self.homes[id] = Home::Frame(take(&mut layout.frame_bytes, 8));
        }
        if is_framed {
            let mut framed = Framed::new(self, function, parts, &mut layout.frame_bytes);
            if !is_recursive {
                framed.static_frame = Some(take(&mut self.static_bytes, layout.frame_bytes));
            }
            layout.framed = Some(Box::new(framed));
        } else {
            self.units.push(Unit { role: Role::Whole, part: parts[0].clone() });
        }
        layout
    }

    /// `frames` has the size of each unit's machine frame.
    pub(super) fn stack_needs(&self, survey: &Survey, frames: &[usize]) -> StackNeeds {
        // A piece or a stub replaces the one before it on the stack, so the largest counts.
        let (mut largest, mut extra) = (vec![0; self.functions.len()], 0);
        for (unit, &bytes) in self.units.iter().zip(frames) {
            let size = match unit.role {
                Role::Start | Role::Stub(_) => &mut extra,
                Role::Whole | Role::Piece(..) => &mut largest[unit.part.function],
            };
            *size = bytes.max(*size);
        }
        for &Region { function, .. } in &self.regions {
            let allowance = late::frame_allowance(survey.functions[function].is_recursive);
            largest[function] = largest[function].max(allowance);
        }
        let mut needs = StackNeeds { fixed: extra, ..StackNeeds::default() };
        for &id in &survey.callees_first {
            let bytes = largest[id].max(self.functions[id].framed.as_ref().map_or(0, |_| extra));
            needs.fixed += bytes;
            if survey.functions[id].is_recursive {
                needs.per_call = needs.per_call.max(bytes);
            }
        }
        needs
    }
}

/// Spends the budgets: first on loops and recursion, then on what they call, then on the rest;
/// and within each of these on the small parts first. What may be hot never gets the least effort,
/// as only threaded code can be compiled again.
fn choose_efforts(parts: &mut [Part], code: &Code, survey: &Survey) {
    const COLD: u8 = 2;
    let rank = |part: &Part| match &survey.functions[part.function] {
        facts if facts.is_recursive || !part.loops.is_empty() => 0,
        facts if facts.is_hot || part.is_in_loop => 1,
        _ => COLD,
    };
    let mut ranked: Vec<&mut Part> = parts.iter_mut().collect();
    ranked.sort_by_key(|part| (rank(part), part.range.len()));
    let (mut full, mut least) = (0, 0);
    for part in ranked {
        let cost = part.cost(code);
        if rank(part) != COLD && full + cost <= FULL_BUDGET {
            (part.effort, full) = (Some(Effort::Full), full + cost);
        } else if rank(part) == COLD && least + cost <= LEAST_BUDGET {
            (part.effort, least) = (Some(Effort::Least), least + cost);
        }
    }
}

/// Takes `count` more of an area, and gives the offset of the first.
pub(super) fn take(used: &mut u32, count: u32) -> u32 {
    *used += count;
    *used - count
}
