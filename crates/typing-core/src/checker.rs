//! The steps of a checker that call back into it.

use syntax_core::{Id, Name, Span};

use crate::call::{CallRules, Callee};
use crate::context::{Context, Record, Typed};
use crate::facts::Expression;
use crate::flow::Flow;
use crate::lattice::Type;
use crate::names::{Binder, Use};
use crate::rule::Rule;
use crate::symbols::{DeclId, Parameter};
use crate::table::Constructor;

/// Declares a language's [`Checker`]: a struct of its context `cx`, its `tree` and any more fields.
///
/// ```
/// # struct Tree;
/// typing_core::checker!(Tally, Tree);
/// typing_core::checker!(Loops, Tree, depth: u32);
/// ```
#[macro_export]
macro_rules! checker {
    ($name:ident, $tree:ty $(, $(#[$doc:meta])* $field:ident: $ty:ty)* $(,)?) => {
        struct $name<'a> {
            cx: $crate::Context<'a>,
            tree: &'a $tree,
            $($(#[$doc])* $field: $ty,)*
        }

        impl<'a> $crate::Checker<'a> for $name<'a> {
            #[inline]
            fn cx(&mut self) -> &mut $crate::Context<'a> {
                &mut self.cx
            }
        }
    };
}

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

    /// Checks the statement at `span`, and concludes by the rule that `check` returns. If control
    /// cannot reach the statement's end, `check` says so through its second argument.
    #[inline]
    fn statement(
        &mut self,
        span: Span,
        check: impl FnOnce(&mut Self, &mut Flow) -> &'static Rule,
    ) -> Flow {
        self.nested(span, |this| {
            let mut flow = Flow::Continues;
            let rule = check(this, &mut flow);
            this.cx().conclude(rule, span);
            flow
        })
    }

    /// Checks the statement at `span`, which stands directly under `if`, `else` or `while`.
    /// If it `declares` a name, that breaks `rule`.
    #[inline]
    fn branch_body(
        &mut self,
        rule: &'static Rule,
        span: Span,
        declares: Option<Name>,
        check: impl FnOnce(&mut Self) -> Flow,
    ) -> Flow {
        let Some(name) = declares else { return check(self) };
        let cx = self.cx();
        let message =
            format!("{} is declared directly under `if`, `else` or `while`", cx.quote(name.span));
        let error = rule.error(Span::at(span.start).to(name.span), message);
        cx.report(rule, error.label("this declaration might never run"));
        // Later uses and the other branch's twin declaration are not to be reported as well.
        match cx.symbols().find_in(cx.symbols().current(), name) {
            None => check(self),
            Some(_) => self.scope("block", span, check),
        }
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
        self.cx().enter(title, span, None);
        let result = check(self);
        self.cx().leave();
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
        let cx = self.cx();
        cx.enter(cx.symbols()[function].kind.name(), span, Some(function));
        let result = check(self);
        self.cx().leave();
        result
    }

    /// Declares the function at `span` by the first binder, and its `parameters` by the second in
    /// a scope of their own. In that scope it checks the `body`, where each `return` is one of
    /// this function.
    #[inline]
    fn function_with_body(
        &mut self,
        [function, parameter]: [&Binder; 2],
        (name, result): (Name, Type),
        parameters: impl Iterator<Item = Parameter> + Clone,
        span: Span,
        body: impl FnOnce(&mut Self) -> Flow,
    ) -> Flow {
        let id = self.cx().declare_callable(function, name, result, parameters.clone());
        let around = self.cx().enclosing.replace((id, result));
        let flow = self.function_scope(id, span, |this| {
            for Parameter { name, ty } in parameters {
                this.cx().declare(parameter, name, ty);
            }
            body(this)
        });
        self.cx().enclosing = around;
        flow
    }

    /// The structural record whose `fields` are written at `span`, in a type or in a value.
    /// `check` gives the name and the type of each, and `binder` declares it.
    fn record<F>(
        &mut self,
        binder: &Binder,
        constructor: &'static Constructor,
        (span, fields): (Span, &[F]),
        check: impl Fn(&mut Self, &F) -> (Name, Type),
    ) -> Type {
        let fields: Vec<_> =
            descend(self, |this| fields.iter().map(|field| check(this, field)).collect());
        let cx = self.cx();
        let source = cx.source;
        let labelled = fields.iter().map(|&(name, ty)| (source.slice(name.span), ty));
        let record = cx.types_mut().record(constructor, labelled);
        cx.declare_fields(binder, record, span, &fields);
        record
    }

    /// Gives the nominal type `record` the `fields` that are written at `span`.
    /// `check` gives the name and the type of each, and `binder` declares it.
    fn fields<F>(
        &mut self,
        binder: &Binder,
        record: Type,
        (span, fields): (Span, &[F]),
        check: impl Fn(&mut Self, &F) -> (Name, Type),
    ) {
        let fields: Vec<_> =
            descend(self, |this| fields.iter().map(|field| check(this, field)).collect());
        self.cx().declare_fields(binder, record, span, &fields);
    }

    /// Checks a call of the expression `callee`, which has a function type by the rule `callable`.
    /// Returns the type of the result, or the error type.
    fn call_value<A: Copy>(
        &mut self,
        rules: &CallRules,
        (callable, callee): (&'static Rule, Typed),
        arguments: &[A],
        check: impl Fn(&mut Self, A) -> Typed,
    ) -> Type {
        let result = self.cx().require_callable(callable, callee);
        let first = push_arguments(self, arguments, check);
        let cx = self.cx();
        let result = result.filter(|_| cx.match_call(rules, Callee::Value(callee), first));
        cx.arguments.truncate(first);
        result.unwrap_or(Type::ERROR)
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
        let first = push_arguments(self, arguments, check);
        let cx = self.cx();
        let callee =
            callee(cx).filter(|&callee| cx.match_call(rules, Callee::Declared(callee), first));
        cx.arguments.truncate(first);
        callee
    }
}

/// Checks the arguments onto the context's stack of them, and returns the index of the first.
#[inline]
fn push_arguments<'a, C: Checker<'a>, A: Copy>(
    checker: &mut C,
    arguments: &[A],
    check: impl Fn(&mut C, A) -> Typed,
) -> usize {
    let first = checker.cx().arguments.len();
    for &argument in arguments {
        let typed = check(checker, argument);
        checker.cx().arguments.push(typed);
    }
    first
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
