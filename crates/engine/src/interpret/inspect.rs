//! Reads the calls and variables of a run out of its memory.

use foldhash::HashSet;
use syntax_core::Span;

use super::Machine;
use super::contents::{ActiveCall, CELLS_IN_A_LINE, Contents, Target, Variable};
use super::heap::split;
use super::step::{Action, Listing, Step};
use crate::Stop;
use crate::ir::{DANGLING, Local, Program, Type, VariableId};
use crate::runtime::errors::excerpt;

/// How much of an array and of a text a picture of the run holds.
const MOST_CELLS: usize = 1000;
const MOST_BYTES: usize = 1000;

/// An error lists this many calls at each end of a long stack, and this many arguments of each.
const CALLS_AT_EACH_END: usize = 5;
const MOST_ARGUMENTS: usize = 12;

impl Machine {
    /// Adds the active calls to a run-time error.
    #[cold]
    pub(super) fn with_calls(&self, program: &Program, listing: &Listing, stop: Stop) -> Stop {
        let Stop::Error(mut error) = stop else { return stop };
        let inspector = Inspector { program, listing, machine: self, most_cells: CELLS_IN_A_LINE };
        let calls = self.frames.len() - 1;
        let left_out = calls.saturating_sub(2 * CALLS_AT_EACH_END);
        let mut index = calls;
        while index > 0 {
            if left_out > 1 && index == calls - CALLS_AT_EACH_END {
                *error = error.in_call(Span::default(), format!("... {left_out} more calls"));
                index -= left_out;
            }
            *error =
                error.in_call(inspector.called_at(index), inspector.call_with_arguments(index));
            index -= 1;
        }
        Stop::Error(error)
    }
}

pub(super) struct Inspector<'a> {
    program: &'a Program,
    listing: &'a Listing,
    machine: &'a Machine,
    /// How many cells of an array are read.
    most_cells: usize,
}

impl<'a> Inspector<'a> {
    pub(super) fn new(program: &'a Program, listing: &'a Listing, machine: &'a Machine) -> Self {
        Inspector { program, listing, machine, most_cells: MOST_CELLS }
    }

    pub(super) fn call(&self, index: usize) -> ActiveCall {
        let function = self.machine.frames[index].function;
        let position = self.step(index).position;
        let (mut variables, mut names) = (Vec::new(), HashSet::default());
        for local in self.program.outlines[function].locals.iter().rev() {
            if local.scope.contains(&position) {
                let name = &self.program.variable_names[local.variable];
                variables.push(Variable {
                    id: local.variable.0,
                    name: name.to_string(),
                    declared_at: local.name,
                    is_hidden: !names.insert(name),
                    contents: self.local(local, self.machine.memory[self.cell_of(index, local)]),
                });
            }
        }
        variables.reverse();
        ActiveCall {
            function: (index > 0).then(|| self.program.function_names[function].to_string()),
            called_at: (index > 0).then(|| self.called_at(index)),
            span: self.span(index),
            variables,
        }
    }

    /// The statement that a call has got to.
    pub(super) fn span(&self, index: usize) -> Option<Span> {
        let outline = &self.program.outlines[self.machine.frames[index].function];
        match self.step(index) {
            Step { action: Action::Statement(number), .. } => {
                Some(outline.statements[number as usize].span)
            }
            step => outline.statement_at(step.position),
        }
    }

    /// The step that a call stands at.
    fn step(&self, index: usize) -> Step {
        match self.machine.frames.get(index + 1) {
            Some(callee) => self.listing.steps[callee.call as usize],
            None => self.listing.steps[self.machine.current],
        }
    }

    fn called_at(&self, index: usize) -> Span {
        let caller = &self.program.code.functions[self.machine.frames[index - 1].function];
        caller.body[self.step(index - 1).position as usize].at
    }

