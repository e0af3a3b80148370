//! A tiny language of integers with nested functions. It is both built for the engine and
//! evaluated directly, so that the optimiser can be held to the plain meaning of a program.

use std::collections::HashMap;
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
    /// The last argument is a variable that is passed by reference.
    Call(Id, Box<Expr>, Id, Id),
    Read,
}

pub(super) enum Stmt {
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
                self.block(b, &function.body);
                return b.end_function();
            }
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
            Expr::Call(function, argument, variable, position) => {
                let (argument, variable) = (self.number(b, argument), b.variable(name(*variable)));
                let address = b.address(variable);
                b.call(used(*function, *position), &[argument, address])
            }
            Expr::Read => {
                b.read(if self.wraps { Input::Int32Line } else { Input::Int64Line }, at(0))
            }
        }
    }

    /// What [`super::outcome`] should give, unless the program runs for long.
    pub(super) fn evaluate(self, program: &[Stmt], input: &[i64]) -> Option<String> {
        let (cells, output) = (Vec::new(), String::new());
        let mut machine = Machine { dialect: self, input, cells, output, steps: 0, depth: 0 };
        match machine.block(program, &Names::default()) {
            Err(Exit::TooLong) => None,
            Err(Exit::Error(name, position)) => {
                Some(format!("{}{name} at {position}", machine.output))
            }
            _ => Some(machine.output),
        }
    }
}

/// The cell of each variable in scope, and each function with the names that it sees.
#[derive(Clone, Default)]
struct Names {
    cells: HashMap<Id, usize>,
    functions: HashMap<Id, Rc<(Rc<Function>, Names)>>,
}

enum Exit {
    Return(i64),
    Error(&'static str, Id),
    TooLong,
}

struct Machine<'a> {
    dialect: Dialect,
    input: &'a [i64],
    cells: Vec<i64>,
    output: String,
    steps: u32,
    depth: u32,
}

impl Machine<'_> {
    fn block(&mut self, block: &[Stmt], names: &Names) -> Result<(), Exit> {
        self.steps += 1;
        if self.steps > 1000 {
            return Err(Exit::TooLong);
        }
        let names = &mut names.clone();
        for statement in block {
            match statement {
                Stmt::Declare(name, initial) => {
                    let value = self.value(initial, names)?;
                    names.cells.insert(*name, self.cells.len());
                    self.cells.push(value);
                }
                Stmt::Function(function) => {
                    let closure = Rc::new((function.clone(), names.clone()));
                    names.functions.insert(function.name, closure);
                }
                Stmt::Set(name, value) => {
                    self.cells[names.cells[name]] = self.value(value, names)?
                }
                Stmt::Write(value) => {
                    let value = self.value(value, names)?;
                    self.output += &format!("{value} ");
                }
                Stmt::If(condition, arms) => {
                    let is_false = self.value(condition, names)? == 0;
                    self.block(&arms[usize::from(is_false)], names)?;
                }
                Stmt::While(condition, body) => {
                    while self.value(condition, names)? != 0 {
                        self.block(body, names)?;
                    }
                }
                Stmt::Return(value) => return Err(Exit::Return(self.value(value, names)?)),
            }
        }
        Ok(())
    }

    fn value(&mut self, expression: &Expr, names: &Names) -> Result<i64, Exit> {
        Ok(match expression {
            Expr::Number(number) => *number,
            Expr::Variable(name) => self.cells[names.cells[name]],
            Expr::Arithmetic(operator, operands, position) => {
                let (left, right) =
                    (self.value(&operands[0], names)?, self.value(&operands[1], names)?);
                let result = self.arithmetic(*operator, left.into(), right.into());
                result.map_err(|name| Exit::Error(name, *position))?
            }
            Expr::Compare(comparison, operands) => {
                let left = self.value(&operands[0], names)?;
                comparison.holds(left, self.value(&operands[1], names)?).into()
            }
            Expr::Logic(is_or, operands) => match self.value(&operands[0], names)? != 0 {
                left if left == *is_or => left.into(),
                _ => (self.value(&operands[1], names)? != 0).into(),
            },
            Expr::Not(operand) => (self.value(operand, names)? == 0).into(),
            Expr::Call(name, argument, variable, position) => {
                let argument = self.value(argument, names)?;
                self.call(&names.functions[name], argument, names.cells[variable], *position)?
            }
            Expr::Read => *self.input.split_off_first().ok_or(Exit::Error("bad-input", 0))?,
        })
    }

    fn call(
        &mut self,
        closure: &Rc<(Rc<Function>, Names)>,
        argument: i64,
        cell: usize,
        at: Id,
    ) -> Result<i64, Exit> {
        if self.depth == CALL_LIMIT {
            return Err(Exit::Error("out-of-memory", at));
        }
        let (function, mut names) = (&closure.0, closure.1.clone());
        names.functions.insert(function.name, closure.clone());
        names.cells.extend([(function.parameter, self.cells.len()), (function.reference, cell)]);
        self.cells.push(argument);
        self.depth += 1;
        let exit = self.block(&function.body, &names);
        self.depth -= 1;
        match exit {
            Err(Exit::Return(result)) => Ok(result),
            Ok(()) => Err(Exit::Error("missing-return-value", at)),
            Err(exit) => Err(exit),
        }
    }

    fn arithmetic(&self, operator: Operator, a: i128, b: i128) -> Result<i64, &'static str> {
        let exact = match operator {
            Operator::Add => a + b,
            Operator::Subtract => a - b,
            Operator::Multiply => a * b,
            _ if b == 0 => return Err("division-by-zero"),
            Operator::Divide if self.dialect.wraps => a / b,
            Operator::Divide => (a * b.signum()).div_euclid(b.abs()),
            _ => a % b,
        };
        match self.dialect.wraps {
            true => Ok((exact as i32).into()),
            false => exact.try_into().map_err(|_| "integer-overflow"),
        }
    }
}
