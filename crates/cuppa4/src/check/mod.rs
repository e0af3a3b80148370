//! The scope and type rules of Cuppa4 for statements.

mod expr;

use driver::Check;
use syntax_core::{Id, Name, Span};
use typing_core::{Binder, Checked, Checker, Context, DeclId, Flow, Kind, Role, Rule, Type, Typed};

use crate::ast::*;
use crate::rules::*;
use crate::types::{INT, STRING, VOID};

const VARIABLE: Binder =
    Binder::new(Kind::Variable, INITIALISER_BEFORE_NAME, NO_DUPLICATE_IN_SCOPE);
const PARAMETER: Binder = Binder::new(Kind::Parameter, FUNCTION_SCOPE, NO_DUPLICATE_IN_SCOPE);
const FUNCTION: Binder = Binder::new(Kind::Function, FUNCTION_SEES_ITSELF, NO_DUPLICATE_IN_SCOPE);

impl Check for Tree {
    fn check<'a>(&'a self, cx: Context<'a>) -> Checked {
        let mut checker = Cuppa4 { cx, tree: self };
        checker.stmts(&self[self.program], None);
        checker.cx.finish(BLOCK_SCOPE)
    }
}

struct Cuppa4<'a> {
    cx: Context<'a>,
    tree: &'a Tree,
}

impl<'a> Checker<'a> for Cuppa4<'a> {
    fn cx(&mut self) -> &mut Context<'a> {
        &mut self.cx
    }
}

/// The function whose body is being checked.
#[derive(Clone, Copy)]
struct Enclosing {
    id: DeclId,
    result: Type,
}

