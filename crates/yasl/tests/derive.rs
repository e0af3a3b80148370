//! The wording of derivations.

use driver::Options;
use syntax_core::Source;
use typing_core::Record;

#[test]
fn an_empty_list_of_names_is_put_in_words() {
    let source = Source::new("test", "program p; proc q; begin end; begin end.");
    let analysis =
        yasl::LANGUAGE.analyze(&source, Options::default().recording(Record::Derivation));
    let proof = analysis.proof().unwrap();
    let says = |text: &str| proof.steps.iter().any(|step| proof.judgement(step) == text);
    assert!(says("distinct(q)") && says("there are no names that could clash"));
    assert_eq!(proof.verify(), Ok(()));
}
