//! Turns a program into the code that is compiled: it makes the rules of calls explicit, and does
//! the optimisations that need the whole program or that Cranelift leaves to its users.

mod bind;
mod bounds;
mod count;
mod inline;
mod peel;
mod prune;
mod range;
mod rewrite;
mod select;
mod simplify;
mod sink;
mod survey;
mod tail;

use foldhash::HashMap;

use crate::ir::*;
use crate::limits::Limits;
use crate::runtime::native::Runtime;
use simplify::Simplifier;
pub(crate) use survey::{Effects, Survey};

/// Bounds are inferred for programs up to this size, since that takes several passes.
const INFERRED_SIZE: usize = 40_000;

/// A program with more instructions than this is simplified once, and nothing is inlined.
const GIANT_SIZE: usize = 400_000;

/// The address and length of each array that was made before the run.
type Lengths = HashMap<i64, i64>;

pub(crate) fn optimise(
    program: &Program,
    limits: &Limits,
    runtime: &mut Runtime<'_>,
) -> (Code, Survey) {
    let mut code = program.code.clone();
    let lengths = make_lasting_arrays(&mut code.functions[FunctionId::ENTRY], runtime);
    // Fuel comes first, so that what a program uses does not depend on what is optimised.
    if limits.has_fuel {
        count::burn_fuel(&mut code);
    }
    let mut survey = Survey::new(&mut code);
    if bind::rebind_in_recursion(&mut code, &survey) {
        survey = Survey::new(&mut code);
    }
    simplify_all(&mut code, &mut Simplifier::new(&survey, &lengths));

    let survey = Survey::new(&mut code);
    count::add_hidden_parameters(&mut code, &survey, limits);
    if code.size() > GIANT_SIZE {
        return (code, survey);
    }
    inline::inline_all(&mut code, &mut Simplifier::new(&survey, &lengths));

    let survey = Survey::new(&mut code);
    let mut simplifier = Simplifier::new(&survey, &lengths);
    if code.size() <= INFERRED_SIZE && survey.has_hot_code {
        simplifier.infer_bounds(&code);
    }
    for &id in &survey.callees_first {
        if survey.functions[id].is_hot || survey.functions[id].has_loops {
            simplifier.simplify(&mut code, id);
            select::remove_branches(&mut code.functions[id], &code.variables);
        }
    }
    let survey = Survey::new(&mut code);
    (code, survey)
}

fn simplify_all(code: &mut Code, simplifier: &mut Simplifier<'_>) {
    for &id in &simplifier.survey.callees_first {
        simplifier.simplify(code, id);
    }
}

/// Makes the arrays that a program starts with now, so that their addresses are constants.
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
