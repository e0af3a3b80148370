//! Exercises as the author of a further language meets them. Tally has no corpus, only the two
//! examples of its rule `declared`.

use syntax_core::Source;
use typelab_released::LANGUAGE as TALLY;
use typing_core::Concept;

use super::audit::audit;
use super::material::Material;
use super::{Kind, Request, sheet};

fn refusal(request: Request) -> String {
    format!("{:#}", sheet(&[&TALLY], &request).unwrap_err())
}

fn only(kind: Kind, count: usize) -> Request {
    Request { kinds: vec![kind], ..Request::new(1, count) }
}

/// What `--check` says of this file.
fn checked(file: &str) -> String {
    let material = Material::read(&TALLY, &Source::new("exercises.toml", file));
    let outcome = material.map_err(Into::into).and_then(|material| audit(&material, 1));
    outcome.unwrap_or_else(|fault| fault.to_string())
}

#[test]
fn the_examples_of_rules_stand_in_for_a_file_of_programs() {
    let exercises = sheet(&[&TALLY], &Request::new(1, 2)).unwrap();
    let answers = |index: usize| -> Vec<_> {
        exercises[index].blanks.iter().map(|blank| blank.answer.as_str()).collect()
    };
    assert_eq!(exercises[0].programs[0].text, "show n\n");
    assert_eq!((answers(0), answers(1)), (vec!["1", "declared"], vec!["1\n"]));
}

#[test]
fn a_kind_that_cannot_be_made_names_what_is_missing() {
    let cases = [
        (only(Kind::ResolveNames, 1), "in Tally: they need a program on `shadowing`"),
        (only(Kind::FillDerivation, 1), "in Tally: they need the figures of its type system"),
        (only(Kind::WhichAccept, 1), "in Tally: they compare two languages or more"),
        (only(Kind::FindError, 2), "has run out of programs after 1 exercise"),
        (
            Request { concept: Some(Concept::Memory), ..Request::new(1, 1) },
            "no exercises on `memory` in Tally; there are on `lookup`",
        ),
    ];
    for (request, cause) in cases {
        let message = refusal(request);
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_faulty_file_is_refused_with_its_place_and_cause() {
    let program = "[programs.p]\ntext = 'let $n $small show $n'\n";
    let with = |rest: &str| format!("{program}{rest}");
    let cases = [
        (with("slips = [['declared', 'show $n', 'show $i']]"), "Tally: 1 program, 1 slip and 0"),
        (with("slips = [['nope', 'show', '']]"), "toml:3: Tally has no rule `nope`"),
        (with("slips = [['atom', 'show', '']]"), "no rule `atom` that can be broken"),
        (with("slips = [['unique', 'print', '']]"), "toml:3: the text has no `print`"),
        (with("slips = [['unique', 'show $n', 'show 1']]"), "break `unique`, but is valid"),
        (with("slips = [['unique', 'show $n', 'show q']]"), "but line 1 breaks `declared`"),
        (with("slips = [['declared', 'show $n', 'show + q r']]"), "only `declared`, once"),
        (with("concepts = ['loops']"), "toml:3: there is no concept `loops`"),
        (with("concepts = ['shadowing']"), "one name that hides another"),
        (with("answer = 1"), "toml:3: unknown key `answer`"),
        (with("[versions.v]\ntext = 'show 1'\nbreaks = 'syntax'"), "version `v`: it should have"),
        ("[programs.p]\ntext = 'show $oops'".into(), "program `p`: `$oops` has no choices"),
        ("[programs.p]\ntext = 'show q'".into(), "it should be valid, but line 1 breaks"),
        ("[programs.p]\ntext = 'let q 1'".into(), "it writes nothing"),
        (format!("[programs.p]\ntext = '''{}'''", "show 1\n".repeat(31)), "it has 31 lines"),
        ("format = 2".into(), "this file is in format 2"),
    ];
    for (file, cause) in cases {
        let message = checked(&file);
        assert!(message.contains(cause), "{file}\n{message}");
    }
}
