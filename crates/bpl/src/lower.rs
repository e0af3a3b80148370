//! The run-time meaning of BPL, as the engine's IR.

use driver::Meaning;
use engine::{Builder, Ending, Input, Lower, Operator, Place, Scalar, Semantics, Type, Value};
use syntax_core::{Call, Id, Source};
use typing_core::Facts;

use crate::ast::*;

impl Meaning for Tree {
    fn lower(&self, source: &Source, facts: &Facts) -> engine::Program {
        let build = Builder::new(source, facts, Semantics::default());
        let mut lowering = Lowering { source, tree: self, build };
        let declarations = &self[self.program];
        for declaration in declarations {
            match *declaration {
                Declaration::Variable(variable) => lowering.variable(&self[variable]),
                Declaration::Function(function) => lowering.function(&self[function]),
            }
        }
        // The last declaration is `main`, whose result is not used.
        let main = declarations.last().expect("there is a declaration");
        lowering.build.call_statement(self.name_of(*main), &[]);
        lowering.build.finish()
    }
}

struct Lowering<'a> {
    source: &'a Source,
    tree: &'a Tree,
    build: Builder<'a>,
}

/// Every string is one of the program's literals, so none is ever freed.
fn machine_type(base: Base, shape: Shape) -> Type {
    let cell = match base {
        Base::Int => Scalar::I32,
        Base::String => Scalar::Literal,
        Base::Void => return Type::Void,
    };
    match shape {
        Shape::Plain => Type::Scalar(cell),
        Shape::Pointer => Type::Pointer(cell),
        Shape::Array(_) | Shape::ArrayParameter => Type::Array(cell),
    }
}

impl Lowering<'_> {
    /// Every cell starts as 0, `""` or null.
    fn variable(&mut self, variable: &Variable) {
        match (machine_type(variable.base, variable.shape), variable.shape) {
            (Type::Array(cell), Shape::Array(length)) => {
                let length = self.build.numeral(Type::I32, length);
                self.build.declare_array(variable.name, cell, length);
            }
            (ty, _) => self.build.declare_zero(variable.name, ty),
        }
    }

    fn function(&mut self, function: &Function) {
        self.build.declare_function(function.name, machine_type(function.result, Shape::Plain));
        self.build.begin_function(function.name);
        for parameter in &self.tree[function.parameters] {
            self.build.parameter(parameter.name, machine_type(parameter.base, parameter.shape));
        }
        self.block(&self.tree[function.body]);
        self.build.end_function();
    }

    /// A block's variables die when it is left, and pointers to them then dangle.
    fn block(&mut self, block: &Block) {
        self.build.begin_scope();
        self.tree[block.variables].iter().for_each(|variable| self.variable(variable));
        self.tree[block.statements].iter().for_each(|statement| self.stmt(statement));
        self.build.end_scope();
    }

    fn stmt(&mut self, statement: &Stmt) {
        self.build.statement(statement.span);
        match statement.kind {
            StmtKind::Expr(None) => {}
            StmtKind::Expr(Some(expr)) => {
                // Only a call that is the whole statement may come back without a result.
                if let Expr::Call(call) = self.tree[self.tree.unwrapped(expr)] {
                    let arguments = self.arguments(&self.tree[call]);
                    self.build.call_statement(self.tree[call].name, &arguments);
                } else {
                    self.expr(expr);
                }
            }
            StmtKind::Block(block) => self.block(&self.tree[block]),
            StmtKind::If { condition, then, otherwise } => self.if_else(condition, then, otherwise),
            StmtKind::While { condition, body } => self.while_do(condition, body),
            StmtKind::Return(result) => self.return_(result),
            StmtKind::Write(expr) => self.write(expr, Ending::Space),
            StmtKind::Writeln => self.build.write_text("", Ending::Line),
        }
    }

    /// Arguments are evaluated last to first.
    fn arguments(&mut self, call: &Call<Expr>) -> Vec<Value> {
        let last_first = self.tree[call.arguments].iter().rev();
        let mut values: Vec<_> = last_first.map(|&argument| self.expr(argument)).collect();
        values.reverse();
        values
    }

    /// Finds the cell of a name, an element or a dereference, checking the index or the pointer.
    fn cell(&mut self, expr: Id<Expr>) -> Place {
        match self.tree[self.tree.unwrapped(expr)] {
            Expr::Variable(name) => self.build.variable(name),
            Expr::Element(element) => {
                let Element { array: name, index, .. } = self.tree[element];
                let (index, array) = (self.expr(index), self.build.get_variable(name));
                self.build.element(array, index, name.span)
            }
            Expr::Unary { op: op @ UnaryOp::Deref, at, operand } => {
                let pointer = self.expr(operand);
                self.build.target(pointer, op.span(at))
            }
            _ => unreachable!("the checker lets only a cell through"),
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

    fn expr(&mut self, expr: Id<Expr>) -> Value {
        match self.tree[expr] {
            Expr::Number(span) => self.build.numeral(Type::I32, span),
            Expr::String(span) => self.build.literal(&string_value(self.source.slice(span))),
            Expr::Read(span) => self.build.read(Input::Digits, span),
            Expr::Paren { inner, .. } => self.expr(inner),
            Expr::Variable(_) | Expr::Element(_) | Expr::Unary { op: UnaryOp::Deref, .. } => {
                let cell = self.cell(expr);
                self.build.get(cell)
            }
            Expr::Call(call) => {
                let arguments = self.arguments(&self.tree[call]);
                self.build.call(self.tree[call].name, &arguments)
            }
            Expr::Unary { op: UnaryOp::Address, operand, .. } => {
                let cell = self.cell(operand);
                self.build.address(cell)
            }
            Expr::Unary { op: op @ UnaryOp::Negate, at, operand } => {
                self.negate(operand, op.span(at))
            }
            Expr::Binary { op, at, left, right } => {
                let result = self.binary(operator(op), [left, right], op.span(at));
                // A comparison gives 1 or 0.
                self.build.convert(result, Type::I32, op.span(at))
            }
            Expr::Assign { target, value, .. } => {
                let (cell, value) = (self.cell(target), self.expr(value));
                self.build.set(cell, value);
                value
            }
        }
    }
}

fn operator(op: BinaryOp) -> Operator {
    match op {
        BinaryOp::Add => Operator::Add,
        BinaryOp::Subtract => Operator::Subtract,
        BinaryOp::Multiply => Operator::Multiply,
        BinaryOp::Divide => Operator::Divide,
        BinaryOp::Remainder => Operator::Remainder,
        BinaryOp::Less => Operator::Less,
        BinaryOp::LessEqual => Operator::LessOrEqual,
        BinaryOp::Equal => Operator::Equal,
        BinaryOp::NotEqual => Operator::NotEqual,
        BinaryOp::GreaterEqual => Operator::GreaterOrEqual,
        BinaryOp::Greater => Operator::Greater,
    }
}

/// The value of a string literal: no quotes, and its escapes replaced.
pub(crate) fn string_value(literal: &str) -> String {
    let parts = literal[1..literal.len() - 1].split("\\\\");
    parts.map(|part| part.replace("\\n", "\n").replace("\\t", "\t")).collect::<Vec<_>>().join("\\")
}
