//! What is done with an array as a whole: copying it and printing it.

use typelab_dialect::Expr;

use super::value::Value;
use super::{Execution, Outcome, Stop};

impl Execution<'_> {
    /// The contents of a list, or of an array.
    pub(super) fn cells_of(&mut self, expr: &Expr) -> Outcome<Vec<Value>> {
        if let Expr::List(items) = expr {
            return items.iter().map(|item| self.value(item)).collect();
        }
        let Value::Array { first, length } = self.value(expr)? else { return Err(Stop::Unfit) };
        self.load_all(first, length)
    }

    pub(super) fn load_all(&mut self, first: usize, length: usize) -> Outcome<Vec<Value>> {
        (first..first + length).map(|cell| self.load(cell)).collect()
    }

    /// Stores `values` in the cells of the array that the cell `variable` holds.
    pub(super) fn fill(&mut self, variable: usize, values: Vec<Value>) -> Outcome {
        let Value::Array { first, length } = self.load(variable)? else { return Err(Stop::Unfit) };
        (first..first + length).zip(values).try_for_each(|(cell, value)| self.store(cell, value))
    }

    pub(super) fn printed_array(&mut self, first: usize, length: usize) -> Outcome<String> {
        let arithmetic = self.dialect.arithmetic;
        let printed = |value| match value {
            Value::Text(text) => format!("'{text}'"),
            number => number.printed(arithmetic),
        };
        let cells: Vec<String> = self.load_all(first, length)?.into_iter().map(printed).collect();
        Ok(format!("[{}]", cells.join(", ")))
    }
}
