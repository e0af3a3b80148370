//! The scope and type rules of Cuppa5 for statements.

mod expr;

use driver::Check;
use syntax_core::{Id, List, Name, Span};
use typing_core::{
    Binder, Checked, Checker, Context, Flow, Kind, ReturnRules, Role, Rule, Type, Typed,
};

use crate::ast::*;
use crate::rules::*;
use crate::types::{ARRAY, INT, STRING, VOID};

const VARIABLE: Binder =
    Binder::new(Kind::Variable, INITIALISER_BEFORE_NAME, NO_DUPLICATE_IN_SCOPE);
const PARAMETER: Binder = Binder::new(Kind::Parameter, FUNCTION_SCOPE, NO_DUPLICATE_IN_SCOPE);
const FUNCTION: Binder = Binder::new(Kind::Function, FUNCTION_SEES_ITSELF, NO_DUPLICATE_IN_SCOPE);
const RETURN: ReturnRules =
    ReturnRules::new(RETURN_ASSIGNABLE, RETURN_VOID).in_function(RETURN_IN_FUNCTION).passing_void();

impl Check for Tree {
    fn check<'a>(&'a self, cx: Context<'a>) -> Checked {
        let mut checker = Cuppa5 { cx, tree: self };
        checker.stmts(&self[self.program]);
        checker.cx.finish(BLOCK_SCOPE)
    }
}

typing_core::checker!(Cuppa5, Tree);

impl Cuppa5<'_> {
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
                let ty = this.ty(ty);
                if let Some(value) = value {
                    let value = this.expr(value);
                    this.cx.require(INIT_ASSIGNABLE, value, ty, Role::Initial(name.span));
                }
                this.cx.declare(&VARIABLE, name, ty);
                if value.is_some() { INIT_ASSIGNABLE } else { DEFAULT_INIT }
            }
            StmtKind::Array { name, ty, cells } => this.array(name, ty, cells),
            // `x = e`: `x` is a variable, and `e` fits its type.
            StmtKind::Assign { target, value } => {
                let rules = [DECLARE_BEFORE_USE, ASSIGN_TARGET_VARIABLE];
                let (target, value) =
                    (this.cx.target(rules, target, "be assigned"), this.expr(value));
                this.cx.assign(ASSIGN_ASSIGNABLE, target, value);
                ASSIGN_ASSIGNABLE
            }
            // `a[i] = e`: `e` fits the cells of `a`.
            StmtKind::Store { cell, value } => {
                let (cell, value) = (this.cell(tree[cell]), this.expr(value));
                this.cx.require(CELL_ASSIGNABLE, value, cell.ty, Role::Stored(cell.span, cell));
                CELL_ASSIGNABLE
            }
            StmtKind::Call(call) => {
                this.call(&tree[call]);
                CALL_STATEMENT
            }
            StmtKind::Get(target) => {
                let rules = [DECLARE_BEFORE_USE, GET_TARGET_VARIABLE];
                if let Some(target) = this.cx.target(rules, target, "receive input") {
                    this.cx.require_not(GET_SCALAR, target.typed(), ARRAY, Role::Read(target));
                }
                GET_TARGET_VARIABLE
            }
            StmtKind::Put(value) => {
                let value = this.expr(value);
                let role = Role::Written(keyword("put"));
                this.cx.require_one_of(PUT_VALUE, value, &[STRING], &[ARRAY], role);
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

    /// The type that is written as `T` or `T[n]`.
    fn ty(&mut self, id: Id<TypeName>) -> Type {
        let TypeName { base, size, .. } = self.tree[id];
        size.map_or(base, |digits| self.cx.sized(ARRAY_SIZE, ARRAY, base, digits))
    }

    /// `T x = { e1, ..., em }`: `T` has `m` cells, and each value fits them.
    fn array(&mut self, name: Name, ty: Id<TypeName>, cells: List<Id<Expr>>) -> &'static Rule {
        let ty = self.ty(ty);
        let values: Vec<Typed> = self.tree[cells].iter().map(|&value| self.expr(value)).collect();
        let target = Typed::new(ty, name.span);
        let cell = self.cx.require_length(LIST_LENGTH, target, ARRAY, values.len());
        for value in values {
            self.cx.require(LIST_ASSIGNABLE, value, cell, Role::Cell(name.span));
        }
        self.cx.declare(&VARIABLE, name, ty);
        LIST_LENGTH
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
            StmtKind::Variable { name, .. } | StmtKind::Array { name, .. } => Some(name),
            StmtKind::Function(function) => Some(self.tree[function].name),
            _ => None,
        };
        self.branch_body(DECL_NOT_BRANCH_BODY, stmt.span, declares, |this| this.stmt(stmt))
    }

    /// A function is visible before its parameters, which form a scope around its body.
    fn function(&mut self, function: &Function, span: Span) -> &'static Rule {
        let Function { result, name, parameters, body } = *function;
        let result = self.ty(result);
        let parameters = self.tree[parameters].iter();
        let parameters: Vec<_> = parameters
            .map(|it| typing_core::Parameter { name: it.name, ty: self.ty(it.ty) })
            .collect();
        let body = |this: &mut Self| this.stmt(&this.tree[body]);
        let flow = self.function_with_body(
            [&FUNCTION, &PARAMETER],
            (name, result),
            parameters.into_iter(),
            span,
            body,
        );
        if result != VOID {
            self.cx.warn_unless_returns(name, flow);
        }
        FUNCTION_TYPE
    }
}
