//! Replaces a branch between short assignments by selects, which cannot be mispredicted.

use super::rewrite::rename;
use crate::ir::*;

/// The most operations that both arms may hold together, and the most variables they may set.
const OPERATIONS: usize = 4;
const VARIABLES: usize = 2;

/// The two arms of a branch, as positions in the body. One may be empty.
struct Choice {
    arms: [std::ops::Range<usize>; 2],
    /// The variables that either arm sets.
    variables: Vec<VariableId>,
    after: Label,
}

pub(super) fn remove_branches(function: &mut Function, variables: &[Variable]) {
    let old = &function.body;
    let mut jumps = vec![0_u32; function.labels as usize];
    old.iter().flat_map(|inst| inst.op.targets()).for_each(|target| jumps[target] += 1);
    let (mut body, mut renamed) = (Vec::with_capacity(old.len()), vec![Value::NONE; old.len()]);
    let mut position = 0;
    while let Some(&inst) = old.get(position) {
        let inst = rename(inst, &renamed);
        let Some(choice) = find_choice(old, position, &jumps, variables) else {
            renamed[position] = push(&mut body, inst);
            position += 1;
            continue;
        };
        let end = choice.arms[0].end.max(choice.arms[1].end);
        let mut stored = vec![[Value::NONE; 2]; choice.variables.len()];
        let condition = inst.args[0];
        let guards = [condition, push(&mut body, Inst::new(Op::Not, Type::BOOL, &[condition]))];
        for (position, inst) in old.iter().enumerate().take(end).skip(position + 1) {
            let (mut inst, arm) = (rename(*inst, &renamed), choice.arms[1].contains(&position));
            match inst.op {
                Op::Label(_) | Op::Jump(_) => continue,
                Op::Set(id) => {
                    let index = choice.variables.iter().position(|&set| set == id);
                    stored[index.expect("it is listed")][usize::from(arm)] = inst.args[0];
                    continue;
                }
                Op::Checked(_) => inst.args[2] = guards[usize::from(arm)],
                _ => {}
            }
            renamed[position] = push(&mut body, inst);
        }
        for (&id, values) in choice.variables.iter().zip(stored) {
            let ty = variables[id].ty;
            let [yes, no] = values.map(|value| match value {
                Value::NONE => push(&mut body, Inst::new(Op::Get(id), ty, &[])),
                _ => value,
            });
            let chosen = push(&mut body, Inst::new(Op::Select, ty, &[condition, yes, no]));
            body.push(Inst::effect(Op::Set(id), &[chosen]));
        }
        body.push(Inst::effect(Op::Jump(choice.after), &[]));
        position = end;
    }
    function.body = body;
}

/// The choice that begins at `branch`, if it is short and safe to compute both ways.
fn find_choice(
    body: &[Inst],
    branch: usize,
    jumps: &[u32],
    variables: &[Variable],
) -> Option<Choice> {
    let Op::Branch(yes, no) = body[branch].op else { return None };
    let (first, first_label, after) = arm(body, branch + 1, jumps)?;
    let other = [no, yes][[yes, no].iter().position(|&label| label == first_label)?];
    let second = match other == after {
        true => 0..0,
        false => arm(body, first.end, jumps).filter(|arm| (arm.1, arm.2) == (other, after))?.0,
    };
    let arms = if first_label == yes { [first, second] } else { [second, first] };
    let (mut set, mut operations) = (Vec::new(), 0);
    for arm in arms.clone() {
        let mut set_here = Vec::new();
        for inst in &body[arm] {
            match inst.op {
                Op::Constant(_) | Op::Label(_) | Op::Jump(_) => {}
                Op::Get(id) if !set_here.contains(&id) => {}
                Op::Set(id) if variables[id].ty.is_integer() => set_here.push(id),
                Op::Binary(op) | Op::Checked(op) if inst.ty.is_integer() => {
                    let by_shift =
                        || body[inst.args[1]].bits().filter(|bits| bits.count_ones() == 1);
                    if op.divides() && by_shift().is_none_or(|divisor| divisor < 0) {
                        return None;
                    }
                    operations += 1;
                }
                _ => return None,
            }
        }
        set.append(&mut set_here);
    }
    set.sort_unstable();
    set.dedup();
    (operations <= OPERATIONS && set.len() <= VARIABLES).then_some(Choice {
        arms,
        variables: set,
        after,
    })
}

/// The short straight run of code at `start` that one jump leads to, with its label and the label
/// that it leads to.
fn arm(
    body: &[Inst],
    start: usize,
    jumps: &[u32],
) -> Option<(std::ops::Range<usize>, Label, Label)> {
    let mut ops = body.iter().map(|inst| inst.op).enumerate().skip(start).take(24);
    let (_, Op::Label(label)) = ops.find(|(_, op)| !matches!(op, Op::Constant(_)))? else {
        return None;
    };
    let (end, after) = match ops.find(|(_, op)| op.is_terminator() || matches!(op, Op::Label(_)))? {
        (position, Op::Jump(after)) => (position + 1, after),
        (position, Op::Label(after)) => (position, after),
        _ => return None,
    };
    (jumps[label] == 1).then_some((start..end, label, after))
}
