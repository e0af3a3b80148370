//! The interpreter: runs a program as it was built, in safe Rust, on any host.
//!
//! Each instruction becomes at most one *step*, whose operands are cells of one long memory. The
//! active calls are a list, so nothing here recurses, and a run can stop after any step and go on
//! later. Output, errors and fuel go through the same [`Support`] as those of compiled code.
//!
//! | Module | Job |
//! |---|---|
//! | `step`, `slots`, `translate` | the steps, where their operands live, and making them |
//! | `execute`, `arithmetic`, `services` | taking steps |
//! | `heap` | strings and arrays |
//! | `contents`, `inspect` | showing calls and variables to people |
//! | `stepper` | a run that its host takes a slice at a time |

mod arithmetic;
mod contents;
mod execute;
mod heap;
mod inspect;
mod services;
mod slots;
mod step;
mod stepper;
mod translate;

use crate::ir::{FunctionId, Program};
use crate::limits::Limits;
use crate::runtime::{Outcome, Support};
pub use contents::{ActiveCall, Contents, Target, Variable};
use heap::{Arrays, Texts};
use step::Listing;
pub use stepper::{Progress, Stepper};

/// Runs a program to its end.
pub(crate) fn run(program: &Program, limits: &Limits, mut support: Support<'_>) -> Outcome {
    let listing = translate::translate(program, limits, false);
    let mut machine = Machine::new(program, &listing);
    let outcome = machine.resume(program, &listing, &mut support, u64::MAX, u64::MAX);
    let flushed = support.flush();
    outcome.and(flushed)
}

/// The state of a run.
struct Machine {
    /// The outermost variables and the constants; then a frame for each active call.
    memory: Vec<u64>,
    /// The active calls. The first is the program itself.
    frames: Vec<Frame>,
    /// For each function, where the frame of its latest unfinished call begins.
    latest: Vec<u32>,
    /// How many more counted calls may be active.
    calls_left: u32,
    texts: Texts,
    arrays: Arrays,
    /// The step to go on with, and the step that the run stands at: a pause, or one that failed.
    next: usize,
    current: usize,
    /// How many statements have been reached.
    statements: u64,
}

/// An active call.
#[derive(Clone, Copy)]
struct Frame {
    function: FunctionId,
    /// Where its cells begin.
    base: u32,
    /// The step that made the call.
    call: u32,
    /// What `latest` held for the function before.
    earlier: u32,
    is_counted: bool,
}

impl Machine {
    fn new(program: &Program, listing: &Listing) -> Machine {
        let (entry, base) = (&listing.routines[FunctionId::ENTRY], listing.statics.len());
        let mut memory = listing.statics.clone();
        memory.resize(base + entry.cells, 0);
        Machine {
            memory,
            frames: vec![Frame {
                function: FunctionId::ENTRY,
                base: base as u32,
                call: 0,
                earlier: 0,
                is_counted: false,
            }],
            latest: vec![base as u32; listing.routines.len()],
            calls_left: listing.call_limit,
            texts: Texts::new(&program.literals),
            arrays: Arrays::new(),
            next: entry.start,
            current: entry.start,
            statements: 0,
        }
    }

    fn frame(&self) -> Frame {
        self.frames[self.frames.len() - 1]
    }
}
