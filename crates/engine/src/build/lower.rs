//! The constructs that all languages lower alike, given how each lowers their parts.

use syntax_core::{Name, Span};

use super::{Builder, Operator};
use crate::ir::{Ending, Value};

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
        self.builder().begin_loop();
        self.body(body);
        let condition = self.expr(condition);
        let goes_on = self.builder().not(condition);
        self.builder().leave_unless(goes_on);
        self.builder().end();
    }
}
