//! The types of BPL: a flat lattice, as two types match only if they are the same.

use typing_core::{Lattice, Type, TypeSystem};

use crate::ast::{Base, Shape};
use crate::{hints, rules};

typing_core::types! {
    INT = "int",
    STRING = "string",
    VOID = "void",
    INT_ARRAY = "int array",
    STRING_ARRAY = "string array",
    INT_POINTER = "pointer to int",
    STRING_POINTER = "pointer to string",
}

static LATTICE: Lattice = Lattice::flat(TYPES).valueless(VOID);

pub(crate) static SYSTEM: TypeSystem = TypeSystem::new(&LATTICE, rules::ALL)
    .with_figures(rules::FIGURES)
    .shadowing(rules::INNER_HIDES_OUTER)
    .advising(hints::ADVICE)
    .foreign_words(hints::FOREIGN_WORDS);

/// The type that a declaration spells. There is no array of `void`, nor a pointer to it.
pub(crate) fn declared(base: Base, shape: Shape) -> Type {
    match (base, shape) {
        (Base::Void, _) => VOID,
        (Base::Int, Shape::Plain) => INT,
        (Base::String, Shape::Plain) => STRING,
        (Base::Int, Shape::Pointer) => INT_POINTER,
        (Base::String, Shape::Pointer) => STRING_POINTER,
        (Base::Int, Shape::Array(_) | Shape::ArrayParameter) => INT_ARRAY,
        (Base::String, Shape::Array(_) | Shape::ArrayParameter) => STRING_ARRAY,
    }
}

/// The type of the cells that an array holds or a pointer names.
pub(crate) fn cell_of(ty: Type) -> Type {
    match ty {
        INT_ARRAY | INT_POINTER => INT,
        STRING_ARRAY | STRING_POINTER => STRING,
        _ => Type::ERROR,
    }
}

pub(crate) fn pointer_to(ty: Type) -> Type {
    match ty {
        INT => INT_POINTER,
        STRING => STRING_POINTER,
        _ => Type::ERROR,
    }
}
