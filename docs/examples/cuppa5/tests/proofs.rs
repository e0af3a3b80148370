//! The figures against the checker: on every program of the corpus they come to the same verdict.

use cuppa5::LANGUAGE;
use driver::Options;
use syntax_core::Source;
use typing_core::Record;

#[test]
fn the_figures_derive_just_the_valid_programs() {
    for (path, bytes) in LANGUAGE.corpus().iter().filter(|(path, _)| path.ends_with(".cuppa5")) {
        let source = Source::decode(*path, bytes.to_vec()).unwrap();
        let analysis = LANGUAGE.analyze(&source, Options::default().recording(Record::Derivation));
        if analysis.derivation().is_none() {
            continue;
        }
        let mut proof = analysis.proof().expect("the figures can be read").clone();
        let Some(error) = analysis.errors().next() else {
            assert_eq!(proof.verify(), Ok(()), "{path}");
            continue;
        };
        let mut faults =
            proof.steps.iter().filter(|step| step.is_fault() && step.premise.is_some());
        assert!(faults.any(|step| Some(step.rule.name) == error.rule), "{path}");
        proof.steps.iter_mut().for_each(|step| step.holds = true);
        assert!(proof.verify().is_err(), "{path}");
    }
}
