//! Figures as a teacher writes them: faults in their text, and a checker that departs from them.

use syntax_core::{Source, Span};
use typing_core::proof::Proof;
use typing_core::{Concept, Context, Lattice, Record, Rule, Type, TypeSystem};

typing_core::types! { INT = "int", BOOL = "bool", }
static LATTICE: Lattice = Lattice::flat(TYPES);

const FIGURES: &str = "
Γ ⊢ e : T
T = int   [whole]
--- program
Γ ⊢ e ok

--- leaf
Γ ⊢ : int   [leaf]
";

typing_core::rules! {
    shown in FIGURES;
    WHOLE = Rule::typing("whole", Concept::Program);
    LEAF = Rule::typing("leaf", Concept::Literal);
}

static WITHOUT: TypeSystem = TypeSystem::new(&LATTICE, ALL);
static WITH: TypeSystem = WITHOUT.extended(ALL).with_figures(FIGURES);

/// The proof from a checker that gives the program's one expression the type `ty`.
fn proof(system: &'static TypeSystem, ty: Type) -> Proof {
    let source = Source::new("test", ";");
    let mut cx = Context::new(&source, system, Record::Derivation);
    cx.judge(LEAF, Span::new(0, 1), ty);
    let checked = cx.finish(WHOLE);
    checked.derivation.unwrap().proof(system, &source, &checked.facts, Vec::new).unwrap().clone()
}

fn judgements(proof: &Proof) -> Vec<String> {
    proof.steps.iter().map(|step| proof.judgement(step)).collect()
}

#[test]
fn a_rule_takes_its_premises_from_its_first_figure() {
    assert_eq!((WHOLE.premises, WHOLE.conclusion), (&["Γ ⊢ e : T", "T = int"][..], "Γ ⊢ e ok"));
    assert_eq!((LEAF.premises.len(), LEAF.conclusion), (0, "Γ ⊢ : int"));
}

#[test]
fn a_checker_that_departs_from_its_figures_is_caught() {
    assert_eq!(judgements(&proof(&WITH, INT)), ["⊢ program ok", "Γ₀ ⊢ ; : int", "int = int"]);
    assert_eq!(proof(&WITH, INT).verify(), Ok(()));
    assert_eq!(proof(&WITH, BOOL).verify().unwrap_err().reason, "`bool = int` is false");
}

#[test]
fn without_figures_the_steps_are_the_checkers_and_prove_nothing() {
    let proof = proof(&WITHOUT, INT);
    assert_eq!(judgements(&proof), ["⊢ program ok", "Γ ⊢ ; : int"]);
    assert!(proof.root().holds && proof.verify().is_err());
}

#[test]
fn a_fault_in_the_text_is_named_with_its_line() {
    let cases = [
        ("T = int  [hole]", "line 1 of the figures: there is no rule `hole`"),
        ("\nT = int", "line 2 of the figures: a side condition names one `[rule]`"),
        ("T = real  [whole]", "`real` is no type"),
        ("T is small  [whole]", "one in words ends with `†`"),
        ("Γ ⊢ e : T  [whole]", "a judgement about a part names no rule"),
        ("Γ ⊢ e : T", "a figure ends with a bar"),
        ("---\nΓ ⊢ e ok", "a figure needs a name"),
        ("--- list\nΓ ⊢ s₁ … ok", "between a first and a last item"),
        ("--- bare\nΓ ⊢ e", "a judgement ends with"),
    ];
    for (text, expected) in cases {
        let error = TypeSystem::new(&LATTICE, ALL).with_figures(text).figures().unwrap_err();
        assert!(error.to_string().contains(expected), "{text}: {error}");
    }
}
