//! The bounds that turn a runaway program into an error.
//!
//! They follow from the program as it was built, so they are the same on every host, whether the
//! program is interpreted or compiled, and whatever the optimiser makes of it.

use std::hint::black_box;

use crate::ir::{CallGraph, FunctionId};
use crate::{Allocator, Options, Program, Stop};

/// Bytes of strings and arrays that may be alive together.
const HEAP_BYTES: usize = 1 << 30;

/// Recursive calls that may be active, unless the language fixes a limit.
const RECURSIVE_CALLS: u32 = 1_000_000;

/// Bytes that one read may take from the input.
pub(crate) const READ_BYTES: usize = 256 << 20;

/// Instructions in a program that can be run.
pub(crate) const INSTRUCTIONS: usize = 16_000_000;

/// The most memory that it takes to get an instruction ready to run.
#[cfg(compiles)]
const BYTES_TO_COMPILE: usize = 170;
const BYTES_TO_INTERPRET: usize = 80;

/// The bounds on one run.
pub(crate) struct Limits {
    /// How many [counted](Limits::counts) calls may be active.
    pub(crate) calls: u32,
    /// Whether every call counts, as the language fixes the limit.
    pub(crate) is_exact: bool,
    pub(crate) heap_bytes: usize,
    /// Whether calls and loop rounds use fuel.
    pub(crate) has_fuel: bool,
    pub(crate) graph: CallGraph,
}

impl Limits {
    /// Refuses a program that would exhaust memory before it starts.
    pub(crate) fn new(program: &Program, options: Options) -> Result<Limits, Stop> {
        if let Some(reason) = program.refusal() {
            return Err(Stop::Refused(reason.into()));
        }
        if !has_room(program.code.size().saturating_mul(BYTES_TO_INTERPRET)) {
            return Err(Stop::Refused(too_large_for_memory()));
        }
        let graph = CallGraph::new(&program.code);
        let calls = program.call_limit.unwrap_or(RECURSIVE_CALLS);
        Ok(Limits {
            calls: calls.min(options.call_limit.unwrap_or(u32::MAX)),
            is_exact: program.call_limit.is_some(),
            heap_bytes: options.memory_limit.unwrap_or(u64::MAX).min(HEAP_BYTES as u64) as usize,
            has_fuel: options.fuel.is_some(),
            graph,
        })
    }

    /// Whether a call counts toward the limit. Unless that is exact, only recursive calls do.
    pub(crate) fn counts(&self, caller: FunctionId, callee: FunctionId) -> bool {
        self.is_exact || self.graph.functions[caller].cycle == self.graph.functions[callee].cycle
    }
}

/// The most bytes for frames that are not on a machine stack. The limit on calls is met long
/// before, unless the frames are huge or the host has little memory to give.
pub(crate) fn frame_bytes(heap_bytes: usize) -> usize {
    heap_bytes.max(32 << 20)
}

#[cfg(compiles)]
pub(crate) fn has_room_to_compile(program: &Program) -> bool {
    has_room(program.code.size().saturating_mul(BYTES_TO_COMPILE))
}

/// Whether the host would give this much more memory. Asking touches none of it.
pub(crate) fn has_room(bytes: usize) -> bool {
    bytes < 1 << 24
        || Allocator::may_fail(|| black_box(&mut Vec::<u8>::new()).try_reserve_exact(bytes)).is_ok()
}

pub(crate) fn too_large_for_memory() -> String {
    "the program is too large to run in the memory that is available".into()
}
