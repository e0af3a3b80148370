//! Ranges of integers, and what arithmetic does to them.

use crate::ir::{Binary, Comparison, Type};

/// The integers from `low` to `high`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Range {
    pub(super) low: i64,
    pub(super) high: i64,
}

/// The range of a result before it wraps or is checked.
#[derive(Clone, Copy, Debug)]
pub(super) struct Exact(i128, i128);

impl Exact {
    /// The range, if no result overflows the type.
    pub(super) fn fitting(self, ty: Type) -> Option<Range> {
        let range = self.clipped(ty);
        ((range.low.into(), range.high.into()) == (self.0, self.1)).then_some(range)
    }

    /// The results that fit the type.
    pub(super) fn clipped(self, ty: Type) -> Range {
        let Range { low, high } = Range::of(ty);
        let clip = |bound: i128| bound.clamp(low.into(), high.into()) as i64;
        Range::new(clip(self.0), clip(self.1))
    }
}

impl Range {
    pub(super) const fn new(low: i64, high: i64) -> Range {
        Range { low, high }
    }

    pub(super) const fn only(value: i64) -> Range {
        Range::new(value, value)
    }

    /// All that a value of this type can be. For an array, that is its length. For a string it
    /// is 1 if its uses are counted, and 0 if it is a literal.
    pub(super) fn of(ty: Type) -> Range {
        match ty {
            Type::BOOL | Type::String => Range::new(0, 1),
            Type::I32 => Range::new(i32::MIN.into(), i32::MAX.into()),
            Type::Array(_) => Range::new(0, i32::MAX.into()),
            _ => Range::new(i64::MIN, i64::MAX),
        }
    }

    pub(super) fn single(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    pub(super) fn is_natural(self) -> bool {
        self.low >= 0
    }

    pub(super) fn union(self, other: Range) -> Range {
        Range::new(self.low.min(other.low), self.high.max(other.high))
    }

    /// The part that is also in `other`. With none, the code is dead and any answer will do.
    pub(super) fn within(self, other: Range) -> Range {
        let common = Range::new(self.low.max(other.low), self.high.min(other.high));
        if common.low <= common.high { common } else { self }
    }

    /// The results of `op` on this and `other`.
    pub(super) fn apply(self, op: Binary, other: Range) -> Exact {
        let [a, b, c, d] = [self.low, self.high, other.low, other.high].map(i128::from);
        let corners = |f: fn(i128, i128) -> i128, c, d| {
            let corners = [f(a, c), f(a, d), f(b, c), f(b, d)].into_iter();
            corners.fold(Exact(i128::MAX, i128::MIN), |all, x| Exact(all.0.min(x), all.1.max(x)))
        };
        let (largest, largest_divisor) = (a.abs().max(b.abs()), c.abs().max(d.abs()).max(1));
        match op {
            Binary::Add => Exact(a + c, b + d),
            Binary::Subtract => Exact(a - d, b - c),
            Binary::Multiply => corners(|x, y| x * y, c, d),
            Binary::FloorDivide if c >= 0 => corners(i128::div_euclid, c.max(1), d.max(1)),
            Binary::Divide | Binary::NaturalDivide if c >= 0 => {
                corners(|x, y| x / y, c.max(1), d.max(1))
            }
            Binary::Divide | Binary::NaturalDivide | Binary::FloorDivide => {
                Exact(-largest, largest)
            }
            Binary::Remainder | Binary::NaturalRemainder if a == b && c == d && c != 0 => {
                Exact(a % c, a % c)
            }
            Binary::Remainder | Binary::NaturalRemainder => {
                Exact(a.clamp(1 - largest_divisor, 0), b.clamp(0, largest_divisor - 1))
            }
            Binary::And if a == b && c == d => Exact(a & c, a & c),
            Binary::And if c >= 0 => Exact(0, d),
            Binary::And => Exact(i128::MIN, i128::MAX),
        }
    }

    /// The outcome of a comparison with `other`, if it is certain.
    pub(super) fn compare(self, comparison: Comparison, other: Range) -> Option<bool> {
        let always = |comparison| match comparison {
            Comparison::Equal => self.single().is_some() && self == other,
            Comparison::NotEqual => self.high < other.low || self.low > other.high,
            Comparison::Less | Comparison::LessOrEqual => comparison.holds(self.high, other.low),
            _ => comparison.holds(self.low, other.high),
        };
        [(comparison, true), (comparison.negated(), false)]
            .into_iter()
            .find_map(|(comparison, outcome)| always(comparison).then_some(outcome))
    }

    /// What is left of this range once the comparison with `other` is known to hold.
    pub(super) fn given(self, comparison: Comparison, other: Range) -> Range {
        let Range { low, high } = other;
        self.within(match comparison {
            Comparison::Equal => other,
            Comparison::NotEqual if other == Range::only(self.low) => {
                Range::new(low.saturating_add(1), i64::MAX)
            }
            Comparison::NotEqual if other == Range::only(self.high) => {
                Range::new(i64::MIN, high.saturating_sub(1))
            }
            Comparison::NotEqual => self,
            Comparison::Less => Range::new(i64::MIN, high.saturating_sub(1)),
            Comparison::LessOrEqual => Range::new(i64::MIN, high),
            Comparison::Greater => Range::new(low.saturating_add(1), i64::MAX),
            Comparison::GreaterOrEqual => Range::new(low, i64::MAX),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn small_ranges() -> impl Iterator<Item = Range> + Clone {
        (-4..=4).flat_map(|low| (low..=4).map(move |high| Range::new(low, high)))
    }

    /// Every pair of small ranges, with every pair of their members.
    fn members() -> impl Iterator<Item = (Range, Range, i64, i64)> {
        let members = small_ranges().flat_map(|r| (r.low..=r.high).map(move |x| (r, x)));
        members.clone().flat_map(move |(r, x)| members.clone().map(move |(s, y)| (r, s, x, y)))
    }

    #[test]
    fn every_result_lies_in_the_predicted_range() {
        for (r, s, x, y) in members() {
            let mut results =
                vec![(Binary::Add, x + y), (Binary::Subtract, x - y), (Binary::Multiply, x * y)];
            results.push((Binary::And, x & y));
            if y != 0 {
                let floor = (x as f64 / y as f64).floor() as i64;
                results.extend([(Binary::Divide, x / y), (Binary::FloorDivide, floor)]);
                results.push((Binary::Remainder, x % y));
            }
            for (op, result) in results {
                let Exact(low, high) = r.apply(op, s);
                assert!((low..=high).contains(&result.into()), "{r:?} {op:?} {s:?}");
            }
        }
    }

    #[test]
    fn comparisons_never_rule_out_what_can_happen() {
        use Comparison::*;
        for (r, s, x, y) in members() {
            for comparison in [Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual] {
                let holds = comparison.holds(x, y);
                assert_ne!(r.compare(comparison, s), Some(!holds));
                let left = r.given(comparison, s);
                assert!(!holds || (left.low..=left.high).contains(&x));
            }
        }
    }
}
