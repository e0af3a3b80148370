//! Values, with the operators and the printed forms that the definitions give them.

use std::cmp::Ordering;

use typelab_dialect::{Arithmetic, Op, Ty};

use super::{Outcome, Stop};

/// No text grows beyond this many bytes.
const LONGEST_TEXT: usize = 72;

#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub(super) enum Value {
    /// An integer, or a truth value as 0 or 1.
    Int(i64),
    Real(f64),
    Text(String),
    /// The cell that is pointed to, if any.
    Pointer(Option<usize>),
    Array {
        first: usize,
        length: usize,
    },
    /// The result of a call that returned no value, or a cell that must not be read.
    Nothing,
}

impl Value {
    pub(super) fn truth(holds: bool) -> Value {
        Value::Int(i64::from(holds))
    }

    pub(super) fn holds(&self) -> bool {
        *self != Value::Int(0)
    }

    /// The value as a `ty`, if that is wider than its own type.
    pub(super) fn widened(self, ty: Ty, arithmetic: Arithmetic) -> Value {
        match (self, ty) {
            (Value::Int(n), Ty::Real) => Value::Real(n as f64),
            (number @ (Value::Int(_) | Value::Real(_)), Ty::Text) => {
                Value::Text(number.printed(arithmetic))
            }
            (value, _) => value,
        }
    }

    pub(super) fn printed(&self, arithmetic: Arithmetic) -> String {
        match self {
            Value::Int(n) => n.to_string(),
            // These have at most six digits (see `suits_basic`), so no language rounds them.
            Value::Real(x) if arithmetic == Arithmetic::Basic => x.to_string(),
            Value::Real(x) => real_as_text(*x),
            Value::Text(text) => text.clone(),
            Value::Pointer(_) | Value::Array { .. } | Value::Nothing => String::new(),
        }
    }
}

/// The shortest digits that read back, with a point, or with an exponent if far from 1.
fn real_as_text(x: f64) -> String {
    let shortest = format!("{x:e}");
    let digits = shortest.bytes().take_while(|&b| b != b'e').filter(u8::is_ascii_digit).count();
    // Formatting to a given precision rounds a tie to even, which the shortest form does not.
    let even = format!("{x:.*e}", digits - 1);
    let text = if even.parse() == Ok(x) { even } else { shortest };
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let exponent: i32 = exponent.parse().unwrap_or(0);
    if !(-4..=15).contains(&exponent) {
        return format!("{mantissa}e{exponent:+03}");
    }
    let sign = if x.is_sign_negative() { "-" } else { "" };
    let digits: String = mantissa.chars().filter(char::is_ascii_digit).collect();
    let Ok(last_whole) = usize::try_from(exponent) else {
        return format!("{sign}0.{}{digits}", "0".repeat(exponent.unsigned_abs() as usize - 1));
    };
    let padded = format!("{digits:0<width$}", width = last_whole + 2);
    format!("{sign}{}.{}", &padded[..=last_whole], &padded[last_whole + 1..])
}

/// A language's operators. Integers wrap only if `may_wrap` is set.
#[derive(Clone, Copy, Debug)]
pub(super) struct Calculator {
    pub(super) arithmetic: Arithmetic,
    pub(super) may_wrap: bool,
}

impl Calculator {
    pub(super) fn unary(self, op: Op, operand: &Value) -> Outcome<Value> {
        match (op, operand) {
            (Op::Not, value) => Ok(Value::truth(!value.holds())),
            (Op::Neg, Value::Int(n)) => self.integer(-i128::from(*n)),
            (Op::Neg, Value::Real(x)) => self.real(-x),
            (Op::Sqrt, Value::Real(x)) => self.real(x.sqrt()),
            _ => Err(Stop::Unfit),
        }
    }

    pub(super) fn binary(self, op: Op, left: Value, right: Value) -> Outcome<Value> {
        let join = match (&left, &right) {
            (Value::Text(_), _) | (_, Value::Text(_)) => Ty::Text,
            (Value::Real(_), _) | (_, Value::Real(_)) => Ty::Real,
            _ => Ty::Int,
        };
        match (left.widened(join, self.arithmetic), right.widened(join, self.arithmetic)) {
            (left, right) if op.is_comparison() => self.compare(op, &left, &right),
            (Value::Int(a), Value::Int(b)) => self.integers(op, a.into(), b.into()),
            (Value::Real(a), Value::Real(b)) => self.real(match op {
                Op::Add => a + b,
                Op::Sub => a - b,
                Op::Mul => a * b,
                _ => a / b,
            }),
            (Value::Text(a), Value::Text(b)) if a.len() + b.len() <= LONGEST_TEXT => {
                Ok(Value::Text(a + &b))
            }
            _ => Err(Stop::Unfit),
        }
    }

