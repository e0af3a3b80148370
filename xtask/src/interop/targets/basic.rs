//! BASIC through real interpreters. Each formats and rounds in its own way, so lines are compared
//! trimmed and without prompts, and numbers by value.
//!
//! bwbasic goes first, as it starts at once. PC-BASIC takes the cases that are beyond it: calls
//! that nest deeply, numbers that it prints too coarsely, and negative input.

use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::{Outcome, Trial, process};

const TOLERANCE: f64 = 1e-5;

/// As many frames as leave room for a program in PC-BASIC's 60 KB.
const DEEP_STACK: &str = "500";

/// Code with a stack of frames, and with guards that print a line for a run-time error.
pub(super) fn with_stack(trial: &Trial) -> Result<Outcome> {
    trial.compile("usual.bas", &[])?.succeeded()?;
    trial.compile("deep.bas", &["--stack-depth", DEEP_STACK])?.succeeded()?;
    let last = if trial.run.stops() { "RUNTIME ERROR\n" } else { "" };
    interpret(trial, ["usual.bas", "deep.bas"], &(trial.run.stdout.clone() + last))
}

/// Code whose calls are inlined.
pub(super) fn inlined(trial: &Trial) -> Result<Outcome> {
    let compiled = trial.compile("usual.bas", &[])?;
    if compiled.status.code() == Some(2) && compiled.stderr.contains("[inline-no-recursion]") {
        return Ok(Outcome::Excluded("inlining cannot translate recursion".to_owned()));
    }
    compiled.succeeded()?;
    interpret(trial, ["usual.bas"; 2], &trial.run.stdout)
}

fn interpret(trial: &Trial, [usual, deep]: [&str; 2], expected: &str) -> Result<Outcome> {
    // Only numbers that are written afresh reach an interpreter, and none of a case's own text.
    let words = trial.run.stdin.split_ascii_whitespace();
    let numbers =
        words.map_while(|word| word.parse::<f64>().ok().filter(|found| found.is_finite()));
    let input: Vec<String> = numbers.map(|number| number.to_string()).collect();
    match bwbasic(trial, usual, &input).and_then(|lines| compare(&lines, expected)) {
        Ok(()) => Ok(Outcome::Agrees("bwbasic")),
        Err(first) => pcbasic(trial, deep, &input)
            .and_then(|lines| compare(&lines, expected))
            .map(|()| Outcome::Agrees("PC-BASIC"))
            .with_context(|| format!("bwbasic: {first}; PC-BASIC")),
    }
}

fn bwbasic(trial: &Trial, file: &str, input: &[String]) -> Result<Vec<String>> {
    const BANNER_LINES: usize = 4;
    // bwbasic is also a shell, which gets any unread input unless that starts like a line number.
    ensure!(input.iter().all(|number| !number.starts_with('-')), "not tried with negative input");
    let stdin: String = input.iter().map(|number| format!("{number}\n")).collect();
    let ended = trial.execute(Command::new(&trial.tools.bwbasic).arg(file), &stdin)?;
    let (printed, _) = ended.stdout.split_once("bwBASIC:").context("it ends without a prompt")?;
    let lines = printed.lines().skip(BANNER_LINES).map(|line| line.replace("? ", ""));
    let lines = lines.map(|line| line.trim().to_owned());
    Ok(lines.filter(|line| !line.starts_with("Program interrupted at line")).collect())
}

fn pcbasic(trial: &Trial, file: &str, input: &[String]) -> Result<Vec<String>> {
    let keys: String = input.iter().map(|number| format!("{number}\\r")).collect();
    let mut command = Command::new(&trial.tools.pcbasic);
    command.args([&format!("--run={file}"), "--interface=none", "--quit", "--state=state"]);
    command.args((!keys.is_empty()).then(|| format!("--keys={keys}")));
    // It quits as soon as its input ends, even in the middle of a program.
    let printed = process::execute(&mut command, trial.folder, None)?.succeeded()?.stdout;
    let is_extra = |line: &&str| line.starts_with("? ") || line.starts_with("Break in ");
    Ok(printed.lines().filter(|line| !is_extra(line)).map(|line| line.trim().to_owned()).collect())
}

fn compare(found: &[String], expected: &str) -> Result<()> {
    let expected: Vec<&str> = expected.lines().collect();
    for index in 0..found.len().max(expected.len()) {
        let (found, expected) = (found.get(index), expected.get(index));
        let agrees = found.zip(expected).is_some_and(|(found, expected)| is_same(found, expected));
        ensure!(agrees, "line {} is {found:?}, and not {expected:?}", index + 1);
    }
    Ok(())
}

fn is_same(found: &str, expected: &str) -> bool {
    // BASIC writes the exponent of a double with a `D`.
    match (found.replace('D', "E").parse::<f64>(), expected.parse::<f64>()) {
        _ if found == expected => true,
        (Ok(found), Ok(expected)) => (found - expected).abs() <= TOLERANCE * expected.abs(),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_agree_within_the_tolerance_and_text_exactly() {
        assert!(is_same("-.5", "-0.5") && is_same("2.432902D+18", "2432902008176640000"));
        assert!(!is_same("0", "0.00000003") && !is_same("1.0001", "1") && !is_same("Odd", "ODD"));
        assert!(compare(&["1".to_owned()], "1\n2\n").is_err());
    }
}
