//! The bounds that turn a runaway program into an error.
//!
//! They follow from the program as it was built, so they are the same on every host, whether the
//! program is interpreted or compiled, and whatever the optimiser makes of it.

use crate::ir::{CallGraph, Code, Function, FunctionId};
use crate::{Options, Program, Stop};

/// Bytes of strings and arrays that may be alive together.
const HEAP_BYTES: usize = 1 << 30;

/// Bytes that the variables of recursive calls may take.
const STACK_BYTES: usize = 512 << 20;

/// Bytes that one read may take from the input.
pub(crate) const READ_BYTES: usize = 256 << 20;

/// Instructions in a program that can be run.
const INSTRUCTIONS: usize = 16_000_000;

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
        let size = program.code.size();
        if size > INSTRUCTIONS {
            return Err(Stop::Refused(format!(
                "the program is too large to run: it has {size} instructions, and the limit is \
                 {INSTRUCTIONS}"
            )));
        }
        let graph = CallGraph::new(&program.code);
        let calls = program.call_limit.unwrap_or_else(|| recursive_calls(&program.code, &graph));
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

/// How many recursive calls may be active. A long function gets fewer, so that endless recursion
/// through it still ends soon, and so does one with many variables.
fn recursive_calls(code: &Code, graph: &CallGraph) -> u32 {
    /// What a call is taken to need besides its variables.
    const CALL_BYTES: usize = 64;
    let with_arguments = |function: &Function| CALL_BYTES + 8 * function.parameters.len();
    let mut frame_bytes: Vec<usize> = code.functions.iter().map(with_arguments).collect();
    for variable in &code.variables {
        frame_bytes[variable.owner] += 8;
    }
    let mut calls = 1_000_000;
    for &id in graph.callees_first.iter().filter(|&&id| graph.functions[id].is_recursive) {
        let by_length = (1_000_000_000 / code.functions[id].body.len()).max(100_000);
        let by_variables = (STACK_BYTES / frame_bytes[id]).max(10_000);
        calls = calls.min(by_length).min(by_variables);
    }
    calls as u32
}
