//! Grading in this process, on compilers that are ours but for one planted fault.

use std::collections::HashMap;
use std::time::Duration;

use driver::Language;
use syntax_core::Source;

use crate::args::Stage;
use crate::*;
use typelab_cases::compiler::{Attempt, Compiler, Task};
use typelab_cases::{Case, Expectation, Run, Verdict};
use typelab_generate as generate;

static LANGUAGES: &[&Language] =
    &[&recspl::LANGUAGE, &spl::LANGUAGE, &yasl::LANGUAGE, &bpl::LANGUAGE, &cuppa4::LANGUAGE];

/// Our compiler as seen from outside, with something done to each of its attempts.
struct Student<F>(Course, F);

impl<F: Fn(&Course, Task<'_>) -> Attempt + Sync> Compiler for Student<F> {
    fn attempt(&self, task: Task<'_>) -> Result<Attempt, Halt> {
        Ok(Attempt { diagnostics: None, ..self.1(&self.0, task) })
    }
}

fn empty_suite(language: &'static Language, stage: Stage) -> Suite {
    let demands = Demands { stage, all_runs: false, input: true, always_runs: false };
    Suite::new(Course::new(language), demands)
}

fn corpus(language: &'static Language) -> Suite {
    let mut suite = empty_suite(language, Stage::Type);
    suite.add_corpus().unwrap();
    suite
}

fn grade(
    suite: Suite,
    shrinks: bool,
    student: impl Fn(&Course, Task<'_>) -> Attempt + Sync,
) -> Report {
    let runner =
        Runner { compiler: &Student(suite.course, student), comparison: Comparison::Exact };
    let shrink_time = if shrinks { Duration::MAX } else { Duration::ZERO };
    let session = Session {
        runner,
        jobs: 1,
        clock: Clock::start(None),
        shrink_time,
        progress: ProgressBar::hidden(),
    };
    driver::with_deep_stack(|| session.grade(suite).unwrap())
}

/// What a compiler that lacks `rule` answers where ours gives `attempt`.
fn ignoring(rule: &str, attempt: &Attempt) -> Attempt {
    let mut errors = attempt.diagnostics.iter().flatten().filter(|found| found.is_error());
    Attempt { accepted: Ok(errors.all(|error| error.rule == Some(rule))), ..attempt.clone() }
}

#[test]
fn ours_get_full_marks_and_one_that_ignores_a_rule_is_blamed_for_that_rule_alone() {
    for &language in LANGUAGES {
        let suite = corpus(language);
        // Each program is analysed once, and not once for each rule.
        let analyse =
            |source| suite.course.consult(Task { source, input: "", run: false }).unwrap();
        let sources = suite.entries.iter().map(|entry| &*entry.case.source);
        let ours: HashMap<_, _> = sources.map(|source| (source.name(), analyse(source))).collect();
        let report = grade(suite.clone(), false, |_, task| ours[task.source.name()].clone());
        assert_eq!(report.failed(), 0, "{}", format::for_people(&report, Style::Plain));

        for rule in language.system().rules.iter().filter(|rule| rule.can_fail()) {
            let report = grade(suite.clone(), false, |_, task| {
                ignoring(rule.name, &ours[task.source.name()])
            });
            assert_eq!(report.unenforced_rules(), [rule.name], "{language:?}");
            assert_eq!(report.findings.len(), 1, "{language:?} {}", rule.name);
        }
    }
}

#[test]
fn to_reject_a_rule_s_twin_as_well_is_not_to_know_the_rule() {
    let suite = corpus(&spl::LANGUAGE);
    let report = grade(suite, false, |course, task| {
        let attempt = course.consult(task).unwrap();
        let lacks_syntax = task.source.text().contains("until");
        Attempt { accepted: Ok(attempt.accepted == Ok(true) && !lacks_syntax), ..attempt }
    });
    assert!(report.unenforced_rules().is_empty());
    assert_eq!(report.doubtful_rules(), ["until-cond-boolean"]);
}

#[test]
fn generated_cases_alone_reach_every_rule() {
    for &language in LANGUAGES {
        let mut rules = generate::breakable_rules(language);
        let mut suite = empty_suite(language, Stage::Type);
        suite.add_generated(2 * (rules.len() as u32 + 1), 7, Clock::start(None)).unwrap();
        let report = grade(suite, false, |course, task| Attempt {
            accepted: Ok(true),
            ..course.consult(task).unwrap()
        });
        rules.sort_unstable();
        assert_eq!(report.unenforced_rules(), rules);
    }
}

fn shrunk(
    program: &str,
    expect: Expectation,
    student: impl Fn(&Course, Task<'_>) -> Attempt + Sync,
) -> String {
    let mut suite = empty_suite(&cuppa4::LANGUAGE, Stage::Run);
    suite.add(Origin::Corpus, Path::new(""), [Case::new("a.cuppa4", program, expect)]);
    grade(suite, true, student).findings[0].example.case.text().to_owned()
}

#[test]
fn a_shrunk_example_still_breaks_its_rule_and_no_other() {
    let program = "int n = 2\nvoid f() {\n  put n\n}\nwhile (n) {\n  f(1)\n  n = n - 1\n}\n";
    let expect = Expectation::new(Verdict::Type);
    let example = shrunk(program, expect, |course, task| {
        ignoring("call-arity", &course.consult(task).unwrap())
    });
    assert_eq!(example.split_whitespace().collect::<String>(), "voidf()f(1)");
}

#[test]
fn a_shrunk_example_still_prints_the_same_wrong_value() {
    let program = "int a = 1\nwhile (a =< 2) {\n  put a\n  a = a + 1\n}\nput 7 / 2\nput 9\n";
    let expect = Expectation::running(Run::new("", "1\n2\n3\n9\n"));
    let example = shrunk(program, expect, |course, task| {
        let real_division = Source::new("a", task.source.text().replace("/ 2", "/ 2.0"));
        course.consult(Task { source: &real_division, ..task }).unwrap()
    });
    assert_eq!(example, "put 7 / 2\n");
}
