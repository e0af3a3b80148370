//! The order of constructed types: its laws, its known cases, and types of extreme size.

use proptest::prelude::*;
use syntax_core::{Interner, Name, Source, Span};
use typing_core::Variance::{Contravariant, Covariant, Invariant};
use typing_core::{
    Binder, Concept, Constructor, Context, Kind, Lattice, Parameter, Record, Rule, Type,
    TypeSystem, Typed, Types,
};

typing_core::types! { INT = "int", LEFT = "left", RIGHT = "right", TOP = "top", BOOL = "bool", }
static LATTICE: Lattice =
    Lattice::flat(TYPES).below(LEFT, TOP).below(RIGHT, TOP).below(INT, LEFT).below(INT, RIGHT);

const ARRAY: &Constructor = &Constructor::new("array", "T[n]", &[Invariant]);
const LIST: &Constructor = &Constructor::new("list", "list of T", &[Covariant]);
const SINK: &Constructor = &Constructor::new("sink", "Sink<T>", &[Contravariant]);
const FUNCTION: &Constructor = &Constructor::function("function");
const RECORD: &Constructor = &Constructor::record("record", Covariant);
const STRUCT: &Constructor = &Constructor::record("struct", Invariant).spelled("struct {F}");
const CLASS: &Constructor = &Constructor::nominal("class");

/// The outline of a type. Types of one outline differ in their leaves and fields, so they are
/// often related, as wholly random types would almost never be.
#[derive(Clone, Debug)]
enum Outline {
    Base,
    Class,
    Of(&'static Constructor, Vec<Outline>),
}

fn outlines() -> impl Strategy<Value = Outline> {
    prop_oneof![3 => Just(Outline::Base), 1 => Just(Outline::Class)].prop_recursive(
        3,
        6,
        2,
        |part| {
            let of = |constructors: &'static [&'static Constructor], count| {
                (prop::sample::select(constructors), prop::collection::vec(part.clone(), count))
                    .prop_map(|(constructor, parts)| Outline::Of(constructor, parts))
            };
            prop_oneof![of(&[ARRAY, LIST, SINK], 1..2), of(&[FUNCTION, RECORD, STRUCT], 1..3)]
        },
    )
}

fn build(types: &mut Types, classes: &[Type], outline: &Outline, dice: &mut u64) -> Type {
    let roll = (*dice % 60) as usize;
    *dice = dice.rotate_right(7);
    let (constructor, parts) = match outline {
        Outline::Base => return [INT, INT, LEFT, RIGHT, TOP, BOOL][roll % 6],
        Outline::Class => return classes[roll % classes.len()],
        Outline::Of(constructor, parts) => (*constructor, parts),
    };
    let parts: Vec<Type> = parts.iter().map(|part| build(types, classes, part, dice)).collect();
    if constructor == RECORD || constructor == STRUCT {
        let fields = ["a", "b"].into_iter().zip(parts).enumerate();
        return types.record(constructor, fields.filter(|(i, _)| roll % 4 != *i).map(|(_, it)| it));
    }
    types.construct(constructor, &parts, (constructor == ARRAY).then_some(1 + roll as u64 / 50))
}

proptest! {
    #[test]
    fn the_order_keeps_its_laws(outline in outlines(), dice in any::<[u64; 8]>()) {
        let mut types = Types::new(&LATTICE);
        let mut classes = Vec::new();
        for parent in [None, Some(0), Some(0), Some(1), None] {
            classes.push(types.nominal(CLASS, "C", parent.map(|index: usize| classes[index])));
        }
        let all = dice.map(|mut dice| build(&mut types, &classes, &outline, &mut dice));
        for (a, b) in all.into_iter().flat_map(|a| all.map(|b| (a, b))) {
            let (join, meet) = (types.join(a, b), types.meet(a, b));
            prop_assert_eq!((join, meet), (types.join(b, a), types.meet(b, a)));
            prop_assert_eq!(types.fits(a, b) && types.fits(b, a), a == b);
            prop_assert_eq!(types.fits(a, b), join == Some(b));
            prop_assert_eq!(types.fits(a, b), meet == Some(a));
            prop_assert!(join.is_none_or(|join| types.fits(a, join) && types.fits(b, join)));
            prop_assert!(meet.is_none_or(|meet| types.fits(meet, a) && types.fits(meet, b)));
            for c in all {
                let le = |a, b| types.fits(a, b);
                prop_assert!(!(le(a, b) && le(b, c)) || le(a, c));
                prop_assert!(!(le(a, c) && le(b, c)) || join.is_some_and(|join| le(join, c)));
                prop_assert!(!(le(c, a) && le(c, b)) || meet.is_some_and(|meet| le(c, meet)));
                let right = types.join(b, c).and_then(|right| types.join(a, right));
                prop_assert_eq!(join.and_then(|left| types.join(left, c)), right);
            }
        }
    }
}

