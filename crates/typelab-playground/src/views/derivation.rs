//! The derivation, a part at a time: a long program's has far more steps than a page can hold.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use anyhow::{Context, Result};
use serde_json::{Value, json};
use typing_core::proof::{Proof, Step};

use super::UNPARSED;
use crate::text::Text;

/// A part holds about this many steps, this many levels, and this many premises of one step.
const STEPS: usize = 500;
const LEVELS: usize = 24;
const PREMISES: usize = 100;

/// A scope's last names are shown, up to this many in all.
const NAMES: usize = 60;

/// The step `root` and what is above it. Its premises are listed from the one numbered `from`.
pub(crate) fn part(text: &Text, root: usize, from: Option<usize>) -> Result<Value> {
    let proof = text.proof().context(UNPARSED)?;
    proof.steps.get(root).context("there is no such step")?;
    // Level by level, each step that is opened gets the number of its first listed premise.
    let (mut opened, mut count) = (BTreeMap::new(), 0);
    let mut waiting = VecDeque::from([(root, from, 0)]);
    while let Some((index, from, level)) = waiting.pop_front() {
        let step = &proof.steps[index];
        if count < STEPS && level < LEVELS {
            let from = from.unwrap_or_else(|| first_listed(proof, step));
            opened.insert(index, from);
            count += listed(step, from).count();
            waiting.extend(listed(step, from).map(|premise| (premise, None, level + 1)));
        }
    }
    Ok(node(text, proof, root, &opened))
}

/// Of many premises, the page with the first that fails comes up first.
fn first_listed(proof: &Proof, step: &Step) -> usize {
    let failing = proof.premises(step).position(|premise| !premise.holds);
    failing.unwrap_or(0) / PREMISES * PREMISES
}

fn listed(step: &Step, from: usize) -> impl Iterator<Item = usize> {
    step.premises.iter().copied().skip(from).take(PREMISES)
}

fn node(text: &Text, proof: &Proof, index: usize, opened: &BTreeMap<usize, usize>) -> Value {
    let (step, from) = (&proof.steps[index], opened.get(&index).copied());
    let premises = from.into_iter().flat_map(|from| listed(step, from));
    json!({
        "id": index,
        "judgement": proof.judgement(step),
        "figure": proof.figure(step).map(|figure| figure.name),
        "rule": step.rule.name,
        "place": text.place(step.span),
        "declaration": step.binding.as_ref().map(|binding| text.place(binding.span)),
        "environment": step.environment,
        "holds": step.holds,
        "reason": step.reason,
        "isCondition": step.is_condition(),
        "isStatement": step.is_statement(),
        "converts": step.converts,
        "count": step.premises.len(),
        "from": from.unwrap_or(0),
        "pageSize": PREMISES,
        "premises": premises.map(|premise| node(text, proof, premise, opened)).collect::<Vec<_>>(),
    })
}

/// The names that an environment holds, by scope, outermost first.
pub(crate) fn scopes(text: &Text, index: usize) -> Result<Value> {
    let proof = text.proof().context(UNPARSED)?;
    let mut environment = proof.environments().get(index);
    environment.context("there is no such environment")?;
    let (mut scopes, mut names, mut seen, mut count) = (vec![], vec![], BTreeSet::new(), 0usize);
    while let Some(link) = environment {
        if let Some(result) = link.result.filter(|_| seen.insert("")) {
            names.push(json!({"name": "return", "type": proof.types().name(result)}));
        }
        for binding in link.bindings.iter().rev().take(NAMES.saturating_sub(count)) {
            names.push(json!({
                "name": *binding.name,
                "type": proof.types().name(binding.ty),
                "place": text.place(binding.span),
                "isHidden": !seen.insert(&binding.name),
            }));
        }
        count += link.bindings.len();
        environment = link.parent.map(|parent| &proof.environments()[parent]);
        if link.opens_scope || environment.is_none() && !names.is_empty() {
            scopes.push(names.drain(..).rev().collect::<Value>());
        }
    }
    scopes.reverse();
    Ok(json!({
        "name": proof.environment_name(index),
        "scopes": scopes,
        "leftOut": count.saturating_sub(NAMES),
    }))
}
