//! Turns a program into the code that is compiled: it makes the rules of calls explicit, and does
//! the optimisations that need the whole program or that Cranelift leaves to its users.

mod arrays;
mod bind;
mod blocks;
mod bounds;
mod carry;
mod count;
mod hoist;
mod inline;
mod peel;
mod prune;
mod range;
mod rewrite;
mod select;
mod shortcut;
mod simplify;
mod sink;
mod split;
mod survey;
mod tail;
mod unroll;

use crate::ir::*;
use crate::limits::Limits;
use crate::runtime::native::Runtime;
use arrays::Lengths;
use simplify::Simplifier;
pub(crate) use survey::{Effects, Survey};

/// Bounds are inferred for programs up to this size, since that takes several passes.
const INFERRED_SIZE: usize = 40_000;

/// A program with more instructions than this is simplified once, and little is inlined.
const GIANT_SIZE: usize = 400_000;

/// One shortcut may open up another, as when a flag ends two loops.
const SHORTCUT_ROUNDS: usize = 3;

const UNROLLED_LEVELS: usize = 3;

pub(crate) fn optimise(
    program: &Program,
    limits: &Limits,
    runtime: &mut Runtime<'_>,
) -> (Code, Survey) {
    let mut code = program.code.clone();
    let lengths = arrays::place_arrays(&mut code, limits, runtime);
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
        inline::inline_in_loops(&mut code, &survey);
        let survey = Survey::new(&mut code);
        return (code, survey);
    }
    inline::inline_all(&mut code, &mut Simplifier::new(&survey, &lengths));
    improve_hot_code(&mut code, &lengths);
    let survey = Survey::new(&mut code);
    (code, survey)
}

fn improve_hot_code(code: &mut Code, lengths: &Lengths) {
    let survey = Survey::new(code);
    let mut hot = survey.callees_first.clone();
    hot.retain(|&id| survey.functions[id].is_hot || survey.functions[id].has_loops);
    let mut simplifier = Simplifier::new(&survey, lengths);
    for &id in &hot {
        straighten(code, id, &mut simplifier);
    }
    if code.size() <= INFERRED_SIZE && !hot.is_empty() {
        hot.iter().for_each(|&id| unroll_nests(code, id, &mut simplifier));
        hot.iter().for_each(|&id| split::split_variables(code, id));
        simplifier.infer_bounds(code);
    }
    for &id in &hot {
        simplifier.simplify(code, id);
        hoist::hoist_invariants(&mut code.functions[id], &code.variables, &survey);
        // The simplifier must not see the result, in which some checks hold only on one side.
        select::remove_branches(&mut code.functions[id], &code.variables);
        carry::carry_cells(code, id);
    }
}

/// Turns flags into jumps, and leaves in each loop only what repeats.
fn straighten(code: &mut Code, id: FunctionId, simplifier: &mut Simplifier<'_>) {
    simplifier.simplify(code, id);
    for _ in 0..SHORTCUT_ROUNDS {
        let has_shortcuts = shortcut::take_shortcuts(code, id);
        if sink::sink_exits(&mut code.functions[id]) || has_shortcuts {
            simplifier.simplify(code, id);
        }
        if !has_shortcuts {
            return;
        }
    }
}

/// A loop becomes an innermost one once those in it have been unrolled.
fn unroll_nests(code: &mut Code, id: FunctionId, simplifier: &mut Simplifier<'_>) {
    let is_hot = simplifier.survey.functions[id].is_hot;
    for _ in 0..UNROLLED_LEVELS {
        if !unroll::unroll_short_loops(&mut code.functions[id], &code.variables, is_hot) {
            return;
        }
        simplifier.simplify(code, id);
    }
}

fn simplify_all(code: &mut Code, simplifier: &mut Simplifier<'_>) {
    for &id in &simplifier.survey.callees_first {
        simplifier.simplify(code, id);
    }
}
