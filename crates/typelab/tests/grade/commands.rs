//! Each way in which a compiler takes a program and gives its answer.

use std::fs;

use crate::support::{OK, Student, TYPELAB, UNDECLARED, json, prints, text};

fn valid_and_invalid() -> Student {
    Student::with(&[("a", "put 1", OK), ("b", "put REJECT", UNDECLARED)])
}

#[test]
fn every_outcome_is_told_apart() {
    let student = Student::with(&[
        ("a", "put 1 // PRINT1", &prints("1\n", "")),
        ("b", "put x", UNDECLARED),
        ("c", "put 1 // REJECT", OK),
        ("d", "put 1 // PRINT2", &prints("1\n", "")),
        ("e", "put CRASH", UNDECLARED),
        ("f", "put FLOOD", UNDECLARED),
        ("g", "put 1 // STOP", &prints("1\n", "")),
        ("h", "put 1 // STOP PRINT2", &prints("1\n", "")),
        ("i", "put 1 // STOP PRINT1", &prints("1\n", "")),
    ]);
    assert_eq!(
        student.outcomes("--check './fake check {}' --run './fake run {}' --max-output 8"),
        [
            "passed",
            "wrongly-accepted",
            "wrongly-rejected",
            "wrong-output",
            "crash",
            "crash",
            "crash",
            "wrong-output",
            "passed"
        ]
    );
    let student = Student::with(&[("a", "put HANG", UNDECLARED)]);
    assert_eq!(student.outcomes("--check './fake check {}' --timeout 0.1"), ["timeout"]);
}

#[test]
fn a_program_arrives_as_a_name_a_fixed_file_or_standard_input() {
    let student = valid_and_invalid();
    fs::write(student.path("in.txt"), "an old input: CRASH").unwrap();
    for args in [
        "--check './fake check {}'",
        "--check '{here}/fake check {stem}.cuppa4'",
        "--check './fake check -'",
        "--check './fake check - < {}'",
        "--check './fake check in.txt' --input-name in.txt",
        "--check './fake check src/in' --input-name src/in",
    ] {
        assert_eq!(student.outcomes(args), ["passed"; 2], "{args}");
    }
}

#[test]
fn patterns_give_the_verdict_of_a_compiler_that_always_exits_with_0() {
    let student = valid_and_invalid();
    let outcomes =
        |pattern| student.outcomes(&format!("--check './fake check-exit-0 {{}}' {pattern}"));
    assert_eq!(outcomes(""), ["passed", "wrongly-accepted"]);
    assert_eq!(outcomes("--reject-pattern '(?i)error'"), ["passed"; 2]);
    assert_eq!(outcomes("--accept-pattern '^Types accepted$'"), ["passed"; 2]);
    assert_eq!(outcomes("--crash-pattern never"), ["passed", "crash"]);
}

#[test]
fn a_compiled_program_is_run_with_its_input_and_no_file_of_the_user_changes() {
    let program = "int n; get n // PRINTValue for n? ";
    let student =
        Student::with(&[("a", program, &prints("Value for n? \n4\n", "stdin = \"4\\n\""))]);
    fs::write(student.path("out.s"), "an old output").unwrap();
    let args = "--check './fake check {}' --run './fake copy {} > out.s && ./fake run out.s'";
    assert_eq!(student.outcomes(args), ["passed"]);
    assert_eq!(fs::read_to_string(student.path("out.s")).unwrap(), "an old output");
    assert_eq!(
        student.outcomes("--check './fake check {}' --run './fake exit 1 && ./a'"),
        ["crash"]
    );
    assert_eq!(student.outcomes("--check './fake check {}' --run ./a.out"), ["crash"]);
}

#[test]
fn what_an_earlier_command_made_wins_over_a_stale_file() {
    let student = Student::with(&[
        ("a", "put 1 // PRINT1", &prints("1\n", "")),
        ("b", "put 2 // PRINT2", &prints("2\n", "")),
    ]);
    fs::write(student.path("out.s"), "PRINTstale").unwrap();
    for args in [
        "--check './fake compile {} out.s' --run './fake run out.s'",
        "--check './fake check {}' --run './fake compile {} ./out.s && ./fake run ./out.s'",
        "--check './fake compile {} out.s' --run './fake run - < out.s' --copy out.s",
    ] {
        assert_eq!(student.outcomes(args), ["passed"; 2], "{args}");
    }
    assert_eq!(fs::read_to_string(student.path("out.s")).unwrap(), "PRINTstale");
}

#[test]
fn a_signal_behind_a_shell_is_a_crash_and_a_garbage_status_is_none() {
    let student = Student::with(&[("a", "put x", UNDECLARED)]);
    for status in [133, 135, 139, 143] {
        assert_eq!(student.outcomes(&format!("--check './fake exit {status}'")), ["crash"]);
    }
    let student = Student::with(&[
        ("a", "put 1 // STOP PRINT1", &prints("1\n", "")),
        ("b", "put 1 // STOP", &prints("1\n", "")),
        ("c", "put 2 // STOP PRINT2", &prints("2\n", "")),
    ]);
    assert_eq!(
        student.outcomes("--check './fake check {}' --run './fake run {}'"),
        ["passed", "wrong-output", "passed"]
    );
}

#[test]
fn the_line_and_the_phase_of_an_error_are_graded_on_request() {
    let on_line_2 = &format!("{UNDECLARED}\nline = 2");
    let student = Student::with(&[
        ("a", "put 1\nput REJECT // SAYName error at 2", on_line_2),
        ("b", "put 1\nput REJECT // SAYName error at 1", on_line_2),
        ("c", "put 1\nput REJECT // SAYType error at 2", on_line_2),
    ]);
    let outcomes = |more| student.outcomes(&format!("--check './fake check {{}}' {more}"));
    assert_eq!(outcomes(""), ["passed"; 3]);
    assert_eq!(outcomes(r"--line-pattern 'at (\d+)'"), ["passed", "wrong-diagnostics", "passed"]);
    assert_eq!(
        outcomes("--phase-pattern 'scope=^Name error'"),
        ["passed", "passed", "wrong-diagnostics"]
    );
}

