//! Replaces calls by the bodies of their callees: small ones, and recursive ones a few levels deep.

use std::mem;

use foldhash::HashMap;

use super::rewrite::{Rewriter, rename};
use super::simplify::Simplifier;
use super::survey::{Facts, Survey, in_loops};
use super::{peel, tail};
use crate::ir::*;

/// The weight of a body that is no larger than a call of it.
const TINY: usize = 6;
/// The most that a callee may weigh where the call is made often.
const SMALL: usize = 80;
/// The same, if no other call of it exists.
const SINGLE: usize = 200;
/// The weight up to which a recursive function is unrolled.
const UNROLLED: usize = 150;
/// The most that the early returns of a recursive function may weigh, to be tried before a call.
const GUARD: usize = 16;
/// The weight beyond which a caller takes in tiny callees only.
const FULL: usize = 600;
/// The most instructions in a `main` that becomes part of the start. The simplifier then sees that
/// the first value of a global variable is never read, and often that it is a constant.
const MAIN: usize = 2000;
/// The instructions that any program may grow by. A larger one may grow by its own size.
const GROWTH: usize = 30_000;

/// Works from the callees up, and simplifies each function once its calls have been replaced.
pub(super) fn inline_all(code: &mut Code, simplifier: &mut Simplifier<'_>) {
    let survey = simplifier.survey;
    let mut budget = GROWTH + code.size();
    let mut weights: Vec<usize> = code.functions.iter().map(weight).collect();
    for &id in &survey.callees_first {
        let (facts, mut grown) = (&survey.functions[id], weights[id]);
        let main = main_of(code, survey, id);
        let calls = choose(code, id, &mut budget, |callee, in_loop| {
            let is_hot = in_loop || facts.is_hot;
            let most = match survey.functions[callee].call_sites {
                _ if callee == id => return false,
                _ if Some(callee) == main => return true,
                _ if survey.functions[callee].is_recursive && !survey.in_one_cycle(id, callee) => 0,
                // Each copy adds variables to a frame that every active call has.
                _ if facts.is_recursive && grown > 4 * FULL => 0,
                _ if !is_hot || grown > FULL && !(in_loop && weights[id] > FULL) => TINY,
                1 => SINGLE,
                _ => SMALL,
            };
            grown += if weights[callee] <= most { weights[callee] } else { 0 };
            weights[callee] <= most
        });
        if !calls.is_empty() || facts.is_hot || facts.has_loops {
            expand(code, id, &calls, None);
            simplifier.simplify(code, id);
        }
        if facts.is_recursive {
            let guard = peel::early_returns(code, id).filter(|guard| weight(guard) <= GUARD);
            if tail::loop_instead_of_calling(code, id) {
                simplifier.simplify(code, id);
            }
            // Nested copies of a loop would leave too few registers for any of them.
            if !facts.has_loops {
                unroll(code, id, &mut budget, simplifier);
            }
            if let Some(guard) = guard.filter(|_| weight(&code.functions[id]) < FULL) {
                let calls = choose(code, id, &mut budget, |callee, _| callee == id);
                expand(code, id, &calls, Some(&guard));
                simplifier.simplify(code, id);
            }
        }
        weights[id] = weight(&code.functions[id]);
    }
}

/// The function that `id` calls, if `id` is a start that only sets up variables and calls it.
fn main_of(code: &Code, survey: &Survey, id: FunctionId) -> Option<FunctionId> {
    let (FunctionId::ENTRY, &[main]) = (id, &survey.functions[id].callees[..]) else { return None };
    let size = code.functions[id].body.len() + code.functions[main].body.len();
    (size <= MAIN && !survey.functions[main].is_recursive).then_some(main)
}

/// All that a giant program has time for: small functions that call no others go into loops.
pub(super) fn inline_in_loops(code: &mut Code, survey: &Survey) {
    let mut budget = GROWTH;
    let is_small = |(function, facts): (&Function, &Facts)| {
        facts.callees.is_empty() && weight(function) <= SMALL
    };
    let small: Vec<bool> = code.functions.iter().zip(&survey.functions).map(is_small).collect();
    for &id in survey.callees_first.iter().filter(|&&id| survey.functions[id].has_loops) {
        let calls = choose(code, id, &mut budget, |callee, in_loop| in_loop && small[callee]);
        expand(code, id, &calls, None);
    }
}

