//! The form in which the interpreter holds a program.

use super::arithmetic::Orderings;
use crate::ir::{Binary, Comparison, FunctionId};

/// A translated program.
pub(super) struct Listing {
    pub(super) steps: Vec<Step>,
    /// One for each function.
    pub(super) routines: Vec<Routine>,
    /// Where each variable lives.
    pub(super) homes: Vec<Slot>,
    /// What the memory begins with: [`Slot::ZERO`], [`Slot::SPARE`], the outermost variables and
    /// the constants.
    pub(super) statics: Vec<u64>,
    pub(super) call_limit: u32,
}

/// A translated function.
#[derive(Clone, Default)]
pub(super) struct Routine {
    /// Its first step.
    pub(super) start: usize,
    /// The cells that a call needs: its arguments, variables and values, and after them the
    /// arguments of the calls that it makes.
    pub(super) cells: usize,
    /// Its pointer variables that may outlive their targets.
    pub(super) watched: Vec<Slot>,
}

/// A cell of memory. If the top bit is set, the rest counts from the start of a call's frame.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Slot(u32);

impl Slot {
    /// Stands for a missing operand, and holds 0. No variable lives here or in the next cell, so
    /// their addresses are free to be the null and the dangling pointer.
    pub(super) const ZERO: Slot = Slot(0);
    /// Takes the results that nothing reads.
    pub(super) const SPARE: Slot = Slot(1);
    const IN_FRAME: u32 = 1 << 31;

    pub(super) fn fixed(index: usize) -> Slot {
        Slot(index as u32)
    }

    pub(super) fn in_frame(offset: usize) -> Slot {
        Slot(Slot::IN_FRAME | offset as u32)
    }

    /// The cell's index in memory, for a frame that begins at `base`.
    #[inline(always)]
    pub(super) fn index(self, base: u32) -> usize {
        // The mask is all ones for a cell of the frame, and else zero. That spares a branch.
        let mask = (self.0 as i32 >> 31) as u32;
        ((self.0 & !Slot::IN_FRAME) + (base & mask)) as usize
    }
}

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) action: Action,
    /// Where the result goes.
    pub(super) to: Slot,
    pub(super) a: Slot,
    pub(super) b: Slot,
    /// The position of its instruction, which has the details that are seldom needed.
    pub(super) position: u32,
}

/// What a step does. Jumps name the step to go on with.
#[derive(Clone, Copy)]
pub(super) enum Action {
    Move,
    /// Reads a variable of the latest call of another function, or stores a in it.
    GetFrom(FunctionId, Slot),
    SetIn(FunctionId, Slot),
    /// The address of a variable of the latest call of a function.
    Address(FunctionId, Slot),
    Load,
    Store,
    Length,
    /// The address of an element, after checking the index.
    Element,

    /// The commonest arithmetic has steps of its own.
    Add32,
    Subtract32,
    CheckedAdd64,
    CheckedSubtract64,
    Integer {
        op: Binary,
        is_narrow: bool,
        is_checked: bool,
    },
    Float {
        op: Binary,
        is_checked: bool,
    },
    Negate,
    Root,
    ToFloat,
    CompareIntegers(Comparison),
    CompareFloats(Comparison),
    ComparePointers(Comparison),
    Below,
    Not,

    Jump(u32),
    JumpUnless(u32),
    /// Compares two integers, and jumps if the comparison holds.
    JumpIf(Orderings, u32),
    /// The new frame begins at `frame`, where the arguments are.
    Call {
        function: FunctionId,
        frame: Slot,
        is_counted: bool,
    },
    Return,
    /// Returns from a function that should have had a result.
    ReturnNothing,
    /// Stops the program unless a holds. The message shows b.
    Check,
    Halt,

    /// Does what the instruction says, with the help of the run-time support.
    Serve,
    /// Uses one unit of fuel.
    Burn,
    /// The statement with this index in the function's outline begins.
    Statement(u32),
}
