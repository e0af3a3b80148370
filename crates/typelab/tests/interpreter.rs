//! The interpreter on whole programs: the corpus, generated programs and the lists of calls.

mod common;

use std::fs;
use std::process::Command;

use driver::{Language, Options};
use engine::{Program, Progress, Stepper, Stop};
use syntax_core::{Diagnostic, Source};
use typelab::LANGUAGES;
use typelab::cases::Case;
use typelab::generate::{self, Request};

fn lower(language: &'static Language, source: &Source) -> Program {
    let program = language.analyze(source, Options::default()).lower();
    program.unwrap_or_else(|| panic!("{} is not valid", source.name()))
}

/// What a run wrote, and its error. Running out of fuel is an error without a diagnostic.
type Ending = (String, Result<(), Option<Diagnostic>>);

fn ending(output: &[u8], outcome: &Result<(), Stop>) -> Ending {
    let outcome = match outcome {
        Ok(()) => Ok(()),
        Err(Stop::Error(error)) => {
            let mut error = (**error).clone();
            error.calls.clear();
            Err(Some(error))
        }
        Err(Stop::OutOfFuel) => Err(None),
        Err(other) => panic!("{other}"),
    };
    (String::from_utf8_lossy(output).into_owned(), outcome)
}

fn run(program: &Program, input: &str, interpret: bool, fuel: Option<u64>) -> Ending {
    let (mut options, mut output) = (engine::Options::default(), Vec::new());
    (options.interpret, options.fuel) = (interpret, fuel);
    let outcome = engine::run(program, &mut input.as_bytes(), &mut output, options);
    ending(&output, &outcome)
}

/// Runs in slices, and looks at the innermost call after each.
fn step_through(program: Program, input: &str) -> Ending {
    let mut stepper = Stepper::new(program, input.into(), engine::Options::default()).unwrap();
    let mut work = 1;
    while stepper.run_to(u64::MAX, work) != Progress::Ended {
        assert_eq!(stepper.call(stepper.depth() - 1).function.is_some(), stepper.depth() > 1);
        work += 1 + work / 8;
    }
    ending(stepper.output(), stepper.outcome().unwrap())
}

/// The interpreter must do as the case expects, and to the letter as the compiled run does.
fn check(language: &'static Language, case: &Case) {
    let Some(expected) = &case.expect.run else { return };
    let (program, name) = (lower(language, &case.source), case.path());
    let interpreted = run(&program, &expected.stdin, true, None);
    assert_eq!(interpreted.0, expected.stdout, "{name}");
    assert_eq!(interpreted.1.is_err(), expected.stops(), "{name}");
    assert_eq!(interpreted, run(&program, &expected.stdin, false, None), "{name}");
    let [one, other] = [true, false].map(|way| run(&program, &expected.stdin, way, Some(7)));
    assert_eq!(one, other, "{name}, with little fuel");
    assert_eq!(interpreted, step_through(program, &expected.stdin), "{name}, in slices");
}

#[test]
fn the_corpus_runs_as_it_does_compiled() {
    for language in LANGUAGES {
        let cases = common::corpus(language);
        assert!(cases.iter().any(|case| case.expect.run.is_some()));
        cases.iter().for_each(|case| check(language, case));
    }
}

#[test]
fn generated_programs_run_as_they_do_compiled() {
    let count = std::env::var("TYPELAB_GENERATED").map_or(12, |count| count.parse().unwrap());
    for language in LANGUAGES {
        for index in 1..=count {
            let mut request = Request::new(2, index);
            request.recursion = index % 2 == 0;
            check(language, &generate::case(language.name(), &request).unwrap());
        }
    }
}

/// The lines under "active calls" when the command runs a program that fails.
fn listed_calls(file: &str, text: &str) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(file), text).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_typelab"));
    let output = command.current_dir(&folder).args(["run", "--interpret", file]).output().unwrap();
    assert_eq!(output.status.code(), Some(3), "{output:?}");
    let messages = String::from_utf8(output.stderr).unwrap();
    let after = messages.lines().skip_while(|line| !line.contains("active calls")).skip(1);
    after.map_while(|line| line.strip_prefix("    ")).map(str::to_owned).collect()
}

#[test]
fn an_error_lists_the_calls_with_the_arguments_that_they_were_given() {
    let text = "int inner(int n, float x, string s) { n = 0; return 1 / n; }\n\
                void outer(int n) put inner(n + 1, 2, \"a\tb\");\n\
                outer(4);";
    let expected =
        ["inner(n = 5, x = 2.0, s = \"a\\tb\"), from line 2", "outer(n = 4), from line 3"];
    assert_eq!(listed_calls("a.cuppa4", text), expected);
    assert!(listed_calls("a.cuppa4", "put 1 / 0;").is_empty());
}

#[test]
fn arrays_and_pointers_are_listed_briefly() {
    let text = "int a[10];\n\
                void f(int b[], int *p, int *q) { write(*q); }\n\
                void main(void) { int *none; a[1] = 7; f(a, &a[1], none); }";
    let first = "f(b = [0, 7, 0, 0, 0, 0, 0, 0, ... 2 more], p = &a[1], q = null), from line 3";
    assert_eq!(listed_calls("a.bpl", text), [first, "main(), from line 3"]);
}

#[test]
fn a_long_stack_is_listed_by_its_ends() {
    let calls = listed_calls("a.cuppa4", "int f(int n) return 1 / (100 - n) + f(n + 1);\nf(1);");
    let inner = |n| format!("f(n = {n}), from line 1");
    let mut expected: Vec<String> = [100, 99, 98, 97, 96, 5, 4, 3, 2].map(inner).into();
    expected.insert(5, "... 90 more calls".to_owned());
    expected.push("f(n = 1), from line 2".to_owned());
    assert_eq!(calls, expected);
}
