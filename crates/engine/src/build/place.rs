//! Reading and writing variables, array elements and the targets of pointers.

use std::mem;

use syntax_core::{Name, Span};

use super::Builder;
use crate::ir::*;

/// Somewhere that holds a value. All checks on the way to it have been made.
#[derive(Clone, Copy, Debug)]
pub struct Place(Location);

#[derive(Clone, Copy, Debug)]
enum Location {
    Variable(VariableId),
    /// The cell that a pointer points at, and the array to release once it has been used.
    Cell(Value, Scalar, Option<Value>),
}

impl Builder<'_> {
    /// The variable or parameter that a name stands for.
    pub fn variable(&mut self, name: Name) -> Place {
        let variable = VariableId(self.meaning(name));
        let place = Place(Location::Variable(variable));
        match self.code.variables[variable].ty {
            Type::Pointer(cell) if self.declarations[variable].is_reference => {
                Place(Location::Cell(self.get(place), cell, None))
            }
            _ => place,
        }
    }

    /// The type of the values that a name stands for.
    pub(super) fn type_of_variable(&self, name: Name) -> Type {
        let variable = VariableId(self.meaning(name));
        match self.code.variables[variable].ty {
            Type::Pointer(cell) if self.declarations[variable].is_reference => cell.ty(),
            ty => ty,
        }
    }

    /// An element of an array. An index outside it is a run-time error `at`. Unless the array was
    /// read from a variable, the place must be read or set exactly once.
    pub fn element(&mut self, array: Value, index: Value, at: Span) -> Place {
        let (Type::Array(cell), ty @ (Type::I32 | Type::I64)) =
            (self.type_of(array), self.type_of(index))
        else {
            panic!("indexing needs an array and an integer");
        };
        let mut length = self.emit(Op::Length, Type::I32, &[array]);
        if ty == Type::I64 {
            length = self.emit(Op::Convert, ty, &[length]);
        }
        let within = self.emit(Op::Below, Type::BOOL, &[index, length]);
        self.check(within, Fault::Index, [index, length], at);
        let pointer = self.emit(Op::Element, Type::Pointer(cell), &[array, index]);
        Place(Location::Cell(pointer, cell, self.owns_array(array).then_some(array)))
    }

    /// An element that surely exists, of an array that stays alive.
    pub(super) fn unchecked_element(&mut self, array: Value, index: Value) -> Place {
        let cell = self.type_of(array).cell();
        let pointer = self.emit(Op::Element, Type::Pointer(cell), &[array, index]);
        Place(Location::Cell(pointer, cell, None))
    }

    /// The target of a pointer. A null or dangling pointer is a run-time error `at`.
    pub fn target(&mut self, pointer: Value, at: Span) -> Place {
        let ty @ Type::Pointer(cell) = self.type_of(pointer) else {
            panic!("only a pointer has a target");
        };
        let dangling = self.constant(ty, DANGLING);
        let valid = self.emit(Op::Below, Type::BOOL, &[dangling, pointer]);
        self.check(valid, Fault::Pointer, [pointer, Value::NONE], at);
        Place(Location::Cell(pointer, cell, None))
    }

    /// The type of the values that a place holds.
    pub fn type_at(&self, place: Place) -> Type {
        match place.0 {
            Location::Variable(variable) => self.code.variables[variable].ty,
            Location::Cell(_, cell, _) => cell.ty(),
        }
    }

    /// A pointer to a place that holds a scalar.
    pub fn address(&mut self, place: Place) -> Value {
        match (place.0, self.type_at(place)) {
            (Location::Cell(pointer, _, None), Type::Scalar(_)) => pointer,
            (Location::Cell(.., Some(_)), _) => panic!("nothing can point into a passing array"),
            (Location::Variable(variable), Type::Scalar(cell)) => {
                self.code.variables[variable].addressed = true;
                self.emit(Op::Address(variable), Type::Pointer(cell), &[])
            }
            (_, ty) => panic!("nothing can point at a {ty}"),
        }
    }

    /// What a place holds now.
    pub fn get(&mut self, place: Place) -> Value {
        let ty = self.type_at(place);
        let value = match place.0 {
            Location::Variable(variable) => self.emit(Op::Get(variable), ty, &[]),
            Location::Cell(pointer, ..) => self.emit(Op::Load, ty, &[pointer]),
        };
        if ty == Type::String {
            self.effect(Op::Retain, &[value]);
        }
        self.leave_place(place);
        value
    }

    /// What a variable or parameter holds now.
    pub fn get_variable(&mut self, name: Name) -> Value {
        let place = self.variable(name);
        self.get(place)
    }

    /// Stores a value of the place's type. An array's cells are copied, and it is a run-time error
    /// if the variable's array has another length.
    pub fn set(&mut self, place: Place, mut value: Value) {
        let ty = self.type_at(place);
        assert_eq!(ty, self.type_of(value), "a store's types");
        match place.0 {
            Location::Cell(pointer, ..) => {
                if ty == Type::String {
                    let old = self.emit(Op::Load, ty, &[pointer]);
                    self.effect(Op::Service(Service::Release), &[old]);
                }
                self.effect(Op::Store, &[pointer, value]);
                self.leave_place(place);
            }
            Location::Variable(variable) => {
                match ty {
                    Type::String => value = self.release_before_joins(variable, value),
                    Type::Array(_) => return self.copy_cells(variable, value),
                    Type::Pointer(_) => self.watch_if_outliving(variable, value),
                    _ => {}
                }
                self.effect(Op::Set(variable), &[value]);
            }
        }
    }

    /// Stores a value in a variable or parameter.
    pub fn set_variable(&mut self, name: Name, value: Value) {
        let place = self.variable(name);
        self.set(place, value);
    }

    fn leave_place(&mut self, place: Place) {
        if let Location::Cell(.., Some(array)) = place.0 {
            self.release_array(array);
        }
    }

    /// Releases the string that is about to be overwritten. In `s = s + a + b` that is done
    /// before the joins, which then find the string unshared and append to it in place. In
    /// `s = a + s` it lets the join free the old string itself.
    fn release_before_joins(&mut self, variable: VariableId, value: Value) -> Value {
        let mut joins = Vec::new();
        let mut first = value;
        while let Op::Service(Service::Join(..)) = self.body()[first].op {
            joins.push(first);
            first = self.body()[first].args[0];
        }
        self.release_variable(variable);
        let is_own = |operand: Value| self.body()[operand].op == Op::Get(variable);
        if !is_own(first) {
            let [left, right, _] = self.body()[value].args;
            if joins.is_empty() || !is_own(right) {
                return value;
            }
            (joins, first) = (vec![value], left);
        }
        joins.into_iter().rev().fold(first, |left, join| {
            let join = mem::replace(&mut self.body_mut()[join], Inst::NOP);
            self.emit_at(join.op, join.ty, &[left, join.args[1]], join.at)
        })
    }

    pub(super) fn release_variable(&mut self, variable: VariableId) {
        let string = self.emit(Op::Get(variable), Type::String, &[]);
        self.effect(Op::Service(Service::Release), &[string]);
    }
}
