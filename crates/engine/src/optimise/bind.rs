//! Gives each call of a recursive function its own copy of the variables that others share.
//!
//! Functions are not values, so an inner function always means the variable of its owner's latest
//! unfinished call. A shared variable can therefore live at one fixed address, if the owner saves
//! it on entry and restores it on exit. That takes no static links, at any depth of nesting.
//! A variable that is pointed at must not move, so it stays in the frame and its address is shared.

use foldhash::HashMap;

use super::Survey;
use super::rewrite::Rewriter;
use crate::ir::*;

/// Says whether there was anything to do.
pub(super) fn rebind_in_recursion(code: &mut Code, survey: &Survey) -> bool {
    let mut saved = vec![Vec::new(); code.functions.len()];
    let mut pointers = HashMap::default();
    for id in (0..code.variables.len() as u32).map(VariableId) {
        let Variable { ty, owner, shared, addressed, .. } = code.variables[id];
        if shared && survey.functions[owner].is_recursive && survey.constant(id).is_none() {
            saved[owner].push(id);
            if let (true, Type::Scalar(cell)) = (addressed, ty) {
                pointers.insert(id, code.add_variable(Variable::new(Type::Pointer(cell), owner)));
            }
        }
    }
    for &id in &survey.callees_first {
        if !pointers.is_empty() {
            go_through_pointers(code, id, &pointers);
        }
        if !saved[id].is_empty() {
            save_and_restore(code, id, &saved[id], &pointers);
        }
    }
    saved.iter().any(|variables| !variables.is_empty())
}

/// Maps a variable to the shared pointer that leads to it.
type Pointers = HashMap<VariableId, VariableId>;

fn go_through_pointers(code: &mut Code, id: FunctionId, pointers: &Pointers) {
    code.functions[id].body = Rewriter::run(&code.functions[id].body, |out, _, inst| {
        let pointer = inst.op.variable().and_then(|variable| pointers.get(&variable));
        let Some(&pointer) = pointer.filter(|&&pointer| code.variables[pointer].owner != id) else {
            return out.push(inst);
        };
        let address = out.emit(Op::Get(pointer), code.variables[pointer].ty, &[]);
        match inst.op {
            Op::Get(_) => out.emit(Op::Load, inst.ty, &[address]),
            Op::Set(_) => out.effect(Op::Store, &[address, inst.args[0]]),
            _ => address,
        }
    });
}

fn save_and_restore(
    code: &mut Code,
    id: FunctionId,
    variables: &[VariableId],
    pointers: &Pointers,
) {
    // All returns go through one exit, so that the code to restore stands once.
    let (exit, ty) = (code.functions[id].new_label(), code.functions[id].result);
    let result = (ty != Type::Void).then(|| code.add_variable(Variable::new(ty, id)));
    let missing = code.functions[id].new_label();
    let mut old_values = Vec::new();
    let mut body = Rewriter::run(&code.functions[id].body, |out, position, inst| {
        for &variable in if position == 0 { variables } else { &[] } {
            let shared = pointers.get(&variable).copied().unwrap_or(variable);
            let ty = code.variables[shared].ty;
            old_values.push((shared, out.emit(Op::Get(shared), ty, &[])));
            if shared != variable {
                let address = out.emit(Op::Address(variable), ty, &[]);
                out.effect(Op::Set(shared), &[address]);
            }
        }
        match (inst.op, result) {
            (Op::Return, Some(result)) if inst.args[0] != Value::NONE => {
                out.effect(Op::Set(result), &inst.args[..1]);
                out.effect(Op::Jump(exit), &[])
            }
            (Op::Return, _) => out.effect(Op::Jump(missing), &[]),
            _ => out.push(inst),
        }
    });
    for (label, result) in [(missing, None), (exit, result)] {
        body.push(Inst::effect(Op::Label(label), &[]));
        body.extend(old_values.iter().map(|&(shared, old)| Inst::effect(Op::Set(shared), &[old])));
        let value = result.map(|result| push(&mut body, Inst::new(Op::Get(result), ty, &[])));
        body.push(Inst::effect(Op::Return, value.as_slice()));
    }
    code.functions[id].body = body;
}
