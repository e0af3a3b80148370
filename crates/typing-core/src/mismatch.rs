//! The wording when an expression does not have the type that is asked for.

use syntax_core::{Diagnostic, either};

use crate::context::{Context, Typed};
use crate::expect::{Role, Wanted};
use crate::lattice::Type;
use crate::rule::Rule;
use crate::system::Blame;

impl Context<'_> {
    /// Reports, as one error, that none of `misfits` fits any of `expected`.
    #[cold]
    pub(crate) fn report_mismatch(
        &mut self,
        rule: &'static Rule,
        misfits: &[Typed],
        expected: Wanted,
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
        if !lattice.has_values(first.ty) {
            error = error.help(format!("a call of a {found} function gives no value"));
        }
        for misfit in &misfits[usize::from(!at_construct)..] {
            error = error.related(misfit.span, format!("this is {}", self.quote_type(misfit.ty)));
        }
        self.report_as(rule, self.with_origin(error, role, first), first.span, reason);
    }

    /// Where values are converted, a declared type is one to "fit", and an operator's bound is
    /// spelled out as all the types below it.
    fn describe_expected(&self, wanted: Wanted, role: Role) -> (&'static str, String) {
        let (lattice, expected) = (self.system.lattice, wanted.types);
        let converts =
            |ty: Type| lattice.converts() && expected.iter().any(|&to| lattice.fits(ty, to));
        let base = lattice.types().filter(|ty| expected.contains(ty) || converts(*ty));
        let named: Vec<Type> =
            base.chain(expected.iter().copied().filter(|ty| !ty.is_base())).collect();
        let is_declared = !matches!(role, Role::Operand(_) | Role::Written(_));
        let (verb, types) = if is_declared && named.len() > expected.len() {
            ("fit", expected)
        } else {
            ("be", &named[..])
        };
        let types = types.iter().map(|&ty| self.quote_type(ty));
        (verb, either(types.chain(wanted.constructors.iter().map(|constructor| constructor.one()))))
    }

    pub(crate) fn describe_role(&self, role: Role) -> String {
        let construct = self.quote(role.construct());
        match role {
            Role::Condition(_) => format!("the condition of {construct}"),
            Role::Operand(_) => format!("an operand of {construct}"),
            Role::Written(_) => format!("a value given to {construct}"),
            Role::Read(_) => format!("{construct} receives input, so it"),
            Role::Index(_) => format!("the index of {construct}"),
            Role::Tested(_) => "a condition".to_owned(),
            Role::Indexed(_) | Role::Subscripted(_) => format!("{construct} is indexed, so it"),
            Role::Listed(_) => format!("{construct} is given a list, so it"),
            Role::Cell(_) => format!("a value stored in a cell of {construct}"),
            Role::Assigned(_) | Role::Initial(_) => format!("a value assigned to {construct}"),
            Role::Stored(_, place) => format!("a value assigned to {}", self.quote(place.span)),
            Role::Returned(_, function) => {
                format!("a value returned from {}", self.quote(self.symbols()[function].name.span))
            }
            Role::Argument(_, index) | Role::Passed(_, index) => {
                format!("argument {} of {construct}", index + 1)
            }
        }
    }

    /// Points to where the expected type comes from.
    pub(crate) fn with_origin(&self, error: Diagnostic, role: Role, misfit: Typed) -> Diagnostic {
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
