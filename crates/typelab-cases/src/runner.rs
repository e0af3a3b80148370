//! The one runner: it tries a case on a compiler and says how that came out.

use serde::Serialize;

use crate::compiler::{Attempt, Compiler, Execution, Failure, Halt, Task};
use crate::output::Comparison;
use crate::{Case, Run, Verdict, details};

/// How a case came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(into = "&str")]
#[allow(missing_docs, reason = "the names say it all")]
#[non_exhaustive]
pub enum Outcome {
    Passed,
    WronglyAccepted,
    WronglyRejected,
    WrongOutput,
    /// The verdict is right, but not the rules, lines or wording of the diagnostics.
    WrongDiagnostics,
    Crashed,
    TimedOut,
    /// The program was rejected, but its valid twin fared no better.
    TwinFailed,
    /// Grading stopped before this case.
    NotTried,
}

impl From<Outcome> for &'static str {
    fn from(outcome: Outcome) -> &'static str {
        match outcome {
            Outcome::Passed => "passed",
            Outcome::WronglyAccepted => "wrongly-accepted",
            Outcome::WronglyRejected => "wrongly-rejected",
            Outcome::WrongOutput => "wrong-output",
            Outcome::WrongDiagnostics => "wrong-diagnostics",
            Outcome::Crashed => "crash",
            Outcome::TimedOut => "timeout",
            Outcome::TwinFailed => "twin-failed",
            Outcome::NotTried => "not-tried",
        }
    }
}

impl Outcome {
    /// The name in JSON and JUnit.
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// The name for people.
    pub fn words(self) -> &'static str {
        match self {
            Outcome::Passed => "passed",
            Outcome::WronglyAccepted => "wrongly accepted",
            Outcome::WronglyRejected => "wrongly rejected",
            Outcome::WrongOutput => "wrong output",
            Outcome::WrongDiagnostics => "wrong diagnostics",
            Outcome::Crashed => "crashed",
            Outcome::TimedOut => "timed out",
            Outcome::TwinFailed => "failed with the valid twin",
            Outcome::NotTried => "not tried",
        }
    }
}

/// One case, tried.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trial {
    /// How it came out.
    pub outcome: Outcome,
    /// What the outcome does not say by itself. It may be empty.
    pub detail: String,
    /// What the compiler printed for people.
    pub messages: String,
    /// What the program printed, if it was run.
    pub stdout: Option<String>,
    /// The exit status of the run, if it came to one.
    pub status: Option<i32>,
    /// Whether the program was to be run, but could not be made ready.
    pub is_unbuilt: bool,
}

impl Trial {
    /// The trial of a case that was never reached.
    pub fn not_tried() -> Trial {
        let (detail, messages) = Default::default();
        Trial {
            outcome: Outcome::NotTried,
            detail,
            messages,
            stdout: None,
            status: None,
            is_unbuilt: false,
        }
    }

    /// Keeps no more of what was printed than a report can use, as every case may print megabytes.
    pub fn abridged(self) -> Trial {
        let most = if self.passed() { 0 } else { 1 << 15 };
        let abridge = |text: String| {
            if text.len() <= 2 * most {
                return text;
            }
            let (head, tail) =
                (text.floor_char_boundary(most), text.ceil_char_boundary(text.len() - most));
            format!("{}\n...\n{}", &text[..head], &text[tail..])
        };
        Trial { messages: abridge(self.messages), stdout: self.stdout.map(abridge), ..self }
    }

    /// Whether the compiler did all that the case expects.
    pub fn passed(&self) -> bool {
        self.outcome == Outcome::Passed
    }
}

/// Tries cases on one compiler.
#[derive(Clone, Copy)]
pub struct Runner<'a> {
    /// The compiler.
    pub compiler: &'a dyn Compiler,
    /// How closely its output must match.
    pub comparison: Comparison,
}

/// An outcome other than a pass, with its detail.
type Fault = (Outcome, String);

impl Runner<'_> {
    /// Tries `case`. With `run`, a program whose output is known is also run.
    pub fn try_case(&self, case: &Case, run: bool) -> Result<Trial, Halt> {
        let input = case.expect.run.as_ref().map_or("", |run| &run.stdin);
        let run = run && case.expect.run.is_some();
        let attempt = self.compiler.attempt(Task { source: &case.source, input, run })?;
        let (outcome, detail) =
            self.judge(case, &attempt).err().unwrap_or((Outcome::Passed, String::new()));
        let status = attempt.execution.as_ref().and_then(|execution| execution.status.clone().ok());
        let ending = attempt.execution.as_ref().map(|execution| &execution.status);
        let is_unbuilt = matches!(ending, Some(Err(Failure::NotBuilt(_))));
        let stdout = attempt.execution.map(|execution| execution.stdout);
        Ok(Trial { outcome, detail, messages: attempt.messages, stdout, status, is_unbuilt })
    }

    fn judge(&self, case: &Case, attempt: &Attempt) -> Result<(), Fault> {
        match (attempt.accepted.clone().map_err(fault)?, case.expect.verdict == Verdict::Ok) {
            (true, false) => return Err((Outcome::WronglyAccepted, String::new())),
            (false, true) => return Err((Outcome::WronglyRejected, String::new())),
            _ => {}
        }
        if let (Some(run), Some(execution)) = (&case.expect.run, &attempt.execution) {
            self.judge_run(run, execution)?;
        }
        let Some(diagnostics) = &attempt.diagnostics else { return Ok(()) };
        details::compare(case, diagnostics, attempt.execution.is_some())
            .map_err(|difference| (Outcome::WrongDiagnostics, difference))
    }

    /// No course fixes the status of a run that ends well, nor how an error is announced.
    fn judge_run(&self, run: &Run, execution: &Execution) -> Result<(), Fault> {
        let status = execution.status.clone().map_err(fault)?;
        let same = |output| self.comparison.first_difference(&run.stdout, output).is_none();
        if run.stops() && before_error_message(&execution.stdout).any(same) {
            return Ok(());
        }
        // Compiled code often exits with whatever was in a register, so a status alone is no crash.
        let broke_off = status != 0 && Comparison::is_cut_short(&run.stdout, &execution.stdout);
        if let Some(death) = Failure::behind_status(status).filter(|_| broke_off || run.stops()) {
            return Err(fault(death));
        }
        match self.comparison.first_difference(&run.stdout, &execution.stdout) {
            None if run.stops() && status == 0 => {
                Err((Outcome::WrongOutput, "did not stop with a run-time error".into()))
            }
            None => Ok(()),
            Some(_) if broke_off && !run.stops() => {
                Err((Outcome::Crashed, format!("ended the run early with exit status {status}")))
            }
            Some(difference) => Err((Outcome::WrongOutput, difference.to_string())),
        }
    }
}

fn fault(failure: Failure) -> Fault {
    match failure {
        Failure::Crashed(how) | Failure::NotBuilt(how) => (Outcome::Crashed, how),
        Failure::TimedOut(how) => (Outcome::TimedOut, how),
    }
}

/// Where a program's own output may end, if the last line of `stdout` announces an error.
fn before_error_message(stdout: &str) -> impl Iterator<Item = &str> {
    const LONGEST_PREFIX: usize = 200;
    let line_start = stdout.trim_end().rfind('\n').map_or(0, |at| at + 1);
    let word = stdout[line_start..].to_ascii_lowercase().rfind("error");
    let ends =
        word.into_iter().flat_map(move |at| line_start..=line_start + at.min(LONGEST_PREFIX));
    ends.filter_map(|end| stdout.get(..end))
}
