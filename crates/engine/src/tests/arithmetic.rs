//! Integer operations that become other instructions than their own, tried at their edges.

use super::*;

/// Each type of integer, with the way to read one and the least one.
const INTEGERS: [(Input, Type, i64); 2] =
    [(Input::Int32Line, Type::I32, i32::MIN as i64), (Input::Int64Line, Type::I64, i64::MIN)];

#[test]
fn division_by_a_constant_is_exact() {
    for (input, ty, least) in INTEGERS {
        let divisors = [2, 3, 7, 10, 64, 641, 1_000_000_007, !least, -1, -3, least];
        let dividends =
            [0, 1, -1, 6, -7, 640, -641, 999_999_999, !least - 1, !least, least + 1, least];
        for floor in [false, true] {
            let semantics = Semantics::default();
            let program =
                program(if floor { semantics.floor_division() } else { semantics }, |b| {
                    for_ever(b, |b| {
                        let x = b.read(input, at(1));
                        for divisor in divisors {
                            for operator in [Operator::Divide, Operator::Remainder] {
                                let d = b.number(ty, &divisor.to_string());
                                let result = b.end_operation(operator, [x, d], at(2));
                                b.write(result, Ending::Space);
                            }
                        }
                    });
                });
            let (mut lines, mut expected) = (String::new(), String::new());
            for x in dividends {
                lines += &format!("{x}\n");
                for d in divisors {
                    let (x, d) = (i128::from(x), i128::from(d));
                    let quotient = x / d - i128::from(floor && x % d != 0 && (x < 0) != (d < 0));
                    let wrapped = if quotient > (!least).into() { least.into() } else { quotient };
                    expected += &format!("{wrapped} {} ", x % d);
                }
            }
            assert_eq!(outcome(&program, &lines, None), expected + "bad-input at 1");
        }
    }
}

/// Writes the product of each number of the input and `factor`.
fn times(semantics: Semantics, (input, ty): (Input, Type), factor: i64) -> Program {
    program(semantics, |b| {
        for_ever(b, |b| {
            let operands = [b.read(input, at(1)), b.number(ty, &factor.to_string())];
            let product = b.end_operation(Operator::Multiply, operands, at(2));
            b.write(product, Ending::Space);
        });
    })
}

#[test]
fn a_product_with_a_constant_overflows_exactly_where_it_must() {
    for (input, ty, least) in INTEGERS {
        for factor in [2, 3, 7, 10, 31, 33, !least / 2 + 2, !least] {
            let [wrapping, checked] =
                [Semantics::default(), Semantics::default().checked_integers()]
                    .map(|semantics| times(semantics, (input, ty), factor));
            let (low, high) = (least / factor, !least / factor);
            for x in [least, low - 1, low, high, high + 1, !least] {
                let (line, product) = (format!("{x}\n"), x.wrapping_mul(factor));
                let wrapped = if ty == Type::I32 { (product as i32).into() } else { product };
                let written = format!("{wrapped} bad-input at 1");
                assert_eq!(outcome(&wrapping, &line, None), written);
                let fits = i128::from(x) * i128::from(factor) == wrapped.into();
                let expected = if fits { &written } else { "integer-overflow at 2" };
                assert_eq!(outcome(&checked, &line, None), expected, "{x} * {factor}");
            }
        }
    }
}

#[test]
fn a_remainder_that_is_spelled_out_keeps_its_check_of_the_divisor() {
    let program = program(Semantics::default().checked_integers().floor_division(), |b| {
        for_ever(b, |b| {
            let [x, d] = [(); 2].map(|()| b.read(Input::Int64Line, at(1)));
            for natural in [x, d] {
                let zero = b.number(Type::I64, "0");
                let is_natural = b.end_operation(Operator::GreaterOrEqual, [natural, zero], at(0));
                b.leave_unless(is_natural);
            }
            let quotient = b.end_operation(Operator::Divide, [x, d], at(2));
            let multiple = b.end_operation(Operator::Multiply, [quotient, d], at(3));
            let remainder = b.end_operation(Operator::Subtract, [x, multiple], at(4));
            b.write(remainder, Ending::Space);
        });
    });
    let input = "17\n5\n3\n9\n9223372036854775807\n10\n4\n0\n";
    assert_eq!(outcome(&program, input, None), "2 3 7 division-by-zero at 2");
}
