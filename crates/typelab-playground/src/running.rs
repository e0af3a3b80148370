//! A run, a slice at a time, so that the page can stop it and go on checking meanwhile.

use anyhow::{Result, bail};
use driver::{Status, Verdict};
use engine::{Stepper, Stop};
use serde::Serialize;
use serde_json::Value;
use typing_core::Record;

use crate::text::Text;
use crate::{limits, problems};

pub(crate) struct Run {
    text: Text,
    /// There is none for a program that is not valid.
    stepper: Option<Stepper>,
    /// The first bytes of a character whose last are still to be written.
    unfinished: Vec<u8>,
    written: usize,
}

/// What one slice has done.
#[derive(Serialize)]
pub(crate) struct Slice {
    output: String,
    pub(crate) ending: Option<Ending>,
}

/// How a run has ended.
#[derive(Serialize)]
pub(crate) struct Ending {
    /// The exit status of `run` on the command line.
    status: u8,
    /// The run-time error.
    problem: Option<Value>,
    /// Why it did not start, or was cut off.
    reason: Option<String>,
}

impl Run {
    pub(crate) fn start(text: Text, stdin: String) -> Result<Run> {
        let stepper = stepper(&text, stdin)?;
        Ok(Run { text, stepper, unfinished: Vec::new(), written: 0 })
    }

    pub(crate) fn resume(&mut self) -> Slice {
        let Some(stepper) = &mut self.stepper else {
            let status = self.text.draft().verdict.status();
            let ending = Ending::because(status, "the program is not valid, so it did not run");
            return Slice { output: String::new(), ending: Some(ending) };
        };
        stepper.run_to(u64::MAX, limits::SLICE);
        let mut ending = stepper.outcome().map(|outcome| Ending::of(&self.text, outcome));
        let mut bytes = stepper.take_output();
        if self.written + bytes.len() > limits::OUTPUT_BYTES {
            bytes.truncate(limits::OUTPUT_BYTES - self.written);
            let limit = limits::OUTPUT_BYTES >> 20;
            let reason = format!("the output passes the playground's limit of {limit} MiB");
            ending = Some(Ending::because(Status::NotJudged, &reason));
        }
        self.written += bytes.len();
        Slice { output: self.decode(&bytes, ending.is_some()), ending }
    }

    fn decode(&mut self, bytes: &[u8], is_last: bool) -> String {
        self.unfinished.extend(bytes);
        let last = self.unfinished.utf8_chunks().last();
        let held = if is_last { 0 } else { last.map_or(0, |chunk| chunk.invalid().len()) };
        let ready: Vec<u8> = self.unfinished.drain(..self.unfinished.len() - held).collect();
        String::from_utf8_lossy(&ready).into_owned()
    }
}

/// The run of `text` at its start, if the program is valid.
pub(crate) fn stepper(text: &Text, stdin: String) -> Result<Option<Stepper>> {
    limits::check_size("the input", stdin.len())?;
    let analysis = text.analyze(Record::Facts);
    if analysis.verdict() != Verdict::Ok {
        return Ok(None);
    }
    let Some(program) = analysis.lower() else {
        bail!("{} programs can be checked but not run", text.language.title());
    };
    Ok(Some(Stepper::new(program, stdin.into_bytes(), limits::running())?))
}

impl Ending {
    pub(crate) fn of(text: &Text, outcome: &Result<(), Stop>) -> Ending {
        match outcome {
            Ok(()) => Ending { status: Status::Accepted as u8, problem: None, reason: None },
            Err(Stop::Error(error)) => {
                let problem = Some(problems::one(text, error));
                Ending { status: Status::Stopped as u8, problem, reason: None }
            }
            Err(other) => Ending::because(Status::NotJudged, &other.to_string()),
        }
    }

    fn because(status: Status, reason: &str) -> Ending {
        Ending { status: status as u8, problem: None, reason: Some(reason.to_owned()) }
    }
}
