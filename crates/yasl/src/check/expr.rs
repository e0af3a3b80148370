//! The scope and type rules of YASL for expressions and calls.

use syntax_core::{Call, Id};
use typing_core::{Blame, CallRules, Checker, Kind, Operator, Rule, Typed};

use super::Yasl;
use crate::ast::*;
use crate::rules::*;
use crate::types::{BOOL, BOOL_VARIABLE, INT, INT_VARIABLE};

const LOGIC: Operator = Operator::on(LOGIC_OPERANDS_BOOL, BOOL);
const COMPARISON: Operator = Operator::on(COMPARE_OPERANDS_INT, INT).giving(BOOL);
const ARITHMETIC: Operator = Operator::on(ARITH_OPERANDS_INT, INT);
const NEGATION: Operator = Operator::on(NEG_OPERAND_INT, INT);
const NOT: Operator = Operator::on(NOT_OPERAND_BOOL, BOOL);
const CALL: CallRules = CallRules::new(CALL_ARITY, ARG_SAME_TYPE, Blame::Part).by_reference(
    &[INT_VARIABLE, BOOL_VARIABLE],
    VAR_ARG_VARIABLE,
    VAR_ARG_SAME_TYPE,
);

impl Yasl<'_> {
    pub(super) fn expr(&mut self, id: Id<Expr>) -> Typed {
        use BinaryOp::*;
        let tree = self.tree;
        self.expression(id, |this| match tree[id] {
            Expr::Number(span) => this.cx.judge(LITERAL_TYPE, span, INT),
            Expr::Bool(_, span) => this.cx.judge(LITERAL_TYPE, span, BOOL),
            Expr::Paren { span, inner } => {
                let inner = this.expr(inner);
                this.cx.judge(PAREN_TRANSPARENT, span, inner.ty)
            }
            Expr::Name(name) => this.cx.value([NAME_DECLARED, PROC_NOT_VALUE, NAME_TYPE], name),
            Expr::Unary { op, at, operand } => {
                let operator = match op {
                    UnaryOp::Neg => &NEGATION,
                    UnaryOp::Not => &NOT,
                };
                let operand = this.expr(operand);
                this.cx.prefix(operator, op.span(at), operand)
            }
            Expr::Binary { op, at, left, right } => {
                let operator = match op {
                    And | Or => &LOGIC,
                    Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual => &COMPARISON,
                    Plus | Minus | Times | Div | Mod => &ARITHMETIC,
                };
                let operands = [this.expr(left), this.expr(right)];
                this.cx.infix(operator, op.span(at), operands)
            }
        })
    }

    /// `p(...)`: `p` is a procedure, and each argument matches its parameter.
    pub(super) fn call(&mut self, call: &Call<Expr>) -> &'static Rule {
        let callee = self.cx.resolve(NAME_DECLARED, call.name);
        let callee =
            self.cx.require_kind(CALL_TARGET_PROC, callee, &[Kind::Procedure], "be called");
        self.arguments(&CALL, &self.tree[call.arguments], Self::expr, |_| callee);
        CALL_TARGET_PROC
    }
}
