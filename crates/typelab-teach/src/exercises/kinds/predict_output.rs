//! Say what a program writes.

use anyhow::{Result, bail, ensure};
use engine::Stop;
use serde_json::json;
use typing_core::Record;

use super::Kind;
use crate::exercises::exercise::{Blank, Exercise, Program};
use crate::trial;

/// More steps or output than this are too much to work out by hand.
const MOST_STEPS: u64 = 40;
const MOST_LINES: usize = 8;
const WIDEST: usize = 40;

/// `program` must be valid, run to its end and write a little.
pub(in crate::exercises) fn make(program: Program, stdin: String) -> Result<Exercise> {
    let source = program.source();
    let analysis = program.analyze_valid(&source, Record::Facts)?;
    let (end, stdout) = trial::run(&analysis, &stdin, MOST_STEPS);
    match end {
        Ok(()) => {}
        Err(Stop::OutOfFuel) => bail!("it takes more than {MOST_STEPS} loop rounds and calls"),
        Err(stop) => bail!("it does not run to its end: {stop}"),
    }
    ensure!(!stdout.trim().is_empty(), "it writes nothing");
    let is_short = stdout.lines().count() <= MOST_LINES
        && stdout.lines().all(|line| line.chars().count() <= WIDEST);
    ensure!(is_short, "it writes more than {MOST_LINES} lines of {WIDEST} characters");

    let task = match stdin.is_empty() {
        true => "This program is valid. What does it write?",
        false => {
            "This program is valid. What does it write, given the input shown? The input is not echoed."
        }
    };
    let blanks = vec![Blank::new("Output", &stdout, String::new(), Vec::new())];
    let exercise = Exercise::new(Kind::PredictOutput, task.to_owned(), vec![program]);
    Ok(Exercise { stdin, blanks, answer: json!({"stdout": stdout}), ..exercise })
}
