//! Variables and cells. In a loop, a variable in memory is kept in a register if nothing else
//! can look at it there.

use std::ptr;

use cranelift_codegen::ir::{self as clif, InstBuilder, MemFlagsData, types};
use foldhash::{HashMap, HashSet};

use super::plan::Home;
use super::translate::{Translator, machine_type};
use crate::ir::*;
use crate::optimise::Effects;
use crate::runtime::native::{Helper, LENGTH_OFFSET};

/// The most variables that one loop keeps in registers in place of memory.
const PROMOTED: usize = 32;

pub(super) struct Memory {
    pub(super) frame: Frame,
    /// The variables that are in registers at this point.
    registers: HashMap<VariableId, cranelift_frontend::Variable>,
    /// The open loops that have promoted variables, outermost first.
    promotions: Vec<Promotion>,
    /// The flags for cells that pointers can reach, for other variables, and for array lengths.
    /// Cranelift may assume that these three never overlap.
    pub(super) cells: MemFlagsData,
    variables: MemFlagsData,
    lengths: MemFlagsData,
}

/// Where the frame of the current call is.
#[derive(Clone, Copy)]
pub(super) enum Frame {
    Absent,
    Stack(clif::StackSlot),
    Pointer(clif::Value),
}

struct Promotion {
    end: usize,
    labels: HashSet<Label>,
    /// The variables, and whether the loop sets them.
    variables: Vec<(VariableId, bool)>,
}

impl Memory {
    pub(super) fn new(function: &mut clif::Function) -> Memory {
        let [cells, variables, lengths] = [0, 1, 2].map(|user_id| {
            let region = clif::AliasRegionData { user_id, description: "".into() };
            let region = function.dfg.alias_regions.insert(region);
            MemFlagsData::trusted().with_alias_region(Some(region))
        });
        let (registers, promotions) = (HashMap::default(), Vec::new());
        Memory { frame: Frame::Absent, registers, promotions, cells, variables, lengths }
    }
}

impl<'a> Translator<'a> {
    pub(super) fn get(&mut self, id: VariableId) -> clif::Value {
        match self.register(id) {
            Some(register) => self.builder.use_var(register),
            None => self.load_variable(id),
        }
    }

    pub(super) fn set(&mut self, id: VariableId, value: Value) {
        let value = self.value(value);
        self.assign(id, value);
    }

    pub(super) fn assign(&mut self, id: VariableId, value: clif::Value) {
        match self.register(id) {
            Some(register) => self.builder.def_var(register, value),
            None => self.store_variable(id, value),
        }
    }

    pub(super) fn address(&mut self, id: VariableId) -> clif::Value {
        let (base, offset) = self.locate(self.job.plan.homes[id]);
        self.builder.ins().iadd_imm_s(base, i64::from(offset))
    }

    /// The register of a variable, if it is in one here.
    pub(super) fn register(&mut self, id: VariableId) -> Option<cranelift_frontend::Variable> {
        if self.job.plan.homes[id] != Home::Register {
            return self.memory.registers.get(&id).copied();
        }
        let ty = machine_type(self.job.code.variables[id].ty);
        Some(*self.memory.registers.entry(id).or_insert_with(|| self.builder.declare_var(ty)))
    }

    /// A base address and an offset from it.
    pub(super) fn locate(&mut self, home: Home) -> (clif::Value, i32) {
        let (base, offset) = match (home, self.memory.frame) {
            (Home::Static(offset), _) => (self.statics(), offset),
            (Home::Frame(offset), Frame::Pointer(frame)) => (frame, offset),
            (Home::Frame(offset), Frame::Stack(slot)) => {
                (self.builder.ins().stack_addr(types::I64, slot, offset as i32), 0)
            }
            _ => unreachable!("the variable is not in memory"),
        };
        (base, offset as i32)
    }

    /// The address of the static memory, which a loop keeps in a register.
    fn statics(&mut self) -> clif::Value {
        let address = &self.job.addresses.statics;
        match self.loop_end {
            Some(_) => self.load_constant(types::I64, address),
            None => self.constant(types::I64, *address),
        }
    }

