//! The YASM machine: every runnable YASL case through its target code, and code of other origins.

mod common;

use common::{Folder, Outcome};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use syntax_core::{Diagnostics, Source};
use typelab::cases::Case;

fn run_file(name: &str, code: &[u8], stdin: &str) -> Outcome {
    Folder::with(&[(name, code)]).outcome(&format!("run {name}"), stdin)
}

/// Runs code whose lines are separated by ` / `.
fn run(code: &str) -> Outcome {
    run_file("test.yasm", code.replace(" / ", "\n").as_bytes(), "")
}

/// Says whether the case is one that the target can run.
fn agrees(case: &Case) -> bool {
    let Some(expected) = case.expect.run.as_ref().filter(|run| run.gap.is_none()) else {
        return false;
    };
    let code = driver::emit::target_code(&yasl::LANGUAGE, &case.source).unwrap();
    let Outcome { status, out, err } = run_file("test.yasm", code.as_bytes(), &expected.stdin);
    assert_eq!((status, &out), (expected.exit.into(), &expected.stdout), "{}", case.path());
    match &expected.error {
        Some(name) => assert!(err.starts_with(&format!("error[{name}]")), "{err}"),
        None => assert_eq!(err, "", "{}", case.path()),
    }
    true
}

#[test]
fn the_corpus_gives_its_results() {
    let cases = common::corpus(&yasl::LANGUAGE);
    assert!(cases.iter().filter(|case| agrees(case)).count() > 50);
}

#[test]
fn layout_and_encoding_do_not_matter() {
    let code = "\r\n  ENTER\t7\r\nCONSTANT +42 \r\n\r\nADDRESS 7,-1\r\nLOAD\r\nWRITEINT";
    let utf16: Vec<u8> =
        "\u{feff}".encode_utf16().chain(code.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    assert_eq!(run_file("test.YASM", &utf16, "").out, "42");
    assert_eq!(run_file("test.txt", code.as_bytes(), "").out, "42");
}

#[test]
fn the_machine_stops_as_the_course_says() {
    let write = "CONSTANT 1 / WRITEINT";
    for (code, warning) in [
        (format!("{write} / HALT / {write}"), ""),
        (write.to_owned(), ""),
        (format!("{write} / BRANCH nowhere / {write}"), "there is no label `nowhere`"),
        (format!("BRANCH a / LABEL a / {write} / LABEL a"), "the label `a` is defined again"),
    ] {
        let Outcome { status, out, err } = run(&code);
        assert_eq!((status, out.as_str()), (0, "1"), "{code}");
        assert!(err.contains(warning) && err.is_empty() == warning.is_empty(), "{err}");
    }
}

#[test]
fn a_call_pushes_the_next_index_and_reserve_zeroes() {
    assert_eq!(run("LABEL a / CALL b / HALT / LABEL b / WRITEINT").out, "2");
    assert_eq!(run("CONSTANT 9 / DROP 1 / RESERVE 1 / WRITEINT").out, "0");
    assert_eq!(run("ENTER 2000000000 / CONSTANT 8364 / WRITECHAR").out, "€");
}

#[test]
fn bad_code_is_rejected_at_its_place_and_nothing_runs() {
    for (line, column, words) in [
        ("load", 1, "did you mean `LOAD`?"),
        ("PUSH 1", 1, "`PUSH` is not a YASM instruction"),
        ("CONSTANT", 9, "found the end of the line"),
        ("CONSTANT 2147483648", 10, "an integer of 32 bits"),
        ("ADDRESS 0 -1", 11, "expected `,`"),
        ("RESERVE -1", 9, "a number from 0"),
        ("ADD 1", 5, "expected the end of the line"),
        ("BRANCH", 7, "expected a label"),
    ] {
        let Outcome { status, out, err } = run(&format!("WRITELINE / {line}"));
        assert_eq!((status, out.as_str()), (1, ""), "{line}");
        assert!(err.contains(&format!("test.yasm:2:{column}")), "{err}");
        assert!(err.contains(words), "{err}");
    }
}

#[test]
fn a_fault_stops_the_run_at_its_instruction_and_output_stays() {
    for (code, name) in [
        ("CONSTANT 5 / LOAD", "bad-address"),
        ("CONSTANT 1 / CONSTANT -2147483648 / STORE", "bad-address"),
        ("ENTER 0 / ADDRESS 0, -1 / LOAD", "bad-address"),
        ("ENTER 0 / ADDRESS 0, 1 / LOAD", "bad-address"),
        ("CONSTANT 99 / RETURN", "bad-address"),
        ("CONSTANT 1 / ADD", "stack-underflow"),
        ("DROP 1", "stack-underflow"),
        ("CONSTANT 55296 / WRITECHAR", "bad-character"),
        ("CONSTANT 1 / CONSTANT 0 / MOD", "division-by-zero"),
        ("READLINE / READINT", "bad-input"),
        ("RESERVE 2147483647", "out-of-memory"),
    ] {
        let Outcome { status, out, err } = run(&format!("WRITELINE / {code}"));
        let line = code.split(" / ").count() + 1;
        assert_eq!((status, out.as_str()), (3, "\n"), "{code}");
        assert!(err.starts_with(&format!("error[{name}]")), "{err}");
        assert!(err.contains(&format!("test.yasm:{line}:1")), "{err}");
    }
}

#[test]
fn an_empty_file_gets_a_warning() {
    let Outcome { status, err, .. } = run("");
    assert!(status == 0 && err.contains("the file is empty"), "{err}");
}

/// A line that is an instruction, or nearly always one.
const LINE: &str = "(LOAD|STORE|ADD|SUB|MUL|DIV|MOD|RETURN|READ(INT|LINE)|WRITE(INT|CHAR|LINE)\
    |(LABEL|BRANCH|BRANCHZERO|BRANCHNEG|CALL) [ab]|(RESERVE|DROP|ENTER|EXIT) [0-3]\
    |ADDRESS [01], -?[0-3]|CONSTANT (-?[01]|-2147483648|2147483647)|[ ,é]?)";

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_code_ends_or_fails_at_one_of_its_lines(lines in prop::collection::vec(LINE, 0..12)) {
        let code = Source::new("test", format!("ENTER 0\nRESERVE 9\n{}", lines.join("\n")));
        let (mut diagnostics, mut options) = (Diagnostics::default(), engine::Options::default());
        options.fuel = Some(1000);
        if let Some(loaded) = driver::emit::load(&yasl::LANGUAGE, &code, &mut diagnostics)
            && let Err(engine::Stop::Error(error)) =
                loaded.run(&mut &b"7\n"[..], &mut Vec::new(), options)
        {
            diagnostics.push(*error);
        }
        for diagnostic in diagnostics.all() {
            prop_assert!(code.span().contains(diagnostic.span) && !diagnostic.span.is_empty());
        }
    }
}
