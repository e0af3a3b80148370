//! The compiler against its corpus, against generated programs, and against its own grader.

use std::process::Command;

const CUPPA5: &str = env!("CARGO_BIN_EXE_cuppa5");

fn succeeds(arguments: &[&str]) {
    let output = Command::new(CUPPA5).args(arguments).output().unwrap();
    let printed = [output.stdout, output.stderr].concat();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&printed));
}

#[test]
fn the_corpus_passes() {
    succeeds(&["test", "corpus"]);
}

#[test]
fn generated_programs_pass() {
    let folder = concat!(env!("CARGO_TARGET_TMPDIR"), "/cuppa5-generated");
    std::fs::remove_dir_all(folder).ok();
    succeeds(&["generate", "--out", folder, "--count", "100"]);
    succeeds(&["generate", "--out", folder, "--count", "4", "--break", "all"]);
    succeeds(&["test", folder]);
}

#[test]
fn it_gets_full_marks() {
    let (check, run) = (format!("'{CUPPA5}' {{}}"), format!("'{CUPPA5}' run --interpret {{}}"));
    succeeds(&["grade", "--check", &check, "--run", &run]);
}

#[test]
fn its_exercises_can_all_be_made() {
    succeeds(&["exercises", "--check"]);
    succeeds(&["exercises", "--count", "8", "--answers"]);
}
