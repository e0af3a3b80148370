//! Moves what is the same in every round out of the innermost loops.
//!
//! Outer loops, and loops that make calls, are left alone: what was moved out of them would not
//! stay in a register.

use super::rewrite::rename;
use super::{Effects, Survey};
use crate::ir::*;

pub(super) fn hoist_invariants(function: &mut Function, variables: &[Variable], survey: &Survey) {
    let old = &function.body;
    let mut order = Vec::with_capacity(old.len());
    for found in innermost_loops(function) {
        let inside = &old[found.start..found.end];
        if inside.iter().all(|inst| inst.op.callee().is_none()) {
            let is_fixed = invariants(old, found, variables, survey);
            order.extend(order.len()..found.end);
            order[found.start..].sort_by_key(|position| !is_fixed[position - found.start]);
        }
    }
    order.extend(order.len()..old.len());
    let (mut body, mut renamed) = (Vec::with_capacity(old.len()), vec![Value::NONE; old.len()]);
    for position in order {
        renamed[position] = push(&mut body, rename(old[position], &renamed));
    }
    function.body = body;
}

/// For each instruction of a loop, whether it can be done once beforehand, even if no round would
/// have done it. Comparisons stay, as they cost nothing beside their branches.
fn invariants(body: &[Inst], found: Loop, variables: &[Variable], survey: &Survey) -> Vec<bool> {
    let (inside, mut effects) = (&body[found.start..found.end], Effects::default());
    inside.iter().for_each(|inst| effects.add(inst, body, &survey.functions));
    let mut is_fixed = Vec::with_capacity(inside.len());
    for inst in inside {
        let can_move = match inst.op {
            Op::Get(id) => !variables[id].watched && !effects.may_write(id, &variables[id]),
            Op::Binary(op) if op.divides() && inst.ty.is_integer() => {
                body[inst.args[1]].bits().is_some_and(|divisor| divisor > 0)
            }
            Op::Compare(_) | Op::Below | Op::Not => false,
            op => op.is_pure(),
        };
        let is_known = |value: Value| {
            (value.0 as usize).checked_sub(found.start).is_none_or(|index| is_fixed[index])
        };
        is_fixed.push(can_move && inst.operands().all(is_known));
    }
    is_fixed
}
