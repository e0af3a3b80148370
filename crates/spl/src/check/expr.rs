//! The scope and type rules of SPL for terms and calls.

use syntax_core::{Call, Id};
use typing_core::{Blame, CallRules, Checker, Kind, Operator, ScopeId, Typed, Use};

use super::Spl;
use crate::ast::*;
use crate::rules::*;
use crate::types::{BOOLEAN, NUMERIC};

const NEGATION: Operator = Operator::on(NEG_NUMERIC, NUMERIC);
const NOT: Operator = Operator::on(NOT_BOOLEAN, BOOLEAN);
const ARITHMETIC: Operator = Operator::on(ARITH_NUMERIC, NUMERIC);
const LOGIC: Operator = Operator::on(LOGIC_BOOLEAN, BOOLEAN);
const COMPARISON: Operator = Operator::on(COMPARE_NUMERIC, NUMERIC).giving(BOOLEAN);
const CALL: CallRules = CallRules::new(CALL_ARITY, ARGS_NUMERIC, Blame::Construct);

impl Spl<'_> {
    pub(super) fn term(&mut self, id: Id<Term>) -> Typed {
        let tree = self.tree;
        self.expression(id, |this| match tree[id] {
            Term::Number(span) => this.cx.judge(ATOM_NUMERIC, span, NUMERIC),
            Term::Variable(name) => {
                let found = this.variable(name);
                this.cx.judge(ATOM_NUMERIC, name.span, Use::type_of(found))
            }
            Term::Unary { op, at, operand, span } => {
                let operator = match op {
                    UnaryOp::Neg => &NEGATION,
                    UnaryOp::Not => &NOT,
                };
                let operands = [this.term(operand)];
                this.cx.apply(operator, op.span(at), operands, span)
            }
            Term::Binary { op, at, left, right, span } => {
                let operator = match op {
                    BinaryOp::Plus | BinaryOp::Minus | BinaryOp::Mult | BinaryOp::Div => {
                        &ARITHMETIC
                    }
                    BinaryOp::And | BinaryOp::Or => &LOGIC,
                    BinaryOp::Eq | BinaryOp::Greater => &COMPARISON,
                };
                let operands = [this.term(left), this.term(right)];
                this.cx.apply(operator, op.span(at), operands, span)
            }
        })
    }

    /// The called name is a definition if there is one, and otherwise a visible variable. It must
    /// be type-less, then of the `wanted` kind, and then take that many arguments.
    pub(super) fn call(&mut self, call: &Call<Term>, wanted: Kind) {
        let why_not = "cannot be called";
        let callee = self.cx.resolve_with(CALL_DECLARED, call.name, why_not, |symbols, name| {
            symbols.find_in(ScopeId::OUTERMOST, name).or_else(|| symbols.find(name))
        });
        let callee = self.cx.require_kind(
            CALL_NAME_TYPELESS,
            callee,
            &[wanted, Kind::Procedure, Kind::Function],
            "be called",
        );
        let misuse = match wanted {
            Kind::Procedure => "be called without assigning its result",
            _ => "give a value to assign",
        };
        let callee = self.cx.require_kind(CALL_KIND, callee, &[wanted], misuse);
        self.arguments(&CALL, &self.tree[call.arguments], Self::term, |_| callee);
    }
}
