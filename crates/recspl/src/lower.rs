//! The run-time meaning of RecSPL, as the engine's IR.

use driver::Meaning;
use engine::{Builder, Ending, FloatFormat, Input, Lower, Operator, Semantics, Type, Value};
use syntax_core::{Call, Id, List, Source};
use typing_core::Facts;

use crate::ast::*;
use crate::types::{NUM, TEXT};

impl Meaning for Tree {
    fn lower(&self, source: &Source, facts: &Facts) -> engine::Program {
        let semantics = Semantics::default().finite_floats().float_format(FloatFormat::Rounded);
        let mut lowering = Lowering { tree: self, build: Builder::new(source, facts, semantics) };
        lowering.variables(self.program.globals);
        lowering.functions(self.program.functions);
        lowering.algo(&self.program.algo);
        lowering.build.finish()
    }
}

struct Lowering<'a> {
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
            self.body(function.algo);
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
        self.build.statement(command.span);
        match command.kind {
            CommandKind::Skip => {}
            CommandKind::Halt => self.build.halt(),
            CommandKind::Print(atom) => self.write(atom, Ending::Line),
            CommandKind::Return(atom) => self.return_(Some(atom)),
            CommandKind::Input(target) => {
                let value = self.build.read(Input::NumberWord, command.span);
                self.build.set_variable(target, value);
            }
            CommandKind::Assign { target, value } => self.assign(target, value),
            CommandKind::Call(call) => {
                self.call_function(&self.tree[call]);
            }
            CommandKind::Branch { condition, then, otherwise } => {
                self.if_else(condition, then, Some(otherwise))
            }
        }
    }

    fn call_function(&mut self, call: &Call<Term>) -> Value {
        self.call(call.name, &self.tree[call.arguments])
    }
}

impl<'a> Lower<'a> for Lowering<'a> {
    type Expr = Id<Term>;
    type Body = Id<Algo>;

    fn builder(&mut self) -> &mut Builder<'a> {
        &mut self.build
    }

    fn body(&mut self, algo: Id<Algo>) {
        self.algo(&self.tree[algo]);
    }

    fn expr(&mut self, term: Id<Term>) -> Value {
        match self.tree[term] {
            Term::Variable(name) => self.build.get_variable(name),
            Term::Number(span) => self.build.numeral(Type::F64, span),
            Term::Text(span) => self.build.quoted(Type::LITERAL, span),
            Term::Call(call) => self.call_function(&self.tree[call]),
            Term::Unary { op: UnaryOp::Not, operand, .. } => self.not(operand),
            Term::Unary { op: op @ UnaryOp::Sqrt, operand, span } => {
                let operand = self.expr(operand);
                self.build.square_root(operand, op.span(span.start))
            }
            Term::Binary { op, left, right, span } => {
                self.binary(operator(op), [left, right], op.span(span.start))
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
