//! Limits and fuel: exact, and the same in both ways of running.

use super::*;

#[test]
fn the_limit_on_recursion_is_exact() {
    let program = nested_calls(Semantics::default());
    assert_eq!(outcome(&program, "1000000", None), "leaf");
    assert_eq!(outcome(&program, "1000001", None), "out-of-memory at 5");
}

#[test]
fn a_host_can_lower_the_limit_on_calls_but_not_raise_it() {
    let limited = |calls| Options { call_limit: Some(calls), ..Options::default() };
    let recursive = nested_calls(Semantics::default());
    assert_eq!(outcome_with(&recursive, "50", limited(50)), "leaf");
    assert_eq!(outcome_with(&recursive, "51", limited(50)), "out-of-memory at 5");
    let exact = nested_calls(Semantics::default().call_limit(100));
    assert_eq!(outcome_with(&exact, "48", limited(50)), "leaf");
    assert_eq!(outcome_with(&exact, "49", limited(50)), "out-of-memory at 6");
    assert_eq!(outcome_with(&exact, "99", limited(500)), "out-of-memory at 6");
}

#[test]
fn each_call_costs_one_unit_of_fuel() {
    // The start, eleven calls of `f` and one of `leaf`.
    let program = nested_calls(Semantics::default());
    assert_eq!(outcome(&program, "10", Some(13)), "leaf");
    assert_eq!(outcome(&program, "10", Some(12)), "OutOfFuel");
}

#[test]
fn what_the_optimiser_removes_still_costs_fuel() {
    // The start, an array of 640 bytes, and one test of a loop that is never entered.
    let program = program(Semantics::default(), |b| {
        let length = b.number(Type::I32, "160");
        b.declare_array(name(1), Scalar::I32, length);
        for_ever(b, |b| {
            let never = b.boolean(false);
            b.leave_unless(never);
        });
        b.write_text("end", Ending::None);
    });
    assert_eq!(outcome(&program, "", Some(12)), "end");
    assert_eq!(outcome(&program, "", Some(11)), "OutOfFuel");
}

#[test]
fn a_growing_string_meets_a_lowered_limit_at_the_same_byte() {
    let program = doubling_string();
    // 512 KiB and its half fit in 1 MiB. The next doubling does not.
    let options = Options { memory_limit: Some(1 << 20), ..Options::default() };
    assert_eq!(outcome_with(&program, "", options), ".".repeat(18) + "out-of-memory at 2");
}
