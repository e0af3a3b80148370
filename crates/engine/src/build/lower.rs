//! The constructs that all languages lower alike, given how each lowers their parts.

use syntax_core::{Name, Span};

use super::{Builder, Operator, Place};
use crate::ir::{Ending, Type, Value};

/// One language's walk over a checked tree. A condition holds if it is true or not zero.
pub trait Lower<'a> {
    /// The handle of an expression.
    type Expr: Copy;
    /// The handle of what a branch or a loop governs.
    type Body;

    /// Where the code goes.
    fn builder(&mut self) -> &mut Builder<'a>;

    /// Builds the code for an expression.
    fn expr(&mut self, expr: Self::Expr) -> Value;

    /// Builds the code for the body of a branch or a loop.
    fn body(&mut self, body: Self::Body);

    /// Evaluates expressions from left to right.
    fn exprs(&mut self, exprs: &[Self::Expr]) -> Vec<Value> {
        exprs.iter().map(|&expr| self.expr(expr)).collect()
    }

    /// Evaluates the left operand; then the right one, unless `and` or `or` is decided already;
    /// and applies the operator. Its run-time errors lie `at`.
    fn binary(&mut self, operator: Operator, [left, right]: [Self::Expr; 2], at: Span) -> Value {
        let left = self.expr(left);
        self.builder().begin_operation(operator, left);
        let right = self.expr(right);
        self.builder().end_operation(operator, [left, right], at)
    }

    /// The number with the other sign. An overflow lies `at`.
    fn negate(&mut self, operand: Self::Expr, at: Span) -> Value {
        let operand = self.expr(operand);
        self.builder().negate(operand, at)
    }

    /// Whether the operand is false or zero.
    fn not(&mut self, operand: Self::Expr) -> Value {
        let operand = self.expr(operand);
        self.builder().not(operand)
    }

    /// Evaluates the arguments from left to right, and [calls](Builder::call) for the result.
    fn call(&mut self, function: Name, arguments: &[Self::Expr]) -> Value {
        let arguments = self.exprs(arguments);
        self.builder().call(function, &arguments)
    }

    /// Evaluates the arguments from left to right, calls, and drops any result.
    fn call_statement(&mut self, function: Name, arguments: &[Self::Expr]) {
        let arguments = self.exprs(arguments);
        self.builder().call_statement(function, &arguments);
    }

    /// A fresh array of one or more values of one type, evaluated from left to right. A lack of
    /// memory for it lies `at`.
    fn list(&mut self, cells: &[Self::Expr], at: Span) -> Value {
        let first = self.expr(cells[0]);
        let array = self.builder().array(first, cells.len() as u64, at);
        for (index, &cell) in cells.iter().enumerate().skip(1) {
            let value = self.expr(cell);
            self.builder().initialise_cell(array, index, value);
        }
        array
    }

    /// Evaluates an array and then an index, and finds that [element](Builder::element).
    fn element(&mut self, array: Self::Expr, index: Self::Expr, at: Span) -> Place {
        let (array, index) = (self.expr(array), self.expr(index));
        self.builder().element(array, index, at)
    }

    /// Declares a variable that starts as a copy of an expression's value.
    fn declare(&mut self, name: Name, initialiser: Self::Expr) {
        let value = self.expr(initialiser);
        let value = self.builder().copy(value, name.span);
        self.builder().declare(name, value);
    }

    /// Declares and builds a function, which shares the variables that are in scope here.
    fn function(
        &mut self,
        name: Name,
        result: Type,
        parameters: impl IntoIterator<Item = (Name, Type)>,
        body: Self::Body,
    ) where
        Self: Sized,
    {
        self.builder().declare_function(name, result);
        self.builder().begin_function(name);
        parameters.into_iter().for_each(|(name, ty)| self.builder().parameter(name, ty));
        self.body(body);
        self.builder().end_function();
    }

    /// Builds code in a scope of its own.
    fn scoped(&mut self, build: impl FnOnce(&mut Self))
    where
        Self: Sized,
    {
        self.builder().begin_scope();
        build(self);
        self.builder().end_scope();
    }

    /// Evaluates an expression, and then stores it in a variable.
    fn assign(&mut self, target: Name, value: Self::Expr) {
        let value = self.expr(value);
        self.builder().set_variable(target, value);
    }

    /// Evaluates an expression and writes it.
    fn write(&mut self, value: Self::Expr, ending: Ending) {
        let value = self.expr(value);
        self.builder().write(value, ending);
    }

    /// Leaves the function, with a result unless it has none. A void result counts as none.
    fn return_(&mut self, result: Option<Self::Expr>) {
        let result = result.map(|expr| self.expr(expr));
        self.builder().return_(result);
    }

    /// Runs `then` if the condition holds, and else `otherwise`.
    fn if_else(&mut self, condition: Self::Expr, then: Self::Body, otherwise: Option<Self::Body>) {
        let condition = self.expr(condition);
        self.builder().begin_if(condition);
        self.body(then);
        if let Some(otherwise) = otherwise {
            self.builder().begin_else();
            self.body(otherwise);
        }
        self.builder().end();
    }

    /// Tests the condition before each round, and stops if it does not hold.
    fn while_do(&mut self, condition: Self::Expr, body: Self::Body) {
        self.builder().begin_loop();
        let condition = self.expr(condition);
        self.builder().leave_unless(condition);
        self.body(body);
        self.builder().end();
    }

    /// Tests the condition after each round, and stops if it holds.
    fn do_until(&mut self, body: Self::Body, condition: Self::Expr) {
        let whole = self.builder().statement_span();
        self.builder().begin_loop();
        self.body(body);
        self.builder().statement_end(whole);
        let condition = self.expr(condition);
        let goes_on = self.builder().not(condition);
        self.builder().leave_unless(goes_on);
        self.builder().end();
    }
}
