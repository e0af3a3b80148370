//! The scope and type rules of YASL for declarations and statements.

mod expr;

use driver::Check;
use syntax_core::{Id, Name, Span};
use typing_core::{Binder, Checked, Checker, Context, DeclId, Kind, Role, Rule, Type};

use crate::ast::*;
use crate::rules::*;
use crate::types::{BOOL, INT, LATTICE, variable_of};

const CONSTANT: Binder = Binder::new(Kind::Constant, CONST_IS_INT_VALUE, UNIQUE_IN_SCOPE);
const VARIABLE: Binder = Binder::new(Kind::Variable, VAR_IS_VARIABLE, UNIQUE_IN_SCOPE);
const PARAMETER: Binder = Binder::new(Kind::Parameter, PARAM_IS_VARIABLE, UNIQUE_IN_SCOPE);
const PROCEDURE: Binder = Binder::new(Kind::Procedure, PROC_SIGNATURE, UNIQUE_IN_SCOPE);

impl Check for Tree {
    fn check<'a>(&'a self, cx: Context<'a>) -> Checked {
        let mut checker = Yasl { cx, tree: self };
        checker.block(&self.program.block);
        checker.cx.finish(PROGRAM_SCOPE)
    }
}

typing_core::checker!(Yasl, Tree);

impl Yasl<'_> {
    /// Constants, variables, all procedure headings, the procedure bodies, the statements.
    fn block(&mut self, block: &Block) {
        let tree = self.tree;
        for constant in &tree[block.constants] {
            self.cx.declare(&CONSTANT, constant.name, INT);
        }
        for variable in &tree[block.variables] {
            self.cx.declare(&VARIABLE, variable.name, variable_of(variable.ty));
        }
        let procedures = tree[block.procedures].iter().map(|&procedure| &tree[procedure]);
        let ids: Vec<DeclId> =
            procedures.clone().map(|procedure| self.heading(procedure)).collect();
        for (procedure, id) in procedures.zip(ids) {
            self.nested(procedure.span, |this| this.procedure(procedure, id));
        }
        tree[block.statements].iter().for_each(|stmt| self.stmt(stmt));
        self.cx.conclude(BLOCK_ORDER, block.span);
    }

    /// A `var` parameter asks for a variable, and a plain one for any value.
    fn heading(&mut self, procedure: &Procedure) -> DeclId {
        let signature =
            self.tree[procedure.parameters].iter().map(|&Parameter { name, ty, is_var }| {
                typing_core::Parameter { name, ty: if is_var { variable_of(ty) } else { ty } }
            });
        self.cx.declare_callable(&PROCEDURE, procedure.name, Type::NONE, signature)
    }

    /// One scope holds both the parameters and the block's declarations.
    fn procedure(&mut self, procedure: &Procedure, id: DeclId) {
        self.cx.observe(
            PROCS_MUTUALLY_VISIBLE,
            procedure.name.span,
            "sees every procedure of its block",
        );
        self.function_scope(id, procedure.span, |this| {
            for parameter in &this.tree[procedure.parameters] {
                this.cx.declare(&PARAMETER, parameter.name, variable_of(parameter.ty));
            }
            this.block(&this.tree[procedure.block]);
        });
        self.cx.conclude(PROC_SCOPE, procedure.span);
    }

    fn stmt(&mut self, stmt: &Stmt) {
        let tree = self.tree;
        let keyword = |text: &str| Span::of(stmt.span.start, text);
        self.statement(stmt.span, |this, _| match stmt.kind {
            StmtKind::Assign { target, value } => this.assign(target, value),
            StmtKind::Call(call) => this.call(&tree[call]),
            StmtKind::Sequence(stmts) => {
                tree[stmts].iter().for_each(|stmt| this.stmt(stmt));
                SEQUENCE_EACH
            }
            StmtKind::If { test, then, otherwise } => {
                this.condition(IF_TEST_BOOL, keyword("if"), test);
                [Some(then), otherwise]
                    .into_iter()
                    .flatten()
                    .for_each(|branch| this.stmt(&tree[branch]));
                IF_TEST_BOOL
            }
            StmtKind::While { test, body } => {
                this.condition(WHILE_TEST_BOOL, keyword("while"), test);
                this.stmt(&tree[body]);
                WHILE_TEST_BOOL
            }
            StmtKind::Prompt(prompt) => {
                tree[prompt].target.map_or(PROMPT_PLAIN_OK, |target| this.prompt(target))
            }
            StmtKind::Print(items) => this.print(keyword("print"), &tree[items]),
        });
    }

    fn condition(&mut self, rule: &'static Rule, keyword: Span, test: Id<Expr>) {
        let test = self.expr(test);
        self.cx.require(rule, test, BOOL, Role::Condition(keyword));
    }

    /// `x = e`: `x` is a variable, and `e` has its type.
    fn assign(&mut self, target: Name, value: Id<Expr>) -> &'static Rule {
        let target = self.cx.target([NAME_DECLARED, ASSIGN_TARGET_VARIABLE], target, "be assigned");
        let value = self.expr(value);
        if let Some(target) = target {
            self.cx.require(
                ASSIGN_SAME_TYPE,
                value,
                LATTICE.widest(target.ty),
                Role::Assigned(target),
            );
        }
        ASSIGN_SAME_TYPE
    }

    /// `prompt "text", x`: `x` is a variable of type `int`.
    fn prompt(&mut self, target: Name) -> &'static Rule {
        let rule = PROMPT_TARGET_INT_VARIABLE;
        if let Some(target) = self.cx.target([NAME_DECLARED, rule], target, "receive input") {
            self.cx.require(rule, target.typed(), INT, Role::Read(target));
        }
        rule
    }

    /// Each item is a string or has type `int`.
    fn print(&mut self, keyword: Span, items: &[Item]) -> &'static Rule {
        let mut rule = PRINT_STRING_OK;
        for &item in items {
            match item {
                Item::String(span) => self.cx.conclude(PRINT_STRING_OK, span),
                Item::Expr(value) => {
                    let value = self.expr(value);
                    self.cx.require(PRINT_ITEM_INT, value, INT, Role::Written(keyword));
                    self.cx.conclude(PRINT_ITEM_INT, value.span);
                    rule = PRINT_ITEM_INT;
                }
            }
        }
        rule
    }
}
