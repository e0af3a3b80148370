//! The bounds that turn a runaway program into an error.

use crate::{Program, Stop};

/// Bytes of strings and arrays that may be alive together.
pub(crate) const HEAP_BYTES: usize = 1 << 30;

/// Bytes of machine stack for recursive calls.
pub(crate) const STACK_BYTES: usize = 512 << 20;

/// Recursive calls that may be active together, if their frames fit in [`STACK_BYTES`], given the
/// instructions in the largest recursive function. A long one gets fewer, so that endless
/// recursion through it still ends soon.
pub(crate) fn calls(largest: usize) -> u32 {
    (1_000_000_000 / largest.max(1)).clamp(100_000, 1_000_000) as u32
}

/// Bytes that one read may take from the input.
pub(crate) const READ_BYTES: usize = 256 << 20;

/// Instructions in a program that can be run.
const INSTRUCTIONS: usize = 16_000_000;

/// Refuses a program that would exhaust memory while it is compiled.
pub(crate) fn check_size(program: &Program) -> Result<(), Stop> {
    match program.code.size() {
        0..=INSTRUCTIONS => Ok(()),
        size => Err(Stop::Refused(format!(
            "the program is too large to run: it has {size} instructions, and the limit is \
             {INSTRUCTIONS}"
        ))),
    }
}
