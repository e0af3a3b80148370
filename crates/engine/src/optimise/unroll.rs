//! Writes out the rounds of a short counted loop, such as one over a cell's neighbours.
//!
//! Each round is put in front of the loop as a copy with its own test, which is right whatever the
//! count. The simplifier then knows the counter in each copy, and drops the tests and the loop.

use super::rewrite::rename;
use crate::ir::*;

const MOST_ROUNDS: usize = 9;

/// The most instructions in all the rounds of one loop.
const LONGEST: usize = 400;

/// A function does not grow past this many instructions.
const FULL: usize = 1500;

/// Unrolls the innermost loops that run often: all of them if the function `is_hot`, else those
/// inside other loops. Says whether there were any. The function must have been simplified.
pub(super) fn unroll_short_loops(
    function: &mut Function,
    variables: &[Variable],
    is_hot: bool,
) -> bool {
    let (all, mut size) = (loops(function), function.body.len());
    let mut chosen = Vec::new();
    for found in innermost_loops(function).filter(|_| function.body.len() < FULL) {
        let is_nested =
            || all.iter().any(|outer| outer.start < found.start && found.end <= outer.end);
        let Some(rounds) = count_rounds(&function.body, found, variables) else { continue };
        let added = rounds * (found.end - found.start);
        if (is_hot || is_nested())
            && added <= LONGEST
            && size + added <= FULL
            && is_closed(&function.body, found)
        {
            size += added;
            chosen.push((found, rounds));
        }
    }
    // From the back, so that the positions of the others stay true.
    chosen.iter().rev().for_each(|&(found, rounds)| copy_rounds(function, found, rounds + 1));
    !chosen.is_empty()
}

/// How often the loop repeats, if its counter goes from a constant to a constant in a few steps.
fn count_rounds(body: &[Inst], found: Loop, variables: &[Variable]) -> Option<usize> {
    let inside = &body[found.start..found.end];
    let branch = inside.iter().find(|inst| inst.op.is_terminator())?;
    let Op::Branch(..) = branch.op else { return None };
    let Inst { op: Op::Compare(test), args: [left, right, _], .. } = body[branch.args[0]] else {
        return None;
    };
    let Op::Get(counter) = body[left].op else { return None };
    let is_set = |inst: &&Inst| inst.op == Op::Set(counter);
    let mut sets = inside.iter().filter(is_set);
    let (Some(set), None) = (sets.next(), sets.next()) else { return None };
    let next = body[set.args[0]];
    let step = match next.op {
        Op::Binary(Binary::Add) | Op::Checked(Binary::Add) => body[next.args[1]].bits()?,
        Op::Binary(Binary::Subtract) | Op::Checked(Binary::Subtract) => {
            body[next.args[1]].bits()?.checked_neg()?
        }
        _ => return None,
    };
    let before = body[..found.start].iter().rev();
    let first = before.take_while(|inst| !matches!(inst.op, Op::Label(_))).find(is_set)?;
    let (first, last) = (body[first.args[0]].bits()?, body[right].bits()?);
    let counts = std::iter::successors(Some(first), |count| count.checked_add(step));
    let is_plain = next.ty.is_integer() && variables[counter].is_private();
    counts.take(MOST_ROUNDS + 1).position(|count| !test.holds(count, last)).filter(|_| is_plain)
}

/// Whether the loop calls nothing, and no value of it is used after it, as each copy has its own.
fn is_closed(body: &[Inst], found: Loop) -> bool {
    let inside = found.start..found.end;
    let is_own =
        |value: Value| inside.contains(&(value.0 as usize)) && body[value].bits().is_none();
    body[inside.clone()].iter().all(|inst| inst.op.callee().is_none())
        && !body[found.end..].iter().flat_map(Inst::operands).any(is_own)
}

/// Puts `copies` of the loop before it. Where one would repeat, it goes on to the next.
fn copy_rounds(function: &mut Function, found: Loop, copies: usize) {
    let old = std::mem::take(&mut function.body);
    let inside = found.start..found.end;
    let own_labels: Vec<Label> = old[inside.clone()]
        .iter()
        .filter_map(|inst| if let Op::Label(label) = inst.op { Some(label) } else { None })
        .collect();
    let mut body = old[..found.start].to_vec();
    let mut renamed: Vec<Value> = (0..old.len() as u32).map(Value).collect();
    // The first copy keeps the old labels, which the code before it may jump to.
    let mut labels = own_labels.clone();
    for copy in 0..=copies {
        let following: Vec<Label> = own_labels.iter().map(|_| function.new_label()).collect();
        let again = if copy < copies { following[0] } else { labels[0] };
        let own =
            |label| own_labels.iter().position(|&it| it == label).map_or(label, |at| labels[at]);
        for position in inside.clone() {
            let inst = rename(old[position], &renamed);
            let op = match inst.op {
                Op::Label(label) => Op::Label(own(label)),
                op => op.map_labels(|to| if to == found.head { again } else { own(to) }),
            };
            renamed[position] = push(&mut body, Inst { op, ..inst });
        }
        labels = following;
    }
    for position in found.end..old.len() {
        renamed[position] = push(&mut body, rename(old[position], &renamed));
    }
    function.body = body;
}
