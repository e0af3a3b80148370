//! Derivations as proofs: the proof checker confirms the five checkers, and can itself say no.

use std::collections::BTreeSet;
use std::sync::Arc;

use driver::{Language, Options, Verdict};
use syntax_core::Source;
use typelab::LANGUAGES;
use typelab::generate::{self, Request};
use typing_core::proof::{Claim, Mark, Piece, Proof, Step};
use typing_core::{Event, Record};

/// The rules whose conditions are about the mere shape of the text. The manual lists the same.
const TRUSTED: &[(&str, &str)] = &[
    ("bpl", "address-operand"),
    ("bpl", "assign-lvalue"),
    ("bpl", "main-exists"),
    ("bpl", "main-last"),
    ("cuppa4", "decl-not-branch-body"),
    ("recspl", "cond-bool"),
    ("recspl", "num-function-has-return"),
];

/// The proof of a program that parses, and the rules of its errors.
fn prove(language: &'static Language, source: &Source) -> Option<(Proof, Vec<&'static str>)> {
    let analysis = language.analyze(source, Options::default().recording(Record::Derivation));
    analysis.derivation()?;
    let proof = analysis.proof().unwrap_or_else(|| panic!("{:?}", language.system().figures()));
    assert_eq!(proof.root().holds, analysis.verdict() == Verdict::Ok, "{}", source.text());
    Some((proof.clone(), analysis.errors().filter_map(|error| error.rule).collect()))
}

fn cuppa4(text: &str) -> Proof {
    prove(typelab::language("cuppa4").unwrap(), &Source::new("test", text)).unwrap().0
}

fn corpus(language: &Language) -> impl Iterator<Item = Source> {
    let programs = language.corpus().iter().filter(|(path, _)| path.ends_with(language.name()));
    programs.filter_map(|(path, bytes)| Source::decode(*path, bytes.to_vec()).ok())
}

/// Valid programs, and for each rule that can fail some that break it.
fn generated(language: &Language) -> impl Iterator<Item = Arc<Source>> {
    let valid = (1..=8).map(|index| Request::new(1, index));
    let rules = generate::breakable_rules(language.name()).into_iter();
    let broken =
        rules.flat_map(|rule| (1..=2).map(move |index| Request::new(1, index).breaking(rule)));
    valid.chain(broken).map(|request| generate::case(language.name(), &request).unwrap().source)
}

/// The index of each step but the first, after that of its parent.
fn edges(proof: &Proof) -> Vec<(usize, usize)> {
    let of = |(parent, step): (usize, &Step)| {
        Vec::from_iter(step.premises.iter().map(|&it| (parent, it)))
    };
    proof.steps.iter().enumerate().flat_map(of).collect()
}

fn confirm(language: &'static Language, source: &Source) -> Option<Proof> {
    let (proof, errors) = prove(language, source)?;
    let context = format!("{}:\n{}", source.name(), source.text());
    let is_placed =
        |step: &Step| step.premise.is_some() && step.is_condition() != step.figure.is_some();
    assert!(proof.steps[1..].iter().all(is_placed), "a step has no place in a figure: {context}");
    let failing: BTreeSet<_> =
        proof.steps.iter().filter(|it| it.is_fault()).map(|it| it.rule.name).collect();
    assert_eq!(failing, BTreeSet::from_iter(errors.iter().copied()), "{context}");
    assert_eq!(proof.verify().is_ok(), errors.is_empty(), "{:?} in {context}", proof.verify());
    Some(proof)
}

#[test]
fn the_corpus_has_proofs_and_they_use_every_figure() {
    for &language in LANGUAGES {
        let mut unused =
            BTreeSet::from_iter(language.system().figures().unwrap().iter().map(|it| it.name));
        for proof in corpus(language).filter_map(|source| confirm(language, &source)) {
            for figure in
                proof.steps.iter().filter(|it| it.holds).filter_map(|step| proof.figure(step))
            {
                unused.remove(figure.name);
            }
        }
        assert_eq!(unused, BTreeSet::new(), "{language:?}");
    }
}

#[test]
fn generated_programs_have_proofs() {
    for &language in LANGUAGES {
        generated(language).for_each(|source| assert!(confirm(language, &source).is_some()));
    }
}

