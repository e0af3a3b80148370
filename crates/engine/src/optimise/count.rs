//! Makes the bookkeeping of calls explicit, so that later passes can simplify it like any code.
//!
//! A function may get two hidden parameters. One is the number of calls that may still be made on
//! top of it; it makes the limit exact, whatever is inlined or turned into a loop. The other is the
//! span of the call if the result is needed there, for a function that may return without one.

use super::Survey;
use super::rewrite::Rewriter;
use crate::ir::*;
use crate::limits::Limits;

/// What one function needs.
#[derive(Clone, Copy, Default)]
struct Hidden {
    /// The most calls that can be active while it runs.
    deepest: u32,
    takes_depth: bool,
    takes_span: bool,
}

pub(super) fn add_hidden_parameters(code: &mut Code, survey: &Survey, limits: &Limits) {
    let mut hidden = vec![Hidden::default(); code.functions.len()];
    for &id in survey.callees_first.iter().rev() {
        let facts = &survey.functions[id];
        let deepest = if facts.is_recursive { u32::MAX } else { hidden[id].deepest };
        hidden[id].deepest = deepest;
        for &callee in &facts.callees {
            hidden[callee].deepest = hidden[callee].deepest.max(deepest.saturating_add(1));
        }
    }
    let is_checked = |hidden: &[Hidden], caller: FunctionId, callee| match limits.is_exact {
        true => hidden[caller].deepest >= limits.calls,
        false => limits.counts(caller, callee),
    };
    for &id in &survey.callees_first {
        let mut callees = survey.functions[id].callees.iter();
        hidden[id].takes_depth =
            callees.any(|&callee| hidden[callee].takes_depth || is_checked(&hidden, id, callee));
        let Function { result, body, .. } = &code.functions[id];
        hidden[id].takes_span = *result != Type::Void && body.iter().any(returns_nothing);
    }
    for &id in &survey.callees_first {
        let takes_any = |id: &FunctionId| hidden[*id].takes_depth || hidden[*id].takes_span;
        if !takes_any(&id) && !survey.functions[id].callees.iter().any(takes_any) {
            continue;
        }
        let function = &mut code.functions[id];
        let (mut depth, mut span) = (Value::NONE, Value::NONE);
        let old = std::mem::take(&mut function.body);
        function.body = Rewriter::run(&old, |out, position, inst| {
            if position == 0 && hidden[id].takes_depth {
                depth = add_parameter(out, function, Type::I32);
            }
            if position == 0 && hidden[id].takes_span {
                span = add_parameter(out, function, Type::I64);
            }
            if let Some(callee) = inst.op.callee() {
                let checked = is_checked(&hidden, id, callee);
                let call = Call { inst, hidden: hidden[callee], checked };
                call.emit(out, depth, limits.counts(id, callee))
            } else if hidden[id].takes_span && returns_nothing(&inst) {
                let nowhere = out.constant(Type::I64, 0);
                let unused = out.emit(Op::Compare(Comparison::Equal), Type::BOOL, &[span, nowhere]);
                out.effect(Op::Check(Fault::MissingResult(id)), &[unused, span]);
                let zero = out.constant(function.result, 0);
                out.effect(Op::Return, &[zero])
            } else {
                out.push(inst)
            }
        });
    }
}

fn returns_nothing(inst: &Inst) -> bool {
    inst.op == Op::Return && inst.args[0] == Value::NONE
}

fn add_parameter(out: &mut Rewriter, function: &mut Function, ty: Type) -> Value {
    function.parameters.push(ty);
    out.emit(Op::Parameter(function.parameters.len() as u32 - 1), ty, &[])
}

struct Call {
    inst: Inst,
    /// What the callee needs.
    hidden: Hidden,
    checked: bool,
}

impl Call {
    fn emit(self, out: &mut Rewriter, depth: Value, counted: bool) -> Value {
        let Op::Call { function, required } = self.inst.op else { unreachable!() };
        let (mut arguments, at) = (out.take_arguments(), self.inst.at);
        if self.checked {
            let zero = out.constant(Type::I32, 0);
            let room = out.emit(Op::Compare(Comparison::Greater), Type::BOOL, &[depth, zero]);
            out.push(Inst::effect(Op::Check(Fault::TooDeep(function)), &[room]).at(at));
        }
        if self.hidden.takes_depth {
            let cost = out.constant(Type::I32, counted.into());
            arguments.push(out.emit(Op::Binary(Binary::Subtract), Type::I32, &[depth, cost]));
        }
        if self.hidden.takes_span {
            let span = Fault::call_site(at) as i64;
            arguments.push(out.constant(Type::I64, if required { span } else { 0 }));
        }
        for (index, argument) in arguments.into_iter().enumerate() {
            out.effect(Op::Argument(function, index as u32), &[argument]);
        }
        out.push(self.inst)
    }
}

/// Makes each call and each round of a loop use a unit of fuel.
pub(super) fn burn_fuel(code: &mut Code) {
    for function in &mut code.functions[..] {
        let mut heads = loops(function).into_iter().map(|found| found.start + 1).peekable();
        function.body = Rewriter::run(&function.body, |out, position, inst| {
            if position == 0 || heads.next_if_eq(&position).is_some() {
                out.effect(Op::Service(Service::Burn), &[]);
            }
            out.push(inst)
        });
    }
}
