//! The run-time meaning of Cuppa4, as the engine's IR.

use driver::Meaning;
use engine::{Builder, Ending, FloatFormat, Lower, Operator, Semantics, Type, Value};
use syntax_core::{Id, Name, Source, Span};
use typing_core::Facts;

use crate::ast::*;
use crate::types::{FLOAT, INT, STRING};

impl Meaning for Tree {
    fn lower(&self, source: &Source, facts: &Facts) -> engine::Program {
        let semantics = Semantics::default()
            .checked_integers()
            .floor_division()
            .float_format(FloatFormat::Marked);
        let mut lowering = Lowering { tree: self, build: Builder::new(source, facts, semantics) };
        self[self.program].iter().for_each(|statement| lowering.stmt(statement));
        lowering.build.finish()
    }
}

struct Lowering<'a> {
    tree: &'a Tree,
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
        let tree = self.tree;
        self.build.statement(statement.span);
        match statement.kind {
            StmtKind::Function(function) => {
                let Function { name, result, parameters, body, .. } = tree[function];
                let parameters = tree[parameters].iter().map(|it| (it.name, machine_type(it.ty)));
                self.function(name, machine_type(result), parameters, body);
            }
            StmtKind::Variable { name, value: Some(value), .. } => self.declare(name, value),
            StmtKind::Variable { ty, name, value: None } => self.declare_default(name, ty),
            StmtKind::Assign { target, value } => self.assign(target, value),
            StmtKind::Call(call) => {
                self.call_statement(tree[call].name, &tree[tree[call].arguments])
            }
            StmtKind::Get(name) => self.get(name, statement.span),
            StmtKind::Put(expr) => self.write(expr, Ending::Line),
            StmtKind::Return(result) => self.return_(result),
            StmtKind::While { condition, body } => self.while_do(condition, body),
            StmtKind::If { condition, then, otherwise } => self.if_else(condition, then, otherwise),
            StmtKind::Block(statements) => {
                self.scoped(|this| tree[statements].iter().for_each(|inner| this.stmt(inner)));
            }
        }
    }

    /// `T x` means `T x = 0`, so a string starts as the text `0`.
    fn declare_default(&mut self, name: Name, ty: typing_core::Type) {
        let value = match ty {
            STRING => self.build.string("0"),
            _ => self.build.zero(machine_type(ty)),
        };
        self.build.declare(name, value);
    }

    /// Prompts with the variable's name, and reads a line that suits its type.
    fn get(&mut self, name: Name, at: Span) {
        let prompt = format!("Value for {}?", self.build.spelling(name));
        self.build.write_text(&prompt, Ending::Space);
        self.build.read_line_into(name, at);
    }

    fn unconverted(&mut self, expr: Id<Expr>) -> Value {
        let tree = self.tree;
        match tree[expr] {
            Expr::Int(span) => self.build.numeral(Type::I64, span),
            Expr::Float(span) => self.build.numeral(Type::F64, span),
            Expr::String(span) => self.build.quoted(Type::String, span),
            Expr::Variable(name) => self.build.get_variable(name),
            Expr::Paren { inner, .. } => self.expr(inner),
            Expr::Call(call) => self.call(tree[call].name, &tree[tree[call].arguments]),
            Expr::Unary { op: op @ UnaryOp::Negate, at, operand } => {
                self.negate(operand, op.span(at))
            }
            Expr::Unary { op: UnaryOp::Not, operand, .. } => self.not(operand),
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
        self.build.widen(value, expr, machine_type)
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
