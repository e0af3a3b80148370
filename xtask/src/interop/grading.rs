//! `grade` with real tools: each course's own route earns full marks, and another user is kept out.

#[cfg(unix)]
mod user;

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::workspace::{self, Binaries, tool};

const BWBASIC: &str = "Bywater|Copyright|^bwBASIC:|Program interrupted";
const PCBASIC: &str = r"^\? |^Break in";

/// A language, its target's extension, the command that runs that, and the lines to ignore.
const ROUTES: [(&str, &str, &str, Option<&str>); 5] = [
    ("recspl", "bas", "bwbasic out.bas", Some(BWBASIC)),
    ("spl", "bas", "bwbasic out.bas", Some(BWBASIC)),
    ("yasl", "yasm", "typelab run out.yasm", None),
    ("bpl", "s", "gcc out.s -o prog && ./prog", None),
    ("recspl", "bas", "sh pcbasic.sh out.bas", Some(PCBASIC)),
];

pub(super) fn run(binaries: &Binaries, generated: u32) -> Result<()> {
    #[cfg(unix)]
    user::run(binaries)?;
    tool("gcc", "Debian's gcc")?;
    tool("bwbasic", "Debian's bwbasic")?;
    tool("pcbasic", "PyPI's pcbasic")?;
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("pcbasic.sh"), script_in_manual()?)?;
    let generated = generated.to_string();
    for (language, extension, run, banner) in ROUTES {
        let check = format!("{language} --strict compile {{}} -o out.{extension}");
        let mut options =
            vec!["--lang", language, "--check", &check, "--run", run, "--generated", &generated];
        options.extend(banner.iter().flat_map(|lines| ["--loose-output", "--ignore-lines", lines]));
        full_marks(
            &format!("{language} through `{run}`"),
            &grade(binaries, folder.path(), &options)?,
        )?;
    }
    // This course has an interpreter, and no target.
    let run = "cuppa4 run {}";
    let options = ["--lang", "cuppa4", "--check", run, "--run", run, "--generated", &generated];
    full_marks("cuppa4 as an interpreter", &grade(binaries, folder.path(), &options)?)?;
    Ok(())
}

/// The script that the manual gives for PC-BASIC, so that it is the one that is tested.
fn script_in_manual() -> Result<String> {
    let manual = fs::read_to_string(workspace::root().join("docs/grading.md"))?;
    let script = manual.split("```").find(|block| block.contains("exec pcbasic"));
    Ok(script
        .context("the manual has no script for PC-BASIC")?
        .trim_start_matches("sh\n")
        .to_owned())
}

fn grade(binaries: &Binaries, folder: &Path, options: &[&str]) -> Result<Value> {
    let mut command = Command::new(binaries.path("typelab"));
    command
        .args(["grade", "--format", "json", "--timeout", "60", "--shrink-time", "0"])
        .args(options);
    let output = command.current_dir(folder).env("PATH", binaries.search_path()?).output()?;
    serde_json::from_slice(&output.stdout)
        .with_context(|| String::from_utf8_lossy(&output.stderr).into_owned())
}

fn full_marks(title: &str, report: &Value) -> Result<()> {
    let (score, stopped, findings) = (&report["score"], &report["stopped"], &report["findings"]);
    ensure!(
        score == 1.0 && report["failed"] == 0,
        "{title} scores {score}; stopped: {stopped}\n{findings:#}"
    );
    println!("grade, {title}: all {} cases pass", report["passed"]);
    Ok(())
}
