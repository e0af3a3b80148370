//! The run-time meaning of RecSPL, as the engine's IR.

use engine::{Builder, Ending, FloatFormat, Input, Operator, Semantics, Type, Value};
use syntax_core::{Call, Id, List, Source};
use typing_core::Facts;

use crate::ast::*;
use crate::types::{NUM, TEXT};

pub(crate) fn lower(source: &Source, tree: &Tree, facts: &Facts) -> engine::Program {
    let semantics = Semantics::default().finite_floats().float_format(FloatFormat::Rounded);
    let mut lowering = Lowering { source, tree, build: Builder::new(source, facts, semantics) };
    lowering.variables(tree.program.globals);
    lowering.functions(tree.program.functions);
    lowering.algo(&tree.program.algo);
    lowering.build.finish()
}

struct Lowering<'a> {
    source: &'a Source,
    tree: &'a Tree,
    build: Builder<'a>,
}

fn machine_type(ty: typing_core::Type) -> Type {
    match ty {
        NUM => Type::F64,
        TEXT => Type::LITERAL,
        _ => Type::Void,
    }
}

impl Lowering<'_> {
    /// Variables start as 0 or the empty text.
    fn variables(&mut self, variables: List<Variable>) {
        for variable in &self.tree[variables] {
            self.build.declare_zero(variable.name, machine_type(variable.ty));
        }
    }

    /// Each call has its own six variables. A `num` function must not reach the end of its ALGO.
    fn functions(&mut self, functions: List<Id<Function>>) {
        for &function in &self.tree[functions] {
            let function = &self.tree[function];
            self.build.declare_function(function.name, machine_type(function.result));
            self.build.begin_function(function.name);
            for parameter in function.parameters {
                self.build.parameter(parameter, Type::F64);
            }
            self.variables(function.locals);
            self.functions(function.functions);
            self.algo(&self.tree[function.algo]);
            if function.result == NUM {
                self.build.fail_without_result(function.name);
            }
            self.build.end_function();
        }
    }

    fn algo(&mut self, algo: &Algo) {
        for command in &self.tree[algo.commands] {
            self.command(command);
        }
    }

    fn command(&mut self, command: &Command) {
        match command.kind {
            CommandKind::Skip => {}
            CommandKind::Halt => self.build.halt(),
            CommandKind::Print(atom) => {
                let value = self.term(atom);
                self.build.write(value, Ending::Line);
            }
            CommandKind::Return(atom) => {
                let value = self.term(atom);
                self.build.return_(Some(value));
            }
            CommandKind::Input(target) => {
                let value = self.build.read(Input::NumberWord, command.span);
                self.build.set_variable(target, value);
            }
            CommandKind::Assign { target, value } => {
                let value = self.term(value);
                self.build.set_variable(target, value);
            }
            CommandKind::Call(call) => {
                self.call(&self.tree[call]);
            }
            CommandKind::Branch { condition, then, otherwise } => {
                let condition = self.term(condition);
                self.build.begin_if(condition);
                self.algo(&self.tree[then]);
                self.build.begin_else();
                self.algo(&self.tree[otherwise]);
                self.build.end();
            }
        }
    }

    fn call(&mut self, call: &Call<Term>) -> Value {
        let arguments: Vec<_> = self.tree[call.arguments].iter().map(|&a| self.term(a)).collect();
        self.build.call(call.name, &arguments)
    }

    fn term(&mut self, term: Id<Term>) -> Value {
        match self.tree[term] {
            Term::Variable(name) => self.build.get_variable(name),
            Term::Number(span) => self.build.number(Type::F64, self.source.slice(span)),
            Term::Text(span) => self.build.literal(self.source.slice(span).trim_matches('"')),
            Term::Call(call) => self.call(&self.tree[call]),
            Term::Unary { op, operand, span } => {
                let operand = self.term(operand);
                match op {
                    UnaryOp::Not => self.build.not(operand),
                    UnaryOp::Sqrt => self.build.square_root(operand, op.span(span.start)),
                }
            }
            Term::Binary { op, left, right, span } => {
                let left = self.term(left);
                let operation = self.build.begin_operation(operator(op), left);
                let right = self.term(right);
                self.build.end_operation(operation, right, op.span(span.start))
            }
        }
    }
}

fn operator(op: BinaryOp) -> Operator {
    match op {
        BinaryOp::Or => Operator::Or,
        BinaryOp::And => Operator::And,
        BinaryOp::Eq => Operator::Equal,
        BinaryOp::Grt => Operator::Greater,
        BinaryOp::Add => Operator::Add,
        BinaryOp::Sub => Operator::Subtract,
        BinaryOp::Mul => Operator::Multiply,
        BinaryOp::Div => Operator::Divide,
    }
}
