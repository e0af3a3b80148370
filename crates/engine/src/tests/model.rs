//! A tiny language of integers and arrays, with nested functions. It is both built for the engine
//! and evaluated directly, so that the optimiser can be held to the plain meaning of a program.

use std::rc::Rc;

use super::{at, name, used};
use crate::ir::Comparison;
use crate::*;

/// Names a variable, a function or the position of an error.
pub(super) type Id = u32;

pub(super) const CALL_LIMIT: u32 = 5;

pub(super) enum Expr {
    Number(i64),
    Variable(Id),
    Arithmetic(Operator, Box<[Expr; 2]>, Id),
    Compare(Comparison, Box<[Expr; 2]>),
    /// `or` if true, else `and`.
    Logic(bool, Box<[Expr; 2]>),
    Not(Box<Expr>),
    /// After a value come a variable that is passed by reference, and an array.
    Call(Id, Box<Expr>, [Id; 2], Id),
    Element(Element),
    Read,
}

/// An array, an index, and the position of an error.
pub(super) struct Element(pub(super) Id, pub(super) Box<Expr>, pub(super) Id);

pub(super) enum Stmt {
    /// Declares an array of this length.
    Array(Id, usize),
    Store(Element, Expr),
    WriteArray(Id),
    Declare(Id, Expr),
    Function(Rc<Function>),
    Set(Id, Expr),
    Write(Expr),
    If(Expr, [Vec<Stmt>; 2]),
    While(Expr, Vec<Stmt>),
    Return(Expr),
}

pub(super) struct Function {
    pub(super) name: Id,
    pub(super) parameter: Id,
    pub(super) reference: Id,
    pub(super) array: Id,
    pub(super) body: Vec<Stmt>,
}

/// Wrapping 32-bit integers, or else checked 64-bit ones that divide toward minus infinity.
#[derive(Clone, Copy)]
pub(super) struct Dialect {
    pub(super) wraps: bool,
}

impl Dialect {
    pub(super) fn build(self, program: &[Stmt]) -> Program {
        let semantics = Semantics::default().call_limit(CALL_LIMIT);
        let checked = semantics.checked_integers().floor_division();
        super::program(if self.wraps { semantics } else { checked }, |b| self.block(b, program))
    }

    fn cell(self) -> Scalar {
        if self.wraps { Scalar::I32 } else { Scalar::I64 }
    }

    fn block(self, b: &mut Builder, block: &[Stmt]) {
        b.begin_scope();
        block.iter().for_each(|statement| self.statement(b, statement));
        b.end_scope();
    }

    fn statement(self, b: &mut Builder, statement: &Stmt) {
        let value = match statement {
            Stmt::Function(function) => {
                b.declare_function(name(function.name), Type::Scalar(self.cell()));
                b.begin_function(name(function.name));
                b.parameter(name(function.parameter), Type::Scalar(self.cell()));
                b.reference_parameter(name(function.reference), self.cell());
                b.parameter(name(function.array), Type::Array(self.cell()));
                self.block(b, &function.body);
                return b.end_function();
            }
            Stmt::Array(id, length) => {
                let length = b.number(Type::I32, &length.to_string());
                return b.declare_array(name(*id), self.cell(), length);
            }
            Stmt::Store(element, value) => {
                let (cell, value) = (self.element(b, element), self.number(b, value));
                return b.set(cell, value);
            }
            Stmt::WriteArray(id) => b.get_variable(name(*id)),
            Stmt::While(condition, _) => {
                b.begin_loop();
                self.expression(b, condition)
            }
            Stmt::If(condition, _) => self.expression(b, condition),
            Stmt::Declare(_, e) | Stmt::Set(_, e) | Stmt::Write(e) | Stmt::Return(e) => {
                self.number(b, e)
            }
        };
        match statement {
            Stmt::Declare(id, _) => b.declare(name(*id), value),
            Stmt::Set(id, _) => b.set_variable(name(*id), value),
            Stmt::If(_, [yes, no]) => {
                b.begin_if(value);
                self.block(b, yes);
                b.begin_else();
                self.block(b, no);
                b.end();
            }
            Stmt::While(_, body) => {
                b.leave_unless(value);
                self.block(b, body);
                b.end();
            }
            Stmt::Return(_) => b.return_(Some(value)),
            _ => b.write(value, Ending::Space),
        }
    }

    fn element(self, b: &mut Builder, Element(array, index, position): &Element) -> Place {
        let (index, array) = (self.number(b, index), b.get_variable(name(*array)));
        b.element(array, index, at(*position))
    }

    fn number(self, b: &mut Builder, expression: &Expr) -> Value {
        let value = self.expression(b, expression);
        b.convert(value, Type::Scalar(self.cell()), at(0))
    }

    fn expression(self, b: &mut Builder, expression: &Expr) -> Value {
        match expression {
            Expr::Number(number) => b.number(Type::Scalar(self.cell()), &number.to_string()),
            Expr::Variable(id) => b.get_variable(name(*id)),
            Expr::Arithmetic(operator, operands, position) => {
                let [left, right] = operands.each_ref().map(|operand| self.number(b, operand));
                b.end_operation(*operator, [left, right], at(*position))
            }
            Expr::Compare(comparison, operands) => {
                let [left, right] = operands.each_ref().map(|operand| self.number(b, operand));
                use Operator::*;
                let operators = [Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual];
                b.end_operation(operators[*comparison as usize], [left, right], at(0))
            }
            Expr::Logic(is_or, operands) => {
                let left = self.expression(b, &operands[0]);
                let operator = if *is_or { Operator::Or } else { Operator::And };
                b.begin_operation(operator, left);
                let right = self.expression(b, &operands[1]);
                b.end_operation(operator, [left, right], at(0))
            }
            Expr::Not(operand) => {
                let operand = self.expression(b, operand);
                b.not(operand)
            }
            Expr::Call(function, argument, [variable, array], position) => {
                let (argument, variable) = (self.number(b, argument), b.variable(name(*variable)));
                let (address, array) = (b.address(variable), b.get_variable(name(*array)));
                b.call(used(*function, *position), &[argument, address, array])
            }
            Expr::Element(element) => {
                let cell = self.element(b, element);
                b.get(cell)
            }
            Expr::Read => {
                b.read(if self.wraps { Input::Int32Line } else { Input::Int64Line }, at(0))
            }
        }
    }
}
