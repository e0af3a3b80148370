//! Arrays as values: making, copying and writing them, and knowing when they can be freed.
//!
//! A variable holds one array for all its life, so an array that is read from a variable is only
//! borrowed, and is not counted. Any other array value owns a use, which passes to a variable or
//! to the caller, or else is released as soon as the value has been used.

use syntax_core::Span;

use super::Builder;
use crate::ir::*;

impl Builder<'_> {
    /// A fresh array of `length` cells that each hold `fill`. It lives for as long as it can be
    /// reached. A lack of memory for it lies `at`.
    pub fn array(&mut self, fill: Value, length: u64, at: Span) -> Value {
        let (ty, length) =
            (Type::array_of(self.type_of(fill)), self.constant(Type::I64, length as i64));
        let array = self.emit_at(Op::Service(Service::FillArray), ty, &[length, fill], at);
        self.discard(fill);
        array
    }

    /// An array with the same contents, which nothing else shares. Any other value is its own
    /// copy. A lack of memory lies `at`.
    pub fn copy(&mut self, value: Value, at: Span) -> Value {
        let Inst { op, ty, .. } = self.body()[value];
        let is_fresh = matches!(op, Op::Service(Service::FillArray | Service::CloneArray));
        if is_fresh || !matches!(ty, Type::Array(_)) {
            return value;
        }
        let clone = self.emit_at(Op::Service(Service::CloneArray), ty, &[value], at);
        self.discard(value);
        clone
    }

    /// Writes the cells of an array, with `separator` between them.
    fn write_cells(&mut self, array: Value, separator: &str) {
        let length = self.emit(Op::Length, Type::I32, &[array]);
        let (counter, zero) =
            (self.new_variable("<index>".into(), Type::I32), self.zero(Type::I32));
        self.effect(Op::Set(counter), &[zero]);
        self.begin_loop();
        let index = self.emit(Op::Get(counter), Type::I32, &[]);
        let goes_on = self.compare(Comparison::Less, index, length);
        self.leave_unless(goes_on);
        self.begin_if(index);
        self.write_text(separator, Ending::None);
        self.end();
        let cell = self.unchecked_element(array, index);
        let value = self.get(cell);
        self.write(value, Ending::None);
        let one = self.constant(Type::I32, 1);
        let next = self.emit(Op::Binary(Binary::Add), Type::I32, &[index, one]);
        self.effect(Op::Set(counter), &[next]);
        self.end();
        self.discard(array);
    }

    /// Writes `[1, 2]`, or `['a', 'b']`.
    pub(super) fn write_array(&mut self, array: Value, ending: Ending) {
        if !matches!(self.type_of(array).cell(), Scalar::String | Scalar::Literal) {
            self.write_text("[", Ending::None);
            self.write_cells(array, ", ");
            return self.write_text("]", ending);
        }
        let length = self.emit(Op::Length, Type::I32, &[array]);
        let quote = |builder: &mut Self| {
            builder.begin_if(length);
            builder.write_text("'", Ending::None);
            builder.end();
        };
        self.write_text("[", Ending::None);
        quote(self);
        self.write_cells(array, "', '");
        quote(self);
        self.write_text("]", ending);
    }

    /// Stores a value in an array that is still being made, and has such a cell.
    pub(super) fn initialise_cell(&mut self, array: Value, index: usize, value: Value) {
        let index = self.constant(Type::I32, index as i64);
        let cell = self.unchecked_element(array, index);
        self.set(cell, value);
    }

    /// Copies the cells of `from` into the array of a variable.
    pub(super) fn copy_cells(&mut self, variable: VariableId, from: Value) {
        let (ty, at) = (self.type_of(from), self.statement_span());
        let to = self.emit(Op::Get(variable), ty, &[]);
        self.emit_at(Op::Service(Service::CopyCells(ty.cell())), Type::Void, &[to, from], at);
        self.discard(from);
    }

    /// Whether a value is an array with a use of its own.
    pub(super) fn owns_array(&self, value: Value) -> bool {
        let Inst { op, ty, .. } = self.body()[value];
        matches!(ty, Type::Array(_)) && !matches!(op, Op::Get(_) | Op::Parameter(_))
    }

    /// Lets a borrowed array outlive its variable. Any other value does so already.
    pub(super) fn keep(&mut self, value: Value) -> Value {
        let (ty, at) = (self.type_of(value), self.statement_span());
        if matches!(ty, Type::Array(_)) && !self.owns_array(value) {
            return self.emit_at(Op::Service(Service::KeepArray), ty, &[value], at);
        }
        value
    }

    /// Ends the use of a value, if it is an array.
    pub(super) fn release_array(&mut self, value: Value) {
        if self.owns_array(value) {
            self.effect(Op::Service(Service::ReleaseArray), &[value]);
        }
    }
}
