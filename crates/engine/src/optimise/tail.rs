//! Turns a function's tail calls of itself into a loop. The hidden depth still counts them.
//!
//! A call also counts as a tail call if a value at hand is only added to its result, or multiplied
//! into it, with wrapping. That can as well be done to an accumulator before the call.

use super::rewrite::Rewriter;
use super::sink::sink_exits;
use crate::ir::*;

/// How many instructions may lie on the way from a tail call to the return.
const FARTHEST: usize = 64;

struct TailCall {
    position: usize,
    /// The operation on the result, and its other operand.
    pending: Option<(Binary, Value)>,
}

/// Says whether it found any.
pub(super) fn loop_instead_of_calling(code: &mut Code, id: FunctionId) -> bool {
    let function = &code.functions[id];
    let labels = label_positions(function);
    let is_own = |position: &usize| function.body[*position].op.callee() == Some(id);
    let own: Vec<usize> = (0..function.body.len()).filter(is_own).collect();
    let mut calls: Vec<_> =
        own.iter().filter_map(|&call| as_tail_call(code, function, &labels, call)).collect();
    // Where other calls are left, unrolling gains more than an accumulator does.
    let operation =
        calls.iter().find_map(|call| Some(call.pending?.0)).filter(|_| calls.len() == own.len());
    calls.retain(|call| call.pending.is_none_or(|(op, _)| Some(op) == operation));
    // An argument could point at a variable that the next round would reuse.
    let lends = |inst: &Inst| matches!(inst.op, Op::Address(v) if !code.variables[v].shared);
    if calls.is_empty() || function.body.iter().any(lends) {
        return false;
    }
    let (types, result) = (function.parameters.clone(), function.result);
    let mut add = |ty| code.add_variable(Variable::new(ty, id));
    let variables: Vec<_> = types.iter().map(|&ty| add(ty)).collect();
    let accumulator = operation.map(|op| (op, add(result)));
    let accumulate = |out: &mut Rewriter, operand| {
        let (op, variable) = accumulator?;
        let so_far = out.emit(Op::Get(variable), result, &[]);
        Some((variable, out.emit(Op::Binary(op), result, &[so_far, operand])))
    };
    let function = &mut code.functions[id];
    let (head, again) = (function.new_label(), function.new_label());
    let (old, mut calls) = (&function.body, calls.into_iter().peekable());
    function.body = Rewriter::run(old, |out, position, inst| {
        if position == 0 {
            for (index, (&variable, &ty)) in variables.iter().zip(&types).enumerate() {
                let argument = out.emit(Op::Parameter(index as u32), ty, &[]);
                out.effect(Op::Set(variable), &[argument]);
            }
            if let Some((op, variable)) = accumulator {
                let neutral = out.constant(result, (op == Binary::Multiply).into());
                out.effect(Op::Set(variable), &[neutral]);
            }
            out.effect(Op::Label(head), &[]);
        }
        if let Some(call) = calls.next_if(|call| call.position == position) {
            for (&variable, argument) in variables.iter().zip(out.take_arguments()) {
                out.effect(Op::Set(variable), &[argument]);
            }
            let operand = call.pending.map(|(_, operand)| match old[operand].bits() {
                Some(bits) => out.constant(result, bits),
                None => out.renamed(operand),
            });
            if let Some((variable, total)) = operand.and_then(|operand| accumulate(out, operand)) {
                out.effect(Op::Set(variable), &[total]);
            }
            return out.effect(Op::Jump(again), &[]);
        }
        match inst.op {
            Op::Parameter(index) => out.emit(Op::Get(variables[index as usize]), inst.ty, &[]),
            Op::Return if let Some((_, total)) = accumulate(out, inst.args[0]) => {
                out.effect(Op::Return, &[total])
            }
            _ => out.push(inst),
        }
    });
    // With one jump back, at the very end, the new loop lies around all the others.
    function.body.extend([Op::Label(again), Op::Jump(head)].map(|op| Inst::effect(op, &[])));
    sink_exits(function);
    true
}

/// Follows the call's result to the return, if nothing else happens on the way.
fn as_tail_call(
    code: &Code,
    function: &Function,
    labels: &[usize],
    call: usize,
) -> Option<TailCall> {
    let (mut results, mut holders) = (vec![Value(call as u32)], Vec::new());
    let (mut position, mut pending) = (call, None);
    for _ in 0..FARTHEST {
        position += 1;
        let (here, Inst { op, ty, args: [a, b, _], .. }) =
            (Value(position as u32), function.body[position]);
        match op {
            Op::Label(_) | Op::Constant(_) => {}
            // The value at hand could be that of another round after a jump back.
            Op::Jump(target) if labels[target] > position => position = labels[target],
            Op::Get(variable) if holders.contains(&variable) => results.push(here),
            Op::Set(variable) if code.variables[variable].is_private() && results.contains(&a) => {
                holders.push(variable);
            }
            Op::Binary(op @ (Binary::Add | Binary::Multiply))
                if ty.is_integer() && pending.is_none() =>
            {
                let other = [b, a][[a, b].iter().position(|operand| results.contains(operand))?];
                let is_at_hand = (other.0 as usize) < call || function.body[other].bits().is_some();
                pending = Some(is_at_hand.then_some((op, other))?);
                (results, holders) = (vec![here], Vec::new());
            }
            Op::Return if a == Value::NONE || results.contains(&a) => {
                return Some(TailCall {
                    position: call,
                    pending: pending.filter(|_| a != Value::NONE),
                });
            }
            _ => return None,
        }
    }
    None
}
