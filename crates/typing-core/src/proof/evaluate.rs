//! The values of a figure's terms, and matching a term against a value.

use super::environment::{Addition, Binding};
use super::instance::{Instance, Value, World};
use crate::figure::formula::{Extension, FUNCTION, Item, PROCEDURE, SIGNATURE, Term};
use crate::figure::lex::{Index, Sort, Var};
use crate::lattice::Type;
use crate::symbols::Kind;
use crate::table::Shape;

/// What a term comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning<'t> {
    Type(Type),
    Number(u64),
    Text(&'t str),
    /// It depends on a blank, or on something that has failed.
    Unknown,
    /// There is no such thing, as with the join of unrelated types.
    Undefined,
    /// It has a metavariable without a value, so it is a pattern.
    Open,
}

impl Meaning<'_> {
    pub(super) fn of(ty: Type) -> Meaning<'static> {
        if ty == Type::ERROR { Meaning::Unknown } else { Meaning::Type(ty) }
    }

    fn as_type(self) -> Result<Type, Self> {
        if let Meaning::Type(ty) = self { Ok(ty) } else { Err(self) }
    }
}

impl<'f> Instance<'f> {
    pub(super) fn evaluate<'t, 'w: 't>(
        &self,
        term: &'t Term,
        each: usize,
        world: &mut World<'w>,
    ) -> Meaning<'t> {
        self.try_evaluate(term, each, world).unwrap_or_else(|obstacle| obstacle)
    }

    /// The type that `term` stands for, or the error type.
    pub(super) fn type_of(&self, term: &Term, each: usize, world: &mut World) -> Type {
        self.evaluate(term, each, world).as_type().unwrap_or(Type::ERROR)
    }

    fn try_evaluate<'t, 'w: 't>(
        &self,
        term: &'t Term,
        each: usize,
        world: &mut World<'w>,
    ) -> Result<Meaning<'t>, Meaning<'t>> {
        let defined = |ty: Option<Type>| ty.map_or(Meaning::Undefined, Meaning::of);
        Ok(match term {
            Term::Var(var) => self.meaning(*var, each, world),
            Term::Type(ty) => Meaning::Type(*ty),
            Term::Number(number) => Meaning::Number(*number),
            Term::Text(text) => Meaning::Text(text),
            Term::Join(sides) => {
                let left = self.evaluate(&sides[0], each, world).as_type()?;
                let right = self.evaluate(&sides[1], each, world).as_type()?;
                defined(world.types.join(left, right))
            }
            Term::Family(var, members) => {
                let part = self.meaning(*var, each, world).as_type()?;
                defined(members.iter().find(|(known, _)| *known == part).map(|&(_, ty)| ty))
            }
            Term::Built { constructor, arguments, size } => {
                let mut parts = Vec::new();
                for (term, each) in self.expand(arguments, each).ok_or(Meaning::Open)? {
                    parts.push(self.evaluate(term, each, world).as_type()?);
                }
                let size = match size.as_ref().map(|size| self.evaluate(size, each, world)) {
                    None => None,
                    Some(Meaning::Number(size)) => Some(size),
                    Some(obstacle) => return Err(obstacle),
                };
                Meaning::of(world.types.construct(constructor, &parts, size))
            }
        })
    }

    fn meaning<'w>(&self, var: Var, each: usize, world: &World<'w>) -> Meaning<'w> {
        match self.value(var, each) {
            Some(Value::Type(ty, _)) => Meaning::of(ty),
            Some(Value::Number(number, _)) => Meaning::Number(number),
            Some(Value::Text(span)) => Meaning::Text(world.syntax.slice(span)),
            Some(Value::Environment(_) | Value::Part(_)) => Meaning::Undefined,
            None if self.is_of_unknown_list(var) => Meaning::Unknown,
            None => Meaning::Open,
        }
    }

    /// Whether `var` is the length or an item of a list that has not been found.
    fn is_of_unknown_list(&self, var: Var) -> bool {
        let lists = self.figure.lengths.iter().filter(|&&(letter, length)| match var.index {
            Index::None => var.letter == length,
            _ => var.letter == letter,
        });
        let mut lengths = lists.map(|&(_, length)| self.length(Var::length(length))).peekable();
        lengths.peek().is_some() && lengths.all(|length| length.is_none())
    }

    /// Each of `items` with the value of its `i`, if the lengths of the lists are known.
    pub(super) fn expand<'t, T>(
        &self,
        items: &'t [Item<T>],
        each: usize,
    ) -> Option<Vec<(&'t T, usize)>> {
        let mut all = Vec::new();
        for item in items {
            match item.length {
                Some(length) => {
                    all.extend((1..=self.length(length)?).map(|each| (&item.each, each)))
                }
                None => all.push((&item.each, each)),
            }
        }
        Some(all)
    }

    /// Whether `term` can stand for `wanted`, if that is known. Metavariables that have no value
    /// yet get the one that makes it so.
    pub(super) fn unify(
        &mut self,
        term: &Term,
        each: usize,
        wanted: Meaning,
        world: &mut World,
    ) -> Option<bool> {
        match (self.evaluate(term, each, world), wanted) {
            (Meaning::Undefined, _) | (_, Meaning::Undefined) => return Some(false),
            (Meaning::Unknown, _) | (_, Meaning::Unknown | Meaning::Open) => return None,
            (Meaning::Open, _) => {}
            (known, _) => return Some(known == wanted),
        }
        let (var, value) = match (term, wanted) {
            (Term::Var(var), Meaning::Type(ty)) if var.sort == Sort::Type => {
                (var, Value::Type(ty, None))
            }
            (Term::Var(var), Meaning::Number(number)) => (var, Value::Number(number, None)),
            (Term::Family(var, members), Meaning::Type(ty)) => {
                match members.iter().find(|(_, whole)| *whole == ty) {
                    Some(&(part, _)) => (var, Value::Type(part, None)),
                    None => return Some(false),
                }
            }
            (Term::Built { constructor, arguments, size }, Meaning::Type(ty)) => {
                if world.types.constructor(ty) != Some(constructor) {
                    return Some(false);
                }
                if let (Some(size), Some(number)) = (size, world.types.size(ty))
                    && !self.unify(size, each, Meaning::Number(number), world)?
                {
                    return Some(false);
                }
                return self.unify_parts(arguments, each, ty, world);
            }
            _ => return None,
        };
        self.set(*var, each, value);
        Some(true)
    }

    fn unify_parts(
        &mut self,
        terms: &[Item<Term>],
        each: usize,
        whole: Type,
        world: &mut World,
    ) -> Option<bool> {
        let parts = world.types.arguments(whole).to_vec();
        if let Some(length) =
            terms.iter().find_map(|item| item.length).filter(|&var| self.length(var).is_none())
        {
            self.set(
                length,
                0,
                Value::Number((parts.len() + 1).saturating_sub(terms.len()) as u64, None),
            );
        }
        let terms = self.expand(terms, each)?;
        let mut is_same = terms.len() == parts.len();
        for ((term, each), part) in terms.into_iter().zip(parts) {
            is_same = is_same && self.unify(term, each, Meaning::of(part), world)?;
        }
        Some(is_same)
    }

    /// What `extension` adds to its environment.
    pub(super) fn addition(
        &self,
        extension: &Extension,
        each: usize,
        world: &mut World,
    ) -> Option<Addition> {
        let mut bindings = Vec::new();
        for ((name, is_constant, term), each) in self.expand(&extension.bindings, each)? {
            let (span, ty) = (self.name(*name, each)?, self.type_of(term, each, world));
            let written =
                if let Term::Built { constructor, .. } = term { Some(*constructor) } else { None };
            let kind = match written.or(world.types.constructor(ty)) {
                _ if *is_constant => Kind::Constant,
                Some(made) if made == PROCEDURE => Kind::Procedure,
                Some(made) if made == SIGNATURE || made == FUNCTION => Kind::Function,
                _ if written.is_some_and(|made| matches!(made.shape, Shape::Function)) => {
                    Kind::Function
                }
                _ => Kind::Variable,
            };
            bindings.push(Binding { name: world.syntax.slice(span).into(), span, kind, ty });
        }
        let result = extension.result.as_ref().map(|term| self.type_of(term, each, world));
        let parent = self.environment(extension.parent, each)?;
        Some(Addition { parent, opens_scope: extension.opens_scope, bindings, result })
    }
}
