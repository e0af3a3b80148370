//! Loops that get special treatment: counted ones, vectorised ones, and those with floats.

use super::*;

const LENGTH: i32 = 40;

fn apply(b: &mut Builder, operator: Operator, [left, right]: [u32; 2], position: u32) -> Value {
    let [left, right] = [left, right].map(|variable| b.get_variable(name(variable)));
    b.end_operation(operator, [left, right], at(position))
}

/// Reads `i`, `end` and `shift`, runs this loop, and writes `sum` and `i`:
///
/// ```text
/// while i != end { a[i + shift] = a[i] * end + i; sum = sum + a[i]; i = i + step }
/// ```
fn shifting(step: i32) -> Program {
    let [a, i, end, shift, sum, by] = [1, 2, 3, 4, 5, 6];
    program(Semantics::default(), |b| {
        let [length, step] = [LENGTH, step].map(|number| b.number(Type::I32, &number.to_string()));
        b.declare_array(name(a), Scalar::I32, length);
        b.declare(name(by), step);
        let element = |b: &mut Builder, index, position| {
            let array = b.get_variable(name(a));
            b.element(array, index, at(position))
        };
        let current = |b: &mut Builder| {
            let index = b.get_variable(name(i));
            let cell = element(b, index, 11);
            b.get(cell)
        };
        for variable in [i, end, shift] {
            let number = b.read(Input::Digits, at(0));
            b.declare(name(variable), number);
        }
        b.declare_zero(name(sum), Type::I32);
        b.begin_loop();
        let goes_on = apply(b, Operator::NotEqual, [i, end], 0);
        b.leave_unless(goes_on);
        let index = apply(b, Operator::Add, [i, shift], 0);
        let (target, old) = (element(b, index, 10), current(b));
        let [factor, term] = [end, i].map(|variable| b.get_variable(name(variable)));
        let product = b.end_operation(Operator::Multiply, [old, factor], at(0));
        let new = b.end_operation(Operator::Add, [product, term], at(0));
        b.set(target, new);
        let (so_far, now) = (b.get_variable(name(sum)), current(b));
        let total = b.end_operation(Operator::Add, [so_far, now], at(0));
        b.set_variable(name(sum), total);
        let next = apply(b, Operator::Add, [i, by], 0);
        b.set_variable(name(i), next);
        b.end();
        for variable in [sum, i] {
            let value = b.get_variable(name(variable));
            b.write(value, Ending::Space);
        }
    })
}

fn expected_of_shifting(step: i32, [mut i, end, shift]: [i32; 3]) -> String {
    let (mut a, mut sum) = ([0_i32; LENGTH as usize], 0_i32);
    while i != end {
        for (index, position) in [(i + shift, 10), (i, 11)] {
            if !(0..LENGTH).contains(&index) {
                return format!("index-out-of-bounds at {position}");
            }
        }
        a[(i + shift) as usize] = a[i as usize].wrapping_mul(end).wrapping_add(i);
        sum = sum.wrapping_add(a[i as usize]);
        i += step;
    }
    format!("{sum} {i} ")
}

#[test]
fn rounds_that_run_side_by_side_keep_their_order_and_their_checks() {
    for (step, ranges) in [(1, [(5, 34), (0, 41), (-1, 30)]), (-1, [(34, 5), (39, -2), (40, 9)])] {
        let program = shifting(step);
        for (first, end) in ranges {
            for shift in [-5, -4, -3, -1, 0, 1, 3, 4, 5] {
                let actual = outcome(&program, &format!("{first} {end} {shift}"), None);
                assert_eq!(actual, expected_of_shifting(step, [first, end, shift]), "{shift}");
            }
        }
    }
}

#[test]
fn the_first_float_that_is_not_finite_gets_the_blame() {
    // For each x and y of the input, writes (x * x + y) - y / (y * y).
    let [x, y] = [1, 2];
    let program = program(Semantics::default().finite_floats(), |b| {
        for_ever(b, |b| {
            for variable in [x, y] {
                let number = b.read(Input::NumberWord, at(0));
                b.declare(name(variable), number);
            }
            let (square, y_value) =
                (apply(b, Operator::Multiply, [x, x], 1), b.get_variable(name(y)));
            let sum = b.end_operation(Operator::Add, [square, y_value], at(2));
            let divisor = apply(b, Operator::Multiply, [y, y], 3);
            let quotient = b.end_operation(Operator::Divide, [y_value, divisor], at(4));
            let result = b.end_operation(Operator::Subtract, [sum, quotient], at(5));
            b.write(result, Ending::Space);
        });
    });
    for (input, expected) in [
        ("3 2", "10.5 bad-input at 0"),
        ("1e200 0", "not-finite at 1"),
        ("1e154 1.7e308", "not-finite at 2"),
        ("1 1e200", "not-finite at 3"),
        ("3 2 1 -0", "10.5 division-by-zero at 4"),
    ] {
        assert_eq!(outcome(&program, input, None), expected);
    }
}

#[test]
#[cfg(compiles)]
fn any_number_of_counted_loops_in_a_row_lose_their_index_checks() {
    let [a, i, end, one] = [1, 2, 3, 4];
    let program = program(Semantics::default(), |b| {
        let [length, step] = [LENGTH, 1].map(|number| b.number(Type::I32, &number.to_string()));
        b.declare_array(name(a), Scalar::I32, length);
        b.declare(name(end), length);
        b.declare(name(one), step);
        for _ in 0..30 {
            b.declare_zero(name(i), Type::I32);
            b.begin_loop();
            let goes_on = apply(b, Operator::Less, [i, end], 0);
            b.leave_unless(goes_on);
            let [array, index] = [a, i].map(|variable| b.get_variable(name(variable)));
            let (cell, next) =
                (b.element(array, index, at(1)), apply(b, Operator::Add, [i, one], 0));
            b.set(cell, next);
            b.set_variable(name(i), next);
            b.end();
        }
    });
    let checks = |code: &ir::Code| {
        let all = code.functions.iter().flat_map(|function| &function.body);
        all.filter(|inst| inst.op == ir::Op::Check(ir::Fault::Index)).count()
    };
    let limits = limits::Limits::new(&program, Options::default()).unwrap();
    let (mut input, mut output) = (io::empty(), io::sink());
    let meter = runtime::Meter::new(None, limits.heap_bytes);
    let support = runtime::Support::new(&mut input, &mut output, meter, false);
    let mut runtime = runtime::native::Runtime::new(&program, support, limits.calls);
    let (optimised, _) = optimise::optimise(&program, &limits, &mut runtime);
    assert_eq!([checks(&program.code), checks(&optimised)], [30, 0]);
}
