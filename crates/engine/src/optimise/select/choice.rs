//! Finds the branches whose arms are short, and safe to compute both.

use std::ops::Range;

use crate::ir::*;

/// The most operations that both arms may hold together, and the most variables and cells that
/// they may set.
const OPERATIONS: usize = 4;
const TARGETS: usize = 3;

/// The most instructions in an arm, and between a load and a branch that may store its value back.
const NEAR: usize = 32;

pub(super) struct Choice {
    /// The positions of the arm for when the condition holds, and of the other. One may be empty.
    pub(super) arms: [Range<usize>; 2],
    /// The variables that either arm sets.
    pub(super) variables: Vec<VariableId>,
    /// The cells that are set, each with its value after either arm.
    pub(super) cells: Vec<(Value, [Value; 2])>,
    /// The position after all that the selects replace.
    pub(super) end: usize,
    /// Where to go on, unless that is at `end`.
    pub(super) after: Option<Label>,
}

fn is_selectable(ty: Type) -> bool {
    ty.is_integer() || matches!(ty, Type::LITERAL | Type::String)
}

pub(super) struct Finder<'a> {
    body: &'a [Inst],
    variables: &'a [Variable],
    /// How many jumps lead to each label.
    jumps: Vec<usize>,
    loops: Vec<Loop>,
}

