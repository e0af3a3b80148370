//! The scope and type rules of Cuppa4 for expressions.

use syntax_core::{Call, Id};
use typing_core::{Blame, CallRules, Checker, Operator, Typed, Use};

use super::Cuppa4;
use crate::ast::*;
use crate::rules::*;
use crate::types::{FLOAT, INT, STRING};

const ADDITION: Operator = Operator::joining(ADD_OPERANDS, STRING);
const ARITHMETIC: Operator = Operator::joining(ARITH_NUMERIC, FLOAT);
const COMPARISON: Operator = Operator::joining(COMPARE_OPERANDS, STRING).giving(INT);
const NEGATION: Operator = Operator::joining(NEGATE_NUMERIC, FLOAT);
const NOT: Operator = Operator::on(NOT_INT, INT);
const CALL: CallRules = CallRules::new(CALL_ARITY, CALL_ARG_ASSIGNABLE, Blame::Part);

impl Cuppa4<'_> {
    pub(super) fn expr(&mut self, id: Id<Expr>) -> Typed {
        let tree = self.tree;
        self.expression(id, |this| match tree[id] {
            Expr::Int(span) => this.cx.judge(LITERAL_TYPE, span, INT),
            Expr::Float(span) => this.cx.judge(LITERAL_TYPE, span, FLOAT),
            Expr::String(span) => this.cx.judge(LITERAL_TYPE, span, STRING),
            Expr::Paren { span, inner } => {
                let inner = this.expr(inner);
                this.cx.judge(PAREN_TYPE, span, inner.ty)
            }
            Expr::Variable(name) => {
                this.cx.value([DECLARE_BEFORE_USE, FUNCTION_NOT_VALUE, NAME_TYPE], name)
            }
            Expr::Call(call) => this.call(&tree[call]),
            Expr::Unary { op, at, operand } => {
                let operator = match op {
                    UnaryOp::Negate => &NEGATION,
                    UnaryOp::Not => &NOT,
                };
                let operand = this.expr(operand);
                this.cx.prefix(operator, op.span(at), operand)
            }
            Expr::Binary { op, at, left, right } => {
                let operator = match op {
                    BinaryOp::Add => &ADDITION,
                    BinaryOp::Subtract | BinaryOp::Multiply | BinaryOp::Divide => &ARITHMETIC,
                    BinaryOp::Equal | BinaryOp::LessEqual => &COMPARISON,
                };
                let operands = [this.expr(left), this.expr(right)];
                this.cx.infix(operator, op.span(at), operands)
            }
        })
    }

    /// `f(...)`: `f` is a function, and each argument fits its parameter.
    pub(super) fn call(&mut self, call: &Call<Expr>) -> Typed {
        let callee = self.cx.callee([DECLARE_BEFORE_USE, CALL_TARGET_FUNCTION], call.name);
        let callee = self.arguments(&CALL, &self.tree[call.arguments], Self::expr, |_| callee);
        self.cx.judge(CALL_RESULT, call.span(), Use::type_of(callee))
    }
}