    fn compare(self, op: Op, left: &Value, right: &Value) -> Outcome<Value> {
        if let (Value::Int(a), Value::Int(b)) = (left, right)
            && self.arithmetic == Arithmetic::WrappingOrder
            && Op::ORDERINGS.contains(&op)
            && (a - b).abs() > i32::MAX.into()
        {
            return Err(Stop::Unfit);
        }
        let test = match op {
            Op::Eq => Ordering::is_eq,
            Op::Ne => Ordering::is_ne,
            Op::Lt => Ordering::is_lt,
            Op::Le => Ordering::is_le,
            Op::Gt => Ordering::is_gt,
            _ => Ordering::is_ge,
        };
        left.partial_cmp(right).map(|order| Value::truth(test(order))).ok_or(Stop::Unfit)
    }

    fn integers(self, op: Op, a: i128, b: i128) -> Outcome<Value> {
        self.integer(match op {
            Op::Add => a + b,
            Op::Sub => a - b,
            Op::Mul => a * b,
            _ if b == 0 => return Err(Stop::Unfit),
            Op::Mod => a % b,
            _ if self.arithmetic == Arithmetic::Checked => (a * b.signum()).div_euclid(b.abs()),
            _ => a / b,
        })
    }

    /// The integer that an operation with this exact result gives.
    fn integer(self, exact: i128) -> Outcome<Value> {
        let value = match self.arithmetic {
            Arithmetic::Checked => i64::try_from(exact).ok(),
            _ if self.may_wrap => Some((exact as i32).into()),
            _ => i32::try_from(exact).ok().map(i64::from),
        };
        value.map(Value::Int).ok_or(Stop::Unfit)
    }

    fn real(self, x: f64) -> Outcome<Value> {
        let fit = x.is_finite() && (self.arithmetic != Arithmetic::Basic || suits_basic(x));
        fit.then_some(Value::Real(x)).ok_or(Stop::Unfit)
    }
}

/// Whether `x` is a whole number of eighths with at most six digits, and no negative zero.
fn suits_basic(x: f64) -> bool {
    let exact = |(parts, limit): (f64, f64)| (x * parts).fract() == 0.0 && x.abs() < limit;
    [(1.0, 1e6), (2.0, 1e5), (4.0, 1e4), (8.0, 1e3)].into_iter().any(exact)
        && !(x == 0.0 && x.is_sign_negative())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn apply(arithmetic: Arithmetic, op: Op, left: Value, right: Value) -> Option<Value> {
        Calculator { arithmetic, may_wrap: true }.binary(op, left, right).ok()
    }

    #[test]
    fn reals_are_written_as_the_definition_says() {
        for text in ["3.0", "0.0001", "1000000000000000.0", "1e-05", "1e+16", "-2.5e-07", "-0.0"] {
            assert_eq!(real_as_text(text.parse().unwrap()), text);
        }
        assert_eq!(real_as_text(562949953421312.0 + 0.25), "562949953421312.2");
    }

    #[test]
    fn division_rounds_each_languages_way() {
        for (arithmetic, op, a, b, result) in [
            (Arithmetic::Checked, Op::Div, -7, 2, -4),
            (Arithmetic::Checked, Op::Div, 7, -2, -4),
            (Arithmetic::Checked, Op::Div, -7, -2, 3),
            (Arithmetic::Wrapping, Op::Div, -7, 2, -3),
            (Arithmetic::Wrapping, Op::Mod, 7, -2, 1),
            (Arithmetic::Wrapping, Op::Div, -2147483648, -1, -2147483648),
        ] {
            let found = apply(arithmetic, op, Value::Int(a), Value::Int(b));
            assert_eq!(found, Some(Value::Int(result)), "{a} {op:?} {b}");
        }
    }

    #[test]
    fn the_targets_gaps_are_refused() {
        let (big, small) = (Value::Int(2147483647), Value::Int(-2));
        assert_eq!(apply(Arithmetic::WrappingOrder, Op::Gt, big, small), None);
        for (op, a, b) in [(Op::Div, 1.0, 3.0), (Op::Mul, 4097.0, 4097.0), (Op::Mul, 0.0, -1.0)] {
            assert_eq!(apply(Arithmetic::Basic, op, Value::Real(a), Value::Real(b)), None);
        }
    }
}
