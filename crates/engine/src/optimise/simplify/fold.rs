//! The algebra of the simplifier: what an operation comes to, given what is known of its operands.

use super::Pass;
use crate::ir::Binary::*;
use crate::ir::*;
use crate::optimise::range::Range;

/// Adding a float below this size to a finite one cannot overflow: the sum rounds back.
const NEGLIGIBLE: f64 = 1e290;

impl Pass<'_, '_> {
    pub(super) fn fold(&mut self, inst: Inst) -> Value {
        let [a, b, _] = inst.args;
        match (inst.op, inst.ty) {
            (Op::Binary(op) | Op::Checked(op), Type::F64) => self.float_arithmetic(op, inst),
            (Op::Binary(op) | Op::Checked(op), _) => self.arithmetic(op, inst),
            (Op::Compare(comparison), _) => self.compare(comparison, a, b),
            (Op::Below, _) => self.below(inst),
            (Op::Not, _) => self.not(a),
            (Op::Length, _) => self.compute(inst, self.range(a)),
            (Op::Convert, Type::F64) => match self.range(a).single() {
                Some(whole) => self.float(whole as f64),
                None => self.compute(inst, Range::of(inst.ty)),
            },
            (Op::Convert, _) => self.compute(inst, self.range(a)),
            (Op::Negate, _) if let Some(x) = self.as_float(a) => self.float(-x),
            (op, _) if op.is_pure() => self.compute(inst, Range::of(inst.ty)),
            _ => self.keep(inst),
        }
    }

    /// Emits an operation, unless its result is a constant or is at hand already.
    fn compute(&mut self, inst: Inst, range: Range) -> Value {
        if let Some(bits) = range.single().filter(|_| inst.op.is_pure()) {
            return self.constant(inst.ty, bits);
        }
        let is_same = |earlier: &Inst| {
            (earlier.op, earlier.ty) == (inst.op, inst.ty)
                && earlier.operands().zip(inst.operands()).all(|(x, y)| self.is_same(x, y))
        };
        if let Some(earlier) = self.known.computed().find(|&value| is_same(&self.body[value])) {
            return earlier;
        }
        let value = self.push(inst, range);
        self.known.add_computed(value);
        value
    }

    fn is_same(&self, a: Value, b: Value) -> bool {
        crate::ir::is_same(&self.body, a, b)
    }

    fn float(&mut self, value: f64) -> Value {
        self.constant(Type::F64, value.to_bits() as i64)
    }

    fn as_float(&self, value: Value) -> Option<f64> {
        self.body[value].bits().map(|bits| f64::from_bits(bits as u64))
    }

    fn float_arithmetic(&mut self, op: Binary, inst: Inst) -> Value {
        let (a, b) = (self.as_float(inst.args[0]), self.as_float(inst.args[1]));
        if let (Some(a), Some(b)) = (a, b) {
            let result = match op {
                Add => a + b,
                Subtract => a - b,
                Multiply => a * b,
                _ => a / b,
            };
            if result.is_finite() {
                return self.float(result);
            }
        }
        // Where results are checked, all operands are finite.
        let stays_finite = match op {
            Add | Subtract => a.or(b).is_some_and(|x| x.abs() < NEGLIGIBLE),
            Multiply => a.or(b).is_some_and(|x| x.abs() <= 1.0),
            _ => b.is_some_and(|x| x.abs() >= 1.0),
        };
        let mut inst = if stays_finite { Inst { op: Op::Binary(op), ..inst } } else { inst };
        // A power of two has no fraction bits, and its reciprocal is exact.
        let is_power = |x: &f64| x.to_bits() << 12 == 0 && x.is_normal() && x.recip().is_normal();
        if let (Op::Binary(Divide), Some(power)) = (inst.op, b.filter(is_power)) {
            (inst.op, inst.args[1]) = (Op::Binary(Multiply), self.float(power.recip()));
        }
        self.compute(inst, Range::of(inst.ty))
    }