#[test]
fn every_rule_is_in_a_figure_and_few_are_trusted() {
    let mut trusted = BTreeSet::new();
    for language in LANGUAGES {
        let figures = language.system().figures().unwrap();
        let premises = || figures.iter().flat_map(|figure| &figure.premises);
        for rule in language.system().rules {
            assert!(figures.iter().any(|figure| figure.mentions(rule)), "{}", rule.name);
            let is_enforced = premises().any(|it| it.rule.is_some_and(|it| it.name == rule.name));
            assert!(is_enforced || !rule.can_fail(), "{}", rule.name);
        }
        trusted.extend(
            premises()
                .filter(|it| it.is_trusted())
                .map(|it| (language.name(), it.rule.unwrap().name)),
        );
    }
    assert_eq!(Vec::from_iter(trusted), TRUSTED);
}

#[test]
fn no_broken_case_passes_once_its_failing_premise_is_marked_as_holding() {
    for &language in LANGUAGES {
        for rule in language.system().rules.iter().filter(|rule| rule.can_fail()) {
            let (mut proof, _) =
                prove(language, &language.breaking_example(rule).unwrap()).unwrap();
            let (parent, fault) =
                edges(&proof).into_iter().find(|&(_, it)| proof.steps[it].is_fault()).unwrap();
            let premise = proof.steps[fault].premise;
            if proof.figure(&proof.steps[parent]).unwrap().premises[premise.unwrap()].is_trusted() {
                continue;
            }
            proof.steps.iter_mut().for_each(|step| step.holds = true);
            assert!(proof.verify().is_err(), "{}", rule.name);
            // It is refused for that very premise, and not for some `?` that follows from it.
            let Mark::Wrong(flaw) = proof.mark(parent).mark else {
                panic!("{} is too lax", rule.name)
            };
            assert!(
                flaw.premise == premise && flaw.reason.ends_with("is false"),
                "{}: {flaw:?}",
                rule.name
            );
        }
    }
}

/// The proofs of some rules' valid examples.
fn small_proofs() -> impl Iterator<Item = Proof> {
    LANGUAGES.iter().flat_map(|&language| {
        let examples = language
            .system()
            .rules
            .iter()
            .step_by(7)
            .filter_map(|rule| language.valid_example(rule));
        examples.map(move |source| prove(language, &source).unwrap().0)
    })
}

/// Expects the proof checker to refuse `proof` after each `change` that applies to a step.
fn refuses(change: impl Fn(&mut Proof, usize, usize) -> Option<()>) {
    let mut tried = 0;
    for proof in small_proofs() {
        for (parent, index) in edges(&proof) {
            let mut changed = proof.clone();
            if change(&mut changed, parent, index).is_some() {
                assert!(
                    changed.verify().is_err(),
                    "{} passes",
                    changed.judgement(&changed.steps[index])
                );
                tried += 1;
            }
        }
    }
    assert!(tried > 100);
}

#[test]
fn a_dropped_premise_is_refused() {
    refuses(|proof, parent, index| {
        proof.steps[parent].premises.retain(|&other| other != index);
        Some(())
    });
}

#[test]
fn premises_out_of_order_are_refused() {
    refuses(|proof, parent, index| {
        let (first, other) = (&proof.steps[proof.steps[parent].premises[0]], &proof.steps[index]);
        (first.premise != other.premise).then_some(())?;
        let at = proof.steps[parent].premises.iter().position(|&other| other == index)?;
        proof.steps[parent].premises.swap(0, at);
        Some(())
    });
}

#[test]
fn a_changed_type_is_refused() {
    refuses(|proof, _, index| {
        let types = proof.types().all();
        let ty = match &mut proof.steps[index].claim {
            Claim::HasType(ty) | Claim::Declares(_, ty) => ty,
            Claim::Condition(pieces) => pieces.iter_mut().find_map(|piece| match piece {
                Piece::Type(ty) => Some(ty),
                _ => None,
            })?,
            _ => return None,
        };
        *ty = types.into_iter().find(|&other| Some(other) != *ty);
        Some(())
    });
}

