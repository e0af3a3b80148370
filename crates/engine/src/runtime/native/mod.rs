//! What only compiled code needs: the functions that it calls, strings and arrays that it can
//! point at, and the stack that it runs on.

mod arrays;
mod calls;
mod counted;
mod texts;

use std::mem::offset_of;
use std::ptr;

use corosensei::stack::DefaultStack;
use corosensei::{Coroutine, CoroutineResult, Yielder};

use super::{Outcome, Support};
use crate::Stop;
use crate::ir::{Inst, Program};
pub(crate) use arrays::LENGTH_OFFSET;
use arrays::{Arrays, Block};
pub(crate) use calls::Helper;
use texts::Texts;

/// The most stack that is reserved for recursion. With the heap and the frames of huge functions,
/// a run then fits into 4 GiB of address space.
const MOST_STACK_BYTES: usize = 1 << 30;

/// Where in the state the bytes that strings and arrays may still take are counted.
pub(crate) const FREE_BYTES_OFFSET: usize = offset_of!(Runtime<'_>, support.meter.free_bytes);

/// Where in the state the words of the instruction that ends the run go.
pub(crate) const LAST_WORDS_OFFSET: usize = offset_of!(Runtime<'_>, last_words);

/// A room may be cleared in blocks of this many bytes.
pub(crate) const ROOM_BLOCK_BYTES: usize = 16;

/// The state of one run.
pub(crate) struct Runtime<'a> {
    program: &'a Program,
    support: Support<'a>,
    texts: Texts,
    arrays: Arrays,
    counted: counted::Arrays,
    /// The memory that is set aside for small arrays.
    rooms: Vec<Block>,
    /// What the frames among `arrays` take.
    frame_bytes: usize,
    /// How many counted calls may be active.
    call_limit: u32,
    /// The words of the instruction that compiled code has stopped at.
    last_words: [u64; 2],
    /// The way off the program's stack, while it runs.
    exit: *const Yielder<(), Outcome>,
}

/// What compiled code asks of its stack.
#[derive(Default)]
pub(crate) struct StackNeeds {
    /// The bytes needed in any case, and for each counted call.
    pub(crate) fixed: usize,
    pub(crate) per_call: usize,
}

impl StackNeeds {
    /// A stack for this many calls, or for as many as there is memory for, and their number.
    fn reserve(&self, calls: u32) -> Result<(DefaultStack, u32), Stop> {
        /// Room for the run-time support, and for the reader and the writer.
        const SUPPORT_BYTES: usize = 2 << 20;

        let mut calls = calls.min((MOST_STACK_BYTES / self.per_call.max(1)) as u32);
        loop {
            let bytes = calls as usize * self.per_call;
            match new_stack(SUPPORT_BYTES + self.fixed + bytes) {
                Err(_) if bytes > SUPPORT_BYTES => calls -= calls.div_ceil(4),
                stack => return Ok((stack?, calls)),
            }
        }
    }
}

impl<'a> Runtime<'a> {
    pub(crate) fn new(program: &'a Program, support: Support<'a>, call_limit: u32) -> Runtime<'a> {
        Runtime {
            program,
            support,
            texts: Texts::new(&program.literals),
            arrays: Arrays::default(),
            counted: counted::Arrays::default(),
            rooms: Vec::new(),
            frame_bytes: 0,
            call_limit,
            last_words: [0; 2],
            exit: ptr::null(),
        }
    }

    /// Makes the array of `inst` before the run, and gives its address. If that fails, it is left
    /// for the run to fail at.
    pub(crate) fn lasting_array(&mut self, inst: &Inst, length: u64) -> Option<i64> {
        let mut meter = self.support.meter;
        let array = self.arrays.allocate(inst, length, &mut meter).ok()?;
        self.support.meter = meter;
        Some(array as i64)
    }

    /// Sets memory aside for an array whose cells take `bytes`, and gives its address.
    pub(crate) fn room(&mut self, length: u64, bytes: usize) -> Option<i64> {
        let block = Block::new(length, bytes.next_multiple_of(ROOM_BLOCK_BYTES))?;
        let address = block.address();
        self.rooms.push(block);
        Some(address as i64)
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
        // SAFETY: the caller vouches for `this`, and the reference ends before the code starts.
        let runtime = unsafe { &mut *this };
        let (stack, calls) = needs.reserve(runtime.call_limit)?;
        runtime.call_limit = calls;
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
        let flushed = unsafe { &mut *this }.support.flush();
        outcome.and(flushed)
    }
}

/// Reserves a stack. Its pages cost nothing until they are touched.
pub(crate) fn new_stack(bytes: usize) -> Result<DefaultStack, Stop> {
    DefaultStack::new(bytes).map_err(|error| {
        Stop::Refused(format!("cannot reserve {} MiB of stack: {error}", bytes >> 20))
    })
}
