//! Peels the base cases off a recursive function. Most calls of such a function are base cases,
//! and testing for them before the call saves saving the registers.

use super::rewrite::Rewriter;
use crate::ir::*;

/// A function that does the same as `id`: by itself on the paths that return before they have any
/// effect, and on all others by calling `id`. There is none if no path returns so early.
pub(super) fn early_returns(code: &Code, id: FunctionId) -> Option<Function> {
    let function = &code.functions[id];
    let Function { parameters, result, labels, .. } = function;
    let mut guard = Function {
        parameters: parameters.clone(),
        result: *result,
        labels: *labels,
        body: Vec::new(),
    };
    let (heads, call) = (loops(function), guard.new_label());
    let mut is_target = vec![false; guard.labels as usize];
    let (mut is_reached, mut returns) = (true, false);
    let body = Rewriter::run(&function.body, |out, position, inst| {
        is_reached |= matches!(inst.op, Op::Label(label) if is_target[label]);
        let can_repeat = match inst.op {
            Op::Label(_) => heads.binary_search_by_key(&position, |head| head.start).is_err(),
            Op::Set(variable) => code.variables[variable].is_private(),
            Op::Check(fault) => !matches!(fault, Fault::TooDeep(_)),
            Op::Parameter(_) | Op::Get(_) | Op::Load | Op::Checked(_) => true,
            op => op.is_pure() || op.is_terminator(),
        };
        if !is_reached {
            return inst.bits().map_or(Value::NONE, |_| out.push(inst));
        }
        let inst = if can_repeat { inst } else { Inst::effect(Op::Jump(call), &[]) };
        inst.op.targets().for_each(|target| is_target[target] = true);
        (is_reached, returns) = (!inst.op.is_terminator(), returns || inst.op == Op::Return);
        out.push(inst)
    });
    guard.body = body;
    let body = &mut guard.body;
    body.push(Inst::effect(Op::Label(call), &[]));
    let passed = (0..)
        .zip(parameters)
        .map(|(index, &ty)| push(body, Inst::new(Op::Parameter(index), ty, &[])));
    for (index, argument) in (0..).zip(passed.collect::<Vec<_>>()) {
        body.push(Inst::effect(Op::Argument(id, index), &[argument]));
    }
    let at = function.body.iter().find(|inst| inst.op.callee() == Some(id))?.at;
    let value =
        push(body, Inst::new(Op::Call { function: id, required: true }, *result, &[]).at(at));
    body.push(Inst::effect(Op::Return, (*result != Type::Void).then_some(value).as_slice()));
    returns.then_some(guard)
}
