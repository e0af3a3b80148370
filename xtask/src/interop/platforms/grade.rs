//! `grade` on Windows, where commands are found, started and ended in other ways.

use std::time::Duration;
use std::{fs, thread};

use anyhow::{Result, bail, ensure};

use super::Guest;

/// Wine is slow to start a process, so the trials use a few cases of their own.
const CASES: &[(&str, &str)] = &[
    ("twice.cuppa4", "int n;\r\nget n;\r\nput n * 2;\r\n"),
    ("twice.toml", "verdict = 'ok'\n[run]\nstdin = \"21\\n\"\nstdout = \"Value for n? 42\\n\"\n"),
    ("narrow.cuppa4", "int n = 1.5;\r\n"),
    ("narrow.toml", "verdict = 'type'\nrule = 'init-assignable'\nline = 1\n"),
];

const CHECK: &str = "@\"%~dp0typelab.exe\" check --strict %1\r\n";

pub(super) fn right_compiler(guest: &Guest) -> Result<()> {
    let options = ["--check", r".\typelab check --strict {}", "--run", "./typelab.exe run {}"];
    expect(&grade(guest, &options)?, "2 of 2")
}

/// They are found by their stems, and a wrong one is found out.
pub(super) fn batch_files(guest: &Guest) -> Result<()> {
    guest.write("right.bat", CHECK)?;
    guest.write("lax.cmd", "@exit /b 0\r\n")?;
    expect(&grade(guest, &["--check", r".\right {}"])?, "2 of 2")?;
    expect(&grade(guest, &["--check", "./lax {}"])?, "rules not enforced: init-assignable")
}

/// The compiler starts a process that never ends, waits until that is under way, and then ends.
pub(super) fn stray_process(guest: &Guest) -> Result<()> {
    let stray = format!("stray-{}.bat", std::process::id());
    guest.write(&stray, "@echo.> started\r\n:again\r\n@goto again\r\n")?;
    let start = format!("@copy \"%~dp0{stray}\" . > nul\r\n@start /b cmd /c {stray}\r\n");
    let wait = ":wait\r\n@if not exist started goto wait\r\n";
    guest.write("untidy.bat", &format!("{start}{wait}{CHECK}"))?;
    expect(&grade(guest, &["--check", "./untidy {}"])?, "2 of 2")?;
    // A process takes a moment to go.
    for _ in 0..300 {
        if !is_running(&stray)? {
            return Ok(());
        }
        thread::sleep(Duration::from_millis(100));
    }
    bail!("{stray} is still running")
}

/// Wine's processes are Linux's too, so they are listed in `/proc`.
fn is_running(name: &str) -> Result<bool> {
    let processes = fs::read_dir("/proc")?.flatten();
    let mut lines = processes.flat_map(|process| fs::read(process.path().join("cmdline")));
    Ok(lines.any(|line| String::from_utf8_lossy(&line).contains(name)))
}

/// The report on the compiler that `options` describe.
fn grade(guest: &Guest, options: &[&str]) -> Result<String> {
    fs::create_dir_all(guest.folder.path().join("cases"))?;
    for (name, text) in CASES {
        guest.write(&format!("cases/{name}"), text)?;
    }
    let mut command = guest.command(&["grade", "--lang", "cuppa4", "--no-corpus", "--cases=cases"]);
    let ended = command.args(["--timeout=120", "--shrink-time=0"]).args(options).output()?;
    Ok(String::from_utf8_lossy(&[ended.stdout, ended.stderr].concat()).into_owned())
}

fn expect(report: &str, wanted: &str) -> Result<()> {
    ensure!(report.contains(wanted), "the report lacks `{wanted}`:\n{report}");
    Ok(())
}