#[test]
fn a_swapped_environment_is_refused() {
    refuses(|proof, _, index| {
        let count = proof.environments().len();
        proof.steps[index].environment = (proof.steps[index].environment + 1) % count;
        Some(())
    });
}

#[test]
fn each_valid_step_has_just_one_figure() {
    for proof in small_proofs() {
        let mut changed = proof.clone();
        for (index, step) in
            proof.steps.iter().enumerate().filter(|(_, step)| step.figure.is_some())
        {
            for other in (0..proof.figures().len()).filter(|&other| Some(other) != step.figure) {
                changed.steps[index].figure = Some(other);
                let Mark::Wrong(flaw) = changed.mark(index).mark else {
                    panic!("{}", proof.judgement(step))
                };
                // The figure itself does not apply; it is not merely that the premises differ.
                assert!(
                    flaw.reason.ends_with("another shape") || flaw.reason.ends_with("is false"),
                    "{}: {flaw}",
                    proof.judgement(step)
                );
            }
            changed.steps[index].figure = step.figure;
        }
    }
}

fn find(proof: &Proof, judgement: &str) -> usize {
    let all: Vec<String> = proof.steps.iter().map(|step| proof.judgement(step)).collect();
    all.iter()
        .position(|it| it == judgement)
        .unwrap_or_else(|| panic!("no {judgement} in {all:#?}"))
}

#[test]
fn a_look_up_must_find_the_nearest_declaration() {
    let mut proof = cuppa4("int x = 1; put x; { int x = 2; put x; }");
    assert_eq!(proof.definition(4), "Γ₄ = Γ₃, x : int");
    let (outer, inner) = (find(&proof, "Γ₂(x) = int"), find(&proof, "Γ₄(x) = int"));
    proof.steps[inner].binding = proof.steps[outer].binding.clone();
    assert!(proof.verify().is_err());
}

#[test]
fn a_student_is_told_which_premise_is_wrong() {
    let key = cuppa4("int n = 1 + 2;");
    let [declaration, sum] =
        ["Γ₁ ⊢ int n = 1 + 2; ⊣ Γ₂", "Γ₁ ⊢ 1 + 2 : int"].map(|it| find(&key, it));
    let figure = |name| key.figures().iter().position(|figure| figure.name == name);
    let ty = |name| Claim::HasType(key.types().all().find(|&ty| key.types().name(ty) == name));
    let mut proof = key.blanked();
    assert_eq!(proof.judgement(&proof.steps[sum]), "Γ₁ ⊢ 1 + 2 : ____");
    assert_eq!(proof.mark(declaration).mark, Mark::Open);

    proof.steps[declaration].figure = figure("assign");
    assert!(matches!(proof.mark(declaration).mark, Mark::Wrong(flaw) if flaw.premise.is_none()));
    proof.steps[declaration].figure = figure("variable");
    assert_eq!(proof.mark(declaration).mark, Mark::Open);
    proof.steps[sum].claim = ty("float");
    let Mark::Wrong(flaw) = proof.mark(declaration).mark else { panic!("a float is no int") };
    assert_eq!((flaw.premise, &*flaw.reason), (Some(1), "`float ≤ int` is false"));
    proof.steps[sum].claim = ty("int");
    assert_eq!(proof.mark(declaration).mark, Mark::Right);
    assert!(proof.verify().is_err());

    for (step, answer) in
        proof.steps.iter_mut().zip(&key.steps).filter(|(it, _)| !it.is_condition())
    {
        (step.figure, step.claim) = (answer.figure, answer.claim.clone());
    }
    assert_eq!(proof.verify(), Ok(()));
}

#[test]
fn the_checker_tells_what_it_did_with_its_scopes() {
    let source = Source::new("test", "int x; { put x + y; } int x;");
    let options = Options::default().recording(Record::Derivation);
    let analysis = typelab::language("cuppa4").unwrap().analyze(&source, options);
    let events = analysis.derivation().unwrap().events();
    use Event::*;
    assert!(matches!(
        events,
        [Declare(_), Enter(_), LookUp(_, Some(_)), LookUp(_, None), Leave(_), Duplicate(..)]
    ));
}
