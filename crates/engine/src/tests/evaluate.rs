//! The plain meaning of the model language.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use super::model::*;
use crate::Operator;

impl Dialect {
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
    arrays: HashMap<Id, Range<usize>>,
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
                Stmt::Array(name, length) => {
                    names.arrays.insert(*name, self.cells.len()..self.cells.len() + length);
                    self.cells.resize(self.cells.len() + length, 0);
                }
                Stmt::Store(element, value) => {
                    let cell = self.cell(element, names)?;
                    self.cells[cell] = self.value(value, names)?;
                }
                Stmt::WriteArray(name) => {
                    self.output += &format!("{:?} ", &self.cells[names.arrays[name].clone()]);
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
            Expr::Call(name, argument, [variable, array], position) => {
                let argument = self.value(argument, names)?;
                let lent = (names.cells[variable], names.arrays[array].clone());
                self.call(&names.functions[name], argument, lent, *position)?
            }
            Expr::Element(element) => {
                let cell = self.cell(element, names)?;
                self.cells[cell]
            }
            Expr::Read => *self.input.split_off_first().ok_or(Exit::Error("bad-input", 0))?,
        })
    }

    fn cell(&mut self, Element(array, index, at): &Element, names: &Names) -> Result<usize, Exit> {
        let index = self.value(index, names)? as usize;
        names.arrays[array].clone().nth(index).ok_or(Exit::Error("index-out-of-bounds", *at))
    }

    fn call(
        &mut self,
        closure: &Rc<(Rc<Function>, Names)>,
        argument: i64,
        (cell, array): (usize, Range<usize>),
        at: Id,
    ) -> Result<i64, Exit> {
        if self.depth == CALL_LIMIT {
            return Err(Exit::Error("out-of-memory", at));
        }
        let (function, mut names) = (&closure.0, closure.1.clone());
        names.functions.insert(function.name, closure.clone());
        names.cells.extend([(function.parameter, self.cells.len()), (function.reference, cell)]);
        names.arrays.insert(function.array, array);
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
