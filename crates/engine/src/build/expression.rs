//! Constants, conversions, input and output.

use syntax_core::Span;

use super::Builder;
use crate::ir::*;

impl Builder<'_> {
    /// A truth value.
    pub fn boolean(&mut self, value: bool) -> Value {
        self.constant(Type::BOOL, value.into())
    }

    /// The number of this type that `decimal` spells. A float is the nearest one.
    pub fn number(&mut self, ty: Type, decimal: &str) -> Value {
        let bits = match ty {
            Type::I32 => decimal.parse::<i32>().ok().map(i64::from),
            Type::I64 => decimal.parse().ok(),
            Type::F64 => decimal.parse::<f64>().ok().map(|number| number.to_bits() as i64),
            _ => None,
        };
        self.constant(ty, bits.expect("the scanner lets only numbers in range through"))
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

    /// Widens a value: a truth value to an integer, an integer to a float, a number to a string.
    /// A lack of memory for the string lies `at`.
    pub fn convert(&mut self, value: Value, to: Type, at: Span) -> Value {
        match (self.type_of(value), to) {
            (from, _) if from == to => value,
            (Type::BOOL, Type::I32 | Type::I64) | (Type::I32 | Type::I64, Type::F64) => {
                self.emit(Op::Convert, to, &[value])
            }
            (Type::BOOL, _) => {
                let integer = self.convert(value, Type::I32, at);
                self.convert(integer, to, at)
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
        let value = self.unspelled(value);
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

    /// Takes back a conversion to a string, for a use that can spell the number itself.
    pub(super) fn unspelled(&mut self, value: Value) -> Value {
        match self.body()[value].op {
            Op::Service(Service::ToString(..)) => {
                std::mem::replace(&mut self.body_mut()[value], Inst::NOP).args[0]
            }
            _ => value,
        }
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
                *retain = Inst::NOP;
            }
            _ => self.effect(Op::Service(Service::Release), &[value]),
        }
    }
}
