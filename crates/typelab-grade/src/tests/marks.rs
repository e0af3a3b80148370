//! What is graded, and what earns a mark.

use typelab_cases::Decisions;
use typelab_cases::compiler::Failure;

use super::*;

#[test]
fn ours_get_full_marks_and_one_that_ignores_a_rule_is_blamed_for_that_rule_alone() {
    for &language in LANGUAGES {
        let (suite, ours) = (corpus(language, Stage::Type, &["all"]), Ours::new(language));
        let report = grade(&suite, false, |task| ours.attempt(task));
        assert_eq!((headlines(&report), report.score()), (vec![], 1.0));

        for rule in language.system().rules.iter().filter(|rule| rule.can_fail()) {
            let report = grade(&suite, false, |task| ours.ignoring(rule.name, task));
            assert_eq!(report.unenforced_rules(), [rule.name], "{language:?}");
            assert_eq!(report.findings.len(), 1, "{language:?} {}", rule.name);
            let lost: Vec<_> = report.marks().into_iter().filter(|mark| mark.score < 1.0).collect();
            assert!(
                matches!(&lost[..], [only] if only.name == rule.name && only.score == 0.0),
                "{lost:?}"
            );
        }
    }
}

#[test]
fn each_invalid_case_has_one_fault_and_a_twin_that_rests_on_no_warning() {
    for &language in LANGUAGES {
        let suite = corpus(language, Stage::Type, &[]);
        for entry in suite.entries.iter().filter(|entry| !entry.is_valid()) {
            let twin = entry
                .twin
                .as_ref()
                .unwrap_or_else(|| panic!("{language:?} {} has no twin", entry.name));
            let (errors, warnings) = suite.course.diagnose(&twin.source).unwrap();
            assert_eq!(
                (entry.errors.len(), errors, warnings),
                (1, vec![], vec![]),
                "{language:?} {}",
                entry.name
            );
            assert!(!entry.name.starts_with("slips/"));
        }
    }
}

#[test]
fn a_decision_is_graded_only_by_its_name() {
    let has = |decisions, name| {
        corpus(&bpl::LANGUAGE, Stage::Run, decisions)
            .entries
            .iter()
            .any(|entry| entry.name == name && entry.run)
    };
    assert!(!has(&["escapes"], "run/million-cells") && !has(&["limits"], "run/million-cells"));
    assert!(has(&["limits", "initial-values"], "run/million-cells"));
}

#[test]
fn each_decision_is_listed_and_has_a_case() {
    for &language in LANGUAGES {
        let files = language.corpus().iter().copied();
        let cases = typelab_cases::Loader::new(language.name(), language.system().rules)
            .files(files)
            .unwrap();
        let mut used: Vec<&str> =
            cases.iter().flat_map(|case| &case.expect.decisions).map(String::as_str).collect();
        used.sort_unstable();
        used.dedup();
        let listed = Decisions::of(language).unwrap();
        assert_eq!(used, listed.iter().map(|(name, _)| name).collect::<Vec<_>>(), "{language:?}");
    }
}

#[test]
fn a_compiler_may_insist_on_blanks_where_its_course_allows_that() {
    let mut suite = corpus(&recspl::LANGUAGE, Stage::Type, &[]);
    suite.add_generated(6, 1, Clock::start(None)).unwrap();
    let (ours, touches) = (Ours::new(&recspl::LANGUAGE), regex::Regex::new(r"\w[(),;]").unwrap());
    assert_eq!(
        grade(&suite, false, |task| ours.rejecting(|text| touches.is_match(text), task)).score(),
        1.0
    );
}

#[test]
fn doing_nothing_earns_at_most_a_tenth_in_any_phase() {
    let ours = Ours::new(&spl::LANGUAGE);
    for stage in [Stage::Lexical, Stage::Syntax, Stage::Type, Stage::Run] {
        let suite = corpus(&spl::LANGUAGE, stage, &[]);
        for accepts in [true, false] {
            let report = grade(&suite, false, |task| Attempt {
                accepted: Ok(accepts),
                ..ours.attempt(task)
            });
            assert!(report.score() <= 0.1, "{stage:?} {accepts}: {}", report.score());
        }
    }
}

