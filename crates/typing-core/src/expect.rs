//! Asking that an expression has a type, and the wording when it does not.

use syntax_core::{Diagnostic, Span, either};

use crate::context::{Context, Record, Typed};
use crate::derivation::Claim;
use crate::lattice::Type;
use crate::names::Use;
use crate::rule::Rule;
use crate::symbols::DeclId;
use crate::system::Blame;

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
}

impl Role {
    fn construct(self) -> Span {
        match self {
            Role::Condition(span) | Role::Operand(span) | Role::Index(span) => span,
            Role::Tested(span) | Role::Initial(span) => span,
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
        match expected.iter().find(|&&ty| self.system.lattice.fits(found.ty, ty)) {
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
        if found.ty == expected || !self.system.lattice.converts() {
            return self.note(rule, found.span, Claim::Fits { found: found.ty, expected });
        }
        if let Some(Some(expression)) = self.facts.expressions.get_mut(found.node as usize) {
            expression.widened = Some(expected);
        }
        let widens = Claim::Widens { from: found.ty, to: expected };
        self.note(self.system.widening.unwrap_or(rule), found.span, widens);
    }

    /// Reports, as one error, that none of `misfits` fits any of `expected`.
    #[cold]
    pub(crate) fn report_mismatch(
        &mut self,
        rule: &'static Rule,
        misfits: &[Typed],
        expected: &[Type],
        role: Role,
        blame: Blame,
    ) {
        let (first, lattice) = (misfits[0], self.system.lattice);
        let (verb, wanted) = self.describe_expected(expected, role);
        let found = self.quote_type(first.ty);
        let reason = format!("expected {wanted}, found {found}");
        let message =
            format!("{} must {verb} {wanted}, but it is {found}", self.describe_role(role));
        let at_construct = blame == Blame::Construct && !first.span.contains(role.construct());
        let mut error = match blame {
            Blame::Construct => rule.error(role.construct(), message),
            Blame::Part => rule.error(first.span, message),
        };
        error =
            error.label(if at_construct { format!("expects {wanted}") } else { reason.clone() });
        if !lattice.fits(first.ty, first.ty) {
            error = error.help(format!("a call of a {found} function gives no value"));
        }
        for misfit in &misfits[usize::from(!at_construct)..] {
            error = error.related(misfit.span, format!("this is {}", self.quote_type(misfit.ty)));
        }
        self.report_as(rule, self.with_origin(error, role, first), first.span, reason);
    }

    /// Where values are converted, a declared type is one to "fit", and an operator's bound is
    /// spelled out as all the types below it.
    fn describe_expected(&self, expected: &[Type], role: Role) -> (&'static str, String) {
        let lattice = self.system.lattice;
        let converts =
            |ty: Type| lattice.converts() && expected.iter().any(|&to| lattice.fits(ty, to));
        let named: Vec<Type> =
            lattice.types().filter(|ty| expected.contains(ty) || converts(*ty)).collect();
        let is_declared = !matches!(role, Role::Operand(_) | Role::Written(_));
        let (verb, types) = if is_declared && named.len() > expected.len() {
            ("fit", expected)
        } else {
            ("be", &named[..])
        };
        (verb, either(types.iter().map(|&ty| self.quote_type(ty))))
    }

    fn describe_role(&self, role: Role) -> String {
        let construct = self.quote(role.construct());
        match role {
            Role::Condition(_) => format!("the condition of {construct}"),
            Role::Operand(_) => format!("an operand of {construct}"),
            Role::Written(_) => format!("a value given to {construct}"),
            Role::Read(_) => format!("{construct} receives input, so it"),
            Role::Index(_) => format!("the index of {construct}"),
            Role::Tested(_) => "a condition".to_owned(),
            Role::Indexed(_) => format!("{construct} is indexed, so it"),
            Role::Assigned(_) | Role::Initial(_) => format!("a value assigned to {construct}"),
            Role::Stored(_, place) => format!("a value assigned to {}", self.quote(place.span)),
            Role::Returned(_, function) => {
                format!("a value returned from {}", self.quote(self.symbols()[function].name.span))
            }
            Role::Argument(_, index) => format!("argument {} of {construct}", index + 1),
        }
    }

    /// Points to where the expected type comes from.
    fn with_origin(&self, error: Diagnostic, role: Role, misfit: Typed) -> Diagnostic {
        let symbols = self.symbols();
        let (span, ty, says) = match role {
            Role::Assigned(variable) | Role::Read(variable) | Role::Indexed(variable) => {
                (symbols[variable.id].name.span, variable.ty, "is declared as")
            }
            Role::Stored(_, place) => (place.span, place.ty, "is"),
            Role::Returned(_, id) => {
                (symbols[id].name.span, symbols[id].ty, "is declared to return")
            }
            Role::Argument(callee, index) => {
                let parameter = symbols.parameters(callee.id)[index];
                (parameter.name.span, parameter.ty, "takes")
            }
            _ => return error,
        };
        if span == error.span || span == misfit.span {
            return error;
        }
        error.related(span, format!("{} {says} {}", self.quote(span), self.quote_type(ty)))
    }
}
