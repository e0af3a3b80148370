//! The run-time meaning of Cuppa5, as the engine's IR.

use driver::Meaning;
use engine::{Builder, Ending, FloatFormat, Lower, Operator, Place, Semantics, Type, Value};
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
        let mut lowering =
            Lowering { tree: self, facts, build: Builder::new(source, facts, semantics) };
        self[self.program].iter().for_each(|statement| lowering.stmt(statement));
        lowering.build.finish()
    }
}

struct Lowering<'a> {
    tree: &'a Tree,
    facts: &'a Facts,
    build: Builder<'a>,
}

fn machine_type(facts: &Facts, ty: typing_core::Type) -> Type {
    match (ty, facts.types().cell(ty)) {
        (_, Some(cell)) => Type::array_of(machine_type(facts, cell)),
        (INT, _) => Type::I64,
        (FLOAT, _) => Type::F64,
        (STRING, _) => Type::String,
        _ => Type::Void,
    }
}

impl Lowering<'_> {
    fn stmt(&mut self, statement: &Stmt) {
        let tree = self.tree;
        self.build.statement(statement.span);
        match statement.kind {
            StmtKind::Function(function) => {
                let Function { name, parameters, body, .. } = tree[function];
                let ty = |name| machine_type(self.facts, self.declared(name));
                let typed: Vec<_> =
                    tree[parameters].iter().map(|it| (it.name, ty(it.name))).collect();
                self.function(name, ty(name), typed, body);
            }
            StmtKind::Variable { name, value: Some(value), .. } => self.declare(name, value),
            StmtKind::Variable { name, value: None, .. } => {
                let value = self.initial(self.declared(name), name.span);
                self.build.declare(name, value);
            }
            StmtKind::Array { name, cells, .. } => {
                let array = self.list(&tree[cells], name.span);
                self.build.declare(name, array);
            }
            // The value comes first, and then the array and the index.
            StmtKind::Store { cell, value } => {
                let (value, cell) = (self.expr(value), self.cell(cell));
                self.build.set(cell, value);
            }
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

    /// The type that the checker gave to the declared `name`.
    fn declared(&self, name: Name) -> typing_core::Type {
        self.facts.symbols()[self.facts.link(name).expect("the name is declared")].ty
    }

    /// What a variable starts as: `0`, even as a string, or a fresh array of that.
    fn initial(&mut self, ty: typing_core::Type, at: Span) -> Value {
        match self.facts.types().cell(ty).zip(self.facts.types().size(ty)) {
            Some((cell, size)) => {
                let fill = self.initial(cell, at);
                self.build.array(fill, size, at)
            }
            None if ty == STRING => self.build.string("0"),
            None => self.build.zero(machine_type(self.facts, ty)),
        }
    }

    /// Evaluates the array and then the index. A bad index is an error at the array.
    fn cell(&mut self, cell: Id<Cell>) -> Place {
        let Cell { array, index, .. } = self.tree[cell];
        self.element(array, index, self.facts.expression(array).expect("it is checked").span)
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
            Expr::Cell(cell) => {
                let cell = self.cell(cell);
                self.build.get(cell)
            }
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
        self.build.widen(value, expr, |ty| machine_type(self.facts, ty))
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
