//! One small typed IR, its optimiser, its Cranelift compiler and its run-time support.
//!
//! A front end describes a checked program to a [`Builder`] by implementing [`Lower`], and hands
//! the [`Program`] to [`run`].
//!
//! | Module | Job |
//! |---|---|
//! | `ir` | three-address code, and its listing |
//! | `build` | turns scopes, branches and operators into that code, with their run-time checks |
//! | `optimise` | makes the rules of calls explicit; inlines, folds and prunes |
//! | `codegen` | lays out memory, cuts up huge functions and drives Cranelift |
//! | `runtime` | input, output, strings, arrays, error messages and the program's stack |

mod allocator;
mod build;
mod codegen;
mod ir;
mod limits;
mod optimise;
mod runtime;
#[cfg(test)]
mod tests;

use std::io::{self, BufRead, Write};
use std::{error, fmt};

use syntax_core::Diagnostic;

pub use allocator::Allocator;
pub use build::{Builder, Lower, Operator, Place, Semantics};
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

/// Compiles `program` to machine code and runs it, on a stack of its own.
///
/// However the run ends, all that the program wrote has been flushed to `output` and all its
/// memory has been freed. Any number of runs may go on at once.
pub fn run(
    program: &Program,
    input: &mut (dyn BufRead + Send),
    output: &mut (dyn Write + Send),
    options: Options,
) -> Result<(), Stop> {
    limits::check_size(program)?;
    let mut runtime = runtime::Runtime::new(program, input, output, options);
    let (code, survey) = optimise::optimise(program, options.fuel.is_some(), &mut runtime);
    codegen::execute(&code, &survey, &mut runtime)
}
