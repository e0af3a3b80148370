//! The run-time support: all that compiled code calls on, and the stack that it runs on.

mod arrays;
mod calls;
mod errors;
mod input;
mod numbers;
mod texts;

use std::io::{BufRead, Write};
use std::ptr;

use corosensei::stack::DefaultStack;
use corosensei::{Coroutine, CoroutineResult, Yielder};

use crate::ir::{Ending, Program};
use crate::{Options, Stop, limits};
use arrays::Arrays;
pub(crate) use arrays::LENGTH_OFFSET;
pub(crate) use calls::Helper;
use texts::Texts;

/// How a run ends.
type Outcome = Result<(), Stop>;

/// The output is written when this many bytes wait.
const OUTPUT_BYTES: usize = 32 << 10;

/// The state of one run.
pub(crate) struct Runtime<'a> {
    program: &'a Program,
    input: input::Reader<'a>,
    output: &'a mut (dyn Write + Send),
    /// What the program has written and `output` has not been given yet.
    pending: Vec<u8>,
    scratch: calls::Scratch,
    options: Options,
    texts: Texts,
    arrays: Arrays,
    budget: Budget,
    /// How many counted calls may be active.
    call_limit: u32,
    /// The way off the program's stack, while it runs.
    exit: *const Yielder<(), Outcome>,
}

/// What compiled code asks of its stack.
#[derive(Default)]
pub(crate) struct StackNeeds {
    /// The bytes needed in any case, and for each counted call.
    pub(crate) fixed: usize,
    pub(crate) per_call: usize,
    /// The instructions in the largest recursive function.
    pub(crate) largest_recursive: usize,
}

/// The bytes that strings and arrays may still take.
struct Budget(usize);

/// A request for this many bytes was not met.
struct Exhausted(usize);

impl Budget {
    fn take(&mut self, bytes: usize) -> Result<(), Exhausted> {
        self.0 = self.0.checked_sub(bytes).ok_or(Exhausted(bytes))?;
        Ok(())
    }

    fn give_back(&mut self, bytes: usize) {
        self.0 += bytes;
    }
}

impl<'a> Runtime<'a> {
    pub(crate) fn new(
        program: &'a Program,
        input: &'a mut (dyn BufRead + Send),
        output: &'a mut (dyn Write + Send),
        options: Options,
    ) -> Runtime<'a> {
        Runtime {
            program,
            input: input::Reader::new(input),
            output,
            pending: Vec::new(),
            scratch: calls::Scratch::default(),
            options,
            texts: Texts::new(&program.literals),
            arrays: Arrays::default(),
            budget: Budget(limits::HEAP_BYTES),
            call_limit: program.call_limit.unwrap_or(u32::MAX),
            exit: ptr::null(),
        }
    }

    /// Makes an array that lasts for the whole run, if there is room, and gives its address.
    pub(crate) fn lasting_array(&mut self, length: u32, cell_bytes: u32) -> Option<i64> {
        let array = self.arrays.allocate(length, cell_bytes, &mut self.budget).ok()?;
        Some(array.expose_provenance() as i64)
    }

    /// The address of each literal.
    pub(crate) fn literals(&self) -> Vec<i64> {
        self.texts.literal_addresses(self.program.literals.len())
    }

    /// Runs compiled code, and tells it how many counted calls it may have active.
    ///
    /// # Safety
    /// `entry` must have been compiled for the run-time state at `this`, which nothing else uses.
    #[allow(unsafe_code)]
    pub(crate) unsafe fn execute(
        this: *mut Runtime<'_>,
        entry: extern "C" fn(u32),
        needs: &StackNeeds,
    ) -> Outcome {
        /// Room for the run-time support, and for the reader and the writer.
        const SUPPORT_BYTES: usize = 2 << 20;

        // SAFETY: the caller vouches for `this`, and the reference ends before the code starts.
        let runtime = unsafe { &mut *this };
        let fitting = (limits::STACK_BYTES / needs.per_call.max(1)) as u32;
        let calls = runtime.call_limit.min(fitting).min(limits::calls(needs.largest_recursive));
        runtime.call_limit = calls;
        let stack = new_stack(SUPPORT_BYTES + needs.fixed + calls as usize * needs.per_call)?;
        let body = |exit: &Yielder<(), Outcome>, ()| {
            // SAFETY: as above. The yielder lives as long as the code runs.
            unsafe { (*this).exit = exit };
            entry(calls);
        };
        // SAFETY: the coroutine is ended and dropped here, before what it borrows.
        let mut coroutine = unsafe { Coroutine::with_stack_unchecked(stack, body) };
        let outcome = match coroutine.resume(()) {
            CoroutineResult::Return(()) => Ok(()),
            CoroutineResult::Yield(outcome) => {
                // SAFETY: the abandoned frames are compiled code and one helper, and own nothing.
                unsafe { coroutine.force_reset() };
                outcome
            }
        };
        // SAFETY: the code has ended, so nothing else uses the state.
        let flushed = unsafe { &mut *this }.flush();
        outcome.and(flushed)
    }

    /// Finishes a write of the program, which began when `before` bytes were pending.
    fn wrote(&mut self, before: usize, ending: Ending) -> Outcome {
        match ending {
            Ending::None => {}
            Ending::Space => self.pending.push(b' '),
            Ending::Line => self.pending.push(b'\n'),
        }
        self.burn((self.pending.len() - before) / 8)?;
        let finished_line = self.options.line_buffered && self.pending[before..].contains(&b'\n');
        if finished_line || self.pending.len() >= OUTPUT_BYTES { self.flush() } else { Ok(()) }
    }

    fn write_text(&mut self, text: &[u8], ending: Ending) -> Outcome {
        let before = self.pending.len();
        if text.len() < OUTPUT_BYTES {
            self.pending.extend_from_slice(text);
            return self.wrote(before, ending);
        }
        // A huge text is not held twice.
        self.burn(text.len() / 8)?;
        self.flush()?;
        self.output.write_all(text).and_then(|()| self.output.flush()).map_err(Stop::Output)?;
        self.wrote(0, ending)
    }

    fn flush(&mut self) -> Outcome {
        if self.pending.is_empty() {
            return Ok(());
        }
        let written = self.output.write_all(&self.pending).and_then(|()| self.output.flush());
        self.pending.clear();
        written.map_err(Stop::Output)
    }

    fn burn(&mut self, units: usize) -> Outcome {
        if let Some(fuel) = &mut self.options.fuel {
            *fuel = fuel.checked_sub(units as u64).ok_or(Stop::OutOfFuel)?;
        }
        Ok(())
    }
}

/// Reserves a stack. Its pages cost nothing until they are touched.
pub(crate) fn new_stack(bytes: usize) -> Result<DefaultStack, Stop> {
    DefaultStack::new(bytes).map_err(|error| {
        Stop::Refused(format!("cannot reserve {} MiB of stack: {error}", bytes >> 20))
    })
}
