//! The run-time meaning of SPL, as the engine's IR.

use driver::Meaning;
use engine::{Builder, Ending, Lower, Operator, Semantics, Type, Value};
use syntax_core::{Id, List, Name, Source};
use typing_core::Facts;

use crate::ast::*;

/// A call made while this many are active is a run-time error.
const CALL_LIMIT: u32 = 10_000;

impl Meaning for Tree {
    fn lower(&self, source: &Source, facts: &Facts) -> engine::Program {
        let semantics = Semantics::default().finite_floats().call_limit(CALL_LIMIT);
        let mut lowering =
            Lowering { tree: self, facts, build: Builder::new(source, facts, semantics) };
        let Program { globals, procedures, functions, main } = &self.program;
        lowering.variables(*globals);
        // Any definition can call any other, so all are declared first.
        let definitions = self[*procedures].iter().chain(&self[*functions]).map(|&id| &self[id]);
        for definition in definitions.clone() {
            let result = definition.result.map_or(Type::Void, |_| Type::F64);
            lowering.build.declare_function(definition.name, result);
        }
        definitions.for_each(|definition| lowering.definition(definition));
        lowering.variables(main.variables);
        lowering.algo(&main.algo);
        lowering.build.finish()
    }
}

struct Lowering<'a> {
    tree: &'a Tree,
    facts: &'a Facts,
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
        self.body(definition.algo);
        if let Some(result) = definition.result {
            let atom = self.facts.expression(result).expect("the atom has been checked");
            self.build.statement(atom.span);
        }
        self.return_(definition.result);
        self.build.end_function();
    }

    fn algo(&mut self, algo: &Algo) {
        self.tree[algo.instrs].iter().for_each(|instr| self.instr(instr));
    }

    fn instr(&mut self, instr: &Instr) {
        let tree = self.tree;
        self.build.statement(instr.span);
        match instr.kind {
            InstrKind::Halt => self.build.halt(),
            InstrKind::Print(atom) => self.write(atom, Ending::Line),
            InstrKind::PrintString(span) => {
                let text = self.build.quoted(Type::LITERAL, span);
                self.build.write(text, Ending::Line);
            }
            InstrKind::Call(call) => {
                self.call_statement(tree[call].name, &tree[tree[call].arguments])
            }
            InstrKind::AssignCall { target, call } => {
                let result = self.call(tree[call].name, &tree[tree[call].arguments]);
                self.build.set_variable(target, result);
            }
            InstrKind::Assign { target, value } => self.assign(target, value),
            InstrKind::While { condition, body } => self.while_do(condition, body),
            InstrKind::DoUntil { body, condition, .. } => self.do_until(body, condition),
            InstrKind::If { condition, then, otherwise } => {
                self.if_else(condition, then, otherwise)
            }
        }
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
            Term::Unary { op: op @ UnaryOp::Neg, at, operand, .. } => {
                self.negate(operand, op.span(at))
            }
            Term::Unary { op: UnaryOp::Not, operand, .. } => self.not(operand),
            Term::Binary { op, at, left, right, .. } => {
                self.binary(operator(op), [left, right], op.span(at))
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