/// Inlines a function's calls of itself, one level at a time.
fn unroll(code: &mut Code, id: FunctionId, budget: &mut usize, simplifier: &mut Simplifier<'_>) {
    let own_weight = weight(&code.functions[id]);
    if own_weight > UNROLLED / 2 {
        return;
    }
    let original = code.functions[id].clone();
    for _ in 0..4 {
        let body = code.functions[id].body.iter();
        let count = body.filter(|inst| inst.op.callee() == Some(id)).count();
        if count == 0 || weight(&code.functions[id]) + count * own_weight > UNROLLED {
            return;
        }
        let calls = choose(code, id, budget, |callee, _| callee == id);
        expand(code, id, &calls, Some(&original));
        simplifier.simplify(code, id);
    }
}

/// Roughly the number of machine instructions in a function.
fn weight(function: &Function) -> usize {
    let is_free = |inst: &&Inst| {
        use Op::*;
        matches!(inst.op, Constant(_) | Parameter(_) | Get(_) | Label(_) | Jump(_) | Compare(_))
            || matches!(inst.op, Below | Element | Return)
    };
    function.body.len() - function.body.iter().filter(is_free).count()
}

/// The positions of the calls that are `wanted`, as far as the budget goes. That is asked with
/// the callee, and whether the call is in a loop.
fn choose(
    code: &Code,
    caller: FunctionId,
    budget: &mut usize,
    mut wanted: impl FnMut(FunctionId, bool) -> bool,
) -> Vec<usize> {
    let (function, mut calls) = (&code.functions[caller], Vec::new());
    for (position, (inst, in_loop)) in
        function.body.iter().zip(in_loops(&loops(function))).enumerate()
    {
        if let Some(callee) = inst.op.callee()
            && let Some(left) = budget.checked_sub(code.functions[callee].body.len())
            && wanted(callee, in_loop)
        {
            *budget = left;
            calls.push(position);
        }
    }
    calls
}

/// Inlines the calls at these positions. `itself` is the body to use for a call of the caller.
fn expand(code: &mut Code, id: FunctionId, calls: &[usize], itself: Option<&Function>) {
    if calls.is_empty() {
        return;
    }
    let mut caller = mem::take(&mut code.functions[id]);
    let (old, mut calls) = (mem::take(&mut caller.body), calls.iter().peekable());
    caller.body = Rewriter::run(&old, |out, position, inst| match inst.op.callee() {
        Some(callee) if calls.next_if_eq(&&position).is_some() => {
            let callee = itself.unwrap_or(&code.functions[callee]);
            splice(out, &mut caller, callee, &mut code.variables)
        }
        _ => out.push(inst),
    });
    code.functions[id] = caller;
}

/// Emits a copy of `callee` with labels and variables of its own, and gives its result.
fn splice(
    out: &mut Rewriter,
    caller: &mut Function,
    callee: &Function,
    variables: &mut Vec<Variable>,
) -> Value {
    let arguments = out.take_arguments();
    let first_label = caller.labels;
    caller.labels += callee.labels;
    let after = caller.new_label();
    let result = VariableId(variables.len() as u32);
    variables.push(Variable::new(callee.result, FunctionId::ENTRY));
    let mut copies = HashMap::default();
    let mut copy = |id: VariableId| match variables[id] {
        Variable { shared: true, .. } => id,
        variable => *copies.entry(id).or_insert_with(|| {
            variables.push(variable);
            VariableId(variables.len() as u32 - 1)
        }),
    };
    let mut renamed = Vec::with_capacity(callee.body.len());
    for inst in &callee.body {
        let inst = rename(*inst, &renamed);
        renamed.push(match inst.op {
            Op::Parameter(index) => arguments[index as usize],
            Op::Return => {
                if callee.result != Type::Void {
                    out.effect(Op::Set(result), &inst.args[..1]);
                }
                out.effect(Op::Jump(after), &[])
            }
            op => {
                let op =
                    op.map_labels(|label| Label(first_label + label.0)).map_variable(&mut copy);
                out.push(Inst { op, ..inst })
            }
        });
    }
    out.effect(Op::Label(after), &[]);
    match callee.result {
        Type::Void => Value::NONE,
        ty => out.emit(Op::Get(result), ty, &[]),
    }
}
