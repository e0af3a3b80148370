//! The order of constructed types: fitting, joins and meets.
//!
//! A question about two types comes down to questions about their parts. Types can nest to any
//! depth, so the open questions wait on a stack of our own, and each is answered only once.

use std::collections::BTreeMap;
use std::sync::PoisonError;

use super::{Entry, Lineage, Shape, Types, Variance};
use crate::lattice::Type;

/// The join of two types if `upward`, and otherwise their meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Goal {
    upward: bool,
    types: (Type, Type),
}

/// Two parts that stand in the same place of two types.
type Pair = (Variance, Type, Type);

impl Types {
    /// Whether a value of type `found` may stand where `expected` is asked for.
    #[inline]
    pub fn fits(&self, found: Type, expected: Type) -> bool {
        self.lattice.fits(found, expected) || self.fits_by_parts(found, expected)
    }

    /// The least type that values of both types fit, if there is one.
    #[inline]
    pub fn join(&mut self, a: Type, b: Type) -> Option<Type> {
        if a.is_base() && b.is_base() {
            return self.lattice.join(a, b);
        }
        match (a, b) {
            (Type::ERROR, other) | (other, Type::ERROR) => Some(other),
            _ if self.constructor(a).is_some_and(|constructor| !constructor.joins) => None,
            _ => self.bound(Goal { upward: true, types: (a, b) }),
        }
    }

    /// The greatest type that lies below both types, if there is one.
    pub fn meet(&mut self, a: Type, b: Type) -> Option<Type> {
        self.bound(Goal { upward: false, types: (a, b) })
    }

    #[cold]
    fn fits_by_parts(&self, found: Type, expected: Type) -> bool {
        if found.is_base() || expected.is_base() {
            return false;
        }
        let mut known = self.subtypes.lock().unwrap_or_else(PoisonError::into_inner);
        let mut open = vec![(found, expected)];
        while let Some(&question) = open.last() {
            if known.contains_key(&question) {
                open.pop();
                continue;
            }
            let Some(parts) = self.subtype_if(question) else {
                known.insert(question, false);
                continue;
            };
            let waiting = open.len();
            open.extend(parts.iter().filter(|part| !known.contains_key(*part)));
            if open.len() == waiting {
                let answer = parts.iter().all(|part| known[part]);
                known.insert(question, answer);
            }
        }
        known[&(found, expected)]
    }

    /// What must be true of their parts for `lower` to lie below `upper`. `None` if it cannot.
    fn subtype_if(&self, (lower, upper): (Type, Type)) -> Option<Vec<(Type, Type)>> {
        if lower == upper || upper != Type::NONE && self.lattice.is_subtype(lower, upper) {
            return Some(Vec::new());
        }
        if let (Some(lower), Some(upper)) = (self.lineage(lower), self.lineage(upper)) {
            return (self.ancestor(lower, upper.depth).itself == upper.itself).then(Vec::new);
        }
        let (lower, upper) = (self.entry(lower)?, self.entry(upper)?);
        let pairs = pairs(lower, upper)?;
        if pairs.len() < upper.arguments.len() {
            return None;
        }
        let question = |(variance, a, b)| match variance {
            Variance::Covariant => Some((a, b)),
            Variance::Contravariant => Some((b, a)),
            Variance::Invariant => (a == b).then_some((a, b)),
        };
        pairs.into_iter().map(question).collect()
    }

    fn bound(&mut self, goal: Goal) -> Option<Type> {
        let mut open = vec![goal];
        while let Some(&goal) = open.last() {
            if self.bounds.contains_key(&goal) {
                open.pop();
                continue;
            }
            let waiting = open.len();
            let parts = self.pairs_of(goal).into_iter().filter_map(|pair| goal.of_part(pair));
            open.extend(parts.filter(|part| !self.bounds.contains_key(part)));
            if open.len() == waiting {
                let answer = self.bound_from_parts(goal);
                self.bounds.insert(goal, answer);
            }
        }
        self.bounds[&goal]
    }

    fn pairs_of(&self, Goal { types: (a, b), .. }: Goal) -> Vec<Pair> {
        match (self.entry(a), self.entry(b)) {
            (Some(first), Some(second)) if a != b => pairs(first, second).unwrap_or_default(),
            _ => Vec::new(),
        }
    }

