//! The lattices, rule tables and derivations of all five languages.

use driver::{Language, Options, Verdict};
use syntax_core::Source;
use typelab::LANGUAGES;
use typing_core::{Lattice, Record, Type};

fn lattice(language: &str) -> &'static Lattice {
    typelab::language(language).unwrap().system().lattice
}

fn named(lattice: &Lattice, pairs: Vec<(Type, Type)>) -> Vec<(&'static str, &'static str)> {
    pairs.into_iter().map(|(a, b)| (lattice.name(a), lattice.name(b))).collect()
}

fn examples(language: &Language) -> impl Iterator<Item = (Source, Option<&'static str>)> {
    language.system().rules.iter().flat_map(|rule| {
        let valid =
            language.valid_example(rule).unwrap_or_else(|| panic!("{} has no example", rule.name));
        let broken = language.breaking_example(rule);
        assert_eq!(broken.is_some(), rule.can_fail(), "{}", rule.name);
        [(valid, None)].into_iter().chain(broken.map(|broken| (broken, Some(rule.name))))
    })
}

#[test]
fn every_language_has_a_lawful_lattice() {
    for language in LANGUAGES {
        assert_eq!(language.system().lattice.broken_law(), None, "{language:?}");
    }
}

#[test]
fn the_orders_are_those_of_the_definitions() {
    let edges = |language| named(lattice(language), lattice(language).edges());
    for flat in ["recspl", "spl", "bpl"] {
        assert_eq!(edges(flat), []);
    }
    assert_eq!(edges("yasl"), [("int variable", "int"), ("bool variable", "bool")]);
    assert_eq!(edges("cuppa4"), [("int", "float"), ("float", "string")]);
}

#[test]
fn cuppa4_fits_and_joins_as_its_table_says() {
    let lattice = lattice("cuppa4");
    let cell = |s, t| {
        let join = lattice.join(s, t).map_or("-", |join| lattice.name(join));
        format!("{} {join}", if lattice.fits(s, t) { "fits" } else { "no" })
    };
    let rows: Vec<Vec<String>> =
        lattice.types().map(|s| lattice.types().map(|t| cell(s, t)).collect()).collect();
    let expected = [
        ["fits int", "fits float", "fits string", "no -"],
        ["no float", "fits float", "fits string", "no -"],
        ["no string", "no string", "fits string", "no -"],
        ["no -", "no -", "no -", "no -"],
    ];
    assert_eq!(rows, expected);
}

#[test]
fn every_rule_is_fully_described() {
    for rule in LANGUAGES.iter().flat_map(|language| language.system().rules) {
        assert!(
            [rule.statement, rule.reason, rule.conclusion].iter().all(|text| !text.is_empty()),
            "{}",
            rule.name
        );
    }
}

#[test]
fn an_example_breaks_just_its_rule_and_its_derivation_leads_there() {
    for language in LANGUAGES {
        for (source, broken) in examples(language) {
            let analysis = language
                .analyze(&source, Options::default().strict(true).recording(Record::Derivation));
            let reported: Vec<_> = analysis.errors().map(|error| error.rule).collect();
            assert_eq!(reported, Vec::from_iter(broken.map(Some)), "{}", source.text());

            let derivation = analysis.derivation().unwrap();
            let mut step = derivation.root();
            assert_eq!(step.holds, broken.is_none());
            while let Some(failing) = derivation.premises(step).find(|premise| !premise.holds) {
                assert!(!step.holds);
                step = failing;
            }
            assert_eq!(step.is_fault().then_some(step.rule.name), broken, "{}", source.text());
        }
    }
}

#[test]
fn uses_are_linked_and_expressions_typed_and_widened() {
    let source = Source::new("t", "int x = 1;\n{ float x = x; put x + 2; }\n");
    let analysis = typelab::language("cuppa4")
        .unwrap()
        .analyze(&source, Options::default().recording(Record::Facts));
    assert_eq!(analysis.verdict(), Verdict::Ok);
    let facts = analysis.facts().unwrap();
    let links: Vec<_> =
        facts.links().map(|(span, id)| (span.start, facts.symbols()[id].name.span.start)).collect();
    assert_eq!(links, [(4, 4), (23, 4), (19, 19), (30, 19)]);

    let name = |ty| facts.lattice().name(ty);
    let types: Vec<_> = facts
        .expressions()
        .map(|e| (source.slice(e.span), name(e.ty), e.widened.map(name)))
        .collect();
    let expected = [
        ("1", "int", None),
        ("x", "int", Some("float")),
        ("x", "float", None),
        ("2", "int", Some("float")),
        ("x + 2", "float", Some("string")),
    ];
    assert_eq!(types, expected);
}
