//! `return`: where it may stand, whether it has a value, and whether every path reaches one.

use syntax_core::{Name, Span, Warning};

use crate::context::{Context, Typed};
use crate::expect::Role;
use crate::lattice::Type;
use crate::rule::Rule;
use crate::symbols::{DeclId, Declaration};

/// What becomes of control in a statement.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Flow {
    /// Some path reaches its end.
    #[default]
    Continues,
    /// Every path returns, halts or loops for ever.
    Leaves,
}

impl Flow {
    /// This statement, followed by `next`.
    #[inline]
    pub fn then(self, next: Flow) -> Flow {
        if self == Flow::Leaves { self } else { next }
    }

    /// A choice between this statement and `other`.
    #[inline]
    pub fn or(self, other: Flow) -> Flow {
        if self == Flow::Leaves { other } else { self }
    }
}

/// A sequence of statements. All of them are drawn from the iterator, so all are checked.
impl FromIterator<Flow> for Flow {
    #[inline]
    fn from_iter<I: IntoIterator<Item = Flow>>(statements: I) -> Flow {
        statements.into_iter().fold(Flow::Continues, Flow::then)
    }
}

/// A language's rules for `return` in a [function's body](crate::Checker::function_with_body).
#[derive(Clone, Copy, Debug)]
pub struct ReturnRules {
    in_function: Option<&'static Rule>,
    fits: &'static Rule,
    has_value: &'static Rule,
    void: &'static Rule,
    passes_void: bool,
}

impl ReturnRules {
    /// By `fits`, a `return` has a value that fits the result type. By `void`, it has none if that
    /// type has no values.
    pub const fn new(fits: &'static Rule, void: &'static Rule) -> ReturnRules {
        ReturnRules { in_function: None, fits, has_value: fits, void, passes_void: false }
    }

    /// Names the rule that a `return` outside any function breaks, if the grammar allows one.
    pub const fn in_function(self, rule: &'static Rule) -> ReturnRules {
        ReturnRules { in_function: Some(rule), ..self }
    }

    /// Names a rule of its own for a missing value.
    pub const fn needing_value(self, rule: &'static Rule) -> ReturnRules {
        ReturnRules { has_value: rule, ..self }
    }

    /// Lets a void function return the call of another.
    pub const fn passing_void(self) -> ReturnRules {
        ReturnRules { passes_void: true, ..self }
    }
}

impl Context<'_> {
    /// Checks the `return` at `keyword`, whose `value` is typed. Returns the rule that applies.
    #[inline]
    pub fn check_return(
        &mut self,
        rules: &ReturnRules,
        keyword: Span,
        value: Option<Typed>,
    ) -> &'static Rule {
        if let Some(rule) = rules.in_function {
            self.require_function(rule, keyword, self.enclosing);
        }
        let Some((id, result)) = self.enclosing else {
            return rules.in_function.unwrap_or(rules.fits);
        };
        if !self.system.lattice.has_values(result) {
            let is_void = |value: Typed| value.ty == result || value.ty == Type::ERROR;
            if !(rules.passes_void && value.is_some_and(is_void)) {
                self.require_no_result(rules.void, keyword, value, id);
            }
            return rules.void;
        }
        let Some(value) = self.require_result(rules.has_value, keyword, value, id) else {
            return rules.has_value;
        };
        self.require(rules.fits, value, result, Role::Returned(keyword, id));
        rules.fits
    }

    /// A loop never ends if its `condition` is a whole number other than 0.
    #[inline]
    pub fn flow_of_loop(&self, condition: Typed) -> Flow {
        let mut digits = self.text(condition.span).bytes();
        let is_endless =
            digits.clone().all(|byte| byte.is_ascii_digit()) && digits.any(|byte| byte != b'0');
        if is_endless { Flow::Leaves } else { Flow::Continues }
    }

    /// Asks by `rule` that the `return` at `keyword` lies in a function, and passes that on.
    #[inline]
    pub fn require_function<F>(
        &mut self,
        rule: &'static Rule,
        keyword: Span,
        function: Option<F>,
    ) -> Option<F> {
        self.demand(rule, function.is_some(), (keyword, "lies in a function"), |_| {
            rule.error(keyword, "`return` stands outside any function")
                .label("there is no function to leave")
        });
        function
    }

    /// Asks by `rule` that the `return` at `keyword` has a `value`, and passes that on.
    #[inline]
    pub fn require_result(
        &mut self,
        rule: &'static Rule,
        keyword: Span,
        value: Option<Typed>,
        function: DeclId,
    ) -> Option<Typed> {
        self.demand(rule, value.is_some(), (keyword, "has a value"), |cx| {
            let Declaration { name, ty, .. } = cx.symbols()[function];
            let (quoted, ty) = (cx.quote(name.span), cx.quote_type(ty));
            rule.error(keyword, format!("{quoted} must return a value, but this `return` has none"))
                .label(format!("expected {ty}, found nothing"))
                .related(name.span, format!("{quoted} is declared to return {ty}"))
        });
        value
    }

    /// Asks by `rule` that the `return` at `keyword`, in a void `function`, has no `value`.
    #[inline]
    pub fn require_no_result(
        &mut self,
        rule: &'static Rule,
        keyword: Span,
        value: Option<Typed>,
        function: DeclId,
    ) {
        let Some(value) = value else { return };
        let name = self.symbols()[function].name.span;
        let error = rule
            .error(keyword, format!("{} is `void`, so it cannot return a value", self.quote(name)))
            .label("expects no value")
            .related(value.span, "this is returned")
            .related(name, format!("{} is declared `void`", self.quote(name)));
        self.report(rule, error);
    }

    /// Warns if the body of `function`, which should give a result, can end without one.
    pub fn warn_unless_returns(&mut self, function: Name, body: Flow) {
        if body == Flow::Continues {
            let message = format!(
                "{} can reach its end without returning a value",
                self.quote(function.span)
            );
            let warning = Warning::MISSING_RETURN
                .at(function.span, message)
                .label("some path through this function lacks a `return`")
                .help(
                    "this is allowed, but the program stops with a run-time error \
                 if that result is needed",
                );
            self.warn(warning);
        }
    }
}
