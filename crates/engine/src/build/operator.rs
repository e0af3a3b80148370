//! Operators, with the checks that the [`Semantics`](super::Semantics) ask for.

use syntax_core::Span;

use super::Builder;
use crate::ir::*;

/// An operator with two operands of one type.
///
/// Comparisons give truth values. Texts compare by their bytes, a NaN is unequal to everything,
/// and a dangling pointer equals the null pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operator {
    /// The sum of two numbers, or two strings joined.
    Add,
    /// The difference.
    Subtract,
    /// The product.
    Multiply,
    /// The quotient. A zero divisor is a run-time error, also for floats.
    Divide,
    /// The remainder of integers, with the dividend's sign. A zero divisor is a run-time error.
    Remainder,
    /// `a == b`
    Equal,
    /// `a != b`
    NotEqual,
    /// `a < b`
    Less,
    /// `a <= b`
    LessOrEqual,
    /// `a > b`
    Greater,
    /// `a >= b`
    GreaterOrEqual,
    /// Whether both hold. The right operand runs only if the left one is true.
    And,
    /// Whether either holds. The right operand runs only if the left one is false.
    Or,
}

impl Builder<'_> {
    /// Begins the right operand of an operator, which may skip it.
    pub(crate) fn begin_operation(&mut self, operator: Operator, left: Value) {
        if let Operator::And | Operator::Or = operator {
            self.begin_short_circuit(left, operator == Operator::Or);
        }
    }

    /// Ends the right operand, and gives the result. Its run-time errors lie `at`.
    pub(crate) fn end_operation(
        &mut self,
        operator: Operator,
        [left, right]: [Value; 2],
        at: Span,
    ) -> Value {
        match operator {
            Operator::Add => self.arithmetic(Binary::Add, left, right, at),
            Operator::Subtract => self.arithmetic(Binary::Subtract, left, right, at),
            Operator::Multiply => self.arithmetic(Binary::Multiply, left, right, at),
            Operator::Divide => self.arithmetic(Binary::Divide, left, right, at),
            Operator::Remainder => self.arithmetic(Binary::Remainder, left, right, at),
            Operator::Equal => self.compare(Comparison::Equal, left, right),
            Operator::NotEqual => self.compare(Comparison::NotEqual, left, right),
            Operator::Less => self.compare(Comparison::Less, left, right),
            Operator::LessOrEqual => self.compare(Comparison::LessOrEqual, left, right),
            Operator::Greater => self.compare(Comparison::Greater, left, right),
            Operator::GreaterOrEqual => self.compare(Comparison::GreaterOrEqual, left, right),
            Operator::And | Operator::Or => self.end_short_circuit(right),
        }
    }

    fn arithmetic(&mut self, op: Binary, a: Value, b: Value, at: Span) -> Value {
        let ty = self.common_type(a, b);
        let (whole, checked) = match ty {
            Type::I32 | Type::I64 => (true, self.semantics.checked_integers),
            Type::F64 if op != Binary::Remainder => (false, self.semantics.finite_floats),
            Type::String if op == Binary::Add => {
                let b = self.unspelled(b);
                let join = Service::Join(self.type_of(b), self.semantics.float_format);
                return self.emit_at(Op::Service(join), ty, &[a, b], at);
            }
            _ => panic!("{op:?} does not apply to a {ty}"),
        };
        let floors = op == Binary::Divide && whole && self.semantics.floor_division;
        let op = if floors { Binary::FloorDivide } else { op };
        // Where floats must be finite, the check of the quotient also finds a zero divisor.
        let may_be_zero = self.body()[b].bits().is_none_or(|bits| bits == 0);
        if op.divides() && may_be_zero && (whole || !checked) {
            let zero = self.zero(ty);
            let divides = self.compare(Comparison::NotEqual, b, zero);
            self.check(divides, Fault::DivisionByZero(ty), [a, Value::NONE], at);
        }
        let checked = checked && op != Binary::Remainder;
        self.emit_at(if checked { Op::Checked(op) } else { Op::Binary(op) }, ty, &[a, b], at)
    }

    /// The number with the other sign. An overflow lies `at`.
    pub fn negate(&mut self, operand: Value, at: Span) -> Value {
        let ty = self.type_of(operand);
        if ty == Type::F64 {
            return self.emit(Op::Negate, ty, &[operand]);
        }
        let zero = self.zero(ty);
        self.arithmetic(Binary::Subtract, zero, operand, at)
    }

    /// The square root of a float. A negative operand is a run-time error `at`.
    pub fn square_root(&mut self, operand: Value, at: Span) -> Value {
        let zero = self.zero(Type::F64);
        let has_root = self.compare(Comparison::GreaterOrEqual, operand, zero);
        self.check(has_root, Fault::NegativeRoot, [operand, Value::NONE], at);
        self.emit(Op::Root, Type::F64, &[operand])
    }

    pub(super) fn compare(&mut self, comparison: Comparison, a: Value, b: Value) -> Value {
        if !matches!(self.common_type(a, b), Type::LITERAL | Type::String) {
            return self.emit(Op::Compare(comparison), Type::BOOL, &[a, b]);
        }
        let order = self.emit(Op::Service(Service::Order), Type::I32, &[a, b]);
        self.discard(b);
        self.discard(a);
        let zero = self.zero(Type::I32);
        self.compare(comparison, order, zero)
    }

    fn common_type(&self, a: Value, b: Value) -> Type {
        assert_eq!(self.type_of(a), self.type_of(b), "the operands differ in type");
        self.type_of(a)
    }
}
