//! Keeps in a register what one round of a loop stores and the next round loads.
//!
//! Dynamic programming does that all the time: `row[j]` follows from `row[j - 1]`. Through memory,
//! each round would wait several times as long for the one before.

use foldhash::HashMap;

use super::rewrite::Rewriter;
use crate::ir::*;

/// The most instructions in such a loop, and the most additions in an index.
const LOOP_SIZE: usize = 300;
const ADDITIONS: u32 = 4;

/// An index of the form `counter + terms + constant`, whose terms are made before the loop.
#[derive(Clone, Default, PartialEq)]
struct Index {
    counter: Option<VariableId>,
    terms: Vec<Value>,
    constant: i64,
}

/// The stores of one cell, and the loads that find it in the next round.
struct Carry {
    start: usize,
    array: Value,
    /// The index that the loads use.
    index: Index,
    stores: Vec<usize>,
    loads: Vec<usize>,
}

/// The invariants must have been hoisted.
pub(super) fn carry_cells(code: &mut Code, id: FunctionId) {
    let (old, mut carriers) = (&code.functions[id].body, HashMap::default());
    let find = |found| Round { body: old, variables: &code.variables, found }.find_carry();
    let carries: Vec<Carry> = innermost_loops(&code.functions[id]).filter_map(find).collect();
    if carries.is_empty() {
        return;
    }
    let old = std::mem::take(&mut code.functions[id].body);
    let mut carries = carries.iter().peekable();
    code.functions[id].body = Rewriter::run(&old, |out, position, inst| {
        if let Some(carry) = carries.next_if(|carry| carry.start == position) {
            let carrier = code.add_variable(Variable::new(old[carry.array].ty.cell().ty(), id));
            carriers.extend(carry.stores.iter().chain(&carry.loads).map(|&at| (at, carrier)));
            load_first(out, code, id, (carry, carrier), &old);
        }
        match (inst.op, carriers.get(&position)) {
            (Op::Load, Some(&carrier)) => return out.emit(Op::Get(carrier), inst.ty, &[]),
            (_, Some(&carrier)) => out.effect(Op::Set(carrier), &[inst.args[1]]),
            (_, None) => Value::NONE,
        };
        out.push(inst)
    });
}

/// Loads the cell for the first round. If there is none, that round fails its check or reads
/// nothing.
fn load_first(
    out: &mut Rewriter,
    code: &mut Code,
    id: FunctionId,
    (carry, carrier): (&Carry, VariableId),
    old: &[Inst],
) {
    let (array, cell) = (out.renamed(carry.array), old[carry.array].ty.cell());
    let mut terms: Vec<Value> = carry.index.terms.iter().map(|&term| out.renamed(term)).collect();
    terms.extend(carry.index.counter.map(|counter| out.emit(Op::Get(counter), Type::I32, &[])));
    let mut index = out.constant(Type::I32, (carry.index.constant as i32).into());
    for term in terms {
        index = out.emit(Op::Binary(Binary::Add), Type::I32, &[term, index]);
    }
    let zero = out.constant(cell.ty(), 0);
    out.effect(Op::Set(carrier), &[zero]);
    let length = out.emit(Op::Length, Type::I32, &[array]);
    let within = out.emit(Op::Below, Type::BOOL, &[index, length]);
    let [exists, done] = [(); 2].map(|()| code.functions[id].new_label());
    out.effect(Op::Branch(exists, done), &[within]);
    out.effect(Op::Label(exists), &[]);
    let address = out.emit(Op::Element, Type::Pointer(cell), &[array, index]);
    let first = out.emit(Op::Load, cell.ty(), &[address]);
    out.effect(Op::Set(carrier), &[first]);
    out.effect(Op::Label(done), &[]);
}

/// What the latest write to memory in this round was, on all the ways to some point.
#[derive(Clone, Copy, PartialEq)]
enum Written {
    Nothing,
    TheCell,
    Unknown,
}

struct Round<'a> {
    body: &'a [Inst],
    variables: &'a [Variable],
    found: Loop,
}