#[test]
fn parts_vary_as_declared() {
    let mut types = Types::new(&LATTICE);
    for (constructor, up, down) in [(LIST, true, false), (SINK, false, true), (ARRAY, false, false)]
    {
        let [low, high] = [INT, TOP].map(|part| types.construct(constructor, &[part], None));
        assert_eq!((types.fits(low, high), types.fits(high, low)), (up, down));
    }
    let (f, g) = (types.function(FUNCTION, [LEFT], LEFT), types.function(FUNCTION, [RIGHT], RIGHT));
    let join = types.join(f, g).unwrap();
    assert_eq!(types.name(join), "(int) → top");
    let functions = types.construct(ARRAY, &[join], Some(i64::MAX as u64));
    assert_eq!(types.name(functions), "((int) → top)[9223372036854775807]");
    assert_eq!(types.construct(LIST, &[Type::ERROR], None), Type::ERROR);
}

#[test]
fn sizes_count_and_have_no_limit() {
    const APART: &Constructor = &ARRAY.without_joins();
    let mut types = Types::new(&LATTICE);
    let arrays: Vec<Type> =
        (1..70_000).map(|size| types.construct(APART, &[INT], Some(size))).collect();
    assert!(arrays.windows(2).all(|two| types.fits(two[0], two[0]) && !types.fits(two[0], two[1])));
    assert_eq!(types.construct(APART, &[INT], Some(3)), arrays[2]);
    assert_eq!(types.join(arrays[2], arrays[2]), None);
}

#[test]
fn deep_types_that_share_their_parts_stay_cheap() {
    let mut types = Types::new(&LATTICE);
    let [mut left, mut right, mut top] = [LEFT, RIGHT, TOP];
    for _ in 0..20_000 {
        [left, right, top] =
            [left, right, top].map(|ty| types.record(RECORD, [("a", ty), ("b", ty)]));
    }
    assert!(types.fits(left, top) && !types.fits(left, right));
    assert_eq!(types.join(left, right), Some(top));
    assert!(types.name(top).len() < 400);
}

#[test]
fn a_long_line_of_parents_joins_where_it_forks() {
    let mut types = Types::new(&LATTICE);
    let mut line = vec![types.nominal(CLASS, "Root", None)];
    for index in 0..20_000 {
        line.push(types.nominal(CLASS, "Heir", Some(line[index])));
    }
    for &fork in &line {
        let cousin = types.nominal(CLASS, "Cousin", Some(fork));
        assert_eq!(types.join(cousin, line[20_000]), Some(fork));
    }
}

#[test]
fn a_declared_function_is_a_value_of_its_signature() {
    const RULE: &Rule = &Rule::typing("function", Concept::Function);
    static SYSTEM: TypeSystem = TypeSystem::new(&LATTICE, &[RULE]).constructing(&[FUNCTION]);
    let (source, mut interner) = (Source::new("test", "f a b"), Interner::default());
    let [f, a, b] = [0, 2, 4].map(|start| {
        let span = Span::new(start, start + 1);
        Name { symbol: interner.intern(source.text(), span), span }
    });
    let mut cx = Context::new(&source, &SYSTEM, Record::Nothing);
    let parameters = [Parameter { name: a, ty: INT }, Parameter { name: b, ty: TOP }];
    let id = cx.declare_callable(&Binder::new(Kind::Function, RULE, RULE), f, BOOL, parameters);
    let ty = cx.function_value(FUNCTION, id);
    assert_eq!(cx.types().name(ty), "(int, top) → bool");
    assert_eq!(cx.types().constructor(ty), Some(FUNCTION));
    assert_eq!(cx.types().arguments(ty), [INT, TOP, BOOL]);
}

#[test]
fn a_choice_has_the_join_of_its_branches_and_a_type_has_a_name() {
    const RULE: &Rule = &Rule::typing("choice", Concept::Condition);
    static SYSTEM: TypeSystem = TypeSystem::new(&LATTICE, &[RULE]).constructing(&[CLASS]);
    let (source, mut interner) = (Source::new("test", "T x ?"), Interner::default());
    let [class, variable, mark] = [0, 2, 4].map(|start| {
        let span = Span::new(start, start + 1);
        Name { symbol: interner.intern(source.text(), span), span }
    });
    let mut cx = Context::new(&source, &SYSTEM, Record::Nothing);
    let ty = cx.declare_nominal(&Binder::new(Kind::Type, RULE, RULE), CLASS, class, None);
    cx.declare(&Binder::new(Kind::Variable, RULE, RULE), variable, ty);
    assert_eq!(cx.resolve_type(RULE, RULE, class), ty);
    assert_eq!(cx.resolve_type(RULE, RULE, variable), Type::ERROR);

    let mut join = |types: [Type; 2]| {
        cx.require_join(RULE, mark.span, types.map(|ty| Typed::new(ty, variable.span)))
    };
    assert_eq!([join([LEFT, RIGHT]), join([TOP, BOOL])], [TOP, Type::ERROR]);
    let checked = cx.finish(RULE);
    let messages: Vec<_> = checked.diagnostics.all().iter().map(|error| &error.message).collect();
    let expected = [
        "`x` is a variable, so it cannot be used as a type",
        "`?` needs a common type, but `top` and `bool` have none",
    ];
    assert_eq!(messages, expected);
}
