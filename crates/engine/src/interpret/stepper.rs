//! A run that its host takes a slice at a time, and can look into.

use std::mem;

use syntax_core::Span;

use super::inspect::Inspector;
use super::step::Listing;
use super::{ActiveCall, Machine, translate};
use crate::limits::Limits;
use crate::runtime::{Meter, Outcome, Support};
use crate::{Options, Program, Stop};

/// An interpreted run that can pause before each statement, and go back.
///
/// Statements are numbered from 1 in the order in which the run reaches them; a loop's heading is
/// reached again before each test. The input is given at the start, so the same number always
/// means the same state. Output, errors, limits and fuel are those of [`run`](crate::run).
///
/// ```
/// use engine::{Options, Program, Progress, Stepper, Stop};
///
/// /// Prints the variables of the innermost call before each statement.
/// fn trace(program: Program) -> Result<(), Stop> {
///     let mut stepper = Stepper::new(program, Vec::new(), Options::default())?;
///     while stepper.run_to(stepper.statements() + 1, u64::MAX) == Progress::Paused {
///         for variable in stepper.call(stepper.depth() - 1).variables {
///             println!("{} = {}", variable.name, variable.contents);
///         }
///     }
///     Ok(())
/// }
/// ```
pub struct Stepper {
    program: Program,
    listing: Listing,
    input: Vec<u8>,
    /// The meter as a run finds it.
    full_meter: Meter,
    run: Run,
}

/// All that going back begins afresh.
struct Run {
    machine: Machine,
    meter: Meter,
    /// How many bytes of the input have been read.
    read: usize,
    output: Vec<u8>,
    progress: Progress,
    outcome: Option<Outcome>,
}

/// Where [`Stepper::run_to`] has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// The statement that was asked for is about to run.
    Paused,
    /// The slice is used up. Asking again goes on from here.
    Busy,
    /// The run is over, and has its [outcome](Stepper::outcome).
    Ended,
}

impl Run {
    fn new(program: &Program, listing: &Listing, meter: Meter) -> Run {
        let machine = Machine::new(program, listing);
        Run {
            machine,
            meter,
            read: 0,
            output: Vec::new(),
            progress: Progress::Paused,
            outcome: None,
        }
    }
}

impl Stepper {
    /// Readies a run with all of its input. A program that is too large is refused.
    pub fn new(program: Program, input: Vec<u8>, options: Options) -> Result<Stepper, Stop> {
        let limits = Limits::new(&program, options)?;
        let listing = translate::translate(&program, &limits, true);
        let full_meter = Meter::new(options.fuel, limits.heap_bytes);
        let run = Run::new(&program, &listing, full_meter);
        Ok(Stepper { program, listing, input, full_meter, run })
    }

    /// Runs until the statement with this number is about to run. Number 0 is the very start, and
    /// `u64::MAX` is never reached. If the run is past it, it starts again.
    ///
    /// One call does about `work` instructions, where 8 bytes of output and 64 bytes of a string or
    /// array count as one. So a host stays responsive, whatever the program does.
    pub fn run_to(&mut self, statement: u64, work: u64) -> Progress {
        if statement == self.statements() && self.run.progress == Progress::Paused {
            return Progress::Paused;
        }
        if statement <= self.statements() {
            self.run = Run::new(&self.program, &self.listing, self.full_meter);
        }
        if statement > 0 && self.run.outcome.is_none() {
            self.go_on(statement, work);
        }
        self.run.progress
    }

    fn go_on(&mut self, statement: u64, work: u64) {
        let run = &mut self.run;
        let mut unread = &self.input[run.read..];
        let mut support = Support::new(&mut unread, &mut run.output, run.meter, false);
        let progress =
            run.machine.resume(&self.program, &self.listing, &mut support, statement, work);
        support.flush().expect("a vector takes any bytes");
        run.meter = support.meter;
        run.read = self.input.len() - unread.len();
        (run.progress, run.outcome) = match progress {
            Ok(Progress::Ended) => (Progress::Ended, Some(Ok(()))),
            Ok(progress) => (progress, None),
            Err(stop) => (Progress::Ended, Some(Err(stop))),
        };
    }

    /// How many statements have been reached, with the one that is about to run.
    pub fn statements(&self) -> u64 {
        self.run.machine.statements
    }

    /// The current statement, or the heading of one that holds others. There is none once the
    /// program has ended without an error.
    pub fn span(&self) -> Option<Span> {
        if self.statements() == 0 || matches!(self.run.outcome, Some(Ok(()))) {
            return None;
        }
        self.inspector().span(self.depth() - 1)
    }

    /// How the run ended, once it has. Its calls and variables can still be looked at.
    pub fn outcome(&self) -> Option<&Result<(), Stop>> {
        self.run.outcome.as_ref()
    }

    /// What the program has written so far, less what has been [taken](Stepper::take_output).
    pub fn output(&self) -> &[u8] {
        &self.run.output
    }

    /// Hands the output over, so that a flood of it need not be kept.
    pub fn take_output(&mut self) -> Vec<u8> {
        mem::take(&mut self.run.output)
    }

    /// The number of active calls, with the program itself.
    pub fn depth(&self) -> usize {
        self.run.machine.frames.len()
    }

    /// An active call. Index 0 is the program itself, with the outermost variables.
    ///
    /// # Panics
    /// If `index` is not below the [depth](Stepper::depth).
    pub fn call(&self, index: usize) -> ActiveCall {
        self.inspector().call(index)
    }

    fn inspector(&self) -> Inspector<'_> {
        Inspector::new(&self.program, &self.listing, &self.run.machine)
    }
}