    fn arithmetic(&mut self, op: Binary, inst: Inst) -> Value {
        let ([a, b, _], ty) = (inst.args, inst.ty);
        let (left, right) = (self.range(a), self.range(b));
        let exact = left.apply(op, right);
        let checked = inst.op == Op::Checked(op);
        if op == Subtract
            && let Some(remainder) = self.remainder(inst)
        {
            return remainder;
        }
        let fitting = exact.fitting(ty).or_else(|| self.rounded_down(op, a, b));
        if checked && fitting.is_none() {
            return self.compute(inst, exact.clipped(ty));
        }
        if let (None, Some(x), Some(y)) = (fitting, left.single(), right.single())
            && let Some(wrapped) = wrapped(op, ty, x, y)
        {
            return self.constant(ty, wrapped);
        }
        let natural = left.is_natural() && right.is_natural();
        let (op, b) = match (op, right.single()) {
            (Add | Multiply, None) if left.single().is_some() => {
                return self.arithmetic(op, Inst::new(Op::Binary(op), ty, &[b, a]));
            }
            (Add | Subtract, Some(0)) | (Multiply | Divide | FloorDivide, Some(1)) => return a,
            (Add, Some(step)) => return self.offset(a, step, fitting),
            (Subtract, Some(step)) => return self.offset(a, step.wrapping_neg(), fitting),
            (Remainder | NaturalRemainder, Some(power)) if natural && is_power_of_two(power) => {
                (And, self.constant(ty, power - 1))
            }
            (Multiply, None) if natural && left.high.max(right.high) == 1 => (And, b),
            (Divide | FloorDivide, _) if natural => (NaturalDivide, b),
            (Remainder, _) if natural => (NaturalRemainder, b),
            _ => (op, b),
        };
        self.compute(Inst::new(Op::Binary(op), ty, &[a, b]), fitting.unwrap_or(Range::of(ty)))
    }

    /// Emits `value + step`, wrapping, as a single addition even if `value` is such a sum itself.
    fn offset(&mut self, value: Value, step: i64, range: Option<Range>) -> Value {
        let ty = self.body[value].ty;
        let (base, earlier) = self.as_offset(value).unwrap_or((value, 0));
        let step = self.constant(ty, wrap(ty, step.wrapping_add(earlier)));
        self.compute(Inst::new(Op::Binary(Add), ty, &[base, step]), range.unwrap_or(Range::of(ty)))
    }

    fn as_offset(&self, value: Value) -> Option<(Value, i64)> {
        let Inst { op: Op::Binary(Add), args: [base, step, _], .. } = self.body[value] else {
            return None;
        };
        Some((base, self.body[step].bits()?))
    }

    /// If `a * b` is `x / d * d`: the division, `x` and `d`.
    fn as_multiple(&self, a: Value, b: Value) -> Option<(Binary, Value, Value)> {
        [(a, b), (b, a)].into_iter().find_map(|(quotient, factor)| match self.body[quotient] {
            Inst { op: Op::Binary(op) | Op::Checked(op), args: [x, d, _], .. }
                if matches!(op, Divide | FloorDivide | NaturalDivide)
                    && self.is_same(d, factor) =>
            {
                Some((op, x, d))
            }
            _ => None,
        })
    }

    /// The range of `x / d * d`, where that lies between 0 and `x`.
    fn rounded_down(&self, op: Binary, a: Value, b: Value) -> Option<Range> {
        let (division, x, _) = self.as_multiple(a, b).filter(|_| op == Multiply)?;
        (division == NaturalDivide).then(|| self.range(x).union(Range::only(0)))
    }

    /// Recognises `x - x / d * d`, the remainder in a language without an operator for it.
    fn remainder(&mut self, inst: Inst) -> Option<Value> {
        let ([x, product, _], ty) = (inst.args, inst.ty);
        let Inst { op: Op::Binary(Multiply) | Op::Checked(Multiply), args, .. } =
            self.body[product]
        else {
            return None;
        };
        let (division, _, d) = self.as_multiple(args[0], args[1]).filter(|found| found.1 == x)?;
        let divisor = self.range(d);
        if division == Divide || !divisor.is_natural() {
            return None;
        }
        let range = Range::new(0, divisor.high.max(1) - 1);
        let inst = match divisor.single() {
            Some(power) if is_power_of_two(power) => {
                Inst::new(Op::Binary(And), ty, &[x, self.constant(ty, power - 1)])
            }
            None if division == NaturalDivide => {
                Inst::new(Op::Binary(NaturalRemainder), ty, &[x, d])
            }
            _ => Inst::new(Op::Binary(Subtract), ty, &[x, product]),
        };
        Some(self.compute(inst, range))
    }

