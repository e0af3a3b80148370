//! What the first release's functions did, they still do.

use driver::{Options, Verdict, emit};
use syntax_core::Source;
use typelab::cases::{self, Loader};
use typelab::generate::{self, Error, Request};
use typelab_released::LANGUAGE as TALLY;
use typing_core::Record;

#[test]
fn a_language_of_that_release_is_checked_derived_listed_and_run() {
    let source = Source::new("a.tally", "let n 2\nshow + n 3\n");
    let analysis = TALLY.analyze(&source, Options::default().recording(Record::Derivation));
    assert_eq!(analysis.verdict(), Verdict::Ok);

    let (derivation, facts) = (analysis.derivation().unwrap(), analysis.facts().unwrap());
    let sum =
        derivation.steps().iter().find(|step| step.rule.name == "add" && !step.is_condition());
    assert!(sum.unwrap().judgement(&source, facts).ends_with("⊢ + n 3 : whole"));
    assert!(derivation.root().holds);

    assert!(emit::listing(&TALLY, "tree", &source).unwrap().contains("Statement show + n 3"));

    let mut output = Vec::new();
    analysis.run(&mut &b""[..], &mut output, engine::Options::default()).unwrap();
    assert_eq!(output, b"5\n");
}

#[test]
fn its_rule_examples_are_found() {
    let rule = TALLY.system().rule("declared").unwrap();
    let broken = TALLY.breaking_example(rule).unwrap();
    let analysis = TALLY.analyze(&broken, Options::default());
    assert_eq!(analysis.errors().map(|error| error.rule).collect::<Vec<_>>(), [Some("declared")]);
    assert!(driver::command(&TALLY).find_subcommand("explain").is_some());
}

#[test]
fn the_generator_takes_a_language_by_name() {
    let case = generate::case("bpl", &Request::new(1, 1).breaking("call-arity")).unwrap();
    assert_eq!(case.path(), "call-arity-1-0001.bpl");
    assert!(cases::verify(typelab::language("BPL").unwrap(), &case).is_ok());

    let unknown = generate::case("cobol", &Request::new(1, 1)).unwrap_err();
    assert!(matches!(&unknown, Error::UnknownLanguage(name) if name == "cobol"));
    assert!(unknown.to_string().ends_with("choose recspl, spl, yasl, bpl or cuppa4"));

    let unbreakable = generate::case("bpl", &Request::new(1, 1).breaking("call-arty")).unwrap_err();
    assert!(matches!(unbreakable, Error::Unbreakable { language: "bpl", .. }));
    assert!(unbreakable.to_string().contains("did you mean `call-arity`?"));
}

#[test]
fn the_loader_passes_over_other_languages_but_not_over_a_lost_program() {
    let loader = Loader::new("spl", spl::LANGUAGE.system().rules);
    let with = |program| loader.files([(program, &b""[..]), ("a.toml", b"verdict = \"syntax\"")]);
    assert_eq!(with("a.spl").unwrap().len(), 1);
    assert_eq!(with("a.bpl").unwrap().len(), 0);
    assert!(with("a.bak").unwrap_err().to_string().contains("have no program"));
}
