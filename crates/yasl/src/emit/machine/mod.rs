//! The YASM machine, for this compiler's code and for anybody else's.

mod console;
mod execute;
mod read;

use std::io::{BufRead, Write};

use driver::emit::Loaded;
use engine::{Options, Stop};
use syntax_core::Span;

pub(super) use read::{load, recognizes};

/// A program that has been read.
struct Code {
    instructions: Vec<Instruction>,
    /// Where each instruction is written.
    spans: Vec<Span>,
    /// How many different levels it mentions.
    levels: usize,
}

/// A jump holds the index of its label, and a level is the index of its entry in the display.
#[derive(Clone, Copy)]
enum Instruction {
    Label,
    Branch(u32),
    BranchZero(u32),
    BranchNeg(u32),
    Call(u32),
    Return,
    Reserve(u32),
    Drop(u32),
    Enter(u32),
    Exit(u32),
    Address(u32, i32),
    Constant(i32),
    Load,
    Store,
    Add,
    Sub,
    Mul,
    Div,
    Mod,
    ReadInt,
    ReadLine,
    WriteInt,
    WriteChar,
    WriteLine,
    Halt,
}

impl Loaded for Code {
    fn run(
        &self,
        input: &mut dyn BufRead,
        output: &mut dyn Write,
        options: Options,
    ) -> Result<(), Stop> {
        let mut console = console::Console::new(input, output, options.line_buffered);
        let ended = execute::execute(self, &mut console, options.fuel.unwrap_or(u64::MAX));
        ended.and(console.flush().map_err(Stop::Output))
    }
}
