//! The settings file.

use serde_json::json;

use crate::support::{OK, Student, UNDECLARED, json, prints, text};

/// Every key of format 1. A file that is written like this must keep its meaning.
const FORMAT_1: &str = r#"
format = 1
language = "cuppa4"
max-score = 50

[compiler]
build = "echo built"
check = "./fake check-exit-0 in.txt"
run = "./fake banner in.txt"
input-name = "in.txt"
copy = ["course"]
reject-pattern = "never"
accept-pattern = "Types accepted"
crash-pattern = "Traceback"
line-pattern = 'line (\d+)'
phase-pattern = ["scope=Error"]
ignore-lines = "^Fake machine"
loose-output = true

[cases]
phase = "run"
folders = ["../cases"]
no-corpus = true
generated = 0
seed = 7
decisions = ["all"]
all-runs = false

[leave-out]
cases = ["../cases/skipped"]
rules = ["call-arity"]
decisions = ["int-width"]

[limits]
timeout = 30
build-timeout = 60.5
total-time = 600
shrink-time = 0
max-output = 64
jobs = 1

[weights]
valid = 1
lexical = 1
syntax = 1
rules = 1
running = 1
cases = 2
"../cases/missed" = 4

[submissions.lax]
folder = "."
reject-pattern = ""
accept-pattern = ""
"#;

fn course() -> Student {
    let resting_on = |decision| format!("format = 2\n{OK}\ndecisions = ['{decision}']");
    let student = Student::with(&[
        ("arity", "void f() { }\nf(1)", "verdict = 'type'"),
        ("divides", "put 7 / 2", &resting_on("int-division")),
        ("missed", "put x", UNDECLARED),
        ("noticed", "put REJECT", UNDECLARED),
        ("prints", "put 1 // PRINT 1.0", &prints("1\n", "")),
        ("skipped", "put 1 // REJECT", OK),
        ("wide", "put 1 // REJECT", &resting_on("int-width")),
    ]);
    student.write("course/grade.toml", FORMAT_1);
    student
}

#[test]
fn format_1_keeps_its_meaning() {
    let student = course();
    let grade = |more| {
        json(&student.command(&format!("--settings course/grade.toml {more}")).output().unwrap())
    };
    let report = grade("--format json");
    let topics: Vec<_> = report["topics"]
        .as_array()
        .unwrap()
        .iter()
        .map(|topic| json!([topic["name"], topic["weight"], topic["score"]]))
        .collect();
    let expected = json!([
        ["../cases/divides", 2.0, 1.0],
        ["../cases/missed", 4.0, 0.0],
        ["../cases/noticed", 2.0, 1.0],
        ["../cases/prints", 2.0, 1.0]
    ]);
    assert_eq!((json!(topics), &report["score"]), (expected, &json!(0.6)));
    assert_eq!(grade("--format gradescope")["tests"][1]["max_score"], 20.0);
    assert_eq!(grade("--format json --submission lax")["score"], 0.4);
    assert_eq!(
        grade("--format json --leave-out ../cases/missed --accept-pattern Types")["stopped"]
            .as_str()
            .map(|why| why.contains("in the weights")),
        Some(true)
    );
}

#[test]
fn a_fault_in_the_settings_is_named() {
    let student = course();
    for (from, to, cause) in [
        ("format = 1", "format = 2", "grade.toml:2: this file is in format 2"),
        (
            "\"cuppa4\"",
            "\"cupa4\"",
            "grade.toml:3: unknown language `cupa4`; did you mean `cuppa4`?",
        ),
        ("timeout = 30", "timeout = -1", "a number of seconds"),
        ("folder = \".\"", "no-corpus = true", "this table holds only commands and patterns"),
        ("\"call-arity\"", "\"call-arty\"", "did you mean `call-arity`?"),
        ("\"int-width\"", "\"int-with\"", "did you mean `int-width`?"),
        ("cases/skipped", "cases/skiped", "nothing to leave out"),
        ("running = 1", "runing = 1", "did you mean `running`?"),
        ("cases = 2", "cases = -2", "must be 0 or more"),
    ] {
        student.write("course/grade.toml", &FORMAT_1.replace(from, to));
        let output = student.command("--settings course/grade.toml").output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{to}");
        assert!(text(&output.stderr).contains(cause), "{to}: {output:?}");
    }
}
