//! Exit statuses.

use std::process::ExitCode;

/// How a command ends. With several files the highest wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Accepted, or ran to its end.
    Accepted = 0,
    /// A syntax, scope or type error.
    Rejected = 1,
    /// Wrong usage, an unreadable file, a limit passed, or a program that a target cannot express.
    NotJudged = 2,
    /// The program stopped with a run-time error.
    Stopped = 3,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> ExitCode {
        ExitCode::from(status as u8)
    }
}
