//! The scope and type rules of BPL for expressions. Where several fail, the first wins.

use syntax_core::{Call, Id, Span};
use typing_core::{Blame, CallRules, Checker, Kind, Operator, Role, ScopeId, Type, Typed, Use};

use super::Bpl;
use crate::ast::*;
use crate::rules::*;
use crate::types::*;

const NEGATION: Operator = Operator::on(NEGATE_INT, INT);
const ARITHMETIC: Operator = Operator::on(ARITH_INT, INT);
const CALL: CallRules = CallRules::new(CALL_ARITY, CALL_ARG_TYPE, Blame::Construct);

impl Bpl<'_> {
    pub(super) fn expr(&mut self, id: Id<Expr>) -> Typed {
        let tree = self.tree;
        self.expression(id, |this| match tree[id] {
            Expr::Number(span) => this.cx.judge(INT_LITERAL, span, INT),
            Expr::String(span) => this.cx.judge(STRING_LITERAL, span, STRING),
            Expr::Read(span) => this.cx.judge(READ_INT, span, INT),
            Expr::Paren { span, inner } => {
                let inner = this.expr(inner);
                this.cx.group(span, inner)
            }
            Expr::Variable(name) => {
                let found = this.cx.resolve(DECLARE_BEFORE_USE, name);
                let found = this.cx.require_value(NAME_IS_VARIABLE, found, "a variable");
                this.cx.judge(NAME_IS_VARIABLE, name.span, Use::type_of(found))
            }
            Expr::Element(element) => this.element(&tree[element]),
            Expr::Call(call) => this.call(&tree[call]),
            Expr::Unary { op, at, operand } => this.unary(op, op.span(at), operand),
            Expr::Binary { op, at, left, right } => {
                let operands = [this.expr(left), this.expr(right)];
                this.binary(op, op.span(at), operands)
            }
            Expr::Assign { at, target, value } => this.assign(Span::of(at, "="), target, value),
        })
    }

    /// `a[e]`: `a` is an array and `e` an int.
    fn element(&mut self, element: &Element) -> Typed {
        let array = self.cx.resolve(DECLARE_BEFORE_USE, element.array);
        let index = self.expr(element.index);
        let array = self.cx.require_value(INDEX_ARRAY, array, "an array");
        let array = array.filter(|&array| {
            self.cx.require_any(
                INDEX_ARRAY,
                array.typed(),
                &[INT_ARRAY, STRING_ARRAY],
                Role::Indexed(array),
            ) && self.cx.require(INDEX_INT, index, INT, Role::Index(array.span))
        });
        let span = Span::new(element.array.span.start, element.end);
        self.cx.judge(INDEX_ARRAY, span, cell_of(Use::type_of(array)))
    }

    /// `f(...)`: `f` is a global function, whatever local has that name, and the arguments match.
    fn call(&mut self, call: &Call<Expr>) -> Typed {
        let why_not = "is local, and a call looks only among the globals";
        let callee =
            self.cx.resolve_with(DECLARE_BEFORE_USE, call.name, why_not, |symbols, name| {
                symbols.find_in(ScopeId::OUTERMOST, name)
            });
        self.cx.observe(CALL_LOOKS_UP_GLOBAL, call.name.span, "is looked up among the globals");
        let callee = self.arguments(&CALL, &self.tree[call.arguments], Self::expr, |cx| {
            cx.require_kind(CALL_FUNCTION, callee, Kind::CALLABLES, "be called")
        });
        self.cx.judge(CALL_FUNCTION, call.span(), Use::type_of(callee))
    }

    fn unary(&mut self, op: UnaryOp, symbol: Span, operand_id: Id<Expr>) -> Typed {
        let operand = self.expr(operand_id);
        let (span, role) = (symbol.to(operand.span), Role::Operand(symbol));
        match op {
            UnaryOp::Negate => self.cx.apply(&NEGATION, symbol, [operand], span),
            UnaryOp::Deref => {
                let is_sound = self.cx.require_any(
                    DEREF_POINTER,
                    operand,
                    &[INT_POINTER, STRING_POINTER],
                    role,
                );
                self.cx.judge(DEREF_POINTER, span, cell_of(operand.ty).when(is_sound))
            }
            UnaryOp::Address => {
                let has_address =
                    matches!(self.form(operand_id), Expr::Variable(_) | Expr::Element(_));
                let is_sound = operand.ty != Type::ERROR
                    && self.cx.demand(
                        ADDRESS_OPERAND,
                        has_address,
                        (operand.span, "is a name or an element"),
                        |_| {
                            ADDRESS_OPERAND
                                .error(symbol, "`&` applies only to a variable or an array element")
                                .label("cannot take this address")
                                .related(operand.span, "this is neither")
                        },
                    )
                    && self.cx.require_any(ADDRESS_TYPE, operand, &[INT, STRING], role);
                self.cx.judge(ADDRESS_TYPE, span, pointer_to(operand.ty).when(is_sound))
            }
        }
    }

    fn binary(&mut self, op: BinaryOp, symbol: Span, operands: [Typed; 2]) -> Typed {
        use BinaryOp::*;
        let span = operands[0].span.to(operands[1].span);
        let is_sound = match op {
            Add | Subtract | Multiply | Divide | Remainder => {
                return self.cx.apply(&ARITHMETIC, symbol, operands, span);
            }
            Equal | NotEqual => self.comparable(symbol, operands),
            Less | LessEqual | GreaterEqual | Greater => {
                self.comparable(symbol, operands)
                    && self.cx.require_any(
                        ORDER_INT_OR_STRING,
                        operands[0],
                        &[INT, STRING],
                        Role::Operand(symbol),
                    )
            }
        };
        if is_sound && operands[0].ty != INT {
            let message = format!(
                "{} compares values of type {}",
                self.cx.quote(symbol),
                self.cx.quote_type(operands[0].ty)
            );
            let warning =
                crate::lints::COMPARE_NON_INT.at(symbol, message).label("not a comparison of ints");
            self.cx
                .warn(warning.help("the type rules allow this, but most BPL compilers reject it"));
        }
        self.cx.judge(COMPARE_SAME_TYPE, span, INT.when(is_sound))
    }

    /// Both operands have one type, and it is not void.
    fn comparable(&mut self, symbol: Span, [left, right]: [Typed; 2]) -> bool {
        self.cx.require_same(COMPARE_SAME_TYPE, symbol, [left, right])
            && self.cx.demand(COMPARE_NOT_VOID, left.ty != VOID, (left.span, "is not void"), |cx| {
                COMPARE_NOT_VOID
                    .error(
                        symbol,
                        format!(
                            "the operands of {} are `void`, so there is nothing to compare",
                            cx.quote(symbol)
                        ),
                    )
                    .label("expects two values")
                    .related(left.span, "this is `void`")
                    .related(right.span, "this is `void`")
            })
    }

    /// `l = e`: `l` is one cell, and `e` has its type.
    fn assign(&mut self, symbol: Span, target_id: Id<Expr>, value: Id<Expr>) -> Typed {
        let (target, value) = (self.expr(target_id), self.expr(value));
        let is_place = matches!(
            self.form(target_id),
            Expr::Variable(_) | Expr::Element(_) | Expr::Unary { op: UnaryOp::Deref, .. }
        );
        let is_array = matches!(target.ty, INT_ARRAY | STRING_ARRAY);
        let is_sound = target.ty != Type::ERROR
            && self.cx.demand(ASSIGN_LVALUE, is_place, (target.span, "can be assigned"), |cx| {
                ASSIGN_LVALUE
                    .error(symbol, format!("{} cannot be assigned", cx.quote(target.span)))
                    .label("expects a variable, an array element or `*p` on its left")
                    .related(target.span, "this is only a value")
            })
            && self.cx.demand(
                ASSIGN_NOT_ARRAY,
                !is_array,
                (target.span, "is not an array"),
                |cx| {
                    ASSIGN_NOT_ARRAY
                        .error(
                            symbol,
                            format!(
                                "the array {} cannot be assigned as a whole",
                                cx.quote(target.span)
                            ),
                        )
                        .label("expects a single cell on its left")
                        .related(target.span, format!("this is {}", cx.quote_type(target.ty)))
                },
            )
            && self.cx.require(ASSIGN_SAME_TYPE, value, target.ty, Role::Stored(symbol, target));
        self.cx.judge(ASSIGN_SAME_TYPE, target.span.to(value.span), target.ty.when(is_sound))
    }

    fn form(&self, id: Id<Expr>) -> Expr {
        self.tree[self.tree.unwrapped(id)]
    }
}
