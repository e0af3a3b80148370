//! The run-time meaning of SPL, as the engine's IR.

use engine::{Builder, Ending, Operator, Semantics, Type, Value};
use syntax_core::{Call, Id, List, Name, Source};
use typing_core::Facts;

use crate::ast::*;

/// A call made while this many are active is a run-time error.
const CALL_LIMIT: u32 = 10_000;

pub(crate) fn lower(source: &Source, tree: &Tree, facts: &Facts) -> engine::Program {
    let semantics = Semantics::default().finite_floats().call_limit(CALL_LIMIT);
    let mut lowering = Lowering { source, tree, build: Builder::new(source, facts, semantics) };
    let Program { globals, procedures, functions, main } = &tree.program;
    lowering.variables(*globals);
    // Any definition can call any other, so all are declared first.
    let definitions = tree[*procedures].iter().chain(&tree[*functions]).map(|&id| &tree[id]);
    for definition in definitions.clone() {
        let result = definition.result.map_or(Type::Void, |_| Type::F64);
        lowering.build.declare_function(definition.name, result);
    }
    definitions.for_each(|definition| lowering.definition(definition));
    lowering.variables(main.variables);
    lowering.algo(&main.algo);
    lowering.build.finish()
}

struct Lowering<'a> {
    source: &'a Source,
    tree: &'a Tree,
    build: Builder<'a>,
}

impl Lowering<'_> {
    /// Every variable is a double, and starts at 0.
    fn variables(&mut self, names: List<Name>) {
        self.tree[names].iter().for_each(|&name| self.build.declare_zero(name, Type::F64));
    }

    /// A function evaluates its `return` atom after its algo.
    fn definition(&mut self, definition: &Definition) {
        self.build.begin_function(definition.name);
        for &parameter in &self.tree[definition.parameters] {
            self.build.parameter(parameter, Type::F64);
        }
        self.variables(definition.locals);
        self.algo(&self.tree[definition.algo]);
        let result = definition.result.map(|atom| self.term(atom));
        self.build.return_(result);
        self.build.end_function();
    }

    fn algo(&mut self, algo: &Algo) {
        self.tree[algo.instrs].iter().for_each(|instr| self.instr(instr));
    }

    fn instr(&mut self, instr: &Instr) {
        match instr.kind {
            InstrKind::Halt => self.build.halt(),
            InstrKind::Print(atom) => {
                let number = self.term(atom);
                self.build.write(number, Ending::Line);
            }
            InstrKind::PrintString(span) => {
                self.build.write_text(self.source.slice(span).trim_matches('"'), Ending::Line);
            }
            InstrKind::Call(call) => {
                self.call(&self.tree[call]);
            }
            InstrKind::AssignCall { target, call } => {
                let result = self.call(&self.tree[call]);
                self.build.set_variable(target, result);
            }
            InstrKind::Assign { target, value } => {
                let value = self.term(value);
                self.build.set_variable(target, value);
            }
            InstrKind::While { condition, body } => {
                self.build.begin_loop();
                let condition = self.term(condition);
                self.build.leave_unless(condition);
                self.algo(&self.tree[body]);
                self.build.end();
            }
            InstrKind::DoUntil { body, condition, .. } => {
                self.build.begin_loop();
                self.algo(&self.tree[body]);
                let is_done = self.term(condition);
                let goes_on = self.build.not(is_done);
                self.build.leave_unless(goes_on);
                self.build.end();
            }
            InstrKind::If { condition, then, otherwise } => {
                let condition = self.term(condition);
                self.build.begin_if(condition);
                self.algo(&self.tree[then]);
                if let Some(otherwise) = otherwise {
                    self.build.begin_else();
                    self.algo(&self.tree[otherwise]);
                }
                self.build.end();
            }
        }
    }

    fn call(&mut self, call: &Call<Term>) -> Value {
        let atoms: Vec<_> = self.tree[call.arguments].iter().map(|&atom| self.term(atom)).collect();
        self.build.call(call.name, &atoms)
    }

    fn term(&mut self, term: Id<Term>) -> Value {
        match self.tree[term] {
            Term::Variable(name) => self.build.get_variable(name),
            Term::Number(span) => self.build.number(Type::F64, self.source.slice(span)),
            Term::Unary { op, at, operand, .. } => {
                let operand = self.term(operand);
                match op {
                    UnaryOp::Neg => self.build.negate(operand, op.span(at)),
                    UnaryOp::Not => self.build.not(operand),
                }
            }
            Term::Binary { op, at, left, right, .. } => {
                let left = self.term(left);
                let operation = self.build.begin_operation(operator(op), left);
                let right = self.term(right);
                self.build.end_operation(operation, right, op.span(at))
            }
        }
    }
}

fn operator(op: BinaryOp) -> Operator {
    match op {
        BinaryOp::Eq => Operator::Equal,
        BinaryOp::Greater => Operator::Greater,
        BinaryOp::Or => Operator::Or,
        BinaryOp::And => Operator::And,
        BinaryOp::Plus => Operator::Add,
        BinaryOp::Minus => Operator::Subtract,
        BinaryOp::Mult => Operator::Multiply,
        BinaryOp::Div => Operator::Divide,
    }
}
