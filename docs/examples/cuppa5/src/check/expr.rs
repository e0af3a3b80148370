//! The scope and type rules of Cuppa5 for expressions.

use syntax_core::{Call, Id, Span};
use typing_core::{Blame, CallRules, Checker, Operator, Role, Type, Typed, Use};

use super::Cuppa5;
use crate::ast::*;
use crate::rules::*;
use crate::types::{ARRAY, FLOAT, INT, STRING};

const ADDITION: Operator = Operator::joining(ADD_OPERANDS, STRING);
const ARITHMETIC: Operator = Operator::joining(ARITH_NUMERIC, FLOAT);
const COMPARISON: Operator = Operator::joining(COMPARE_OPERANDS, STRING).giving(INT);
const NEGATION: Operator = Operator::joining(NEGATE_NUMERIC, FLOAT);
const NOT: Operator = Operator::on(NOT_INT, INT);
const CALL: CallRules = CallRules::new(CALL_ARITY, CALL_ARG_ASSIGNABLE, Blame::Part);

impl Cuppa5<'_> {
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
            Expr::Cell(cell) => this.cell(tree[cell]),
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

    /// `a[i]`: `a` is an array, and `i` is an int.
    pub(super) fn cell(&mut self, Cell { array, index, end }: Cell) -> Typed {
        let (array, index) = (self.expr(array), self.expr(index));
        let ty = self.cx.require_cells(INDEX_ARRAY, array, ARRAY, Role::Subscripted(array.span));
        let is_sound =
            ty != Type::ERROR && self.cx.require(INDEX_INT, index, INT, Role::Index(array.span));
        self.cx.judge(INDEX_ARRAY, Span::new(array.span.start, end), ty.when(is_sound))
    }

    /// `f(...)`: `f` is a function, and each argument fits its parameter.
    pub(super) fn call(&mut self, call: &Call<Expr>) -> Typed {
        let callee = self.cx.callee([DECLARE_BEFORE_USE, CALL_TARGET_FUNCTION], call.name);
        let callee = self.arguments(&CALL, &self.tree[call.arguments], Self::expr, |_| callee);
        self.cx.judge(CALL_RESULT, call.span(), Use::type_of(callee))
    }
}
