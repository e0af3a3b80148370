//! The steps of a checker that call back into it.

use syntax_core::{Id, Span};

use crate::call::CallRules;
use crate::context::{Context, Record, Typed};
use crate::facts::Expression;
use crate::names::Use;
use crate::symbols::DeclId;

/// A language's checker. Every recursion over the tree goes through one of these methods, which
/// refuse a program that nests deeper than [`MAX_DEPTH`](syntax_core::MAX_DEPTH).
pub trait Checker<'a>: Sized {
    /// The checker's context.
    fn cx(&mut self) -> &mut Context<'a>;

    /// Checks the statement or function at `span`.
    #[inline]
    fn nested<T: Default>(&mut self, span: Span, check: impl FnOnce(&mut Self) -> T) -> T {
        self.cx().place = span.start;
        descend(self, check)
    }

    /// Checks the expression `id`, and records its type.
    #[inline]
    fn expression<E>(&mut self, id: Id<E>, check: impl FnOnce(&mut Self) -> Typed) -> Typed {
        let typed = Typed { node: id.index() as u32, ..descend(self, check) };
        if self.cx().record != Record::Nothing {
            self.cx().record_expression(typed);
        }
        typed
    }

    /// Checks in a new scope, which the language calls `title` and which covers `span`.
    #[inline]
    fn scope<T>(
        &mut self,
        title: &'static str,
        span: Span,
        check: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.cx().facts.symbols.enter(title, span, None);
        let result = check(self);
        self.cx().facts.symbols.leave();
        result
    }

    /// Checks in the new scope of `function`, which covers `span`.
    #[inline]
    fn function_scope<T>(
        &mut self,
        function: DeclId,
        span: Span,
        check: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let symbols = &mut self.cx().facts.symbols;
        symbols.enter(symbols[function].kind.name(), span, Some(function));
        let result = check(self);
        self.cx().facts.symbols.leave();
        result
    }

    /// Checks each argument with `check`, and then matches them with the parameters of `callee`.
    /// Returns the callee if the call is sound.
    #[inline]
    fn arguments<A: Copy>(
        &mut self,
        rules: &CallRules,
        arguments: &[A],
        check: impl Fn(&mut Self, A) -> Typed,
        callee: impl FnOnce(&mut Context<'a>) -> Option<Use>,
    ) -> Option<Use> {
        let first = self.cx().arguments.len();
        for &argument in arguments {
            let typed = check(self, argument);
            self.cx().arguments.push(typed);
        }
        let cx = self.cx();
        let callee = callee(cx).filter(|&callee| cx.match_call(rules, callee, first));
        cx.arguments.truncate(first);
        callee
    }
}

#[inline]
fn descend<'a, C: Checker<'a>, T: Default>(checker: &mut C, check: impl FnOnce(&mut C) -> T) -> T {
    let cx = checker.cx();
    if cx.depth >= cx.max_depth {
        cx.too_deep_at.get_or_insert(cx.place);
        return T::default();
    }
    cx.depth += 1;
    let result = check(checker);
    checker.cx().depth -= 1;
    result
}

impl Context<'_> {
    fn record_expression(&mut self, Typed { ty, span, node }: Typed) {
        let expressions = &mut self.facts.expressions;
        if expressions.len() <= node as usize {
            expressions.resize(node as usize + 1, None);
        }
        expressions[node as usize] =
            self.last_rule.map(|rule| Expression { span, ty, widened: None, rule });
    }
}
