//! The four formats, and what goes into them.

use std::fs;

use serde_json::json;

use crate::support::{OK, Student, UNDECLARED, json, prints, text};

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
        "rejects a program with `put`\n  example, shrunk from cases/b&b:\n      1 | put \"REJECT\"\n",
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
        "message=\"wrongly accepted\">wrongly accepted\naccepts calls with",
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

#[test]
fn a_difference_in_blanks_is_drawn() {
    let student = Student::with(&[("a", "put 1 // PRINT1 ", &prints("1\n", ""))]);
    let output = student.grade(&format!("{CHECK} --run './fake run {{}}' --shrink-time 0"));
    assert!(
        text(&output.stdout)
            .contains("expected output:\n        | 1↵\n  its output:\n        | 1·↵\n"),
        "{output:?}"
    );
}

#[test]
fn one_run_writes_several_formats() {
    let student = student();
    student.grade(&format!("{CHECK} --shrink-time 0 --format json,junit -o a.json -o b.xml"));
    let report: serde_json::Value = serde_json::from_str(&student.read("a.json")).unwrap();
    let topic =
        json!({ "name": "cases/fine", "weight": 1.0, "score": 1.0, "passed": 1, "failed": 0 });
    assert_eq!((&report["score"], &report["topics"][2]), (&json!(0.25), &topic));
    assert!(student.read("b.xml").contains("failures=\"3\""));
    assert!(
        text(&student.grade(&format!("{CHECK} --format json,junit -o a.json")).stderr)
            .contains("one -o FILE for each")
    );
}

#[test]
fn a_service_hears_of_any_fault_in_the_set_up() {
    for (args, cause) in [
        ("--cases nowhere", "nowhere"),
        ("--reject-pattern '('", "unclosed group"),
        ("--settings none.toml", "cannot read none.toml"),
        ("--decision nonsense", "unknown decision"),
        ("--timeout soon", "a number of seconds"),
        ("--no-such-option", "--no-such-option"),
    ] {
        let student = student();
        let output = student.grade(&format!(
            "{CHECK} {args} --format gradescope,junit -o results.json -o report.xml"
        ));
        let results: serde_json::Value =
            serde_json::from_str(&student.read("results.json")).unwrap();
        assert_eq!((output.status.code(), &results["score"]), (Some(2), &json!(0)));
        assert!(results["output"].as_str().unwrap().contains(cause), "{results}");
        assert!(student.read("report.xml").contains(cause));
    }
}

#[test]
fn a_failed_build_reaches_the_student_with_its_output() {
    let output = student()
        .grade(&format!("{CHECK} --build 'echo main.c:3 is wrong && exit 2' --format gradescope"));
    let results = json(&output);
    assert_eq!(output.status.code(), Some(1));
    assert!(
        results["output"]
            .as_str()
            .unwrap()
            .contains("the build failed with exit status 2:\nmain.c:3 is wrong")
    );
    assert!(results["tests"].as_array().unwrap().iter().all(|test| test["score"] == 0.0));
}
