//! One finding for each cause, and each cause shown.

use regex::Regex;
use typelab_cases::compiler::Execution;
use typelab_cases::reference::Reference;

use super::slips::{self, Slips};
use super::*;

/// The report on a compiler that checks rightly, but runs each program as `edits` change it.
fn miscompiled(suite: &Suite, ours: &Ours, shrinks: bool, edits: &[(&str, &str)]) -> Report {
    let edits: Vec<_> = edits.iter().map(|&(from, to)| (Regex::new(from).unwrap(), to)).collect();
    // Many of these programs never end.
    let impatient = Reference::bounded(ours.course.language, 20_000);
    grade(suite, shrinks, |task| {
        let right = ours.attempt(task);
        let text = edits.iter().fold(task.source.text().to_owned(), |text, (from, to)| {
            from.replace_all(&text, *to).into_owned()
        });
        if right.execution.is_none() || text == task.source.text() {
            return right;
        }
        let wrong =
            impatient.attempt(Task { source: &Source::new("edited", text), ..task }).unwrap();
        let nothing = Execution { stdout: String::new(), status: Ok(1) };
        Attempt { execution: Some(wrong.execution.unwrap_or(nothing)), ..right }
    })
}

fn runs_of(language: &'static Language) -> Suite {
    let mut suite = corpus(language, Stage::Run, &[]);
    suite.entries.retain(|entry| entry.run);
    suite
}

fn each_slip_is_one_finding_that_names_it(language: &'static Language, slips: Slips) {
    let (suite, ours) = (runs_of(language), Ours::new(language));
    let mut misses = Vec::new();
    for &(construct, from, to) in slips {
        let report = miscompiled(&suite, &ours, false, &[(from, to)]);
        if !matches!(headlines(&report)[..], [only] if only.ends_with(&format!(" {construct}"))) {
            misses.push(format!("{construct}: {:?}", headlines(&report)));
        }
    }
    assert!(misses.is_empty(), "{}", misses.join("\n"));
}

#[test]
fn each_construct_of_recspl() {
    each_slip_is_one_finding_that_names_it(&recspl::LANGUAGE, slips::RECSPL);
}

#[test]
fn each_construct_of_spl() {
    each_slip_is_one_finding_that_names_it(&spl::LANGUAGE, slips::SPL);
}

#[test]
fn each_construct_of_yasl() {
    each_slip_is_one_finding_that_names_it(&yasl::LANGUAGE, slips::YASL);
}

#[test]
fn each_construct_of_bpl() {
    each_slip_is_one_finding_that_names_it(&bpl::LANGUAGE, slips::BPL);
}

#[test]
fn each_construct_of_cuppa4() {
    each_slip_is_one_finding_that_names_it(&cuppa4::LANGUAGE, slips::CUPPA4);
}

#[test]
fn no_cause_hides_behind_another() {
    let edits = [(" mult ", " plus "), (" and ", " or "), (r#""""#, r#""None""#)];
    let report = miscompiled(&runs_of(&spl::LANGUAGE), &Ours::new(&spl::LANGUAGE), false, &edits);
    let mut named: Vec<_> =
        report.findings.iter().map(|finding| finding.construct.as_deref().unwrap()).collect();
    named.sort_unstable();
    assert_eq!(named, ["`and`", "`mult`", r#"the empty string `""`"#]);
    assert!(headlines(&report).contains(&"gives the wrong result for `mult`"));
}

#[test]
fn each_kind_of_rejection_is_shown_however_many_there_are() {
    let (suite, ours) = (corpus(&yasl::LANGUAGE, Stage::Type, &[]), Ours::new(&yasl::LANGUAGE));
    let unknown = [" mod ", " div ", " <> ", "const ", "prompt ", "while "];
    let report = grade(&suite, false, |task| {
        ours.rejecting(|text| unknown.iter().any(|word| text.contains(word)), task)
    });
    for word in unknown {
        assert!(
            headlines(&report)
                .iter()
                .any(|line| line.starts_with(&format!("rejects `{}`", word.trim()))),
            "{word}"
        );
    }
}

#[test]
fn without_cases_of_constructs_shrinking_names_what_is_left() {
    let mut suite = empty_suite(&cuppa4::LANGUAGE, Stage::Run, &[]);
    let programs = [
        ("int a = 1\nput a + 2\n", "3\n"),
        (
            "int a = 1\nwhile (a =< 2) {\n  put a\n  a = a + 1\n}\nput 7 * 2\nput 9\n",
            "1\n2\n14\n9\n",
        ),
        ("int b = 5\nif (b) put 3 * 4\n", "12\n"),
        ("int c = 1\nput c\nput 9 - 4\n", "1\n5\n"),
    ];
    let case = |(number, &(text, output))| {
        Case::new(format!("{number}.txt"), text, Expectation::running(Run::new("", output)))
    };
    suite.add(Origin::Folder, Path::new(""), programs.iter().enumerate().map(case).collect());
    let report = miscompiled(
        &suite,
        &Ours::new(&cuppa4::LANGUAGE),
        true,
        &[(r" \* ", " + "), (" - ", " + ")],
    );
    let shown: Vec<_> = report
        .findings
        .iter()
        .map(|each| (each.construct.as_deref(), each.example.case.text().trim(), each.cases.len()))
        .collect();
    assert_eq!(shown, [(Some("`-`"), "put 9 - 4", 1), (Some("`*`"), "put 3 * 4", 2)]);
}

#[test]
fn a_shrunk_example_still_breaks_its_rule_and_only_a_smaller_one_is_called_shrunk() {
    let ours = Ours::new(&cuppa4::LANGUAGE);
    let shrunk = |program: &str| {
        let mut suite = empty_suite(&cuppa4::LANGUAGE, Stage::Run, &[]);
        suite.add(
            Origin::Corpus,
            Path::new(""),
            vec![Case::new("a.cuppa4", program, Expectation::new(Verdict::Type))],
        );
        grade(&suite, true, |task| ours.ignoring("call-arity", task)).findings.remove(0).example
    };
    let example =
        shrunk("int n = 2\nvoid f() {\n  put n\n}\nwhile (n) {\n  f(1)\n  n = n - 1\n}\n");
    assert_eq!(example.case.text().split_whitespace().collect::<String>(), "voidf()f(1)");
    assert!(example.shrunk && !shrunk(example.case.text()).shrunk);
}

#[test]
fn a_message_that_quotes_the_program_is_one_cause_whatever_it_quotes() {
    let mut suite = empty_suite(&cuppa4::LANGUAGE, Stage::Type, &[]);
    let case = |name| {
        Case::new(format!("{name}.txt"), format!("int {name};"), Expectation::new(Verdict::Ok))
    };
    suite.add(Origin::Folder, Path::new(""), ["a", "total", "count"].map(case).to_vec());
    let ours = Ours::new(&cuppa4::LANGUAGE);
    let report = grade(&suite, false, |task| {
        let name = task.source.text().trim_start_matches("int ");
        Attempt {
            messages: format!("error: no value for {name}"),
            ..ours.rejecting(|_| name != "a;", task)
        }
    });
    assert_eq!((headlines(&report), report.failed()), (vec!["rejects valid programs"], 2));
}
