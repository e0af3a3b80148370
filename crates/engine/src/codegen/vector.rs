//! Runs simple loops over arrays of integers four rounds at a time.
//!
//! The vector loop stands before the ordinary one. It does only rounds in which no test and no
//! check can fail, and leaves at least one round over. So the ordinary loop still makes every
//! exit and every error, and sets every variable last.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I32X4, I64};
use cranelift_codegen::ir::{self as clif, InstBuilder, MemFlagsData};
use foldhash::HashMap;

use super::arithmetic::conditions;
use super::lanes::{Kind, Lanes, Limit};
use super::translate::{Held, Translator};
use crate::ir::*;

const LANES: i64 = 4;
const VECTOR_BYTES: i64 = 16;

impl Translator<'_> {
    /// Emits a vector loop for as many rounds of `repeated` as can be had, if it is simple enough.
    pub(super) fn vectorise(&mut self, repeated: Loop) {
        let Some(lanes) = Lanes::of(self.function, repeated) else { return };
        // These are the values of the first round.
        for (value, kind) in lanes.kinds() {
            let inst = &self.function.body[value];
            if kind.is_scalar() && inst.bits().is_none() {
                let first = self.instruction(inst).expect("it has a value");
                self.values[value.0 as usize - self.part.range.start] = Held::Once(first);
            }
        }
        let rounds = self.safe_rounds(&lanes);
        let [start, done] = [(); 2].map(|()| self.builder.create_block());
        let is_short =
            self.builder.ins().icmp_imm_s(IntCC::SignedLessThanOrEqual, rounds, 2 * LANES);
        self.builder.ins().brif(is_short, done, &[], start, &[]);
        self.continue_in(start);
        let rounds = self.builder.ins().iadd_imm_s(rounds, -1);
        let rounds = self.builder.ins().band_imm_s(rounds, -LANES);
        self.vector_loop(&lanes, rounds);
        let rounds = self.builder.ins().ireduce(I32, rounds);
        for &(counter, step) in &lanes.counters {
            let distance = self.builder.ins().imul_imm_s(rounds, step);
            self.add_to(counter, distance);
        }
        self.builder.ins().jump(done, &[]);
        self.continue_in(done);
    }

    fn add_to(&mut self, variable: VariableId, amount: clif::Value) {
        let old = self.get(variable);
        let new = self.builder.ins().iadd(old, amount);
        self.assign(variable, new);
    }

    /// How many rounds surely pass all tests, and can be done side by side. It may be negative.
    fn safe_rounds(&mut self, lanes: &Lanes) -> clif::Value {
        let (zero, mut rounds) = (self.constant(I64, 0), self.constant(I64, i32::MAX.into()));
        for &Limit { rises, counter, bound, is_inclusive, is_index } in &lanes.limits {
            let [counter, bound] = [counter, bound].map(|value| self.word(value));
            let (low, high) = match (rises, is_index) {
                (true, _) => (counter, bound),
                (false, true) => (zero, counter),
                (false, false) => (bound, counter),
            };
            let room = self.builder.ins().isub(high, low);
            let room = self.builder.ins().iadd_imm_s(room, i64::from(is_inclusive));
            rounds = self.builder.ins().smin(rounds, room);
            if is_index {
                let is_within = self.builder.ins().icmp(IntCC::UnsignedLessThan, counter, bound);
                rounds = self.builder.ins().select(is_within, rounds, zero);
            }
        }
        // Two accesses must be to the same cell in each round, or else a whole vector apart.
        for &(store, other) in &lanes.conflicts {
            let [store, other] = [store, other].map(|cell| self.value(cell));
            let distance = self.builder.ins().isub(store, other);
            let shifted = self.builder.ins().iadd_imm_s(distance, VECTOR_BYTES - 1);
            let is_near = self.builder.ins().icmp_imm_u(
                IntCC::UnsignedLessThan,
                shifted,
                2 * VECTOR_BYTES - 1,
            );
            let if_near = self.builder.ins().select(distance, zero, rounds);
            rounds = self.builder.ins().select(is_near, if_near, rounds);
        }
        rounds
    }

    fn vector_loop(&mut self, lanes: &Lanes, rounds: clif::Value) {
        let [round, after] = [(); 2].map(|()| self.builder.create_block());
        let (offset, zero) = (self.builder.declare_var(I64), self.constant(I64, 0));
        self.builder.def_var(offset, zero);
        let zeros = self.vector_constant([0; 4]);
        let sums: Vec<_> =
            lanes.sums.iter().map(|&sum| (sum, self.builder.declare_var(I32X4))).collect();
        sums.iter().for_each(|&(_, partial)| self.builder.def_var(partial, zeros));
        let end = self.builder.ins().imul_imm_s(rounds, 4 * lanes.direction);
        self.builder.ins().jump(round, &[]);

        self.builder.switch_to_block(round);
        let bytes = self.builder.use_var(offset);
        let mut state = Round { lanes, bytes, vectors: HashMap::default() };
        for (value, kind) in lanes.kinds().filter(|&(_, kind)| kind != Kind::Exit) {
            self.vector_instruction(&mut state, value, kind, &sums);
        }
        let bytes = self.builder.ins().iadd_imm_s(bytes, VECTOR_BYTES * lanes.direction);
        self.builder.def_var(offset, bytes);
        let goes_on = self.builder.ins().icmp(IntCC::NotEqual, bytes, end);
        self.builder.ins().brif(goes_on, round, &[], after, &[]);
        self.builder.seal_block(round);

        self.continue_in(after);
        for (variable, partial) in sums {
            let partial = self.builder.use_var(partial);
            for lane in 0..LANES as u8 {
                let part = self.builder.ins().extractlane(partial, lane);
                self.add_to(variable, part);
            }
        }
    }

    fn vector_instruction(
        &mut self,
        round: &mut Round<'_>,
        value: Value,
        kind: Kind,
        sums: &[(VariableId, cranelift_frontend::Variable)],
    ) {
        let Inst { op, args: [a, b, c], .. } = self.function.body[value];
        let partial = sums.iter().find(|sum| op.variable() == Some(sum.0)).map(|sum| sum.1);
        // The lowest address is that of the first round, or of the last if the loop counts down.
        let back = if round.lanes.direction < 0 { 4 - VECTOR_BYTES as i32 } else { 0 };
        let flags = self.unaligned_cells();
        let vector = match (op, partial) {
            (Op::Get(_), Some(partial)) => self.builder.use_var(partial),
            (Op::Set(_), Some(partial)) => return self.builder.def_var(partial, round.vectors[&a]),
            (Op::Load | Op::Store, _) => {
                let first = self.value(a);
                let address = self.builder.ins().iadd(first, round.bytes);
                if op == Op::Store {
                    let stored = self.vector(round, b);
                    self.builder.ins().store(flags, stored, address, back);
                    return;
                }
                self.builder.ins().load(I32X4, flags, address, back)
            }
            (Op::Binary(op), _) if !kind.is_scalar() => {
                let [a, b] = [a, b].map(|operand| self.vector(round, operand));
                self.wrapping(op, a, b)
            }
            (Op::Compare(comparison), _) if kind == Kind::Mask => {
                let [a, b] = [a, b].map(|operand| self.vector(round, operand));
                self.builder.ins().icmp(conditions(comparison).0, a, b)
            }
            (Op::Select, _) => {
                let [mask, yes, no] = [a, b, c].map(|operand| self.vector(round, operand));
                self.builder.ins().bitselect(mask, yes, no)
            }
            _ => return,
        };
        round.vectors.insert(value, vector);
    }

    /// The values that an operand has in the four rounds.
    fn vector(&mut self, round: &Round<'_>, operand: Value) -> clif::Value {
        if let Some(&vector) = round.vectors.get(&operand) {
            return vector;
        }
        let first = self.value(operand);
        let Kind::Counter(step) = round.lanes.kind(operand) else {
            return self.builder.ins().splat(I32X4, first);
        };
        let direction = round.lanes.direction;
        let cells = self.builder.ins().sshr_imm_u(round.bytes, 2);
        let cells = self.builder.ins().ireduce(I32, cells);
        let moved = self.builder.ins().imul_imm_s(cells, step * direction);
        let now = self.builder.ins().iadd(first, moved);
        let now = self.builder.ins().splat(I32X4, now);
        let later = if direction < 0 { [3, 2, 1, 0] } else { [0, 1, 2, 3] };
        let later = self.vector_constant(later.map(|rounds| rounds * step as i32));
        self.builder.ins().iadd(now, later)
    }

    /// The flags for a vector of cells, which may begin at any of them.
    pub(super) fn unaligned_cells(&self) -> MemFlagsData {
        MemFlagsData::new().with_notrap().with_alias_region(self.memory.cells.alias_region())
    }

    pub(super) fn vector_constant(&mut self, lanes: [i32; 4]) -> clif::Value {
        let bytes = lanes.map(i32::to_le_bytes);
        let constant = self.builder.func.dfg.constants.insert(bytes.as_flattened().into());
        self.builder.ins().vconst(I32X4, constant)
    }
}

/// One round of the vector loop, while it is emitted.
struct Round<'a> {
    lanes: &'a Lanes,
    /// How far each access has moved from that of the first round.
    bytes: clif::Value,
    vectors: HashMap<Value, clif::Value>,
}
