//! Matching a call's arguments with its callee's parameters.

use syntax_core::{Diagnostic, Span, count};

use crate::context::{Context, Typed};
use crate::derivation::Claim;
use crate::expect::{Role, Wanted};
use crate::lattice::Type;
use crate::names::Use;
use crate::rule::Rule;
use crate::system::Blame;

/// A language's rules for arguments.
#[derive(Clone, Copy, Debug)]
pub struct CallRules {
    arity: &'static Rule,
    argument: &'static Rule,
    blame: Blame,
    by_reference: Option<ByReference>,
}

#[derive(Clone, Copy, Debug)]
struct ByReference {
    types: &'static [Type],
    is_variable: &'static Rule,
    same_type: &'static Rule,
}

impl CallRules {
    /// The number of arguments must be right by `arity`, and each must fit by `argument`.
    /// When the called name takes the `blame`, a call gets at most one error.
    pub const fn new(arity: &'static Rule, argument: &'static Rule, blame: Blame) -> CallRules {
        CallRules { arity, argument, blame, by_reference: None }
    }

    /// A parameter of one of `types`, those of variables, takes its argument by reference. That
    /// must be a variable by `is_variable`, and of the very type by `same_type`.
    pub const fn by_reference(
        self,
        types: &'static [Type],
        is_variable: &'static Rule,
        same_type: &'static Rule,
    ) -> CallRules {
        CallRules { by_reference: Some(ByReference { types, is_variable, same_type }), ..self }
    }
}

/// What a call calls.
#[derive(Clone, Copy)]
pub(crate) enum Callee {
    Declared(Use),
    /// An expression of a function type.
    Value(Typed),
}

impl Callee {
    fn span(self) -> Span {
        match self {
            Callee::Declared(name) => name.span,
            Callee::Value(value) => value.span,
        }
    }

    fn role(self, index: usize) -> Role {
        match self {
            Callee::Declared(name) => Role::Argument(name, index),
            Callee::Value(value) => Role::Passed(value.span, index),
        }
    }
}

impl Context<'_> {
    /// Matches the arguments from index `first` on. With the wrong number, none is matched.
    #[inline]
    pub(crate) fn match_call(&mut self, rules: &CallRules, callee: Callee, first: usize) -> bool {
        let given = self.arguments.len() - first;
        let wanted = match callee {
            Callee::Declared(name) => self.symbols().parameters(name.id).len(),
            Callee::Value(value) => self.types().arguments(value.ty).len() - 1,
        };
        if given != wanted {
            self.report(rules.arity, self.arity_error(rules.arity, callee, given, wanted));
            return false;
        }
        self.note(rules.arity, callee.span(), Claim::Arity(wanted));
        let mut is_sound = true;
        for index in 0..given {
            is_sound &= self.match_argument(rules, callee, index, self.arguments[first + index]);
            if !is_sound && rules.blame == Blame::Construct {
                break;
            }
        }
        is_sound
    }

    /// The result type of `callee`, if it is a function. Anything else breaks `rule`.
    pub(crate) fn require_callable(&mut self, rule: &'static Rule, callee: Typed) -> Option<Type> {
        let result = self.types().signature(callee.ty).map(|(_, result)| result);
        if callee.ty != Type::ERROR {
            self.demand(rule, result.is_some(), (callee.span, "is a function"), |cx| {
                let (text, ty) = (cx.quote(callee.span), cx.quote_type(callee.ty));
                rule.error(callee.span, format!("{text} is {ty}, so it cannot be called"))
                    .label(format!("expected a function, found {ty}"))
            });
        }
        result
    }

    #[inline]
    fn match_argument(
        &mut self,
        rules: &CallRules,
        callee: Callee,
        index: usize,
        argument: Typed,
    ) -> bool {
        let expected = match callee {
            Callee::Declared(name) => self.symbols().parameters(name.id)[index].ty,
            Callee::Value(value) => self.types().arguments(value.ty)[index],
        };
        let rule = match rules.by_reference.filter(|reference| reference.types.contains(&expected))
        {
            Some(reference) if self.is_variable(reference, callee, index, argument) => {
                reference.same_type
            }
            Some(_) => return false,
            None => rules.argument,
        };
        let fits = self.types().fits(argument.ty, expected);
        if fits {
            self.accept(rule, argument, expected);
        } else {
            let role = callee.role(index);
            self.report_mismatch(rule, &[argument], Wanted::any(&[expected]), role, rules.blame);
        }
        fits
    }

    fn is_variable(
        &mut self,
        reference: ByReference,
        callee: Callee,
        index: usize,
        argument: Typed,
    ) -> bool {
        let rule = reference.is_variable;
        let holds = reference.types.iter().any(|&ty| self.system.lattice.fits(argument.ty, ty));
        self.demand(rule, holds, (argument.span, "is a variable"), |cx| {
            let message = format!("{} must be a variable", cx.describe_role(callee.role(index)));
            let error =
                rule.error(argument.span, message).label("expected a variable, found a value");
            let Callee::Declared(callee) = callee else { return error };
            let parameter = cx.symbols().parameters(callee.id)[index].name.span;
            error.related(
                parameter,
                format!("{} takes its argument by reference", cx.quote(parameter)),
            )
        })
    }

    #[cold]
    fn arity_error(&self, rule: &Rule, callee: Callee, given: usize, wanted: usize) -> Diagnostic {
        let (name, takes) = (self.quote(callee.span()), count(wanted, "argument"));
        let verb = if given == 1 { "is" } else { "are" };
        let takes = if wanted == 0 { "no arguments".to_owned() } else { takes };
        let error = rule
            .error(callee.span(), format!("{name} takes {takes}, but {given} {verb} given"))
            .label(format!("expected {takes}, found {given}"));
        let id = match callee {
            Callee::Declared(name) => name.id,
            Callee::Value(value) => {
                return error.help(format!("{name} is {}", self.quote_type(value.ty)));
            }
        };
        let mut error = self.with_declaration(error, id);
        let missing = self.symbols().parameters(id).iter().skip(given);
        if (1..=5).contains(&missing.len()) {
            let names: Vec<String> =
                missing.map(|parameter| self.quote(parameter.name.span)).collect();
            error = error.help(format!("nothing is passed for {}", names.join(", ")));
        }
        error
    }
}
