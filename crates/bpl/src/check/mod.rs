//! The scope and type rules of BPL for declarations and statements.

mod expr;

use driver::Check;
use syntax_core::{Id, Name, Span};
use typing_core::{
    Binder, Checked, Checker, Context, Flow, Kind, Parameter, ReturnRules, Role, Rule, Type, Typed,
};

use crate::ast::*;
use crate::rules::*;
use crate::types::{self, INT, STRING, VOID};

const VARIABLE: Binder = Binder::new(Kind::Variable, DECLARED_TYPE, NO_DUPLICATE);
const PARAMETER: Binder = Binder::new(Kind::Parameter, DECLARED_TYPE, NO_DUPLICATE);
const FUNCTION: Binder = Binder::new(Kind::Function, DECLARED_TYPE, NO_DUPLICATE);
const RETURN: ReturnRules =
    ReturnRules::new(RETURN_TYPE, RETURN_VOID).needing_value(RETURN_NEEDS_VALUE);

impl Check for Tree {
    fn check<'a>(&'a self, cx: Context<'a>) -> Checked {
        let mut checker = Bpl { cx, tree: self };
        for &declaration in &self[self.program] {
            match declaration {
                Declaration::Variable(variable) => checker.variable(&self[variable]),
                Declaration::Function(function) => checker.function(&self[function]),
            }
        }
        checker.main(&self[self.program]);
        checker.cx.finish(GLOBAL_SCOPE)
    }
}

typing_core::checker!(Bpl, Tree);

impl Bpl<'_> {
    /// There is a function called `main`, and the last declaration has that name.
    fn main(&mut self, declarations: &[Declaration]) {
        let name_of = |declaration: &Declaration| self.tree.name_of(*declaration);
        let is_main = |declaration: &Declaration| self.is_main(name_of(declaration));
        let is_function =
            |declaration: &Declaration| matches!(declaration, Declaration::Function(_));
        let Some(index) =
            declarations.iter().rposition(|found| is_main(found) && is_function(found))
        else {
            return self.report_no_main(declarations);
        };
        let main = name_of(&declarations[index]).span;
        let is_last = declarations.last().is_some_and(is_main);
        let next = declarations.get(index + 1).map_or(main, |next| name_of(next).span);
        self.cx.observe(MAIN_EXISTS, main, "is a function");
        self.cx.demand(MAIN_LAST, is_last, (main, "is declared last"), |cx| {
            MAIN_LAST
                .error(next, format!("{} is declared after `main`", cx.quote(next)))
                .label("move this above `main`")
                .related(main, "`main` must be the last declaration")
        });
    }

    fn report_no_main(&mut self, declarations: &[Declaration]) {
        let error = MAIN_EXISTS.error(self.cx.end(), "the program has no function called `main`");
        let names = declarations.iter().map(|&declaration| self.tree.name_of(declaration).span);
        let namesakes =
            names.filter(|&name| self.cx.text(name).eq_ignore_ascii_case("main")).take(1);
        let error = namesakes.fold(error.label("the file ends here"), |error, name| {
            error.related(name, "this is not a function spelled `main`")
        });
        self.cx.report(MAIN_EXISTS, error);
    }

    fn is_main(&self, name: Name) -> bool {
        self.cx.text(name.span) == "main"
    }

    fn variable(&mut self, variable: &Variable) {
        self.not_void(variable);
        self.cx.declare(&VARIABLE, variable.name, type_of(variable));
    }

    fn not_void(&mut self, variable: &Variable) {
        let (rule, name) = (NO_VOID_VARIABLE, variable.name.span);
        self.cx.demand(rule, variable.base != Base::Void, (name, "is not void"), |cx| {
            let message =
                format!("{} is declared `void`, which is only a return type", cx.quote(name));
            rule.error(name, message).label("expected `int` or `string`")
        });
    }

    /// A function is visible from its own name on. Its parameters form a scope around its body.
    fn function(&mut self, function: &Function) {
        let (name, parameters) = (function.name, &self.tree[function.parameters]);
        let result = types::declared(function.result, Shape::Plain);
        let signature =
            parameters.iter().map(|found| Parameter { name: found.name, ty: type_of(found) });
        let binders = [&FUNCTION, &PARAMETER];
        let flow =
            self.function_with_body(binders, (name, result), signature, function.span, |this| {
                if this.is_main(name) {
                    this.no_parameters(name.span, parameters);
                }
                parameters.iter().for_each(|parameter| this.not_void(parameter));
                this.block(&this.tree[function.body])
            });
        // The result of the first call of `main` is never used.
        if result != VOID && !self.is_main(name) {
            self.cx.observe(RETURN_NOT_REQUIRED, name.span, "need not return on every path");
            self.cx.warn_unless_returns(name, flow);
        }
        self.cx.conclude(PARAM_SCOPE, function.span);
    }

    fn no_parameters(&mut self, main: Span, parameters: &[Variable]) {
        let rule = MAIN_NO_PARAMS;
        self.cx.demand(rule, parameters.is_empty(), (main, "has no parameters"), |_| {
            rule.error(main, "`main` cannot have parameters").label("expected `main(void)`")
        });
    }

    fn block(&mut self, block: &Block) -> Flow {
        let tree = self.tree;
        let flow = self.scope("block", block.span, |this| {
            tree[block.variables].iter().for_each(|variable| this.variable(variable));
            tree[block.statements].iter().map(|stmt| this.stmt(stmt)).collect()
        });
        self.cx.conclude(BLOCK_SCOPE, block.span);
        flow
    }

    fn stmt(&mut self, stmt: &Stmt) -> Flow {
        let tree = self.tree;
        let keyword = |text: &str| Span::of(stmt.span.start, text);
        self.nested(stmt.span, |this| {
            let mut flow = Flow::Continues;
            let rule = match stmt.kind {
                StmtKind::Block(block) => return this.block(&tree[block]),
                StmtKind::Expr(expr) => {
                    if let Some(expr) = expr {
                        this.expr(expr);
                    }
                    EXPR_STATEMENT
                }
                StmtKind::If { condition, then, otherwise } => {
                    this.condition(IF_CONDITION_INT, keyword("if"), condition);
                    let mut branch = |id: Id<Stmt>| this.stmt(&tree[id]);
                    flow = branch(then).or(otherwise.map_or(Flow::Continues, branch));
                    IF_CONDITION_INT
                }
                StmtKind::While { condition, body } => {
                    let condition =
                        this.condition(WHILE_CONDITION_INT, keyword("while"), condition);
                    this.stmt(&tree[body]);
                    flow = this.cx.flow_of_loop(condition);
                    WHILE_CONDITION_INT
                }
                StmtKind::Return(value) => {
                    flow = Flow::Leaves;
                    let value = value.map(|value| this.expr(value));
                    this.cx.check_return(&RETURN, keyword("return"), value)
                }
                StmtKind::Write(value) => {
                    let (value, role) = (this.expr(value), Role::Written(keyword("write")));
                    this.cx.require_any(WRITE_INT_OR_STRING, value, &[INT, STRING], role);
                    WRITE_INT_OR_STRING
                }
                StmtKind::Writeln => WRITE_INT_OR_STRING,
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
}

/// A void variable is reported where it is declared, so its uses get the error type.
fn type_of(variable: &Variable) -> Type {
    match types::declared(variable.base, variable.shape) {
        VOID => Type::ERROR,
        ty => ty,
    }
}
