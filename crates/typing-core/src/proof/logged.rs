//! The steps of a language that has no figures: just those that its checker took.

use syntax_core::Source;

use super::environment::Binding;
use super::syntax::Subject;
use super::{Claim, Piece, Step};
use crate::derivation::{Claim as Logged, Derivation};
use crate::facts::Facts;

pub(super) fn steps(derivation: &Derivation, source: &Source, facts: &Facts) -> Vec<Step> {
    let (mut steps, mut open): (Vec<Step>, _) =
        (Vec::new(), vec![(derivation.root(), None::<usize>)]);
    while let Some((logged, parent)) = open.pop() {
        let claim = match logged.claim {
            Logged::Program | Logged::WellTyped => Claim::Is("ok"),
            Logged::HasType(ty) => Claim::HasType(Some(ty)),
            _ => Claim::Condition(vec![Piece::Text(logged.judgement(source, facts))]),
        };
        let mut step =
            Step::new(logged.rule, 0, Subject { span: logged.span, phrase: None }, claim);
        (step.holds, step.converts) = (logged.holds, logged.is_widening());
        if let Logged::Means(id) = logged.claim {
            let found = &facts.symbols()[id];
            let (span, kind, ty) = (found.name.span, found.kind, found.ty);
            step.binding = Some(Binding { name: source.slice(span).into(), span, kind, ty });
        }
        let index = steps.len();
        if let Some(parent) = parent {
            steps[parent].premises.push(index);
        }
        steps.push(step);
        open.extend(derivation.premises(logged).rev().map(|premise| (premise, Some(index))));
    }
    steps
}
