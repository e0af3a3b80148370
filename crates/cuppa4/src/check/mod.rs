//! The scope and type rules of Cuppa4 for statements.

mod expr;

use driver::Check;
use syntax_core::{Id, Span};
use typing_core::{Binder, Checked, Checker, Context, Flow, Kind, ReturnRules, Role, Rule, Typed};

use crate::ast::*;
use crate::rules::*;
use crate::types::{INT, STRING, VOID};

const VARIABLE: Binder =
    Binder::new(Kind::Variable, INITIALISER_BEFORE_NAME, NO_DUPLICATE_IN_SCOPE);
const PARAMETER: Binder = Binder::new(Kind::Parameter, FUNCTION_SCOPE, NO_DUPLICATE_IN_SCOPE);
const FUNCTION: Binder = Binder::new(Kind::Function, FUNCTION_SEES_ITSELF, NO_DUPLICATE_IN_SCOPE);
const RETURN: ReturnRules =
    ReturnRules::new(RETURN_ASSIGNABLE, RETURN_VOID).in_function(RETURN_IN_FUNCTION).passing_void();

impl Check for Tree {
    fn check<'a>(&'a self, cx: Context<'a>) -> Checked {
        let mut checker = Cuppa4 { cx, tree: self };
        checker.stmts(&self[self.program]);
        checker.cx.finish(BLOCK_SCOPE)
    }
}

typing_core::checker!(Cuppa4, Tree);

impl Cuppa4<'_> {
    fn stmts(&mut self, stmts: &[Stmt]) -> Flow {
        stmts.iter().map(|stmt| self.stmt(stmt)).collect()
    }

    fn stmt(&mut self, stmt: &Stmt) -> Flow {
        let tree = self.tree;
        let keyword = |text: &str| Span::of(stmt.span.start, text);
        self.statement(stmt.span, |this, flow| match stmt.kind {
            StmtKind::Function(function) => this.function(&tree[function], stmt.span),
            // `T x = e`: `e` fits `T`, and `x` is visible only after it.
            StmtKind::Variable { ty, name, value } => {
                if let Some(value) = value {
                    let value = this.expr(value);
                    this.cx.require(INIT_ASSIGNABLE, value, ty, Role::Initial(name.span));
                }
                this.cx.declare(&VARIABLE, name, ty);
                if value.is_some() { INIT_ASSIGNABLE } else { DEFAULT_INIT }
            }
            // `x = e`: `x` is a variable, and `e` fits its type.
            StmtKind::Assign { target, value } => {
                let rules = [DECLARE_BEFORE_USE, ASSIGN_TARGET_VARIABLE];
                let (target, value) =
                    (this.cx.target(rules, target, "be assigned"), this.expr(value));
                this.cx.assign(ASSIGN_ASSIGNABLE, target, value);
                ASSIGN_ASSIGNABLE
            }
            StmtKind::Call(call) => {
                this.call(&tree[call]);
                CALL_STATEMENT
            }
            StmtKind::Get(target) => {
                this.cx.target([DECLARE_BEFORE_USE, GET_TARGET_VARIABLE], target, "receive input");
                GET_TARGET_VARIABLE
            }
            StmtKind::Put(value) => {
                let value = this.expr(value);
                this.cx.require(PUT_VALUE, value, STRING, Role::Written(keyword("put")));
                PUT_VALUE
            }
            StmtKind::Return(value) => {
                *flow = Flow::Leaves;
                let value = value.map(|value| this.expr(value));
                this.cx.check_return(&RETURN, keyword("return"), value)
            }
            StmtKind::While { condition, body } => {
                let condition = this.condition(WHILE_COND_INT, keyword("while"), condition);
                this.branch(body);
                *flow = this.cx.flow_of_loop(condition);
                WHILE_COND_INT
            }
            StmtKind::If { condition, then, otherwise } => {
                this.condition(IF_COND_INT, keyword("if"), condition);
                *flow =
                    this.branch(then).or(otherwise.map_or(Flow::Continues, |id| this.branch(id)));
                IF_COND_INT
            }
            StmtKind::Block(stmts) => {
                *flow = this.scope("block", stmt.span, |this| this.stmts(&tree[stmts]));
                BLOCK_SCOPE
            }
        })
    }

    fn condition(&mut self, rule: &'static Rule, keyword: Span, condition: Id<Expr>) -> Typed {
        let condition = self.expr(condition);
        self.cx.require(rule, condition, INT, Role::Condition(keyword));
        condition
    }

    /// The statement under `if`, `else` or `while` is not a declaration.
    fn branch(&mut self, id: Id<Stmt>) -> Flow {
        let stmt = &self.tree[id];
        let declares = match stmt.kind {
            StmtKind::Variable { name, .. } => Some(name),
            StmtKind::Function(function) => Some(self.tree[function].name),
            _ => None,
        };
        self.branch_body(DECL_NOT_BRANCH_BODY, stmt.span, declares, |this| this.stmt(stmt))
    }

    /// A function is visible before its parameters, which form a scope around its body.
    fn function(&mut self, function: &Function, span: Span) -> &'static Rule {
        let Function { result, name, parameters, body } = *function;
        let parameters = self.tree[parameters].iter().copied();
        let body = |this: &mut Self| this.stmt(&this.tree[body]);
        let flow = self.function_with_body(
            [&FUNCTION, &PARAMETER],
            (name, result),
            parameters,
            span,
            body,
        );
        if result != VOID {
            self.cx.observe(RETURN_NOT_REQUIRED, name.span, "need not return on every path");
            self.cx.warn_unless_returns(name, flow);
        }
        FUNCTION_TYPE
    }
}