    /// Answers `goal`, once those about the parts are answered.
    fn bound_from_parts(&mut self, goal: Goal) -> Option<Type> {
        let (a, b) = goal.types;
        if a == b {
            return Some(a);
        }
        if a.is_base() || b.is_base() {
            return self.lattice.bound(goal.upward, a, b);
        }
        if let (Some(a), Some(b)) = (self.lineage(a), self.lineage(b)) {
            return self.nominal_bound(goal.upward, a, b);
        }
        let (a, b) = (self.entry(a)?.clone(), self.entry(b)?.clone());
        let pairs = pairs(&a, &b)?;
        if let Shape::Record(variance) = a.constructor.shape {
            return self.record_bound(goal, variance, &a, &b);
        }
        let arguments = pairs.into_iter().map(|pair| self.part_bound(goal, pair));
        let arguments = arguments.collect::<Option<_>>()?;
        Some(self.intern(Entry { arguments, ..a }))
    }

    fn part_bound(&self, goal: Goal, pair @ (_, a, b): Pair) -> Option<Type> {
        match goal.of_part(pair) {
            Some(part) => self.bounds[&part],
            None => (a == b).then_some(a),
        }
    }

    /// A join keeps the fields on which both records agree, and a meet has the fields of either.
    fn record_bound(
        &mut self,
        goal: Goal,
        variance: Variance,
        a: &Entry,
        b: &Entry,
    ) -> Option<Type> {
        let mut fields = BTreeMap::new();
        for label in a.labels.iter().chain(&b.labels) {
            let ty = match (a.field(label), b.field(label)) {
                (Some(first), Some(second)) => self.part_bound(goal, (variance, first, second)),
                _ if goal.upward => None,
                (first, second) => first.or(second),
            };
            match ty {
                Some(ty) => _ = fields.insert(&**label, ty),
                None if goal.upward => {}
                None => return None,
            }
        }
        Some(self.record(a.constructor, fields))
    }

    fn nominal_bound(&self, upward: bool, a: &Lineage, b: &Lineage) -> Option<Type> {
        let depth = a.depth.min(b.depth);
        let (mut first, mut second) = (self.ancestor(a, depth), self.ancestor(b, depth));
        if !upward {
            let lower = if a.depth > b.depth { a } else { b };
            return (first.itself == second.itself).then_some(lower.itself);
        }
        while first.itself != second.itself {
            let parents = (first.parent?, second.parent?);
            let shortcuts = (first.shortcut, second.shortcut);
            let next = if shortcuts.0 == shortcuts.1 { parents } else { shortcuts };
            (first, second) = (self.lineage(next.0)?, self.lineage(next.1)?);
        }
        Some(first.itself)
    }

    /// The ancestor of `from` that has `depth` ancestors itself, or `from` if it has fewer.
    fn ancestor<'t>(&'t self, mut from: &'t Lineage, depth: u32) -> &'t Lineage {
        while let Some(parent) = from.parent.filter(|_| from.depth > depth) {
            let shortcut = self.relative(from.shortcut);
            from = if shortcut.depth >= depth { shortcut } else { self.relative(parent) };
        }
        from
    }

    /// The shortcut of a child of `parent`. Two shortcuts of one length merge into a longer one.
    pub(super) fn shortcut_below(&self, parent: &Lineage) -> Type {
        let near = self.relative(parent.shortcut);
        let far = self.relative(near.shortcut);
        if parent.depth - near.depth == near.depth - far.depth { far.itself } else { parent.itself }
    }

    fn relative(&self, ty: Type) -> &Lineage {
        self.lineage(ty).expect("the relatives of a nominal type are nominal")
    }
}

impl Goal {
    /// What this goal asks of two parts. Invariant parts are only compared.
    fn of_part(self, (variance, a, b): Pair) -> Option<Goal> {
        match variance {
            Variance::Covariant => Some(Goal { upward: self.upward, types: (a, b) }),
            Variance::Contravariant => Some(Goal { upward: !self.upward, types: (a, b) }),
            Variance::Invariant => None,
        }
    }
}

/// The parts that both types have, if the types are built alike.
fn pairs(a: &Entry, b: &Entry) -> Option<Vec<Pair>> {
    if a.constructor != b.constructor || a.size != b.size {
        return None;
    }
    if let Shape::Record(variance) = a.constructor.shape {
        let fields = b.labels.iter().zip(&b.arguments);
        return Some(
            fields.filter_map(|(label, &ty)| Some((variance, a.field(label)?, ty))).collect(),
        );
    }
    let count = a.arguments.len();
    let pair =
        |index| (a.constructor.variance(index, count), a.arguments[index], b.arguments[index]);
    (count == b.arguments.len()).then(|| (0..count).map(pair).collect())
}
