//! Constants, conversions, input and output.

use syntax_core::{Id, Name, Span};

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

    /// The number of this type that the program spells at `span`.
    pub fn numeral(&mut self, ty: Type, span: Span) -> Value {
        self.number(ty, &self.text[span.range()])
    }

    /// The text between the quotes at `span`, as a [`Type::LITERAL`] or a [`Type::String`].
    pub fn quoted(&mut self, ty: Type, span: Span) -> Value {
        assert!(matches!(ty, Type::LITERAL | Type::String), "a {ty} is no text");
        let mut inside = self.text[span.range()].chars();
        inside.next();
        inside.next_back();
        self.text(ty, inside.as_str())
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
        let text = if self.has_given_up() { "" } else { text };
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

    /// Converts the value of `expr` to the type that the checker gave it, or widened it to.
    /// `machine_type` says what each of the language's types is here.
    pub fn widen<T>(
        &mut self,
        value: Value,
        expr: Id<T>,
        machine_type: impl FnOnce(typing_core::Type) -> Type,
    ) -> Value {
        let known = self.facts.and_then(|facts| facts.expression(expr));
        let known = known.expect("every expression has been checked");
        self.convert(value, machine_type(known.widened.unwrap_or(known.ty)), known.span)
    }

    /// Writes a number, a text, or an array: `[1, 2]`, `['a', 'b']`.
    pub fn write(&mut self, value: Value, ending: Ending) {
        if let Type::Array(_) = self.type_of(value) {
            return self.write_array(value, ending);
        }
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

    /// Reads, and flushes the output first if it has to wait. Bad input is a run-time error `at`.
    pub fn read(&mut self, input: Input, at: Span) -> Value {
        self.emit_at(Op::Service(Service::Read(input)), input.ty(), &[], at)
    }

    /// Reads a line that suits a variable's type into it. Bad input is a run-time error `at`.
    pub fn read_line_into(&mut self, name: Name, at: Span) {
        let input = match self.type_of_variable(name) {
            Type::I32 => Input::Int32Line,
            Type::I64 => Input::Int64Line,
            Type::F64 => Input::FloatLine,
            _ => Input::Line,
        };
        let value = self.read(input, at);
        self.set_variable(name, value);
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

    /// Ends the use of a value, which matters for a string or an array.
    pub(super) fn discard(&mut self, value: Value) {
        self.release_array(value);
        if self.type_of(value) != Type::String || self.body()[value].bits().is_some() {
            return;
        }
        // A string need not be counted if nothing could change or free its place meanwhile.
        let since = &mut self.body_mut()[value.0 as usize + 1..];
        let harmless = |inst: &Inst| match inst.op {
            Op::Set(_) | Op::Store | Op::Call { .. } | Op::Label(_) => false,
            Op::Service(service) => {
                !matches!(service, Service::ReleaseArray | Service::CopyCells(_))
            }
            _ => true,
        };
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
