//! Constants, operators, conversions, input and output.

use syntax_core::Span;

use super::Builder;
use crate::ir::*;

impl Builder {
    /// A truth value.
    pub fn boolean(&mut self, value: bool) -> Value {
        self.constant(Type::BOOL, value.into())
    }

    /// A 32-bit integer.
    pub fn int32(&mut self, value: i32) -> Value {
        self.constant(Type::I32, value.into())
    }

    /// A 64-bit integer.
    pub fn int64(&mut self, value: i64) -> Value {
        self.constant(Type::I64, value)
    }

    /// A double.
    pub fn float(&mut self, value: f64) -> Value {
        self.constant(Type::F64, value.to_bits() as i64)
    }

    /// A text of type [`Type::LITERAL`].
    pub fn literal(&mut self, text: &str) -> Value {
        self.text(Type::LITERAL, text)
    }

    /// A text of type [`Type::String`].
    pub fn string(&mut self, text: &str) -> Value {
        self.text(Type::String, text)
    }

    /// Zero, false, the empty text or the null pointer.
    pub fn zero(&mut self, ty: Type) -> Value {
        assert!(!matches!(ty, Type::Void | Type::Array(_)), "a {ty} has no zero");
        self.constant(ty, 0)
    }

    fn text(&mut self, ty: Type, text: &str) -> Value {
        let known = self.literals.get_index_of(text);
        let index = known.unwrap_or_else(|| self.literals.insert_full(text.into()).0);
        self.constant(ty, index as i64)
    }

    /// Applies an operator to two values of one type. Its run-time errors lie `at`.
    pub fn arithmetic(&mut self, operator: Arithmetic, a: Value, b: Value, at: Span) -> Value {
        let ty = self.common_type(a, b);
        let (whole, checked) = match ty {
            Type::I32 | Type::I64 => (true, self.semantics.checked_integers),
            Type::F64 if operator != Arithmetic::Remainder => (false, self.semantics.finite_floats),
            Type::String if operator == Arithmetic::Add => {
                return self.emit_at(Op::Service(Service::Join), ty, &[a, b], at);
            }
            _ => panic!("{operator:?} does not apply to a {ty}"),
        };
        let op = match operator {
            Arithmetic::Add => Binary::Add,
            Arithmetic::Subtract => Binary::Subtract,
            Arithmetic::Multiply => Binary::Multiply,
            Arithmetic::Divide if whole && self.semantics.floor_division => Binary::FloorDivide,
            Arithmetic::Divide => Binary::Divide,
            Arithmetic::Remainder => Binary::Remainder,
        };
        if op.divides() && self.body()[b].bits().is_none_or(|bits| bits == 0 || bits == i64::MIN) {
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
        self.arithmetic(Arithmetic::Subtract, zero, operand, at)
    }

    /// The square root of a float. A negative operand is a run-time error `at`.
    pub fn square_root(&mut self, operand: Value, at: Span) -> Value {
        let zero = self.zero(Type::F64);
        let has_root = self.compare(Comparison::GreaterOrEqual, operand, zero);
        self.check(has_root, Fault::NegativeRoot, [operand, Value::NONE], at);
        self.emit(Op::Root, Type::F64, &[operand])
    }

    /// Compares two values of one type. A dangling pointer equals the null pointer.
    pub fn compare(&mut self, comparison: Comparison, a: Value, b: Value) -> Value {
        if !matches!(self.common_type(a, b), Type::LITERAL | Type::String) {
            return self.emit(Op::Compare(comparison), Type::BOOL, &[a, b]);
        }
        let order = self.emit(Op::Service(Service::Order), Type::I32, &[a, b]);
        self.discard(b);
        self.discard(a);
        let zero = self.zero(Type::I32);
        self.compare(comparison, order, zero)
    }

    /// Widens a value: a truth value to an integer, an integer to a float, a number to a string.
    /// A lack of memory for the string lies `at`.
    pub fn convert(&mut self, value: Value, to: Type, at: Span) -> Value {
        match (self.type_of(value), to) {
            (from, _) if from == to => value,
            (Type::BOOL, Type::I32 | Type::I64) | (Type::I32 | Type::I64, Type::F64) => {
                self.emit(Op::Convert, to, &[value])
            }
            (from @ (Type::I32 | Type::I64 | Type::F64), Type::String) => {
                let service = Service::ToString(from, self.semantics.float_format);
                self.emit_at(Op::Service(service), to, &[value], at)
            }
            (from, _) => panic!("a {from} does not widen to a {to}"),
        }
    }

    /// Writes a number or a text.
    pub fn write(&mut self, value: Value, ending: Ending) {
        let ty = self.type_of(value);
        let writable =
            matches!(ty, Type::I32 | Type::I64 | Type::F64 | Type::LITERAL | Type::String);
        assert!(writable, "a {ty} cannot be written");
        self.effect(Op::Service(Service::Write(ty, self.semantics.float_format, ending)), &[value]);
        self.discard(value);
    }

    /// Writes a fixed text.
    pub fn write_text(&mut self, text: &str, ending: Ending) {
        let text = self.literal(text);
        self.write(text, ending);
    }

    /// Flushes the output and reads. Bad input is a run-time error `at`.
    pub fn read(&mut self, input: Input, at: Span) -> Value {
        self.emit_at(Op::Service(Service::Read(input)), input.ty(), &[], at)
    }

    /// Ends the use of a value, which matters for a string.
    pub(super) fn discard(&mut self, value: Value) {
        if self.type_of(value) != Type::String || self.body()[value].bits().is_some() {
            return;
        }
        // A variable's string need not be counted if nothing could change the variable meanwhile.
        let since = &mut self.body_mut()[value.0 as usize + 1..];
        let harmless =
            |inst: &Inst| !matches!(inst.op, Op::Set(_) | Op::Call { .. } | Op::Label(_));
        match since {
            [retain, rest @ ..]
                if retain.op == Op::Retain && rest.len() < 16 && rest.iter().all(harmless) =>
            {
                *retain = Inst::effect(Op::Nop, &[]);
            }
            _ => self.effect(Op::Service(Service::Release), &[value]),
        }
    }

    fn common_type(&self, a: Value, b: Value) -> Type {
        assert_eq!(self.type_of(a), self.type_of(b), "the operands differ in type");
        self.type_of(a)
    }
}
