//! A dialect that is last year's, and arrays as values.

use typelab_dialect::Ty::{Int, Real, Sized, Text, Void};
use typelab_dialect::{Feature, Named, Page, Place, Program, Slot, Ty, Use};

use super::*;

const INTS: Ty = Sized(&Int, 3);
const STORED: &[Ty] = &[Int, Int, Int, Real, Text, INTS, INTS, Sized(&Real, 2), Sized(&Text, 2)];

static WITH_ARRAYS: Dialect = Dialect::extending(cuppa4::LANGUAGE.dialect().unwrap())
    .features(&[Feature::ArrayLists, Feature::ArrayCopies, Feature::PrintsArrays])
    .variables(STORED)
    .parameters(STORED)
    .results(&[Int, Int, Real, Text, INTS, Void, Void])
    .type_faults(&[
        ("array-size", &[Fault::EmptyArray]),
        ("list-length", &[Fault::ListLength]),
        ("list-assignable", &[Fault::Mismatch(Slot::ListItem, &[Text], &[Int, Real])]),
        ("index-array", &[Fault::Name(&[Named::Variable(Int)], &[Use::Index])]),
        ("index-int", &[Fault::Misplaced(Place::Index, &[Real, Text])]),
        ("cell-assignable", &[Fault::Mismatch(Slot::Cell, &[Text], &[Int, Real])]),
        ("get-scalar", &[Fault::Name(&[Named::Variable(INTS)], &[Use::Input])]),
        ("assign-assignable", &[Fault::Mismatch(Slot::Assignment, &[Sized(&Int, 4)], &[INTS])]),
    ]);

const ORDER: Order = Order { size: 40, avoided: &[], fault: None };

fn random(index: u64) -> Random {
    Random::new(1, index, &[])
}

#[test]
fn valid_programs_use_arrays_in_every_way() {
    let made = (1..=20).map(|index| valid(&WITH_ARRAYS, &mut random(index), ORDER).unwrap());
    let all: String = made.map(|(text, expect)| text + &expect.run.unwrap().stdout).collect();
    let has_line = |holds: fn(&str) -> bool| all.lines().map(str::trim).any(holds);
    assert!(has_line(|line| line.starts_with("int[3] ") && line.contains(" = {")));
    assert!(has_line(|line| line.starts_with("int[3] ") && !line.contains(['=', '('])));
    assert!(has_line(|line| line.contains("(int[3] ")) && has_line(|line| line.contains("] = ")));
    assert!(has_line(|line| line.starts_with("['") && line.ends_with("']")));
}

#[test]
fn an_extension_adds_rules_and_ways_to_break_old_ones() {
    let base = cuppa4::LANGUAGE.dialect().unwrap();
    assert_eq!(WITH_ARRAYS.breakable().len(), base.breakable().len() + 7);
    assert_eq!(WITH_ARRAYS.ways_to_break("assign-assignable").len(), 2);
    for (rule, sign) in [
        ("array-size", "[0] "),
        ("list-length", " = {"),
        ("list-assignable", " = {"),
        ("index-array", "[0]"),
        ("index-int", "["),
        ("cell-assignable", "] = "),
        ("get-scalar", "get "),
    ] {
        for index in 1..=5 {
            let fault = WITH_ARRAYS.ways_to_break(rule)[0];
            let (text, expect) =
                with_fault(&WITH_ARRAYS, &mut random(index), ORDER, rule, fault).unwrap();
            let line = text.lines().nth(expect.line.unwrap() as usize - 1).unwrap();
            assert!(line.contains(sign), "{rule}: {line}");
        }
    }
}

#[test]
fn an_extension_can_drop_a_feature_and_print_in_its_own_way() {
    let print = |dialect: &Dialect, _: &Program| {
        let mut page = Page::new(2);
        page.line(format!("{} {}", dialect.has(Feature::While), dialect.has(Feature::Blocks)));
        page
    };
    let dialect = Dialect::extending(&WITH_ARRAYS).without(&[Feature::While]).printer(print);
    assert_eq!(dialect.print(&Program::empty()).text(), "false true\n");
}
