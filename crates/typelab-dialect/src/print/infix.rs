//! Writes expressions with infix operators and no more parentheses than they need.

use super::joined;
use crate::dialect::Dialect;
use crate::model::{Expr, Program};
use crate::types::Op;

/// How tightly an expression holds together, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Assignment,
    Comparison,
    Sum,
    Product,
    Unary,
    Primary,
}

/// A printer of expressions.
pub struct Infix<'a> {
    /// Gives the spelling of operators.
    pub(super) dialect: &'a Dialect,
    /// Gives the names.
    pub program: &'a Program,
    /// Writes the inside of a string literal.
    escape: fn(&str) -> String,
}

impl<'a> Infix<'a> {
    /// A printer for `program`. `escape` writes the inside of a string literal.
    pub fn new(
        dialect: &'a Dialect,
        program: &'a Program,
        escape: fn(&str) -> String,
    ) -> Infix<'a> {
        Infix { dialect, program, escape }
    }

    /// One expression.
    pub fn expr(&self, expr: &Expr) -> String {
        self.at(Level::Assignment, expr)
    }

    /// Expressions with commas between them.
    pub fn list(&self, exprs: &[Expr]) -> String {
        joined(exprs, ", ", |expr| self.expr(expr))
    }

    /// A string literal.
    pub fn quoted(&self, text: &str) -> String {
        format!("\"{}\"", (self.escape)(text))
    }

    /// The expression for a place that needs at least this level.
    fn at(&self, needed: Level, expr: &Expr) -> String {
        let (level, text) = self.bare(expr);
        if level < needed { format!("({text})") } else { text }
    }

    fn bare(&self, expr: &Expr) -> (Level, String) {
        let primary = match expr {
            Expr::Int(n) => n.to_string(),
            Expr::Real(x) if x.fract() == 0.0 => format!("{x}.0"),
            Expr::Real(x) => x.to_string(),
            Expr::Text(text) => self.quoted(text),
            Expr::Bool(holds) => holds.to_string(),
            Expr::Var(var) => self.program[*var].name.clone(),
            Expr::Element(var, index) => {
                format!("{}[{}]", self.program[*var].name, self.expr(index))
            }
            Expr::Call(fun, arguments) => {
                format!("{}({})", self.program[*fun].name, self.list(arguments))
            }
            Expr::List(items) => format!("{{{}}}", self.list(items)),
            Expr::Read => "read()".to_owned(),
            Expr::Group(inner) => format!("({})", self.expr(inner)),
            Expr::Unary(op, operand) => return (Level::Unary, self.unary(*op, operand)),
            Expr::Binary(op, left, right) => return self.binary(*op, left, right),
            Expr::Assign(target, value) => {
                let text = format!("{} = {}", self.at(Level::Comparison, target), self.expr(value));
                return (Level::Assignment, text);
            }
        };
        (Level::Primary, primary)
    }

    fn unary(&self, op: Op, operand: &Expr) -> String {
        let space = if op == Op::Not { " " } else { "" };
        format!("{}{space}{}", self.dialect.spell(op), self.at(Level::Primary, operand))
    }

    fn binary(&self, op: Op, left: &Expr, right: &Expr) -> (Level, String) {
        let (level, left_needs, right_needs) = match op {
            Op::Add | Op::Sub | Op::Or => (Level::Sum, Level::Sum, Level::Product),
            Op::Mul | Op::Div | Op::Mod | Op::And => (Level::Product, Level::Product, Level::Unary),
            _ => (Level::Comparison, Level::Sum, Level::Sum),
        };
        let (left, right) = (self.at(left_needs, left), self.at(right_needs, right));
        (level, format!("{left} {} {right}", self.dialect.spell(op)))
    }
}