impl Round<'_> {
    fn find_carry(&self) -> Option<Carry> {
        let Loop { head, start, end } = self.found;
        let inside = Some(&self.body[start..end]).filter(|inside| inside.len() <= LOOP_SIZE)?;
        let (array, stored) = self.cell(inside.iter().rfind(|inst| inst.op == Op::Store)?)?;
        let index =
            Index { constant: stored.constant - self.step(stored.counter?)?, ..stored.clone() };
        let is_at = |inst: &Inst, wanted: &Index| {
            let cell = self.cell(inst).filter(|cell| cell.1 == *wanted);
            cell.is_some_and(|(other, _)| is_same(self.body, other, array))
        };
        let (mut stores, mut loads, mut arrivals) = (Vec::new(), Vec::new(), HashMap::default());
        // There is nothing here where control cannot pass.
        let mut written = Some(Written::Nothing);
        for (position, inst) in (start..).zip(inside) {
            match inst.op {
                Op::Label(label) => {
                    written = meet(written, arrivals.get(&label).copied().flatten())
                }
                Op::Load if written == Some(Written::Nothing) && is_at(inst, &index) => {
                    loads.push(position);
                }
                Op::Store if is_at(inst, &stored) => {
                    stores.push(position);
                    written = Some(Written::TheCell);
                }
                Op::Store | Op::Call { .. } | Op::Service(_) => written = Some(Written::Unknown),
                _ => {}
            }
            for target in inst.op.targets() {
                let arrival = arrivals.entry(target).or_default();
                *arrival = meet(*arrival, written);
            }
            written = written.filter(|_| !inst.op.is_terminator());
        }
        let is_carried = arrivals[&head] == Some(Written::TheCell) && !loads.is_empty();
        is_carried.then_some(Carry { start, array, index, stores, loads })
    }

    /// What each round adds to a counter that is read only before its one `Set`, in the last block.
    fn step(&self, counter: VariableId) -> Option<i64> {
        let inside = &self.body[self.found.start..self.found.end];
        let set = inside.iter().position(|inst| inst.op == Op::Set(counter))?;
        let is_last = inside[set + 1..]
            .iter()
            .all(|inst| inst.op.variable() != Some(counter) && !matches!(inst.op, Op::Label(_)));
        let jumps_early =
            inside[..set].iter().any(|inst| inst.op.targets().any(|to| to == self.found.head));
        let next = self.index(inside[set].args[0], ADDITIONS)?;
        let is_step = next.counter == Some(counter) && next.terms.is_empty();
        (is_last && is_step && !jumps_early).then_some(next.constant)
    }

    /// The array and the index of a load or a store.
    fn cell(&self, access: &Inst) -> Option<(Value, Index)> {
        let Inst { op: Op::Element, args: [array, index, _], .. } = self.body[access.args[0]]
        else {
            return None;
        };
        let is_fixed = (array.0 as usize) < self.found.start;
        is_fixed.then_some((array, self.index(index, ADDITIONS)?))
    }

    fn index(&self, value: Value, additions: u32) -> Option<Index> {
        let inst = Some(&self.body[value]).filter(|inst| inst.ty == Type::I32)?;
        let mut index = Index::default();
        match inst.op {
            Op::Constant(bits) => index.constant = bits,
            _ if (value.0 as usize) < self.found.start => index.terms.push(value),
            Op::Get(id) if self.variables[id].is_private() => index.counter = Some(id),
            Op::Binary(Binary::Add) if additions > 0 => {
                index = self.index(inst.args[0], additions - 1)?;
                let other = self.index(inst.args[1], additions - 1)?;
                if index.counter.is_some() && other.counter.is_some() {
                    return None;
                }
                index.counter = index.counter.or(other.counter);
                index.constant += other.constant;
                index.terms.extend(other.terms);
                index.terms.sort_unstable();
            }
            _ => return None,
        }
        Some(index)
    }
}

fn meet(a: Option<Written>, b: Option<Written>) -> Option<Written> {
    match (a, b) {
        (Some(a), Some(b)) if a != b => Some(Written::Unknown),
        _ => a.or(b),
    }
}
