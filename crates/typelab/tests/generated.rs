//! Turns the generator on our own compilers, and tests the `generate` command.
//!
//! `TYPELAB_GENERATED` sets how many valid programs a language gets, `TYPELAB_GENERATED_SIZE` their
//! size and `TYPELAB_GENERATED_SEED` the seed.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::process::{Command, Output};
use std::{env, fs};

use driver::{Language, Options};
use syntax_core::Source;
use typelab::LANGUAGES;
use typelab::cases::{Case, verify};
use typelab::generate::{self, DEFAULT_SIZE, Request, SYNTAX};
use typing_core::Record;

fn setting<T: std::str::FromStr>(name: &str, default: T) -> T {
    let parse = |text: String| text.parse().unwrap_or_else(|_| panic!("{name} must be a number"));
    env::var(name).map_or(default, parse)
}

fn count() -> u64 {
    setting("TYPELAB_GENERATED", 12)
}

fn requests(count: u64) -> impl Iterator<Item = Request> {
    let seed = setting("TYPELAB_GENERATED_SEED", 1);
    let size = setting("TYPELAB_GENERATED_SIZE", DEFAULT_SIZE);
    (1..=count).map(move |index| sized(Request::new(seed, index), size))
}

fn sized(mut request: Request, size: u32) -> Request {
    request.size = size;
    request
}

fn case(language: &Language, request: &Request) -> Case {
    generate::case(language.name(), request).unwrap_or_else(|error| panic!("{error}"))
}

/// The command that writes a request's case, last of all.
fn command_for(language: &Language, request: &Request) -> String {
    let Request { seed, index, size, .. } = request;
    let fault = request.fault.as_ref().map_or(String::new(), |rule| format!(" --break {rule}"));
    let recursion = if request.recursion { " --recursion" } else { "" };
    let decisions = if request.decisions.is_empty() { "" } else { " --decision all" };
    let options =
        format!("--seed {seed} --count {index} --size {size}{fault}{recursion}{decisions}");
    format!("typelab generate --lang {} {options} --out found", language.name())
}