impl Cuppa4<'_> {
    fn stmts(&mut self, stmts: &[Stmt], function: Option<Enclosing>) -> Flow {
        stmts.iter().map(|stmt| self.stmt(stmt, function)).fold(Flow::Continues, Flow::then)
    }

    fn stmt(&mut self, stmt: &Stmt, function: Option<Enclosing>) -> Flow {
        let tree = self.tree;
        let keyword = |text: &str| Span::of(stmt.span.start, text);
        self.nested(stmt.span, |this| {
            let (rule, flow) = match stmt.kind {
                StmtKind::Function(inner) => {
                    (this.function(&tree[inner], stmt.span), Flow::Continues)
                }
                StmtKind::Variable { ty, name, value } => {
                    (this.variable(ty, name, value), Flow::Continues)
                }
                StmtKind::Assign { target, value } => (this.assign(target, value), Flow::Continues),
                StmtKind::Call(call) => {
                    this.call(&tree[call]);
                    (CALL_STATEMENT, Flow::Continues)
                }
                StmtKind::Get(target) => (this.get(target), Flow::Continues),
                StmtKind::Put(value) => {
                    let value = this.expr(value);
                    this.cx.require(PUT_VALUE, value, STRING, Role::Written(keyword("put")));
                    (PUT_VALUE, Flow::Continues)
                }
                StmtKind::Return(value) => {
                    (this.return_(keyword("return"), value, function), Flow::Leaves)
                }
                StmtKind::While { condition, body } => {
                    let condition = this.condition(WHILE_COND_INT, keyword("while"), condition);
                    this.branch(&tree[body], function);
                    (WHILE_COND_INT, this.cx.flow_of_loop(condition))
                }
                StmtKind::If { condition, then, otherwise } => {
                    this.condition(IF_COND_INT, keyword("if"), condition);
                    let mut branch = |id: Id<Stmt>| this.branch(&tree[id], function);
                    (IF_COND_INT, branch(then).or(otherwise.map(branch).unwrap_or_default()))
                }
                StmtKind::Block(stmts) => (
                    BLOCK_SCOPE,
                    this.scope("block", stmt.span, |this| this.stmts(&tree[stmts], function)),
                ),
            };
            this.cx.conclude(rule, stmt.span);
            flow
        })
    }

    fn condition(&mut self, rule: &'static Rule, keyword: Span, condition: Id<Expr>) -> Typed {
        let condition = self.expr(condition);
        self.cx.require(rule, condition, INT, Role::Condition(keyword));
        condition
    }

    /// The statement under `if`, `else` or `while` is not a declaration.
    fn branch(&mut self, stmt: &Stmt, function: Option<Enclosing>) -> Flow {
        let name = match stmt.kind {
            StmtKind::Variable { name, .. } => name,
            StmtKind::Function(inner) => self.tree[inner].name,
            _ => return self.stmt(stmt, function),
        };
        let message = format!(
            "{} is declared directly under `if`, `else` or `while`",
            self.cx.quote(name.span)
        );
        let error = DECL_NOT_BRANCH_BODY.error(Span::at(stmt.span.start).to(name.span), message);
        self.cx.report(DECL_NOT_BRANCH_BODY, error.label("this declaration might never run"));
        // Later uses and the other branch's twin declaration are not to be reported as well.
        match self.cx.symbols().find_in(self.cx.symbols().current(), name) {
            None => self.stmt(stmt, function),
            Some(_) => self.scope("block", stmt.span, |this| this.stmt(stmt, function)),
        }
    }

    /// A function is visible before its parameters, which form a scope around its body.
    fn function(&mut self, function: &Function, span: Span) -> &'static Rule {
        let (result, parameters) = (function.result, &self.tree[function.parameters]);
        let id =
            self.cx.declare_callable(&FUNCTION, function.name, result, parameters.iter().copied());
        let flow = self.function_scope(id, span, |this| {
            for parameter in parameters {
                this.cx.declare(&PARAMETER, parameter.name, parameter.ty);
            }
            this.stmt(&this.tree[function.body], Some(Enclosing { id, result }))
        });
        if result != VOID {
            self.cx.observe(
                RETURN_NOT_REQUIRED,
                function.name.span,
                "need not return on every path",
            );
            self.cx.warn_unless_returns(function.name, flow);
        }
        FUNCTION_TYPE
    }

    /// `T x = e`: `e` fits `T`, and `x` is visible only after it.
    fn variable(&mut self, ty: Type, name: Name, value: Option<Id<Expr>>) -> &'static Rule {
        if let Some(value) = value {
            let value = self.expr(value);
            self.cx.require(INIT_ASSIGNABLE, value, ty, Role::Initial(name.span));
        }
        self.cx.declare(&VARIABLE, name, ty);
        if value.is_some() { INIT_ASSIGNABLE } else { DEFAULT_INIT }
    }

    /// `x = e`: `x` is a variable, and `e` fits its type.
    fn assign(&mut self, target: Name, value: Id<Expr>) -> &'static Rule {
        let target = self.cx.resolve(DECLARE_BEFORE_USE, target);
        let target =
            self.cx.require_kind(ASSIGN_TARGET_VARIABLE, target, Kind::VARIABLES, "be assigned");
        let value = self.expr(value);
        if let Some(target) = target {
            self.cx.require(ASSIGN_ASSIGNABLE, value, target.ty, Role::Assigned(target));
        }
        ASSIGN_ASSIGNABLE
    }

    /// `get x`: `x` is a variable, of any type.
    fn get(&mut self, target: Name) -> &'static Rule {
        let target = self.cx.resolve(DECLARE_BEFORE_USE, target);
        self.cx.require_kind(GET_TARGET_VARIABLE, target, Kind::VARIABLES, "receive input");
        GET_TARGET_VARIABLE
    }

    /// `return` lies in a function. A void one may return a void call; any other returns a value.
    fn return_(
        &mut self,
        keyword: Span,
        value: Option<Id<Expr>>,
        function: Option<Enclosing>,
    ) -> &'static Rule {
        let function = self.cx.require_function(RETURN_IN_FUNCTION, keyword, function);
        let value = value.map(|value| self.expr(value));
        let Some(Enclosing { id, result }) = function else { return RETURN_IN_FUNCTION };
        if result == VOID {
            let value = value.filter(|value| !matches!(value.ty, VOID | Type::ERROR));
            self.cx.require_no_result(RETURN_VOID, keyword, value, id);
            return RETURN_VOID;
        }
        if let Some(value) = self.cx.require_result(RETURN_ASSIGNABLE, keyword, value, id) {
            self.cx.require(RETURN_ASSIGNABLE, value, result, Role::Returned(keyword, id));
        }
        RETURN_ASSIGNABLE
    }
}