    /// A call as it was made: `gcd(m = 12, n = 18)`.
    fn call_with_arguments(&self, index: usize) -> String {
        let frame = self.machine.frames[index];
        let types = &self.program.code.functions[frame.function].parameters;
        let locals = &self.program.outlines[frame.function].locals;
        let mut arguments = Vec::new();
        for (number, (&ty, local)) in types.iter().zip(locals).take(MOST_ARGUMENTS).enumerate() {
            // The frame begins with the arguments. But a string is gone once its parameter has
            // been set, so there the parameter is shown.
            let cell = match ty {
                Type::String => self.cell_of(index, local),
                _ => frame.base as usize + number,
            };
            let name = excerpt(self.program.variable_names[local.variable].as_bytes());
            arguments.push(format!("{name} = {}", self.local(local, self.machine.memory[cell])));
        }
        if types.len() > MOST_ARGUMENTS {
            arguments.push("...".to_owned());
        }
        let name = excerpt(self.program.function_names[frame.function].as_bytes());
        format!("{name}({})", arguments.join(", "))
    }

    fn cell_of(&self, index: usize, local: &Local) -> usize {
        self.listing.homes[local.variable].index(self.machine.frames[index].base)
    }

    fn local(&self, local: &Local, word: u64) -> Contents {
        let ty = self.program.code.variables[local.variable].ty;
        match (ty, self.contents(ty, word)) {
            (Type::Pointer(cell), Contents::Pointer(target)) if local.is_reference => {
                let value = match split(word) {
                    (0, index) => self.machine.memory[index],
                    (array, index) => self.machine.arrays[array].get(index),
                };
                Contents::Reference(target, Box::new(self.contents(cell.ty(), value)))
            }
            (_, contents) => contents,
        }
    }

    fn contents(&self, ty: Type, word: u64) -> Contents {
        match ty {
            Type::BOOL => Contents::Plain((word != 0).to_string()),
            Type::F64 => Contents::Plain(self.program.float_format.text(f64::from_bits(word))),
            Type::LITERAL | Type::String => {
                Contents::Text(shortened(self.machine.texts.bytes(word)))
            }
            Type::Pointer(_) if word == 0 => Contents::Null,
            Type::Pointer(_) if word == DANGLING as u64 => Contents::Dangling,
            Type::Pointer(_) => self.target(word).map_or(Contents::Dangling, Contents::Pointer),
            Type::Array(cell) => {
                let id = split(word).0;
                let array = &self.machine.arrays[id];
                let length = array.length as usize;
                let shown = 0..length.min(self.most_cells);
                let cells = shown.map(|index| self.contents(cell.ty(), array.get(index))).collect();
                Contents::Array { id, length, cells }
            }
            _ => Contents::Plain((word as i64).to_string()),
        }
    }

    fn target(&self, pointer: u64) -> Option<Target> {
        let (array, cell) = split(pointer);
        let name = |variable: VariableId| self.program.variable_names[variable].to_string();
        if array != 0 {
            let name = self.machine.arrays[array].variable.map(name).unwrap_or_default();
            return Some(Target::Cell { array, index: cell as u32, name });
        }
        // The outermost variables lie before every frame.
        let frames = &self.machine.frames;
        let call = frames.partition_point(|frame| frame.base as usize <= cell).saturating_sub(1);
        let locals = &self.program.outlines[frames[call].function].locals;
        // A function's variables lie in the order of their declarations.
        let found = locals.binary_search_by_key(&cell, |local| self.cell_of(call, local)).ok()?;
        let variable = locals[found].variable;
        Some(Target::Variable { call, id: variable.0, name: name(variable) })
    }
}

fn shortened(bytes: &[u8]) -> String {
    if bytes.len() <= MOST_BYTES {
        return String::from_utf8_lossy(bytes).into_owned();
    }
    // The cut may fall inside a character, which is then left out.
    let start = bytes[..MOST_BYTES].utf8_chunks().next().map_or("", |chunk| chunk.valid());
    format!("{start}...")
}
