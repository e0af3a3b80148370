//! `typelab exercises`, as a teacher uses it.

use std::collections::{BTreeMap, BTreeSet};
use std::process::{Command, Output};

use driver::{Language, Options, Verdict};
use serde_json::Value;
use syntax_core::Source;
use typelab::LANGUAGES;
use typelab_teach::exercises::{Blank, Exercise, Kind, Request, sheet};
use typing_core::Concept;

fn attempt(arguments: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_typelab"));
    command.arg("exercises").args(arguments.split_whitespace()).output().unwrap()
}

fn written(arguments: &str) -> String {
    let output = attempt(arguments);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn as_json(arguments: &str) -> Vec<Value> {
    let document: Value =
        serde_json::from_str(&written(&format!("{arguments} --format json"))).unwrap();
    document["exercises"].as_array().unwrap().clone()
}

fn first_of(kind: Kind, languages: &[&'static Language], seed: u64) -> Exercise {
    let mut request = Request::new(seed, 1);
    request.kinds = vec![kind];
    sheet(languages, &request).unwrap().remove(0)
}

/// Each slip's rule is labelled from the definition, so this also holds the checkers to it.
#[test]
fn every_program_and_slip_makes_the_exercise_that_it_is_meant_for() {
    assert_eq!(written("--check").lines().count(), LANGUAGES.len());
}

#[test]
fn the_key_is_what_checking_and_running_the_printed_programs_give() {
    for exercise in as_json("--seed 11 --count 100 --answers") {
        let text = |field: &str| exercise[field].as_str().unwrap();
        let answer = &exercise["answer"];
        let language = Language::named(LANGUAGES, text("language")).unwrap();
        let source = Source::new("exercise", text("program"));
        let analysis = language.analyze(&source, Options::default());
        let errors: Vec<_> =
            analysis.errors().map(|error| (error.rule, source.line(error.span.start))).collect();
        assert!(text("program").lines().count() <= 30);
        match text("kind") {
            "find-error" => {
                let line = answer["line"].as_u64().unwrap() as u32;
                assert_eq!(errors, [(answer["rule"].as_str(), line)]);
            }
            "predict-output" => {
                let mut output = Vec::new();
                analysis
                    .run(&mut text("stdin").as_bytes(), &mut output, Default::default())
                    .unwrap();
                assert_eq!(answer["stdout"], String::from_utf8(output).unwrap());
            }
            "which-accept" => {
                for (name, program) in exercise["programs"].as_object().unwrap() {
                    let source = Source::new("version", program.as_str().unwrap());
                    let language = Language::named(LANGUAGES, name).unwrap();
                    let verdict = language.analyze(&source, Options::default()).verdict();
                    assert_eq!(answer["verdicts"][name]["verdict"], verdict.name());
                }
            }
            _ => assert_eq!(analysis.verdict(), Verdict::Ok),
        }
    }
}

/// With a new name on both lines, the use must still find its declaration.
#[test]
fn a_use_is_in_the_scope_of_the_declaration_that_the_key_gives() {
    for exercise in as_json("--kind resolve-names --count 40 --answers") {
        let lines: Vec<&str> = exercise["program"].as_str().unwrap().lines().collect();
        let language = Language::named(LANGUAGES, exercise["language"].as_str().unwrap()).unwrap();
        for found in exercise["answer"]["uses"].as_array().unwrap() {
            let [line, declaration] =
                ["line", "declaration"].map(|key| found[key].as_u64().unwrap());
            let name = found["name"].as_str().unwrap();
            let source = Source::new("exercise", lines.join("\n"));
            let mut renamed = source.text().to_owned();
            for word in language.words(&source, &mut Default::default()).iter().rev() {
                let is_on = [line, declaration].contains(&source.line(word.span.start).into());
                if is_on && source.slice(word.span) == name {
                    renamed.insert(word.span.range().end, '9');
                }
            }
            assert!(renamed.len() >= source.text().len() + 2, "{found}");
            let renamed = Source::new("renamed", renamed);
            let analysis = language.analyze(&renamed, Options::default());
            let is_about_it =
                |error: &&syntax_core::Diagnostic| renamed.slice(error.span).ends_with('9');
            assert_eq!(analysis.errors().find(is_about_it).map(|error| &error.message), None);
        }
    }
}

#[test]
fn a_derivation_hides_every_type_and_figure_and_its_key_fills_them_in() {
    /// Each judgement with its figure, premises first.
    fn steps(tree: &Value) -> Vec<(&str, &str)> {
        let above = tree["premises"].as_array().unwrap().iter().flat_map(steps);
        above.chain(tree["judgement"].as_str().zip(tree["figure"].as_str())).collect()
    }
    for exercise in as_json("--kind fill-derivation --count 60 --answers") {
        let answers = exercise["answer"]["blanks"].as_array().unwrap();
        let mut answers = (1..).zip(answers.iter().map(|answer| answer.as_str().unwrap()));
        let whole = steps(&exercise["answer"]["derivation"]);
        for ((asked, figure), (judgement, name)) in
            steps(&exercise["derivation"]).into_iter().zip(whole)
        {
            if asked != judgement {
                let (number, ty) = answers.next().unwrap();
                assert_eq!(
                    asked.strip_suffix(&format!(" : [{number}]")),
                    judgement.strip_suffix(&format!(" : {ty}"))
                );
            }
            let (number, answer) = answers.next().unwrap();
            assert_eq!((figure, name), (&*format!("[{number}]"), answer));
        }
        assert_eq!(answers.next(), None);
    }
}

#[test]
fn a_class_gets_sheets_of_one_shape_with_many_different_answers() {
    for language in LANGUAGES {
        let (mut shapes, mut programs) = (BTreeSet::new(), BTreeSet::new());
        let mut answers: BTreeMap<Kind, BTreeSet<Vec<String>>> = BTreeMap::new();
        for seed in 20_260_001..=20_260_030 {
            let exercises = sheet(&[language], &Request::new(seed, 5)).unwrap();
            let shape = exercises.iter().map(|exercise| (exercise.kind, exercise.title()));
            shapes.insert(shape.collect::<Vec<_>>());
            for Exercise { kind, programs: own, blanks, .. } in exercises {
                programs.insert(own[0].text.clone());
                let answer = blanks.into_iter().map(|blank| blank.answer).collect();
                answers.entry(kind).or_default().insert(answer);
            }
        }
        assert!(shapes.len() == 1 && programs.len() >= 145, "{language:?}: {}", programs.len());
        for (kind, different) in answers {
            // Small trees in a language with two types have few shapes.
            let least = if kind == Kind::FillDerivation { 4 } else { 10 };
            assert!(different.len() >= least, "{language:?}, {kind:?}: {}", different.len());
        }
    }
}

#[test]
fn a_seed_gives_one_sheet_and_its_key_has_the_same_exercises() {
    let mut key = as_json("--seed 5 --count 12 --answers");
    for exercise in &mut key {
        assert!(exercise.as_object_mut().unwrap().shift_remove("answer").is_some());
    }
    assert_eq!(key, as_json("--seed 5 --count 12"));
    assert_ne!(key, as_json("--seed 6 --count 12"));
}

#[test]
fn only_the_key_names_a_rule_or_gives_a_reason() {
    let options = "--count 25";
    let rules = LANGUAGES.iter().flat_map(|language| language.system().rules);
    let mut secrets: Vec<_> = rules.filter(|rule| rule.can_fail()).map(|rule| rule.name).collect();
    secrets.extend(["It is the", "must be", "class=\"key", "\\filled{L", "\"stdout\"", "**"]);
    for format in ["markdown", "latex", "html", "json"] {
        let tells = |answers: &str| {
            let text = written(&format!("{options} --format {format} {answers}")).replace("{}", "");
            secrets.iter().filter(|secret| text.contains(**secret)).collect::<Vec<_>>()
        };
        assert_eq!(tells(""), Vec::<&&str>::new(), "{format}");
        assert!(tells("--answers").len() > 3, "{format}");
    }
}

#[test]
fn languages_take_turns_and_a_concept_narrows_the_sheet() {
    let field = |arguments: &str, field: &str| -> Vec<Value> {
        as_json(arguments).iter().map(|exercise| exercise[field].clone()).collect()
    };
    assert_eq!(field("--lang YASL,bpl --count 3", "language"), ["yasl", "bpl", "yasl"]);
    assert_eq!(field("--concept memory --count 4", "language"), ["bpl"; 4]);
    for exercise in as_json("--concept condition --kind find-error --count 20 --answers") {
        let language = Language::named(LANGUAGES, exercise["language"].as_str().unwrap()).unwrap();
        let rule = language.system().rule(exercise["answer"]["rule"].as_str().unwrap()).unwrap();
        assert_eq!(rule.concept, Concept::Condition);
    }
    for &concept in Concept::ALL {
        let mut request = Request::new(1, 10);
        request.concept = Some(concept);
        assert_eq!(sheet(LANGUAGES, &request).map(|all| all.len()).ok(), Some(10), "{concept:?}");
    }
}

#[test]
fn a_blank_takes_one_choice_and_objects_to_every_other() {
    for &kind in Kind::ALL {
        for blank in (1..=5).flat_map(|seed| first_of(kind, LANGUAGES, seed).blanks) {
            let right: Vec<_> =
                blank.choices().filter(|choice| blank.mark(choice).is_right).collect();
            assert!(blank.is_output() || right == [&blank.answer], "{blank:?}");
            assert!(blank.mark(&format!(" {} \r\n", blank.answer)).is_right);
            assert!(!blank.mark("").is_right && !blank.mark("nonsense").is_right);
        }
    }
}

#[test]
fn output_is_marked_word_by_word() {
    let mut blank: Blank = first_of(Kind::PredictOutput, LANGUAGES, 1).blanks.remove(0);
    blank.answer = "3 4 \nDone\n".to_owned();
    assert!(blank.mark("3   4\r\nDone").is_right);
    let cases = [
        ("3 5\nDone", "Line 1 of the output differs after 1 word."),
        ("34\nDone", "Line 1 of the output starts differently."),
        ("3 4\ndone", "Line 2 of the output starts differently."),
        ("3 4", "That is right so far, but more follows."),
        ("3 4\nDone\n0", "The program writes fewer lines."),
    ];
    for (written, reason) in cases {
        assert_eq!(blank.mark(written).reason, reason);
    }
}

#[test]
fn a_bad_option_is_refused_with_its_cause() {
    let cases = [
        ("--count 0", "0 is not in 1..=1000"),
        ("--seed -1", "invalid value '-1' for '--seed"),
        ("--lang pascal", "possible values: recspl"),
        ("--kind find-eror", "'find-error'"),
        ("--concept asignment", "'assignment'"),
        ("--format pdf", "latex"),
        ("--lang spl --kind which-accept", "they compare two languages or more"),
        ("--lang spl --concept memory", "no exercises on `memory` in SPL; there are on `"),
        ("--kind resolve-names --concept return", "there are on `scope`, `shadowing` or `lookup`"),
        ("--check --answers", "cannot be used with"),
    ];
    for (arguments, cause) in cases {
        let output = attempt(arguments);
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{arguments}");
        assert!(message.contains(cause), "{arguments}: {message}");
    }
}
