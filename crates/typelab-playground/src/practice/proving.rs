//! A derivation that the student builds, and the proof checker marks step by step.
//!
//! The tree of judgements is given. Each takes two answers, in pre-order: its figure and its type.

use anyhow::{Context, Result};
use serde_json::{Value, json};
use typing_core::Type;
use typing_core::proof::{Claim, Mark, Proof, Step};

use crate::rules;
use crate::text::Text;
use crate::views::derivation;

pub(super) const TASK: &str = "Derive the judgement at the bottom. For each step, choose the \
    figure that concludes it, and its type. A step is marked as soon as it can be, taking its \
    premises as given.";

pub(super) fn mark(text: &Text, root: usize, answers: &[String]) -> Result<Value> {
    let key = text.proof().context("the exercise has no derivation")?;
    let (mut attempt, order) = (key.blanked(), judgements(key, root));
    let types: Vec<Type> =
        key.types().all().filter(|&ty| ty != Type::ERROR && ty != Type::NONE).collect();
    let answer = |slot: usize| answers.get(slot).map_or("", String::as_str);
    for (number, &index) in order.iter().enumerate() {
        let step = &mut attempt.steps[index];
        step.figure = key.figures().iter().position(|figure| figure.name == answer(2 * number));
        if let Claim::HasType(ty) | Claim::Declares(_, ty) = &mut step.claim {
            *ty = types.iter().copied().find(|&ty| key.types().name(ty) == answer(2 * number + 1));
        }
    }
    let mut figures: Vec<_> = key.figures().iter().collect();
    figures.sort_by_key(|figure| figure.name);
    let steps = order.iter().map(|&index| step(text, key, &attempt, index, &order));
    Ok(json!({
        "steps": steps.collect::<Vec<_>>(),
        "figures": figures.into_iter().map(rules::figure).collect::<Vec<_>>(),
        "types": types.iter().map(|&ty| key.types().name(ty)).collect::<Vec<_>>(),
        "scopes": derivation::scopes(text, key.steps[root].environment)?,
    }))
}

/// The steps from `root` up that are no side conditions, in pre-order.
fn judgements(proof: &Proof, root: usize) -> Vec<usize> {
    let (mut order, mut waiting) = (Vec::new(), vec![root]);
    while let Some(index) = waiting.pop() {
        if !proof.steps[index].is_condition() {
            order.push(index);
            waiting.extend(proof.steps[index].premises.iter().rev());
        }
    }
    order
}

fn step(text: &Text, key: &Proof, attempt: &Proof, index: usize, order: &[usize]) -> Value {
    let (right, marking) = (&key.steps[index], attempt.mark(index));
    let (mark, flaw) = match marking.mark {
        Mark::Right => ("right", None),
        Mark::Open => ("open", None),
        Mark::Wrong(flaw) => ("wrong", Some(flaw)),
    };
    let conditions =
        marking.conditions.iter().map(|it| json!({"text": it.text, "truth": it.truth}));
    let premises =
        right.premises.iter().filter_map(|index| order.iter().position(|it| it == index));
    json!({
        "lead": lead(key, right),
        "place": text.place(right.span),
        "premises": premises.collect::<Vec<_>>(),
        "conditions": conditions.collect::<Vec<_>>(),
        "mark": mark,
        "flaw": flaw.map(|flaw| json!({"premise": flaw.premise, "reason": flaw.reason})),
        "keyFigure": key.figure(right).map(|figure| figure.name),
        "keyType": type_of(right).map(|ty| key.types().name(ty)),
    })
}

/// The judgement without the type at its end.
fn lead(proof: &Proof, step: &Step) -> String {
    let name = type_of(step).map(|ty| proof.types().name(ty)).unwrap_or_default();
    let judgement = proof.judgement(step);
    judgement.strip_suffix(name.as_ref()).unwrap_or(&judgement).to_owned()
}

fn type_of(step: &Step) -> Option<Type> {
    match step.claim {
        Claim::HasType(ty) | Claim::Declares(_, ty) => ty,
        _ => None,
    }
}
