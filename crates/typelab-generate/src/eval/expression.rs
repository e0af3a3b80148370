//! Evaluates expressions and calls.

use typelab_dialect::{Expr, Feature, FunId, Op, Role, Ty, VarId};

use super::order::Access;
use super::value::Value;
use super::{Execution, Outcome, Stop};

/// How deep calls may nest: well inside the smallest stack that a course suggests, 30 frames.
const MOST_CALLS: u32 = 20;

enum Argument {
    Copy(Value),
    Cell(usize),
}

impl Execution<'_> {
    /// The value of an expression that has to have one.
    pub(super) fn value(&mut self, expr: &Expr) -> Outcome<Value> {
        Some(self.evaluate(expr)?).filter(|value| *value != Value::Nothing).ok_or(Stop::Unfit)
    }

    pub(super) fn evaluate(&mut self, expr: &Expr) -> Outcome<Value> {
        Ok(match expr {
            Expr::Int(n) => Value::Int(*n),
            Expr::Real(x) => Value::Real(*x),
            Expr::Text(text) => Value::Text(text.clone()),
            Expr::Bool(holds) => Value::truth(*holds),
            Expr::Var(_) | Expr::Element(..) | Expr::Unary(Op::Deref, _) => {
                let cell = self.cell(expr)?;
                self.load(cell)?
            }
            Expr::Unary(Op::Address, place) => Value::Pointer(Some(self.cell(place)?)),
            Expr::Unary(op, operand) => {
                let operand = self.value(operand)?;
                self.calculator.unary(*op, &operand)?
            }
            Expr::Binary(op @ (Op::And | Op::Or), left, right) => {
                let left = self.value(left)?;
                if left.holds() == (*op == Op::Or) { left } else { self.value(right)? }
            }
            Expr::Binary(op, left, right) => {
                let operands = self.operands();
                let left = self.operand(&operands, |run| run.value(left))?;
                let right = self.operand(&operands, |run| run.value(right))?;
                self.calculator.binary(*op, left, right)?
            }
            Expr::Call(fun, arguments) => self.call(*fun, arguments)?,
            Expr::Assign(target, value) => {
                let operands = self.operands();
                let cell = self.operand(&operands, |run| run.cell(target))?;
                let value = self.operand(&operands, |run| run.value(value))?;
                match value {
                    Value::Array { first, length } => {
                        let cells = self.load_all(first, length)?;
                        self.fill(cell, cells)?;
                    }
                    _ => self.store(cell, value.clone())?,
                }
                value
            }
            Expr::Read => self.read(Ty::Int),
            Expr::Group(inner) => self.evaluate(inner)?,
            _ => return Err(Stop::Unfit),
        })
    }

    pub(super) fn load(&mut self, cell: usize) -> Outcome<Value> {
        self.accesses.push(Access::Read(cell));
        match &self.machine.cells[cell].value {
            Value::Nothing => Err(Stop::Unfit),
            value => Ok(value.clone()),
        }
    }

    /// The cell that a variable, an element or a dereference names.
    fn cell(&mut self, place: &Expr) -> Outcome<usize> {
        match place {
            Expr::Var(var) if self.caller_hides(&self.program[*var].name, Some(*var)) => {
                Err(Stop::Unfit)
            }
            Expr::Var(var) => Ok(self.machine.bindings[var.0]),
            Expr::Group(inner) => self.cell(inner),
            Expr::Element(array, index) => {
                match (self.value(&Expr::Var(*array))?, self.value(index)?) {
                    (Value::Array { first, length }, Value::Int(index)) => {
                        let index = usize::try_from(index).ok().filter(|&index| index < length);
                        index.map(|index| first + index).ok_or(Stop::Unfit)
                    }
                    _ => Err(Stop::Unfit),
                }
            }
            Expr::Unary(Op::Deref, pointer) => match self.value(pointer)? {
                Value::Pointer(Some(cell)) => Ok(cell),
                _ => Err(Stop::Unfit),
            },
            _ => Err(Stop::Unfit),
        }
    }

    /// Whether dynamic scope would take `name` for another variable than the one that is `meant`,
    /// and the program must not show that.
    fn caller_hides(&self, name: &str, meant: Option<VarId>) -> bool {
        let mut live = self.rebound.iter().map(|&(var, _)| var);
        !self.licence.may_show_scoping
            && live
                .rfind(|&var| self.program[var].name == name)
                .is_some_and(|latest| Some(latest) != meant)
    }

    fn call(&mut self, fun: FunId, arguments: &[Expr]) -> Outcome<Value> {
        let fun = &self.program[fun];
        let mut pairs: Vec<_> = fun.params.iter().copied().zip(arguments).collect();
        if self.dialect.has(Feature::ArgumentsBackwards) {
            pairs.reverse();
        }
        let (mut passed, operands) = (Vec::new(), self.operands());
        for (param, argument) in pairs {
            let argument = match self.program[param].role {
                Role::Reference => Argument::Cell(self.cell(argument)?),
                _ => Argument::Copy(self.operand(&operands, |run| run.value(argument))?),
            };
            passed.push((param, argument));
        }
        if self.calls == MOST_CALLS || self.caller_hides(&fun.name, None) {
            return Err(Stop::Unfit);
        }
        self.calls += 1;
        let outcome = self.in_scope(|run| {
            for (param, argument) in passed {
                match argument {
                    Argument::Copy(value) => run.declare(param, Some(value)),
                    Argument::Cell(cell) => run.bind(param, cell),
                }
            }
            run.block(&fun.body)
        });
        self.calls -= 1;
        match outcome {
            Ok(()) => Ok(Value::Nothing),
            // The cells of a local array are gone by now.
            Err(Stop::Return(Value::Array { first, .. })) if first >= self.machine.cells.len() => {
                Err(Stop::Unfit)
            }
            Err(Stop::Return(value)) => Ok(value.widened(fun.result, self.dialect.arithmetic)),
            Err(stop) => Err(stop),
        }
    }
}
