//! Gives arrays their memory before the run, so that their addresses are constants.

use foldhash::HashMap;

use super::rewrite::Rewriter;
use crate::ir::*;
use crate::limits::Limits;
use crate::runtime::native::Runtime;

/// The most bytes in the cells of an array that gets a room, and the most rooms.
const ROOM_BYTES: i64 = 512;
const ROOMS: usize = 10_000;

/// The address and length of each array that was made before the run.
pub(super) type Lengths = HashMap<i64, i64>;

pub(super) fn place_arrays(code: &mut Code, limits: &Limits, runtime: &mut Runtime<'_>) -> Lengths {
    let mut lengths = make_lasting_arrays(&mut code.functions[FunctionId::ENTRY], runtime);
    for &id in &limits.graph.callees_first {
        let function = &mut code.functions[id];
        let has_arrays = function.body.iter().any(|inst| inst.op == Op::Service(Service::NewArray));
        // Taking a room uses no fuel.
        if has_arrays && !limits.graph.functions[id].is_recursive && !limits.has_fuel {
            give_rooms(function, &mut lengths, runtime);
        }
    }
    lengths
}

/// Makes the arrays that a program starts with.
fn make_lasting_arrays(entry: &mut Function, runtime: &mut Runtime<'_>) -> Lengths {
    let mut lengths = Lengths::default();
    for position in 0..entry.body.len() {
        let inst = entry.body[position];
        match inst.op {
            Op::Service(Service::NewArray) => {
                let Some(length) = entry.body[inst.args[0]].bits() else { break };
                let Some(address) = runtime.lasting_array(&inst, length as u64) else { break };
                entry.body[position] = Inst::constant(inst.ty, address);
                lengths.insert(address, length);
            }
            Op::Constant(_) | Op::Set(_) => {}
            _ => break,
        }
    }
    lengths
}

/// A function that is not recursive has each of its arrays at most once at a time. So a small one
/// can always use the same memory, its *room*.
fn give_rooms(function: &mut Function, lengths: &mut Lengths, runtime: &mut Runtime<'_>) {
    let (old, mut sizes) = (&function.body, HashMap::default());
    function.body = Rewriter::run(old, |out, position, inst| {
        let operand = old[position].operands().next().map(|value| old[value].op);
        match (inst.op, operand) {
            (Op::Service(Service::NewArray), Some(Op::Constant(length)))
                if let bytes @ ..=ROOM_BYTES = length * i64::from(inst.ty.cell().ty().bytes())
                    && let Op::Set(variable) = old[position + 1].op
                    && lengths.len() < ROOMS
                    && let Some(address) = runtime.room(length as u64, bytes as usize) =>
            {
                lengths.insert(address, length);
                sizes.insert(variable, bytes);
                let (array, op) = (out.constant(inst.ty, address), Op::Service(Service::TakeRoom));
                out.push(Inst { op, args: [inst.args[0], array, Value::NONE], ..inst });
                array
            }
            (Op::Service(Service::FreeArray), Some(Op::Get(variable)))
                if let Some(&bytes) = sizes.get(&variable) =>
            {
                let bytes = out.constant(Type::I64, bytes);
                out.effect(Op::Service(Service::LeaveRoom), &[bytes])
            }
            _ => out.push(inst),
        }
    });
}
