//! The run-time meaning of Cuppa4, as the engine's IR.

use driver::Meaning;
use engine::{Builder, Ending, FloatFormat, Input, Lower, Operator, Semantics, Type, Value};
use syntax_core::{Call, Id, Name, Source, Span};
use typing_core::Facts;

use crate::ast::*;
use crate::types::{FLOAT, INT, STRING};

impl Meaning for Tree {
    fn lower(&self, source: &Source, facts: &Facts) -> engine::Program {
        let semantics = Semantics::default()
            .checked_integers()
            .floor_division()
            .float_format(FloatFormat::Marked);
        let build = Builder::new(source, facts, semantics);
        let mut lowering = Lowering { source, tree: self, facts, build };
        self[self.program].iter().for_each(|statement| lowering.stmt(statement));
        lowering.build.finish()
    }
}

struct Lowering<'a> {
    source: &'a Source,
    tree: &'a Tree,
    facts: &'a Facts,
    build: Builder<'a>,
}

fn machine_type(ty: typing_core::Type) -> Type {
    match ty {
        INT => Type::I64,
        FLOAT => Type::F64,
        STRING => Type::String,
        _ => Type::Void,
    }
}

impl Lowering<'_> {
    fn stmt(&mut self, statement: &Stmt) {
        match statement.kind {
            StmtKind::Function(function) => self.function(&self.tree[function]),
            StmtKind::Variable { ty, name, value } => self.variable(machine_type(ty), name, value),
            StmtKind::Assign { target, value } => self.assign(target, value),
            StmtKind::Call(call) => {
                let arguments = self.arguments(&self.tree[call]);
                self.build.call_statement(self.tree[call].name, &arguments);
            }
            StmtKind::Get(name) => self.get(name, statement.span),
            StmtKind::Put(expr) => self.write(expr, Ending::Line),
            StmtKind::Return(result) => self.return_(result),
            StmtKind::While { condition, body } => self.while_do(condition, body),
            StmtKind::If { condition, then, otherwise } => self.if_else(condition, then, otherwise),
            StmtKind::Block(statements) => {
                self.build.begin_scope();
                self.tree[statements].iter().for_each(|statement| self.stmt(statement));
                self.build.end_scope();
            }
        }
    }

    /// A function shares the variables of the calls that enclose it.
    fn function(&mut self, function: &Function) {
        self.build.declare_function(function.name, machine_type(function.result));
        self.build.begin_function(function.name);
        for parameter in &self.tree[function.parameters] {
            self.build.parameter(parameter.name, machine_type(parameter.ty));
        }
        self.body(function.body);
        self.build.end_function();
    }

    /// `T x` means `T x = 0`, so a string starts as the text `0`.
    fn variable(&mut self, ty: Type, name: Name, initialiser: Option<Id<Expr>>) {
        let value = match initialiser {
            Some(expr) => self.expr(expr),
            None if ty == Type::String => self.build.string("0"),
            None => self.build.zero(ty),
        };
        self.build.declare(name, value);
    }

    /// Prompts with the variable's name, and reads a line that suits its type.
    fn get(&mut self, name: Name, at: Span) {
        let variable = self.build.variable(name);
        let input = match self.build.type_at(variable) {
            Type::I64 => Input::Int64Line,
            Type::F64 => Input::FloatLine,
            _ => Input::Line,
        };
        self.build
            .write_text(&format!("Value for {}?", self.source.slice(name.span)), Ending::Space);
        let value = self.build.read(input, at);
        self.build.set(variable, value);
    }

    fn arguments(&mut self, call: &Call<Expr>) -> Vec<Value> {
        self.tree[call.arguments].iter().map(|&argument| self.expr(argument)).collect()
    }

    fn unconverted(&mut self, expr: Id<Expr>) -> Value {
        match self.tree[expr] {
            Expr::Int(span) => self.build.number(Type::I64, self.source.slice(span)),
            Expr::Float(span) => self.build.number(Type::F64, self.source.slice(span)),
            Expr::String(span) => self.build.string(self.source.slice(span).trim_matches('"')),
            Expr::Variable(name) => self.build.get_variable(name),
            Expr::Paren { inner, .. } => self.expr(inner),
            Expr::Call(call) => {
                let arguments = self.arguments(&self.tree[call]);
                self.build.call(self.tree[call].name, &arguments)
            }
            Expr::Unary { op, at, operand } => {
                let operand = self.expr(operand);
                match op {
                    UnaryOp::Negate => self.build.negate(operand, op.span(at)),
                    UnaryOp::Not => self.build.not(operand),
                }
            }
            Expr::Binary { op, at, left, right } => {
                self.binary(operator(op), [left, right], op.span(at))
            }
        }
    }
}

impl<'a> Lower<'a> for Lowering<'a> {
    type Expr = Id<Expr>;
    type Body = Id<Stmt>;

    fn builder(&mut self) -> &mut Builder<'a> {
        &mut self.build
    }

    fn body(&mut self, statement: Id<Stmt>) {
        self.stmt(&self.tree[statement]);
    }

    /// The value of an expression, converted to the type that the checker widened it to.
    fn expr(&mut self, expr: Id<Expr>) -> Value {
        let value = self.unconverted(expr);
        let known = self.facts.expression(expr).expect("every expression has been checked");
        self.build.convert(value, machine_type(known.widened.unwrap_or(known.ty)), known.span)
    }
}

fn operator(op: BinaryOp) -> Operator {
    match op {
        BinaryOp::Add => Operator::Add,
        BinaryOp::Subtract => Operator::Subtract,
        BinaryOp::Multiply => Operator::Multiply,
        BinaryOp::Divide => Operator::Divide,
        BinaryOp::Equal => Operator::Equal,
        BinaryOp::LessEqual => Operator::LessOrEqual,
    }
}
