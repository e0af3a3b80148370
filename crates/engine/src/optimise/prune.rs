//! Removes instructions whose results nothing needs.

use super::Survey;
use super::rewrite::rename;
use crate::ir::*;

/// `is_read` has an entry for each variable, and is false throughout before and after.
pub(super) fn prune(
    mut body: Vec<Inst>,
    variables: &[Variable],
    survey: &Survey,
    is_read: &mut [bool],
) -> Vec<Inst> {
    let is_watched = |inst: &Inst| inst.op.variable().is_some_and(|id| variables[id].watched);
    let expires = survey.has_shared_watch || body.iter().any(is_watched);
    let mut is_needed = vec![true; body.len()];
    // The first round finds the reads that are left, and the second the stores that they need.
    for round in 0..2 {
        let read: Vec<VariableId> = (body.iter().zip(&is_needed))
            .filter(|&(inst, &needed)| needed && !matches!(inst.op, Op::Set(_)))
            .filter_map(|(inst, _)| inst.op.variable())
            .collect();
        read.iter().for_each(|&id| is_read[id] = true);
        is_needed.fill(false);
        for (position, inst) in body.iter().enumerate().rev() {
            is_needed[position] |= match inst.op {
                Op::Nop | Op::Get(_) | Op::Parameter(_) | Op::Load => false,
                Op::Set(id) => is_read[id] || variables[id].shared && survey.is_read(id),
                Op::Expire => expires,
                op => !op.is_pure(),
            };
            if is_needed[position] {
                inst.operands().for_each(|operand| is_needed[operand] = true);
            }
        }
        read.iter().for_each(|&id| is_read[id] = false);
        if round == 0 && read.is_empty() {
            break;
        }
    }
    let mut renamed = Vec::with_capacity(body.len());
    let mut kept = 0;
    for (position, needed) in is_needed.into_iter().enumerate() {
        renamed.push(Value(kept));
        if needed {
            body[kept as usize] = rename(body[position], &renamed);
            kept += 1;
        }
    }
    body.truncate(kept as usize);
    body.shrink_to_fit();
    body
}
