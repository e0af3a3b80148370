//! The four formats, and what goes into them.

use std::fs;

use serde_json::json;

use crate::support::{OK, Student, UNDECLARED, json, text};

const CHECK: &str = "--check './fake check {}'";
const SHORT_CALL: &str = "int n = 2;\nvoid f(int a) {\n  put a + n;\n}\nwhile (n) {\n  f();\n}\n";

fn student() -> Student {
    Student::with(&[
        ("arity", SHORT_CALL, "verdict = 'type'\nrule = 'call-arity'"),
        ("b&b", "put 1;\nput \"REJECT\";\nput 2;\n", OK),
        ("fine", "put 1", OK),
        ("two-rules", "put -\"a\";\nput not 1.5;\n", "verdict = 'type'"),
    ])
}

#[test]
fn people_see_each_mistake_with_a_shrunk_example() {
    let output = student().grade(CHECK);
    assert_eq!(output.status.code(), Some(1));
    let report = text(&output.stdout);
    for part in [
        "rejects valid programs\n  example, shrunk from cases/b&b:\n      1 | put \"REJECT\"\n",
        "| Error: <no> & \"never\"\\u{7}\n",
        "accepts calls with the wrong number of arguments: call-arity\n",
        "cuppa4: 1 of 4 cases passed, 2 wrongly accepted, 1 wrongly rejected",
        "\nrules not enforced: call-arity\n",
    ] {
        assert!(report.contains(part), "{part:?} is not in\n{report}");
    }
    assert!(!report.contains(['\x1B', '\x07']) && !report.contains("while (n)"), "{report}");
}

#[test]
fn json_blames_a_rule_only_for_a_case_that_breaks_no_other() {
    let report = json(&student().grade(&format!("{CHECK} --format json --shrink-time 0")));
    assert_eq!([&report["passed"], &report["failed"]], [1, 3]);
    assert_eq!(report["unenforced_rules"], json!(["call-arity"]));
    let first = json!({
        "name": "cases/arity", "origin": "folder", "verdict": "type", "rule": "call-arity",
        "run": false, "outcome": "wrongly-accepted", "detail": "",
    });
    assert_eq!(report["cases"][0], first);
    let example = &report["findings"][1]["example"];
    assert_eq!((&example["program"], &example["line"]), (&json!(SHORT_CALL), &json!(6)));
}

#[test]
fn junit_keeps_names_and_messages_as_text() {
    let output = student().grade(&format!("{CHECK} --format junit"));
    let xml = text(&output.stdout);
    for part in [
        "<testsuites name=\"cuppa4\" tests=\"4\" failures=\"3\" errors=\"0\"",
        "name=\"cases/fine\"/>",
        "name=\"cases/b&amp;b\">\n      <failure type=\"wrongly-rejected\"",
        "Error: &lt;no&gt; &amp; &quot;never&quot;\\u{7}",
    ] {
        assert!(xml.contains(part), "{part:?} is not in\n{xml}");
    }
}

#[test]
fn gradescope_scales_the_marks_and_hides_what_it_is_told_to() {
    let student = student();
    let args =
        "--format gradescope --max-score 10 --cases-visibility after_due_date -o results.json";
    assert!(
        text(&student.grade(&format!("{CHECK} {args}")).stdout).contains("1 of 4 cases passed")
    );
    let results: serde_json::Value =
        serde_json::from_slice(&fs::read(student.path("results.json")).unwrap()).unwrap();
    let passed = json!({
        "name": "cases/fine", "score": 2.5, "max_score": 2.5, "status": "passed",
        "output": "1 of 1 cases passed\n", "visibility": "after_due_date",
    });
    assert_eq!(results["tests"][2], passed);
    assert_eq!(
        (&results["tests"][0]["score"], &results["tests"][0]["status"]),
        (&json!(0.0), &json!("failed"))
    );
    assert!(results["execution_time"].is_u64() && results["output"] == "");
}

#[test]
fn gradescope_gets_a_zero_and_its_reason_when_the_command_cannot_start() {
    let output = student().grade("--check './missing {}' --format gradescope");
    assert_eq!(output.status.code(), Some(2));
    let results = json(&output);
    assert!(results["output"].as_str().unwrap().contains("cannot start `./missing`"));
    let scores: Vec<_> =
        results["tests"].as_array().unwrap().iter().map(|test| &test["score"]).collect();
    assert_eq!(scores, [0.0; 4]);
}

#[test]
fn a_case_that_the_reference_disputes_counts_but_blames_no_rule() {
    let output =
        Student::with(&[("a", "put 1", UNDECLARED)]).grade(&format!("{CHECK} --format json"));
    assert!(
        text(&output.stderr)
            .contains("cases/a is graded as it is written, but the reference compiler accepts it")
    );
    assert_eq!(
        (&json(&output)["failed"], &json(&output)["unenforced_rules"]),
        (&json!(1), &json!([]))
    );
}

#[test]
fn a_compiler_that_accepts_everything_gets_advice_and_its_failed_cases() {
    let student = Student::with(&[]);
    let grade = |args| {
        student.command(&format!("--lang yasl --check './fake exit 0' {args}")).output().unwrap()
    };
    assert!(
        text(&grade("--phase scope --save-failed again").stdout).contains("give --reject-pattern")
    );
    assert!(student.path("again/rules/name-declared-broken.yasl").exists());
    assert_eq!(json(&grade("--no-corpus --cases again --format json"))["passed"], 0);
}
