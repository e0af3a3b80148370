//! The scope and type rules of RecSPL for terms, conditions and calls.

use std::cell::Cell;

use syntax_core::{Call, Id, Name};
use typing_core::{Blame, CallRules, Checker, Operator, Role, Rule, Type, Typed, Use};

use super::Recspl;
use crate::ast::*;
use crate::rules::*;
use crate::types::{BOOL, NUM, TEXT, VOID};

const NOT: Operator = Operator::on(NOT_BOOL, BOOL);
const ROOT: Operator = Operator::on(SQRT_NUM, NUM);
const LOGIC: Operator = Operator::on(LOGIC_BOOL, BOOL);
const COMPARISON: Operator = Operator::on(COMPARE_NUM, NUM).giving(BOOL);
const ARITHMETIC: Operator = Operator::on(ARITH_NUM, NUM);
// The grammar already gives every call and every function three arguments.
const CALL: CallRules = CallRules::new(CALL_ARGS_NUM, CALL_ARGS_NUM, Blame::Construct);

impl Recspl<'_> {
    pub(super) fn term(&mut self, id: Id<Term>) -> Typed {
        self.operation(id, Self::term)
    }

    /// A condition is `bool`, and so is each operation inside it.
    pub(super) fn condition(&mut self, id: Id<Term>) -> Typed {
        let symbol = match self.tree[id] {
            Term::Unary { op, span, .. } => op.span(span.start),
            Term::Binary { op, span, .. } => op.span(span.start),
            _ => return self.term(id),
        };
        // `eq(add(1, 2), add(3, 4))` is one mistake, so after a faulty part the next is only typed.
        let is_faulty = Cell::new(false);
        let typed = self.operation(id, |this, part| {
            let typed = if is_faulty.get() { this.faulty_part(part) } else { this.condition(part) };
            is_faulty.set(typed.ty == Type::ERROR);
            typed
        });
        let is_sound = self.cx.require(COND_BOOL, typed, BOOL, Role::Tested(symbol));
        Typed::new(typed.ty.when(is_sound), typed.span)
    }

    fn faulty_part(&mut self, id: Id<Term>) -> Typed {
        Typed::new(Type::ERROR, self.term(id).span)
    }

    /// Types the term `id`, and its operands by `operand_type`.
    fn operation(
        &mut self,
        id: Id<Term>,
        operand_type: impl Fn(&mut Self, Id<Term>) -> Typed,
    ) -> Typed {
        let tree = self.tree;
        self.expression(id, |this| match tree[id] {
            Term::Number(span) => this.cx.judge(CONST_TYPE, span, NUM),
            Term::Text(span) => this.cx.judge(CONST_TYPE, span, TEXT),
            Term::Variable(name) => {
                let found = this.cx.resolve(VAR_DECLARED, name);
                this.cx.judge(VAR_TYPE, name.span, Use::type_of(found))
            }
            Term::Call(call) => this.call(&tree[call]).0,
            Term::Unary { op, operand, span } => {
                let operator = match op {
                    UnaryOp::Not => &NOT,
                    UnaryOp::Sqrt => &ROOT,
                };
                let operands = [operand_type(this, operand)];
                this.cx.apply(operator, op.span(span.start), operands, span)
            }
            Term::Binary { op, left, right, span } => {
                let operator = match op {
                    BinaryOp::Or | BinaryOp::And => &LOGIC,
                    BinaryOp::Eq | BinaryOp::Grt => &COMPARISON,
                    BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul | BinaryOp::Div => &ARITHMETIC,
                };
                let operands = [operand_type(this, left), operand_type(this, right)];
                this.cx.apply(operator, op.span(span.start), operands, span)
            }
        })
    }

    /// A call that stands as a command is `void`: a result cannot be dropped.
    pub(super) fn call_command(&mut self, call: &Call<Term>) -> &'static Rule {
        let (rule, name) = (CALL_COMMAND_VOID, call.name.span);
        if let (typed, Some(callee)) = self.call(call) {
            self.cx.demand(rule, matches!(typed.ty, VOID | Type::ERROR), (name, "is void"), |cx| {
                let error =
                    rule.error(name, format!("the result of {} is dropped", cx.quote(name)));
                cx.with_declaration(error.label("expected `void`, found `num`"), callee.id)
            });
        }
        rule
    }

    fn call(&mut self, call: &Call<Term>) -> (Typed, Option<Use>) {
        let callee = self.callee(call.name);
        let callee = self.arguments(&CALL, &self.tree[call.arguments], Self::term, |_| callee);
        (self.cx.judge(CALL_ARGS_NUM, call.span(), Use::type_of(callee)), callee)
    }

    /// A call names the function that it stands in, or a direct child of that.
    fn callee(&mut self, name: Name) -> Option<Use> {
        let function = self.function;
        let itself = |name: Name| Some(function.filter(|it| it.name.symbol == name.symbol)?.id);
        let why_not = "cannot be called from here, as it is not a sub-function of this one";
        let callee = self.cx.resolve_with(CALL_SELF_OR_CHILD, name, why_not, |symbols, name| {
            symbols.find_in(symbols.current(), name).or_else(|| itself(name))
        });
        // A child named like its parent has been reported, and either of them may be meant.
        callee.filter(|callee| itself(name).is_none_or(|id| id == callee.id))
    }
}