    fn compare(&mut self, comparison: Comparison, a: Value, b: Value) -> Value {
        let inst = Inst::new(Op::Compare(comparison), Type::BOOL, &[a, b]);
        let ty = self.body[a].ty;
        if let (Type::F64, Some(a), Some(b)) = (ty, self.as_float(a), self.as_float(b)) {
            return self.constant(Type::BOOL, comparison.holds(a, b).into());
        }
        if !ty.is_integer() {
            return self.compute(inst, Range::of(Type::BOOL));
        }
        let (left, right) = (self.range(a), self.range(b));
        if let Some(outcome) = left.compare(comparison, right) {
            return self.constant(Type::BOOL, outcome.into());
        }
        match right.single() {
            None if left.single().is_some() => self.compare(comparison.swapped(), b, a),
            Some(bound) if let Some(simpler) = self.compare_with(comparison, a, bound) => simpler,
            _ => self.compute(inst, Range::of(Type::BOOL)),
        }
    }

    /// Looks through the operation that gave `value`, for a comparison with a constant.
    fn compare_with(&mut self, comparison: Comparison, value: Value, bound: i64) -> Option<Value> {
        let Inst { op, ty, args: [a, b, _], .. } = self.body[value];
        let (value, bound) = match op {
            Op::Convert => {
                return Some(if comparison.holds(1, bound) { a } else { self.not(a) });
            }
            Op::Binary(Add) => {
                let step = Range::only(self.body[b].bits()?);
                self.range(a).apply(Add, step).fitting(ty)?;
                (a, Range::only(bound).apply(Subtract, step).fitting(ty)?.low)
            }
            Op::Binary(Remainder) if bound == 0 => {
                let power = self.body[b].bits().filter(|&divisor| is_power_of_two(divisor))?;
                if !matches!(comparison, Comparison::Equal | Comparison::NotEqual) {
                    return None;
                }
                let mask = self.constant(ty, power - 1);
                (self.fold(Inst::new(Op::Binary(And), ty, &[a, mask])), 0)
            }
            _ => return None,
        };
        let bound = self.constant(ty, bound);
        Some(self.compare(comparison, value, bound))
    }

    fn below(&mut self, inst: Inst) -> Value {
        let [a, b, _] = inst.args;
        let holds = match self.body[a].ty {
            Type::Pointer(_) => matches!(self.body[b].op, Op::Address(_) | Op::Element),
            _ => self.range(a).is_natural() && self.range(a).high < self.range(b).low,
        };
        self.compute(inst, Range::new(holds.into(), 1))
    }

    fn not(&mut self, operand: Value) -> Value {
        let Range { low, high } = self.range(operand);
        match self.body[operand] {
            Inst { op: Op::Not, args, .. } => args[0],
            _ => {
                let inst = Inst::new(Op::Not, Type::BOOL, &[operand]);
                self.compute(inst, Range::new(1 - high, 1 - low))
            }
        }
    }

    /// Narrows the ranges by the knowledge that a condition has this truth.
    pub(super) fn assume(&mut self, condition: Value, truth: bool) {
        self.known.set_range(condition, Range::only(truth.into()));
        let Inst { op, args: [a, b, _], .. } = self.body[condition];
        if !matches!(op, Op::Compare(_) | Op::Below) || !self.body[a].ty.is_integer() {
            return;
        }
        let (mut left, right) = (self.range(a), self.range(b));
        let comparison = match op {
            Op::Compare(comparison) if truth => comparison,
            Op::Compare(comparison) => comparison.negated(),
            _ if truth && right.is_natural() => {
                left = left.within(Range::new(0, i64::MAX));
                Comparison::Less
            }
            _ => return,
        };
        let narrowed =
            [(a, left.given(comparison, right)), (b, right.given(comparison.swapped(), left))];
        for (value, range) in narrowed {
            if range != self.range(value) {
                self.known.set_range(value, range);
            }
        }
    }
}

fn is_power_of_two(number: i64) -> bool {
    number > 0 && number.count_ones() == 1
}

fn wrap(ty: Type, number: i64) -> i64 {
    if ty == Type::I32 { (number as i32).into() } else { number }
}

/// The result of an operation on constants that overflows.
fn wrapped(op: Binary, ty: Type, a: i64, b: i64) -> Option<i64> {
    let result = match op {
        Add => a.wrapping_add(b),
        Subtract => a.wrapping_sub(b),
        Multiply => a.wrapping_mul(b),
        _ => return None,
    };
    Some(wrap(ty, result))
}
