//! One small typed IR, its interpreter, its optimiser and Cranelift compiler, and the run-time
//! support that both ways of running share.
//!
//! A front end describes a checked program to a [`Builder`] by implementing [`Lower`], and hands
//! the [`Program`] to [`run`], or to a [`Stepper`].
//!
//! | Module | Job |
//! |---|---|
//! | `ir` | three-address code, and its listing |
//! | `build` | turns scopes, branches and operators into that code, with their run-time checks |
//! | `limits` | the bounds on calls and memory, the same for both ways of running |
//! | `interpret` | runs the code as it was built; can pause, and show calls and variables |
//! | `optimise` | makes the rules of calls explicit; inlines, folds and prunes |
//! | `codegen` | lays out memory, cuts up huge functions and drives Cranelift |
//! | `runtime` | input, output, strings, arrays, error messages and fuel |
//!
//! `optimise`, `codegen` and `runtime::native` need the `jit` feature and a target that Cranelift
//! supports.

mod allocator;
mod build;
#[cfg(compiles)]
mod codegen;
mod interpret;
#[cfg_attr(not(compiles), allow(dead_code, reason = "part of the IR serves the optimiser"))]
mod ir;
mod limits;
#[cfg(compiles)]
mod optimise;
mod runtime;
#[cfg(test)]
mod tests;

use std::io::{self, BufRead, Write};
use std::{error, fmt};

use syntax_core::Diagnostic;

pub use allocator::Allocator;
pub use build::{Builder, Lower, Operator, Place, Semantics};
pub use interpret::{ActiveCall, Contents, Progress, Stepper, Target, Variable};
pub use ir::{Ending, FloatFormat, Input, Program, Scalar, Type, Value};

/// How to run a program.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Whether each line is written as soon as it is finished, as a terminal wants.
    pub line_buffered: bool,
    /// A bound on the work done. A loop round or a call costs one unit, and so do 8 bytes of
    /// output and 64 bytes of a string or array. Nothing is counted when there is no bound.
    pub fuel: Option<u64>,
    /// Whether to interpret the program even where it could be compiled. That is slower, but a
    /// run-time error then lists the active calls.
    pub interpret: bool,
    /// Lowers the number of calls that may be active.
    pub call_limit: Option<u32>,
    /// Lowers the bytes that strings and arrays may take together.
    pub memory_limit: Option<u64>,
}

/// Why a program did not run to its end.
#[derive(Debug)]
#[non_exhaustive]
pub enum Stop {
    /// A run-time error. Its `rule` is the error's name.
    Error(Box<Diagnostic>),
    /// The output could not be written.
    Output(io::Error),
    /// The program did more work than [`Options::fuel`] allows.
    OutOfFuel,
    /// The program could not be started, for this reason.
    Refused(String),
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Stop::Error(diagnostic) => f.write_str(&diagnostic.message),
            Stop::Output(error) => write!(f, "cannot write the program's output: {error}"),
            Stop::OutOfFuel => f.write_str("the program did not end within its bound on work"),
            Stop::Refused(reason) => f.write_str(reason),
        }
    }
}

impl error::Error for Stop {}

/// Runs `program`: as machine code, unless the options, the features, the host or a lack of memory
/// call for the interpreter.
///
/// Neither way uses the caller's stack for the program's calls.
///
/// However the run ends, all that the program wrote has been flushed to `output` and all its
/// memory has been freed. Any number of runs may go on at once.
pub fn run(
    program: &Program,
    input: &mut (dyn BufRead + Send),
    output: &mut (dyn Write + Send),
    options: Options,
) -> Result<(), Stop> {
    let limits = limits::Limits::new(program, options)?;
    let meter = runtime::Meter::new(options.fuel, limits.heap_bytes);
    let support = runtime::Support::new(input, output, meter, options.line_buffered);
    #[cfg(compiles)]
    if !options.interpret && limits::has_room_to_compile(program) {
        let mut runtime = runtime::native::Runtime::new(program, support, limits.calls);
        let (code, survey) = optimise::optimise(program, &limits, &mut runtime);
        return codegen::execute(&code, &survey, &mut runtime);
    }
    interpret::run(program, &limits, support)
}