/// Fails with the first few cases that `judge` objects to.
fn assert_all<T>(
    work: impl Iterator<Item = (&'static Language, Request)> + Send,
    judge: impl Fn(&'static Language, &Case) -> Result<T, String> + Sync,
) {
    let failure = |(language, request): (&'static Language, Request)| {
        let judged = catch_unwind(AssertUnwindSafe(|| judge(language, &case(language, &request))));
        let objection = judged.unwrap_or_else(|_| Err("a panic".to_owned())).err()?;
        Some(format!("the last case of `{}`:\n{objection}", command_for(language, &request)))
    };
    let failures: Vec<String> = driver::with_deep_stack(|| work.filter_map(failure).collect());
    let shown = failures[..failures.len().min(10)].join("\n");
    assert!(failures.is_empty(), "{} cases failed\n\n{shown}", failures.len());
}

fn in_every_language<I: Iterator<Item = Request>>(
    requests: impl Fn(&'static Language) -> I,
) -> impl Iterator<Item = (&'static Language, Request)> {
    LANGUAGES.iter().flat_map(move |&language| requests(language).map(move |each| (language, each)))
}

#[test]
fn valid_programs_are_accepted_and_print_what_is_expected() {
    assert_all(in_every_language(|_| requests(count())), verify);
}

#[test]
fn programs_rest_on_a_decision_only_on_request() {
    let free = |language: &Language, mut request: Request| {
        let names = language.dialect().unwrap().decisions().into_iter();
        request.decisions = names.map(str::to_owned).collect();
        request
    };
    for &language in LANGUAGES {
        let clear = Request::new(1, 1);
        assert!(case(language, &clear).expect.decisions.is_empty());
        assert!(!case(language, &free(language, clear)).expect.decisions.is_empty());
    }
    let all = |language: &'static Language| {
        let rules = generate::breakable_rules(language.name()).into_iter().chain([SYNTAX]);
        let broken = rules.flat_map(|rule| requests(3).map(move |each| each.breaking(rule)));
        requests(count()).chain(broken).map(move |request| free(language, request))
    };
    assert_all(in_every_language(all), verify);
}

#[test]
fn yasm_prints_the_same() {
    let through_yasm = |language, case: &Case| {
        let (folder, run) = (tempfile::tempdir().unwrap(), case.expect.run.as_ref().unwrap());
        let [code, input] = ["code.yasm", "input"].map(|name| folder.path().join(name));
        let listing = driver::emit::target_code(language, &case.source).ok_or("no YASM")?;
        fs::write(&code, listing).and(fs::write(&input, &run.stdin)).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_typelab"));
        let output = command.arg("run").arg(code).stdin(fs::File::open(input).unwrap()).output();
        let output = output.unwrap();
        let agrees = output.status.success() && output.stdout == run.stdout.as_bytes();
        agrees.then_some(()).ok_or_else(|| format!("{output:?}"))
    };
    assert_all(requests(count()).map(|request| (&yasl::LANGUAGE, request)), through_yasm);
}

#[test]
fn the_smallest_and_larger_programs_are_valid_too() {
    let sizes = |_| [1, 2, 9, 300].into_iter().map(|size| sized(Request::new(1, 1), size));
    assert_all(in_every_language(sizes), verify);
}

#[test]
fn spl_recurses_on_request_and_says_so() {
    let recursive = |mut request: Request| {
        request.recursion = true;
        (&spl::LANGUAGE, request)
    };
    assert_all(requests(count()).map(recursive), verify);
    let has_gap = |(language, request)| case(language, &request).expect.run.unwrap().gap.is_some();
    let series = || (1..=20).map(|index| Request::new(1, index));
    assert!(series().map(recursive).any(has_gap));
    assert!(!series().map(|request| (&spl::LANGUAGE, request)).any(has_gap));
}

#[test]
fn every_rule_that_can_fail_can_be_broken() {
    for language in LANGUAGES {
        let can_fail = language.system().rules.iter().filter(|rule| rule.can_fail());
        let expected: BTreeSet<_> = can_fail.map(|rule| rule.name).collect();
        assert_eq!(BTreeSet::from_iter(generate::breakable_rules(language.name())), expected);
    }
}

#[test]
fn a_broken_program_has_its_one_error() {
    let broken = |language: &Language| {
        // No rule has more than seven ways to fail. Every other program is as small as can be.
        let series = |rule| {
            let shrunk =
                |each: Request| if each.index.is_multiple_of(2) { sized(each, 1) } else { each };
            requests((count() / 10).max(7)).map(shrunk).map(move |each| each.breaking(rule))
        };
        generate::breakable_rules(language.name()).into_iter().flat_map(series)
    };
    assert_all(in_every_language(broken), verify);
}

#[test]
fn a_slip_is_one_syntax_error_on_its_line() {
    let slips = |_| requests(count() * 2).map(|request| request.breaking(SYNTAX));
    assert_all(in_every_language(slips), verify);
}

#[test]
fn valid_programs_together_use_every_rule() {
    for &language in LANGUAGES {
        let used = |source: &Source| {
            let analysis =
                language.analyze(source, Options::default().recording(Record::Derivation));
            let steps = analysis.derivation().expect("the program parses").steps();
            steps.iter().map(|step| step.rule.name).collect::<BTreeSet<_>>()
        };
        let rules = language.system().rules.iter();
        // Some rules hold by the grammar alone, and no derivation mentions them.
        let examples = rules.filter_map(|rule| language.valid_example(rule));
        let mut missing: BTreeSet<_> = examples.flat_map(|source| used(&source)).collect();
        assert!(missing.len() >= generate::breakable_rules(language.name()).len());
        for index in 1..=60 {
            missing = &missing - &used(&case(language, &Request::new(1, index)).source);
        }
        assert!(missing.is_empty(), "no {} program uses {missing:?}", language.title());
    }
}

#[test]
fn the_size_sets_the_length() {
    for language in LANGUAGES {
        let lines = |size| case(language, &sized(Request::new(1, 1), size)).text().lines().count();
        assert!(lines(1) < 30, "{language:?}");
        assert!((2000..4000).contains(&lines(2000)), "{language:?}");
    }
}

/// A change to the generator changes these on purpose; a change of machine must not.
#[test]
fn the_same_seed_gives_the_same_files() {
    let digest = |language: &&Language| {
        let valid = (1..=10).map(|index| sized(Request::new(u64::MAX, index), 100));
        let rules = generate::breakable_rules(language.name()).into_iter().chain([SYNTAX]);
        let cases = valid.chain(rules.map(|rule| Request::new(7, 1).breaking(rule)));
        let files = cases.map(|request| case(language, &request));
        let text: String = files.map(|case| format!("{}{}", case.text(), case.expect)).collect();
        text.bytes().fold(0u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(16_777_619))
    };
    let digests: Vec<u32> = LANGUAGES.iter().map(digest).collect();
    assert_eq!(digests, [3296993170, 4133351090, 1028757185, 2726055182, 2947264352]);
}

fn typelab(folder: &Path, arguments: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_typelab"));
    command.current_dir(folder).arg("generate").args(arguments.split(' ')).output().unwrap()
}

fn refusal(folder: &Path, arguments: &str) -> String {
    let output = typelab(folder, arguments);
    assert_eq!(output.status.code(), Some(2), "{arguments}");
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn the_command_writes_the_librarys_cases() {
    let folder = tempfile::tempdir().unwrap();
    let expected = case(&yasl::LANGUAGE, &Request::new(5, 1));
    assert_eq!(typelab(folder.path(), "--lang yasl --seed 5").stdout, expected.text().as_bytes());
    assert!(typelab(folder.path(), "--lang yasl --seed 5 --count 2 --out a/b").status.success());
    let written = |name| fs::read_to_string(folder.path().join("a/b").join(name)).unwrap();
    assert_eq!(written("valid-5-0001.yasl"), expected.text());
    assert_eq!(written("valid-5-0001.toml"), expected.expect.to_string());
    assert_ne!(written("valid-5-0002.yasl"), expected.text());
}

#[test]
fn a_different_file_is_replaced_only_by_force() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, arguments) = (folder.path(), "--lang bpl --count 2 --out .");
    let edited = folder.join("valid-1-0002.toml");
    fs::write(&edited, "mine").unwrap();
    assert!(refusal(folder, arguments).contains("valid-1-0002.toml exists"));
    assert_eq!(fs::read_to_string(&edited).unwrap(), "mine");
    assert_eq!(fs::read_dir(folder).unwrap().count(), 1);
    assert!(refusal(folder, "--lang bpl --out valid-1-0002.toml").contains("needs a folder"));
    assert!(typelab(folder, &format!("{arguments} --force")).status.success());
    assert_ne!(fs::read_to_string(&edited).unwrap(), "mine");
    assert!(typelab(folder, arguments).status.success(), "the same files are no conflict");
}

#[test]
fn wrong_requests_are_explained() {
    let folder = tempfile::tempdir().unwrap();
    for (arguments, words) in [
        ("--lang yasl --break call-arty --out x", "did you mean `call-arity`?"),
        ("--lang recspl --break call-arity", "`call-args-num`"),
        ("--lang yasl --break proc-scope", "cannot fail"),
        ("--lang yasl --count 2", "--out DIR"),
        ("--lang yasl --size 0", "--size"),
        ("--lang cobol", "cuppa4"),
    ] {
        let message = refusal(folder.path(), arguments);
        assert!(message.contains(words), "{arguments}: {message}");
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}