    /// Cranelift would rebuild a wide constant in every round of a loop, but it moves a load out.
    pub(super) fn load_constant(&mut self, ty: clif::Type, bits: &'a i64) -> clif::Value {
        let address = self.constant(types::I64, ptr::from_ref(bits).expose_provenance() as i64);
        let flags = MemFlagsData::trusted().with_readonly().with_can_move();
        self.builder.ins().load(ty, flags, address, 0)
    }

    fn flags(&self, id: VariableId) -> MemFlagsData {
        if self.job.code.variables[id].addressed {
            self.memory.cells
        } else {
            self.memory.variables
        }
    }

    fn load_variable(&mut self, id: VariableId) -> clif::Value {
        let (base, offset) = self.locate(self.job.plan.homes[id]);
        let (ty, flags) = (machine_type(self.job.code.variables[id].ty), self.flags(id));
        self.builder.ins().load(ty, flags, base, offset)
    }

    fn store_variable(&mut self, id: VariableId, value: clif::Value) {
        let ((base, offset), flags) = (self.locate(self.job.plan.homes[id]), self.flags(id));
        self.builder.ins().store(flags, value, base, offset);
    }

    /// Reads a slot that holds no variable: a value in the frame, or an argument.
    pub(super) fn load_slot(&mut self, home: Home, ty: clif::Type) -> clif::Value {
        let (base, offset) = self.locate(home);
        self.builder.ins().load(ty, self.memory.variables, base, offset)
    }

    pub(super) fn store_slot(&mut self, home: Home, value: clif::Value) {
        let (base, offset) = self.locate(home);
        self.builder.ins().store(self.memory.variables, value, base, offset);
    }

    pub(super) fn load(&mut self, pointer: Value, ty: clif::Type) -> clif::Value {
        let pointer = self.value(pointer);
        self.builder.ins().load(ty, self.memory.cells, pointer, 0)
    }

    pub(super) fn store(&mut self, pointer: Value, value: Value) {
        let [pointer, value] = [pointer, value].map(|operand| self.value(operand));
        self.builder.ins().store(self.memory.cells, value, pointer, 0);
    }

    pub(super) fn length(&mut self, array: Value) -> clif::Value {
        let array = self.value(array);
        self.builder.ins().load(types::I32, self.memory.lengths, array, LENGTH_OFFSET)
    }

    /// The bytes that `count` cells of an array take.
    fn cell_bytes(&mut self, array: Value, mut count: clif::Value) -> clif::Value {
        let cell = self.function.body[array].ty.cell();
        if self.builder.func.dfg.value_type(count) != types::I64 {
            count = self.builder.ins().uextend(types::I64, count);
        }
        self.builder.ins().ishl_imm_u(count, i64::from(cell.ty().bytes().ilog2()))
    }

    /// In a loop, one register serves for all arrays at fixed addresses near the static memory.
    pub(super) fn element(&mut self, array: Value, index: Value) -> clif::Value {
        let index = self.value(index);
        let offset = self.cell_bytes(array, index);
        let fixed = self.function.body[array].bits().filter(|_| self.loop_end.is_some());
        let distance = |address: i64| i32::try_from(address - self.job.addresses.statics).ok();
        let Some(distance) = fixed.and_then(distance) else {
            let start = self.value(array);
            return self.builder.ins().iadd(start, offset);
        };
        let statics = self.statics();
        let cell = self.builder.ins().iadd(statics, offset);
        self.builder.ins().iadd_imm_s(cell, i64::from(distance))
    }

    pub(super) fn retain(&mut self, string: Value) {
        let string = self.value(string);
        let uses = self.builder.ins().load(types::I64, self.memory.cells, string, 0);
        let uses = self.builder.ins().iadd_imm_s(uses, 1);
        self.builder.ins().store(self.memory.cells, uses, string, 0);
    }

