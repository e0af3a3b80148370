//! Asking that an expression has a type.

use syntax_core::Span;

use crate::context::{Context, Record, Typed};
use crate::derivation::Claim;
use crate::lattice::Type;
use crate::names::Use;
use crate::rule::Rule;
use crate::symbols::DeclId;
use crate::table::{Constructor, Shape};

/// The part that an expression plays. A span is that of the keyword, operator or name that
/// asks for the type.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Role {
    /// It decides a branch or a loop.
    Condition(Span),
    /// It is a condition, and this is its own operator.
    Tested(Span),
    /// It is what an operator works on.
    Operand(Span),
    /// It is written out by the keyword.
    Written(Span),
    /// It is a variable that input is read into.
    Read(Use),
    /// It is a name with an index after it.
    Indexed(Use),
    /// It is the index of the named array.
    Index(Span),
    /// It is stored in the named variable, whose declaration has nothing to add.
    Initial(Span),
    /// It is stored in a variable.
    Assigned(Use),
    /// It is stored, by the operator, in a place that need not be a plain variable.
    Stored(Span, Typed),
    /// It is the result of a function.
    Returned(Span, DeclId),
    /// It is the argument with this index in a call.
    Argument(Use, usize),
    /// It is the argument with this index in a call of the function value at the span.
    Passed(Span, usize),
    /// It is any expression with an index after it, and this is its own span.
    Subscripted(Span),
    /// It is the named variable, which is given a list of values.
    Listed(Span),
    /// It is stored in a cell of the array at the span.
    Cell(Span),
}

/// What a rule asks for: to fit one of `types`, or to be made by one of `constructors`.
#[derive(Clone, Copy)]
pub(crate) struct Wanted<'w> {
    pub(crate) types: &'w [Type],
    pub(crate) constructors: &'w [&'static Constructor],
}

impl Wanted<'_> {
    #[inline]
    pub(crate) fn any(types: &[Type]) -> Wanted<'_> {
        Wanted { types, constructors: &[] }
    }
}

impl Role {
    pub(crate) fn construct(self) -> Span {
        match self {
            Role::Condition(span) | Role::Operand(span) | Role::Index(span) => span,
            Role::Tested(span) | Role::Initial(span) | Role::Passed(span, _) => span,
            Role::Subscripted(span) | Role::Listed(span) | Role::Cell(span) => span,
            Role::Written(span) | Role::Stored(span, _) | Role::Returned(span, _) => span,
            Role::Assigned(name)
            | Role::Read(name)
            | Role::Indexed(name)
            | Role::Argument(name, _) => name.span,
        }
    }
}

impl Context<'_> {
    /// Asks by `rule` that `found` fits `expected`, and records the widening if there is one.
    #[inline]
    pub fn require(
        &mut self,
        rule: &'static Rule,
        found: Typed,
        expected: Type,
        role: Role,
    ) -> bool {
        self.require_any(rule, found, &[expected], role)
    }

    /// Asks by `rule` that `found` fits one of `expected`.
    #[inline]
    pub fn require_any(
        &mut self,
        rule: &'static Rule,
        found: Typed,
        expected: &[Type],
        role: Role,
    ) -> bool {
        self.require_wanted(rule, found, Wanted::any(expected), role)
    }

    #[inline(always)]
    pub(crate) fn require_wanted(
        &mut self,
        rule: &'static Rule,
        found: Typed,
        expected: Wanted,
        role: Role,
    ) -> bool {
        match expected.types.iter().find(|&&ty| self.types().fits(found.ty, ty)) {
            Some(&ty) => self.accept(rule, found, ty),
            None => {
                self.report_mismatch(rule, &[found], expected, role, self.system.blame);
                return false;
            }
        }
        true
    }

    /// Asks by `rule` that the operands of `symbol` have one type. Returns whether they have.
    #[inline]
    pub fn require_same(
        &mut self,
        rule: &'static Rule,
        symbol: Span,
        [left, right]: [Typed; 2],
    ) -> bool {
        if left.ty != right.ty && left.ty != Type::ERROR && right.ty != Type::ERROR {
            let (first, second) = (self.quote_type(left.ty), self.quote_type(right.ty));
            let message = format!(
                "the operands of {} must have the same type, but they are {first} and {second}",
                self.quote(symbol)
            );
            let error = rule
                .error(symbol, message)
                .label("expects the same type on both sides")
                .related(left.span, format!("this is {first}"))
                .related(right.span, format!("this is {second}"));
            self.report(rule, error);
        }
        left.ty == right.ty && left.ty != Type::ERROR
    }

    /// Records that `found`, which fits, is used at the type `expected`.
    #[inline]
    pub(crate) fn accept(&mut self, rule: &'static Rule, found: Typed, expected: Type) {
        if self.record != Record::Nothing && found.ty != Type::ERROR && expected != Type::ERROR {
            self.record_fit(rule, found, expected);
        }
    }

    fn record_fit(&mut self, rule: &'static Rule, found: Typed, expected: Type) {
        // A nominal value is the same value at the type of an ancestor.
        let is_nominal =
            self.types().constructor(expected).is_some_and(|it| it.shape == Shape::Nominal);
        if found.ty == expected || is_nominal || !self.system.lattice.converts() {
            return self.note(rule, found.span, Claim::Fits { found: found.ty, expected });
        }
        if let Some(Some(expression)) = self.facts.expressions.get_mut(found.node as usize) {
            expression.widened = Some(expected);
        }
        let widens = Claim::Widens { from: found.ty, to: expected };
        self.note(self.system.widening.unwrap_or(rule), found.span, widens);
    }
}
