//! Turns a function's tail calls of itself into a loop. The hidden depth still counts them.

use super::rewrite::Rewriter;
use crate::ir::*;

/// How many instructions may lie on the way from a tail call to the return.
const FARTHEST: usize = 64;

/// Says whether it found any.
pub(super) fn loop_instead_of_calling(code: &mut Code, id: FunctionId) -> bool {
    let function = &code.functions[id];
    // An argument could point at a variable that the next round would reuse.
    let lends = |inst: &Inst| matches!(inst.op, Op::Address(v) if !code.variables[v].shared);
    let labels = label_positions(function);
    let calls: Vec<usize> = (0..function.body.len())
        .filter(|&position| function.body[position].op.callee() == Some(id))
        .filter(|&position| is_tail(code, function, &labels, position))
        .collect();
    if calls.is_empty() || function.body.iter().any(lends) {
        return false;
    }
    let types = function.parameters.clone();
    let variables: Vec<_> =
        types.iter().map(|&ty| code.add_variable(Variable::new(ty, id))).collect();
    let function = &mut code.functions[id];
    let (head, again) = (function.new_label(), function.new_label());
    function.body = Rewriter::run(&function.body, |out, position, inst| {
        if position == 0 {
            for (index, (&variable, &ty)) in variables.iter().zip(&types).enumerate() {
                let argument = out.emit(Op::Parameter(index as u32), ty, &[]);
                out.effect(Op::Set(variable), &[argument]);
            }
            out.effect(Op::Label(head), &[]);
        }
        match inst.op {
            Op::Parameter(index) => out.emit(Op::Get(variables[index as usize]), inst.ty, &[]),
            _ if calls.binary_search(&position).is_ok() => {
                for (&variable, argument) in variables.iter().zip(out.take_arguments()) {
                    out.effect(Op::Set(variable), &[argument]);
                }
                out.effect(Op::Jump(again), &[])
            }
            _ => out.push(inst),
        }
    });
    // With one jump back, at the very end, the new loop lies around all the others.
    function.body.extend([Op::Label(again), Op::Jump(head)].map(|op| Inst::effect(op, &[])));
    true
}

/// Whether nothing happens after the call but that its result is passed on and returned.
fn is_tail(code: &Code, function: &Function, labels: &Vec<usize>, call: usize) -> bool {
    let mut results = vec![Value(call as u32)];
    let mut holders = Vec::new();
    let mut position = call;
    for _ in 0..FARTHEST {
        position += 1;
        let Inst { op, args: [operand, ..], .. } = function.body[position];
        match op {
            Op::Label(_) | Op::Constant(_) => {}
            Op::Jump(target) => position = labels[target],
            Op::Get(variable) if holders.contains(&variable) => {
                results.push(Value(position as u32))
            }
            Op::Set(variable)
                if code.variables[variable].is_private() && results.contains(&operand) =>
            {
                holders.push(variable);
            }
            Op::Return => return operand == Value::NONE || results.contains(&operand),
            _ => return false,
        }
    }
    false
}