    /// Counts one use less, and calls the run-time support only for the last.
    pub(super) fn release(&mut self, inst: &'a Inst) {
        let string = self.value(inst.args[0]);
        let [last, other, done] = [(); 3].map(|()| self.builder.create_block());
        let uses = self.builder.ins().load(types::I64, self.memory.cells, string, 0);
        let uses = self.builder.ins().iadd_imm_s(uses, -1);
        self.builder.ins().brif(uses, other, &[], last, &[]);
        self.continue_in(last);
        self.service(inst);
        self.builder.ins().jump(done, &[]);
        self.continue_in(other);
        self.builder.ins().store(self.memory.cells, uses, string, 0);
        self.builder.ins().jump(done, &[]);
        self.continue_in(done);
    }

    pub(super) fn expire(&mut self, dead: Value) {
        let tables =
            [(Home::Static(0), self.job.plan.watched), (Home::Frame(0), self.layout.watched)];
        for (table, count) in tables.into_iter().filter(|table| table.1 > 0) {
            let bytes = match self.function.body[dead].ty {
                Type::Array(_) => {
                    let length = self.length(dead);
                    self.cell_bytes(dead, length)
                }
                _ => self.constant(types::I64, 1),
            };
            let (base, offset) = self.locate(table);
            let table = self.builder.ins().iadd_imm_s(base, i64::from(offset));
            let arguments =
                [table, self.constant(types::I64, count.into()), self.value(dead), bytes];
            self.call_helper(Helper::expire(), &arguments);
        }
    }

    /// Loads the variables that the loop about to start can keep in registers.
    pub(super) fn promote_in(&mut self, repeated: &Loop) {
        let (mut effects, mut labels) = (Effects::default(), HashSet::default());
        let mut variables: Vec<(VariableId, bool)> = Vec::new();
        for inst in &self.function.body[repeated.start..repeated.end] {
            match inst.op {
                Op::Label(label) => drop(labels.insert(label)),
                Op::Get(id) | Op::Set(id) if self.register(id).is_none() => {
                    variables.push((id, inst.op == Op::Set(id)));
                }
                _ => effects.add_indirect(inst, &self.function.body, &self.job.survey.functions),
            }
        }
        variables.sort_unstable_by_key(|&(id, is_set)| (id, !is_set));
        variables.dedup_by_key(|used| used.0);
        variables.retain(|&(id, is_set)| {
            let variable = &self.job.code.variables[id];
            let is_seen =
                effects.may_write(id, variable) || is_set && effects.may_read(id, variable);
            variable.is_private() || !variable.watched && !is_seen
        });
        variables.sort_by_key(|&(_, is_set)| !is_set);
        let promoted = self.memory.promotions.iter().map(|outer| outer.variables.len());
        variables.truncate(PROMOTED - promoted.sum::<usize>());
        for &(id, _) in &variables {
            let value = self.load_variable(id);
            let register = self.builder.declare_var(machine_type(self.job.code.variables[id].ty));
            self.builder.def_var(register, value);
            self.memory.registers.insert(id, register);
        }
        if !variables.is_empty() {
            self.memory.promotions.push(Promotion { end: repeated.end, labels, variables });
        }
    }

    /// Forgets the promotions of the loops that end at `position`.
    pub(super) fn end_promotions(&mut self, position: usize) {
        while let Some(ended) = self.memory.promotions.pop_if(|last| last.end == position) {
            for (id, _) in ended.variables {
                self.memory.registers.remove(&id);
            }
        }
    }

    /// The promoted variables that go back to memory on a jump to `target`, or else on a return.
    fn leaving(&self, target: Option<Label>) -> impl Iterator<Item = VariableId> {
        let stays =
            move |open: &Promotion| target.is_some_and(|label| open.labels.contains(&label));
        let left = self.memory.promotions.iter().filter(move |open| !stays(open));
        left.flat_map(|open| &open.variables).filter(|used| used.1).map(|used| used.0)
    }

    pub(super) fn must_write_back(&self, target: Label) -> bool {
        self.leaving(Some(target)).next().is_some()
    }

    pub(super) fn write_back(&mut self, target: Option<Label>) {
        for id in self.leaving(target).collect::<Vec<_>>() {
            let value = self.get(id);
            self.store_variable(id, value);
        }
    }
}
