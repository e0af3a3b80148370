//! Gives up on a program that is too large, before it has used up the memory.
//!
//! The lowering cannot be stopped, so it goes on to its end. But nothing more is kept: all that it
//! needs of a value, a variable or a function is the type, and one stand-in for each type will do.

use foldhash::HashMap;

use super::Builder;
use crate::ir::*;
use crate::limits;

/// The size is looked at whenever this many more instructions have been built.
const STRIDE: usize = 1 << 16;

/// The memory that the builder may need, for each instruction so far, when its tables next grow.
const BYTES_TO_GROW: usize = 64;

/// More than the number of types.
const TYPES: usize = 32;

#[derive(Default)]
pub(super) struct Size {
    /// The instructions of all functions but the current one.
    pub(super) elsewhere: usize,
    next_look: usize,
    /// Why the program has been given up.
    pub(super) refusal: Option<String>,
    /// The stand-in for variables of each type, and for reference parameters.
    variables: HashMap<(Type, bool), VariableId>,
}

impl Builder<'_> {
    pub(super) fn has_given_up(&self) -> bool {
        self.size.refusal.is_some()
    }

    /// Gives up if one more instruction is too many.
    pub(super) fn watch_size(&mut self) {
        let size = self.size.elsewhere + self.body().len();
        if size < self.size.next_look || self.has_given_up() {
            return;
        }
        self.size.next_look = (size + STRIDE).min(limits::INSTRUCTIONS);
        if size >= limits::INSTRUCTIONS {
            let limit = limits::INSTRUCTIONS;
            self.size.refusal =
                Some(format!("the program is too large to run: it has over {limit} instructions"));
        } else if !limits::has_room(size * BYTES_TO_GROW) {
            self.size.refusal = Some(limits::too_large_for_memory());
        }
    }

    pub(super) fn stand_in_value(&mut self, ty: Type) -> Value {
        let mut latest = self.body().iter().enumerate().rev().take(TYPES);
        match latest.find(|(_, inst)| (inst.op, inst.ty) == (Op::Constant(0), ty)) {
            Some((position, _)) => Value(position as u32),
            None => push(self.body_mut(), Inst::constant(ty, 0)),
        }
    }

    pub(super) fn stand_in_variable(&mut self, ty: Type, is_reference: bool) -> VariableId {
        *self.size.variables.entry((ty, is_reference)).or_insert_with(|| {
            let mut declaration = self.scopes.declaration();
            declaration.is_reference = is_reference;
            self.declarations.push(declaration);
            self.code.add_variable(Variable::new(ty, FunctionId::ENTRY))
        })
    }

    /// A recent function with this result, if the program has been given up and there is one.
    pub(super) fn stand_in_function(&self, result: Type) -> Option<u32> {
        let mut latest = self.code.functions.iter().enumerate().rev().take(TYPES);
        let found = self.has_given_up().then(|| latest.find(|(_, other)| other.result == result));
        found.flatten().map(|(index, _)| index as u32)
    }
}