#[test]
fn a_compiler_finds_what_is_copied_for_it() {
    let student = Student::with(&[("a", "put 1", OK)]);
    fs::write(student.path("table"), "").unwrap();
    assert_eq!(student.outcomes("--check './fake copy table'"), ["wrongly-rejected"]);
    assert_eq!(student.outcomes("--check './fake copy table' --copy table"), ["passed"]);
}

#[test]
fn padding_and_banners_are_forgiven_only_on_request() {
    let student =
        Student::with(&[("a", "put .5 // PRINTBanner\n// PRINT .5000 ", &prints("0.5\n", ""))]);
    let outcomes = |more| {
        student.outcomes(&format!("--check './fake check {{}}' --run './fake run {{}}' {more}"))
    };
    assert_eq!(outcomes("--ignore-lines ^Ban"), ["wrong-output"]);
    assert_eq!(outcomes("--loose-output"), ["wrong-output"]);
    assert_eq!(outcomes("--ignore-lines ^Ban --loose-output"), ["passed"]);
}

#[test]
fn a_run_time_error_shows_in_the_status_or_the_last_line() {
    let stops = prints("", "exit = 3");
    let student = Student::with(&[
        ("a", "put 1 / 0 // STOP", &stops),
        ("b", "put 1 / 0 // PRINTRUNTIME ERROR", &stops),
        ("c", "put 1 / 0", &stops),
        ("d", "put 1 / 0 // PRINTinf", &stops),
    ]);
    let outcomes = student.outcomes("--check './fake check {}' --run './fake run {}'");
    assert_eq!(outcomes, ["passed", "passed", "wrong-output", "wrong-output"]);
}

#[test]
fn an_interpreter_is_not_blamed_for_a_program_that_stops_with_an_error() {
    let student = Student::with(&[("a", "put 1", OK), ("b", "put 1 / 0 // STOP", OK)]);
    assert_eq!(student.outcomes("--check './fake run {}' --run './fake run {}'"), ["passed"]);
}

#[test]
fn a_phase_leaves_out_the_errors_of_later_ones() {
    let student = Student::with(&[
        ("a", "put 1", &prints("1\n", "")),
        ("b", "put 1 < 2", "verdict = 'syntax'"),
        ("c", "put", "verdict = 'syntax'"),
        ("d", "put x", UNDECLARED),
        ("e", "put -\"a\"", "verdict = 'type'"),
    ]);
    for (phase, count) in [("lexical", 2), ("syntax", 3), ("scope", 4), ("type", 5), ("run", 5)] {
        let outcomes = student
            .outcomes(&format!("--check './fake exit 0' --run './fake run {{}}' --phase {phase}"));
        let first = if phase == "run" { "wrong-output" } else { "passed" };
        assert_eq!((outcomes.len(), &*outcomes[0]), (count, first), "{phase}");
    }
}

#[test]
fn a_faulty_set_up_is_named() {
    let student = valid_and_invalid();
    for (args, cause) in [
        ("--check './missing {}'", "cannot start `./missing`"),
        ("--check './fake check {} | more'", "needs a shell"),
        ("--check ./fake --phase run", "--run"),
        ("--check ./fake --input-name ../a", "inside the case's folder"),
        ("--check ./fake --reject-pattern '('", "unclosed group"),
        ("--check ./fake --timeout 0", "more than 0"),
        ("--check ./fake --copy missing", "cannot copy missing"),
        ("--check ./fake --cases tmp", "tmp holds no cuppa4 cases"),
        ("--check ./fake -o missing/report", "cannot write missing/report"),
    ] {
        let output = student.grade(args);
        assert_eq!(output.status.code(), Some(2), "{args}");
        assert!(text(&output.stderr).contains(cause), "{args}: {output:?}");
    }
}

#[test]
fn a_command_that_rejects_everything_is_reported_as_that() {
    let student = Student::with(&[]);
    let output =
        student.command("--lang spl --check './fake exit 1' --format json").output().unwrap();
    let report = json(&output);
    assert_eq!((output.status.code(), &report["passed"]), (Some(1), &0.into()));
    assert!(report["stopped"].as_str().unwrap().contains("rejects everything"));
    let cases = report["cases"].as_array().unwrap();
    assert_eq!(cases.iter().filter(|case| case["outcome"] != "not-tried").count(), 16);
}

#[test]
fn our_own_compiler_gets_full_marks() {
    let student = Student::with(&[]);
    let (check, run) =
        (format!("'{TYPELAB}' check --strict {{}}"), format!("'{TYPELAB}' run {{}}"));
    let mut command = student.command("--lang recspl --generated 4 --all-runs");
    let output = command.args(["--check", &check, "--run", &run]).output().unwrap();
    assert_eq!(output.status.code(), Some(0), "{}", text(&output.stdout));
}

#[test]
fn a_command_that_lacks_one_rule_is_blamed_for_it() {
    let student = Student::with(&[]);
    let check = format!("./fake ignore var-declared '{TYPELAB}' {{}}");
    let args =
        "--lang recspl --phase scope --no-corpus --generated 16 --format json --shrink-time 0";
    let report = json(&student.command(args).args(["--check", &check]).output().unwrap());
    assert_eq!(
        (&report["failed"], &report["unenforced_rules"]),
        (&1.into(), &["var-declared"].into())
    );
}