impl<'a> Finder<'a> {
    pub(super) fn new(function: &'a Function, variables: &'a [Variable]) -> Finder<'a> {
        let mut jumps = vec![0; function.labels as usize];
        function.body.iter().flat_map(|inst| inst.op.targets()).for_each(|to| jumps[to] += 1);
        Finder { body: &function.body, variables, jumps, loops: loops(function) }
    }

    pub(super) fn choice_at(&self, branch: usize) -> Option<Choice> {
        let Op::Branch(yes, no) = self.body[branch].op else { return None };
        let (first, first_label, after) = self.arm(branch + 1)?;
        let other = [no, yes][[yes, no].iter().position(|&label| label == first_label)?];
        let second = match other == after {
            true => 0..0,
            false => self.arm(first.end).filter(|arm| (arm.1, arm.2) == (other, after))?.0,
        };
        let end = first.end.max(second.end);
        let arms = if first_label == yes { [first, second] } else { [second, first] };
        let (variables, cells) = (self.variables_set(&arms)?, self.cells_set(branch, &arms)?);
        if variables.len() + cells.len() > TARGETS || self.cost(&arms) > OPERATIONS + cells.len() {
            return None;
        }
        // A label that only this choice leads to is not needed any more.
        let own_jumps = self.body[branch..end].iter().flat_map(|inst| inst.op.targets());
        let is_last = own_jumps.filter(|&to| to == after).count() == self.jumps[after]
            && self.body.get(end).is_some_and(|next| next.op == Op::Label(after));
        let (end, after) = if is_last { (end + 1, None) } else { (end, Some(after)) };
        Some(Choice { arms, variables, cells, end, after })
    }

    /// The short straight run of code at `start` that one jump leads to, with its label and the
    /// label that it leads to.
    fn arm(&self, start: usize) -> Option<(Range<usize>, Label, Label)> {
        let mut ops = (start..).zip(self.body[start..].iter().map(|inst| inst.op)).take(NEAR);
        let (_, Op::Label(label)) = ops.find(|(_, op)| !matches!(op, Op::Constant(_)))? else {
            return None;
        };
        let last = ops.find(|(_, op)| op.is_terminator() || matches!(op, Op::Label(_)))?;
        let (end, after) = match last {
            (position, Op::Jump(after)) => (position + 1, after),
            (position, Op::Label(after)) => (position, after),
            _ => return None,
        };
        (self.jumps[label] == 1).then_some((start..end, label, after))
    }

    /// The variables that the arms set, unless they hold something that must not be done in vain.
    fn variables_set(&self, arms: &[Range<usize>; 2]) -> Option<Vec<VariableId>> {
        let mut set = Vec::new();
        for arm in arms {
            let earlier = set.len();
            for inst in &self.body[arm.clone()] {
                match inst.op {
                    Op::Get(id) if !set[earlier..].contains(&id) => {}
                    Op::Set(id) if is_selectable(self.variables[id].ty) => set.push(id),
                    _ if self.is_harmless(inst) => {}
                    _ => return None,
                }
            }
        }
        set.sort_unstable();
        set.dedup();
        Some(set)
    }

    fn is_harmless(&self, inst: &Inst) -> bool {
        let [a, b, guard] = inst.args;
        match inst.op {
            Op::Binary(op) | Op::Checked(op) => {
                let is_shift =
                    || self.body[b].bits().is_some_and(|by| by > 0 && by & (by - 1) == 0);
                inst.ty.is_integer() && guard == Value::NONE && (!op.divides() || is_shift())
            }
            Op::Store => self.body[a].op == Op::Element && is_selectable(self.body[b].ty),
            Op::Check(Fault::Index) => self.body[a].op == Op::Below,
            Op::Constant(_) | Op::Label(_) | Op::Jump(_) => true,
            Op::Length | Op::Below | Op::Element | Op::Compare(_) | Op::Not | Op::Select => true,
            _ => false,
        }
    }

    /// The operations that are done in vain, one way or the other.
    fn cost(&self, arms: &[Range<usize>; 2]) -> usize {
        let values = |arm: usize| arms[arm].clone().map(|position| Value(position as u32));
        let own = |arm: usize| {
            values(arm).filter(move |&value| {
                use Op::*;
                matches!(self.body[value].op, Binary(_) | Checked(_) | Compare(_) | Select)
                    && !values(1 - arm).any(|twin| self.is_same(arms, [value, twin], 4))
            })
        };
        own(0).chain(own(1)).count()
    }

    /// Whether two values are surely equal, judging by up to `depth` levels of their operands.
    fn is_same(&self, arms: &[Range<usize>; 2], [a, b]: [Value; 2], depth: u32) -> bool {
        let (left, right) = (&self.body[a], &self.body[b]);
        // An arm reads a variable only before it sets it.
        let is_in_arm = |value: Value| arms.iter().any(|arm| arm.contains(&(value.0 as usize)));
        let is_read = matches!(left.op, Op::Get(_)) && is_in_arm(a) && is_in_arm(b);
        a == b
            || depth > 0
                && (left.op.is_pure() || is_read)
                && (left.op, left.ty) == (right.op, right.ty)
                && left
                    .operands()
                    .zip(right.operands())
                    .all(|(a, b)| self.is_same(arms, [a, b], depth - 1))
    }

    /// Each arm may store to the same one cell. Or else one arm may store to cells that have just
    /// been read, and the other then stores back what they held.
    fn cells_set(
        &self,
        branch: usize,
        arms: &[Range<usize>; 2],
    ) -> Option<Vec<(Value, [Value; 2])>> {
        let [yes, no] = arms.each_ref().map(|arm| {
            let stores = self.body[arm.clone()].iter().filter(|inst| inst.op == Op::Store);
            stores.map(|store| (store.args[0], store.args[1])).collect::<Vec<_>>()
        });
        let held = |cell| self.just_read(branch, cell);
        match (&yes[..], &no[..]) {
            (yes, []) => yes.iter().map(|&(cell, new)| Some((cell, [new, held(cell)?]))).collect(),
            ([], no) => no.iter().map(|&(cell, new)| Some((cell, [held(cell)?, new]))).collect(),
            (&[(cell, a)], &[(twin, b)]) if self.is_same(arms, [cell, twin], 6) => {
                Some(vec![(cell, [a, b])])
            }
            _ => None,
        }
    }

    /// What a cell holds at the branch, if it has just been read. A cell that is the same in each
    /// round of a loop will not do, as each round would then wait for the store of the last.
    fn just_read(&self, branch: usize, cell: Value) -> Option<Value> {
        let begun = self.loops.partition_point(|found| found.start < branch);
        if self.loops[..begun].last().is_some_and(|latest| (cell.0 as usize) < latest.start) {
            return None;
        }
        for position in (0..branch).rev().take(NEAR) {
            match self.body[position] {
                Inst { op: Op::Load, args: [read, ..], .. } if read == cell => {
                    return Some(Value(position as u32));
                }
                Inst {
                    op: Op::Label(_) | Op::Store | Op::Call { .. } | Op::Service(_), ..
                } => break,
                _ => {}
            }
        }
        None
    }
}
