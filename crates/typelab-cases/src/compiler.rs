//! What the runner asks of a compiler, be it ours in this process or somebody's command.

use syntax_core::{Diagnostic, Source};

/// Something that checks programs, and may run them.
pub trait Compiler: Sync {
    /// Checks one program, and runs it if asked to.
    fn attempt(&self, task: Task<'_>) -> Result<Attempt, Halt>;
}

/// One program to try.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    /// The program.
    pub source: &'a Source,
    /// The program's standard input.
    pub input: &'a str,
    /// Whether to run the program if it is accepted.
    pub run: bool,
}

/// What a compiler made of one program.
#[derive(Clone, Debug)]
pub struct Attempt {
    /// Whether it took the program for valid.
    pub accepted: Result<bool, Failure>,
    /// What the compiler printed for people, in the last step that it took.
    pub messages: String,
    /// Its errors and warnings, the run-time error last. Only our own compilers give them.
    pub diagnostics: Option<Vec<Diagnostic>>,
    /// The run, if there was one.
    pub execution: Option<Execution>,
}

/// One run of a program.
#[derive(Clone, Debug)]
pub struct Execution {
    /// What it printed.
    pub stdout: String,
    /// The exit status.
    pub status: Result<i32, Failure>,
}

/// A way to give no answer. The text completes "it ...".
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// It ended abnormally.
    Crashed(String),
    /// A command that was to prepare the run has failed.
    NotBuilt(String),
    /// It did not end.
    TimedOut(String),
}

/// Why no more programs can be tried.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Halt {
    /// The user has stopped it.
    Interrupted,
    /// The time for all cases is used up.
    OutOfTime,
    /// The set-up is at fault, and not the answer to one program.
    CannotStart(String),
}

impl Failure {
    /// Death by the signal with this number, if that is one that ends a process.
    pub fn by_signal(number: i32) -> Option<Failure> {
        // The others mean different things on different systems.
        let name = match number {
            4 => "SIGILL (invalid instruction)",
            5 => "SIGTRAP (trap)",
            6 => "SIGABRT (abort)",
            7 if cfg!(target_os = "linux") => "SIGBUS (bus error)",
            8 => "SIGFPE (arithmetic fault)",
            9 => "SIGKILL",
            11 => "SIGSEGV (segmentation fault)",
            1..=16 | 24..=27 | 29..=31 => &format!("signal {number}"),
            _ => return None,
        };
        Some(Failure::Crashed(format!("was killed by {name}")))
    }

    /// The death that a shell passes on as an exit status of 128 and the signal's number.
    pub fn behind_status(status: i32) -> Option<Failure> {
        Failure::by_signal(status.checked_sub(128)?)
    }
}
