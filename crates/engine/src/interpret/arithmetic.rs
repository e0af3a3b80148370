//! Arithmetic on words. An operation gives nothing if its checked result is out of range.

use crate::ir::{Binary, Comparison};

/// A comparison of integers that is made without a branch. It has a bit each for less, equal and
/// greater, which says whether it then holds.
#[derive(Clone, Copy)]
pub(super) struct Orderings(u8);

impl Orderings {
    pub(super) fn of(comparison: Comparison) -> Orderings {
        Orderings((0..3).map(|a| u8::from(comparison.holds(a, 1)) << a).sum())
    }

    pub(super) fn negated(self) -> Orderings {
        Orderings(!self.0)
    }

    #[inline(always)]
    pub(super) fn holds(self, a: i64, b: i64) -> bool {
        self.0 >> (a.cmp(&b) as i8 + 1) & 1 == 1
    }
}

/// The word for the low 32 bits of another.
#[inline(always)]
pub(super) fn narrow(word: u64) -> u64 {
    word as i32 as u64
}

/// A divisor is never zero, as a check comes first.
#[inline(always)]
pub(super) fn integer(
    op: Binary,
    [a, b]: [u64; 2],
    is_narrow: bool,
    is_checked: bool,
) -> Option<u64> {
    let (a, b) = (a as i64, b as i64);
    let (result, overflows) = match op {
        Binary::Add => a.overflowing_add(b),
        Binary::Subtract => a.overflowing_sub(b),
        Binary::Multiply => a.overflowing_mul(b),
        Binary::Divide | Binary::NaturalDivide => a.overflowing_div(b),
        Binary::FloorDivide => {
            let (quotient, overflows) = a.overflowing_div(b);
            let was_rounded_up = (a < 0) != (b < 0) && a.wrapping_rem(b) != 0;
            (quotient - i64::from(was_rounded_up), overflows)
        }
        Binary::Remainder | Binary::NaturalRemainder => (a.wrapping_rem(b), false),
        Binary::And => (a & b, false),
    };
    let word = if is_narrow { narrow(result as u64) } else { result as u64 };
    if is_checked && (overflows || word != result as u64) { None } else { Some(word) }
}

#[inline(always)]
pub(super) fn float(op: Binary, operands: [u64; 2], is_checked: bool) -> Option<u64> {
    let [a, b] = operands.map(f64::from_bits);
    let result = match op {
        Binary::Add => a + b,
        Binary::Subtract => a - b,
        Binary::Multiply => a * b,
        _ => a / b,
    };
    if is_checked && !result.is_finite() { None } else { Some(result.to_bits()) }
}
