//! What the commands do when the host has too little memory for a program.
#![cfg(target_os = "linux")]

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

/// Runs `typelab` in `folder` with 256 MiB of addresses.
fn cramped(folder: &Path, arguments: &str) -> Output {
    let script = format!("ulimit -v 262144 && exec \"$0\" {arguments}");
    let mut command = Command::new("sh");
    command.args(["-c", &script, env!("CARGO_BIN_EXE_typelab")]).current_dir(folder);
    command.output().unwrap()
}

/// A folder with `big.bpl`, whose tree alone needs more than that.
fn giant() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let text = format!("void main(void) {{ {} }}", ";".repeat(12_000_000));
    fs::write(folder.path().join("big.bpl"), text).unwrap();
    folder
}

#[test]
fn a_lack_of_memory_is_a_named_refusal_and_leaves_no_file_behind() {
    let folder = giant();
    for verb in ["check", "run", "emit tree", "compile", "derive -o d.html", "fix --write"] {
        let output = cramped(folder.path(), &format!("{verb} big.bpl"));
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(message, "error: big.bpl: this needs more memory than is available\n", "{verb}");
        assert_eq!(output.status.code(), Some(2), "{verb}");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1, "{verb}");
    }
}

#[test]
fn json_reports_it_as_it_does_any_refusal() {
    let output = cramped(giant().path(), "check --format json big.bpl");
    let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((&report["file"], &report["verdict"]), (&"big.bpl".into(), &"refused".into()));
    assert_eq!(output.status.code(), Some(2));
}

#[test]
fn a_running_program_that_is_refused_memory_gets_a_run_time_error() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.cuppa4"), "string s = \"x\"; put 1; while (1) s = s + s;")
        .unwrap();
    for verb in ["run", "run --interpret"] {
        let output = cramped(folder.path(), &format!("{verb} a.cuppa4"));
        assert!(String::from_utf8_lossy(&output.stderr).contains("out-of-memory"), "{output:?}");
        assert_eq!((output.status.code(), &*output.stdout), (Some(3), &b"1\n"[..]), "{verb}");
    }
}
