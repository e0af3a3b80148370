//! What the runner asks of a compiler, be it ours in this process or somebody's command.

use syntax_core::{Diagnostic, Source};

/// Something that checks programs, and may run them.
pub(crate) trait Compiler: Sync {
    fn attempt(&self, task: Task<'_>) -> Result<Attempt, Halt>;
}

#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    pub(crate) source: &'a Source,
    /// The program's standard input.
    pub(crate) input: &'a str,
    /// Whether to run the program if it is accepted.
    pub(crate) run: bool,
}

/// What a compiler made of one program.
#[derive(Clone, Debug)]
pub(crate) struct Attempt {
    pub(crate) accepted: Result<bool, Failure>,
    /// What the compiler printed for people, in the last step that it took.
    pub(crate) messages: String,
    /// Its errors and warnings, the run-time error last. Only our own compilers give them.
    pub(crate) diagnostics: Option<Vec<Diagnostic>>,
    pub(crate) execution: Option<Execution>,
}

#[derive(Clone, Debug)]
pub(crate) struct Execution {
    pub(crate) stdout: String,
    /// The exit status.
    pub(crate) status: Result<i32, Failure>,
}

/// A way to give no answer. The text completes "it ...".
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    Crashed(String),
    TimedOut(String),
}

/// Why no more programs can be tried.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    Interrupted,
    OutOfTime,
    /// The set-up is at fault, and not the answer to one program.
    CannotStart(String),
}
