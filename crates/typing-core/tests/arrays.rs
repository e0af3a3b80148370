//! A language that extends another with sized arrays: its table of rules, and its messages.

use syntax_core::{Source, Span};
use typing_core::{
    Concept, Constructor, Context, Record, Role, Rule, Type, TypeSystem, Typed, Variance,
};

mod base {
    use typing_core::{Concept, Lattice, Rule, TypeSystem};

    typing_core::types! { INT = "int", FLOAT = "float", }
    typing_core::rules! {
        FITS = Rule::typing("fits", Concept::Assignment);
        PUT = Rule::typing("put", Concept::Output).states("old");
    }
    static LATTICE: Lattice = Lattice::flat(TYPES).below(INT, FLOAT).converting();
    pub(crate) static SYSTEM: TypeSystem = TypeSystem::new(&LATTICE, ALL);
}

const BASE: &TypeSystem = &base::SYSTEM;
const INT: Type = BASE.lattice.named("int");
const ARRAY: &Constructor = &Constructor::new("array", "T[n]", &[Variance::Invariant]);

typing_core::rules! {
    from BASE, use FITS;
    ARRAYS = Rule::typing("arrays", Concept::Memory);
    PUT = Rule::typing("put", Concept::Output).states("replaced");
}
static SYSTEM: TypeSystem = BASE.extended(ALL).constructing(&[ARRAY]);

const V: Span = Span::new(0, 1);

/// The messages of `check`, which is given `v` with the type `int[3]`.
fn messages(check: impl FnOnce(&mut Context, Typed)) -> Vec<String> {
    let source = Source::new("test", "v 3 0");
    let mut cx = Context::new(&source, &SYSTEM, Record::Derivation);
    let array = cx.sized(ARRAYS, ARRAY, INT, Span::new(2, 3));
    check(&mut cx, Typed::new(array, V));
    cx.finish(FITS).diagnostics.all().iter().map(|error| error.message.clone()).collect()
}

#[test]
fn own_rules_replace_or_follow_those_taken_over() {
    let rules: Vec<_> = SYSTEM.rules.iter().map(|rule| (rule.name, rule.statement)).collect();
    assert_eq!(rules, [("fits", ""), ("put", "replaced"), ("arrays", "")]);
}

#[test]
fn sound_uses_give_the_type_of_the_cells() {
    let found = messages(|cx, array| {
        assert_eq!(cx.require_cells(ARRAYS, array, ARRAY, Role::Subscripted(V)), INT);
        assert_eq!(cx.require_length(ARRAYS, array, ARRAY, 3), INT);
        assert!(cx.require_one_of(PUT, array, &[INT], &[ARRAY], Role::Written(V)));
        assert!(cx.require(FITS, array, array.ty, Role::Initial(V)));
    });
    assert_eq!(found, [""; 0]);
}

#[test]
fn each_slip_names_the_types() {
    let found = messages(|cx, array| {
        assert_eq!(cx.sized(ARRAYS, ARRAY, INT, Span::new(4, 5)), Type::ERROR);
        cx.require_cells(ARRAYS, Typed::new(INT, V), ARRAY, Role::Subscripted(V));
        cx.require_length(ARRAYS, array, ARRAY, 1);
        cx.require_not(ARRAYS, array, ARRAY, Role::Condition(V));
        cx.require(FITS, Typed::new(INT, V), array.ty, Role::Initial(V));
    });
    let expected = [
        "the size of an array must be at least 1",
        "`v` is indexed, so it must be an array, but it is `int`",
        "`v` is `int[3]`, but its list has 1 value",
        "the condition of `v` cannot be an array, but it is `int[3]`",
        "a value assigned to `v` must be `int[3]`, but it is `int`",
    ];
    assert_eq!(found, expected);
}

#[test]
fn findings_can_cross_threads_and_panics() {
    fn is_shareable<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe>() {}
    is_shareable::<typing_core::Checked>();
}