#[test]
fn to_reject_a_rule_s_twin_as_well_is_not_to_know_the_rule() {
    let (suite, ours) = (corpus(&spl::LANGUAGE, Stage::Type, &[]), Ours::new(&spl::LANGUAGE));
    let report = grade(&suite, false, |task| ours.rejecting(|text| text.contains("until "), task));
    assert!(report.unenforced_rules().is_empty());
    assert_eq!(report.doubtful_rules(), ["until-cond-boolean"]);
    assert_eq!(
        report.marks().iter().find(|mark| mark.name == "until-cond-boolean").unwrap().score,
        0.0
    );
    assert_eq!(headlines(&report), ["rejects `do` ... `until`"]);
}

#[test]
fn generated_cases_alone_reach_every_rule_and_have_twins_as_long() {
    for &language in LANGUAGES {
        let mut rules = typelab_generate::breakable_rules(language);
        let (mut suite, ours) = (empty_suite(language, Stage::Type, &["all"]), Ours::new(language));
        suite.add_generated(2 * (rules.len() as u32 + 1), 7, Clock::start(None)).unwrap();
        let report =
            grade(&suite, false, |task| Attempt { accepted: Ok(true), ..ours.attempt(task) });
        rules.sort_unstable();
        assert_eq!(report.unenforced_rules(), rules);
        for entry in suite.entries.iter().filter(|entry| !entry.is_valid()) {
            let lines = |case: &Case| case.text().lines().filter(|line| !line.is_empty()).count();
            assert!(lines(entry.twin.as_ref().unwrap()) >= lines(&entry.case), "{}", entry.name);
        }
    }
}

#[test]
fn a_teacher_s_invalid_program_gets_a_twin() {
    let mut suite = empty_suite(&cuppa4::LANGUAGE, Stage::Type, &[]);
    let programs = [
        ("put 1 +", Verdict::Syntax),
        ("int a = 1;\nput b;", Verdict::Scope),
        ("int a = 2.5;", Verdict::Type),
    ];
    let cases = programs.iter().enumerate().map(|(number, (text, verdict))| {
        Case::new(format!("{number}.txt"), *text, Expectation::new(*verdict))
    });
    suite.add(Origin::Folder, Path::new(""), cases.collect());
    let ours = Ours::new(&cuppa4::LANGUAGE);
    assert_eq!(grade(&suite, false, |task| ours.attempt(task)).passed(), 3);
    assert_eq!(
        grade(&suite, false, |task| ours.rejecting(|_| true, task)).count(Outcome::TwinFailed),
        3
    );
}

#[test]
fn a_crash_or_a_hang_names_its_rule_unless_all_errors_bring_it_on() {
    let (suite, ours) = (corpus(&yasl::LANGUAGE, Stage::Type, &[]), Ours::new(&yasl::LANGUAGE));
    for failure in [Failure::Crashed("fell".into()), Failure::TimedOut("hung".into())] {
        let blamed = |rule: Option<&str>| {
            let report = grade(&suite, false, |task| {
                let attempt = ours.attempt(task);
                let meets = attempt
                    .diagnostics
                    .iter()
                    .flatten()
                    .any(|error| error.is_error() && (rule.is_none() || error.rule == rule));
                if meets { Attempt { accepted: Err(failure.clone()), ..attempt } } else { attempt }
            });
            assert!(report.unenforced_rules().is_empty());
            report
                .findings
                .iter()
                .map(|finding| finding.rule.map(|rule| rule.name))
                .collect::<Vec<_>>()
        };
        assert_eq!(blamed(Some("call-arity")), [Some("call-arity")]);
        assert_eq!(blamed(None), [None]);
    }
}
