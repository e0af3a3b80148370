//! Building constructed types in a checker, and asking for "some array".

use syntax_core::{Span, count};

use crate::context::{Context, Typed};
use crate::derivation::Claim;
use crate::expect::{Role, Wanted};
use crate::lattice::Type;
use crate::rule::Rule;
use crate::symbols::DeclId;
use crate::table::{Constructor, Types};

impl Context<'_> {
    /// The types so far.
    #[inline]
    pub fn types(&self) -> &Types {
        &self.facts.types
    }

    /// The types so far, to construct more and to join them.
    #[inline]
    pub fn types_mut(&mut self) -> &mut Types {
        &mut self.facts.types
    }

    /// The type of `cell`s whose number is written at `digits`. By `rule` that is at least 1.
    pub fn sized(
        &mut self,
        rule: &'static Rule,
        constructor: &'static Constructor,
        cell: Type,
        digits: Span,
    ) -> Type {
        // The parser supplies an empty number where one is missing, and has reported it.
        if digits.is_empty() {
            return Type::ERROR;
        }
        let size = self.text(digits).parse::<u64>().ok();
        let is_sound = self.demand(rule, size > Some(0), (digits, "is at least 1"), |cx| {
            let bound = if size.is_some() { "at least 1" } else { "a whole number below 2^64" };
            let message = format!("the size of {} must be {bound}", constructor.one());
            rule.error(digits, message)
                .label(format!("expected {bound}, found {}", cx.quote(digits)))
        });
        self.types_mut().construct(constructor, &[cell.when(is_sound)], size)
    }

    /// The type of the declared function `id` when it is used as a value.
    pub fn function_value(&mut self, constructor: &'static Constructor, id: DeclId) -> Type {
        let symbols = &self.facts.symbols;
        let parameters = symbols.parameters(id).iter().map(|parameter| parameter.ty);
        self.facts.types.function(constructor, parameters, symbols[id].ty)
    }

    /// Asks by `rule` that `found` is some type of `constructor`. Returns the type of its cells,
    /// or the error type.
    pub fn require_cells(
        &mut self,
        rule: &'static Rule,
        found: Typed,
        constructor: &'static Constructor,
        role: Role,
    ) -> Type {
        let is_sound = self.require_one_of(rule, found, &[], &[constructor], role);
        self.types().cell(found.ty).unwrap_or(Type::ERROR).when(is_sound)
    }

    /// Asks by `rule` that `found` fits one of `types`, or is some type of one of `constructors`.
    pub fn require_one_of(
        &mut self,
        rule: &'static Rule,
        found: Typed,
        types: &[Type],
        constructors: &[&'static Constructor],
        role: Role,
    ) -> bool {
        if self.types().constructor(found.ty).is_some_and(|made| constructors.contains(&made)) {
            self.note(rule, found.span, Claim::Fits { found: found.ty, expected: found.ty });
            return true;
        }
        found.ty == Type::ERROR
            || self.require_wanted(rule, found, Wanted { types, constructors }, role)
    }

    /// Asks by `rule` that `found` is no type of `constructor`.
    pub fn require_not(
        &mut self,
        rule: &'static Rule,
        found: Typed,
        constructor: &'static Constructor,
        role: Role,
    ) -> bool {
        let holds = self.types().constructor(found.ty) != Some(constructor);
        self.demand(rule, holds, (found.span, "has a type that is allowed here"), |cx| {
            let (subject, ty) = (cx.describe_role(role), cx.quote_type(found.ty));
            let message = format!("{subject} cannot be {}, but it is {ty}", constructor.one());
            let error = rule.error(found.span, message).label(format!("this is {ty}"));
            cx.with_origin(error, role, found)
        })
    }

    /// Asks by `rule` that `target`, which is given a list of `length` values, is a type of
    /// `constructor` with that size. Returns the type that each value must fit.
    pub fn require_length(
        &mut self,
        rule: &'static Rule,
        target: Typed,
        constructor: &'static Constructor,
        length: usize,
    ) -> Type {
        let cell = self.require_cells(rule, target, constructor, Role::Listed(target.span));
        if let Some(size) = self.types().size(target.ty).filter(|_| cell != Type::ERROR) {
            let holds = self.demand(
                rule,
                size == length as u64,
                (target.span, "has a value for each cell"),
                |cx| {
                    let (name, ty) = (cx.quote(target.span), cx.quote_type(target.ty));
                    let message =
                        format!("{name} is {ty}, but its list has {}", count(length, "value"));
                    let noun = if size == 1 { "value" } else { "values" };
                    rule.error(target.span, message)
                        .label(format!("expected {size} {noun}, found {length}"))
                },
            );
            // As in a call, values that are too few or too many are not matched.
            return cell.when(holds);
        }
        cell
    }

    /// Asks by `rule` that the two `branches` of the choice at `symbol` have a join, and uses both
    /// at it. Returns the join, or the error type.
    pub fn require_join(
        &mut self,
        rule: &'static Rule,
        symbol: Span,
        branches: [Typed; 2],
    ) -> Type {
        let [first, second] = branches;
        if first.ty == Type::ERROR || second.ty == Type::ERROR {
            return Type::ERROR;
        }
        let Some(join) = self.types_mut().join(first.ty, second.ty) else {
            let (one, other) = (self.quote_type(first.ty), self.quote_type(second.ty));
            let symbol_text = self.quote(symbol);
            let message =
                format!("{symbol_text} needs a common type, but {one} and {other} have none");
            let error = rule
                .error(symbol, message)
                .label("expects a type that both sides fit")
                .related(first.span, format!("this is {one}"))
                .related(second.span, format!("this is {other}"));
            self.report(rule, error);
            return Type::ERROR;
        };
        branches.into_iter().for_each(|branch| self.accept(rule, branch, join));
        join
    }
}
