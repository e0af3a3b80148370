//! The run-time meaning of YASL, as the engine's IR.

use driver::Meaning;
use engine::{Builder, Ending, Input, Lower, Operator, Place, Scalar, Semantics, Type, Value};
use syntax_core::{Call, Id, List, Name, Source, Span};
use typing_core::Facts;

use crate::ast::*;
use crate::types::BOOL;

impl Meaning for Tree {
    fn lower(&self, source: &Source, facts: &Facts) -> engine::Program {
        let build = Builder::new(source, facts, Semantics::default());
        let mut lowering = Lowering { source, tree: self, facts, build, headings: Vec::new() };
        lowering.headings.resize(facts.symbols().declarations().len(), List::EMPTY);
        lowering.block(&self.program.block);
        lowering.build.finish()
    }
}

struct Lowering<'a> {
    source: &'a Source,
    tree: &'a Tree,
    facts: &'a Facts,
    build: Builder<'a>,
    /// For the declaration of each procedure, its parameters.
    headings: Vec<List<Parameter>>,
}

fn cell(ty: typing_core::Type) -> Scalar {
    if ty == BOOL { Scalar::Bool } else { Scalar::I32 }
}

impl Lowering<'_> {
    /// Variables start as 0 or `false`. All headings come before any procedure's body.
    fn block(&mut self, block: &Block) {
        for constant in &self.tree[block.constants] {
            let sign = if constant.is_negative { "-" } else { "" };
            let number = format!("{sign}{}", self.source.slice(constant.digits));
            let value = self.build.number(Type::I32, &number);
            self.build.declare(constant.name, value);
        }
        for variable in &self.tree[block.variables] {
            self.build.declare_zero(variable.name, Type::Scalar(cell(variable.ty)));
        }
        let procedures = self.tree[block.procedures].iter().map(|&id| &self.tree[id]);
        for procedure in procedures.clone() {
            *self.heading(procedure.name) = procedure.parameters;
            self.build.declare_function(procedure.name, Type::Void);
        }
        procedures.for_each(|procedure| self.procedure(procedure));
        self.sequence(block.statements);
    }

    fn heading(&mut self, procedure: Name) -> &mut List<Parameter> {
        &mut self.headings[self.facts.link(procedure).expect("the name is declared").index()]
    }

    /// A plain parameter holds a copy. A `var` parameter is another name for its argument.
    fn procedure(&mut self, procedure: &Procedure) {
        self.build.begin_function(procedure.name);
        for &Parameter { name, ty, is_var } in &self.tree[procedure.parameters] {
            if is_var {
                self.build.reference_parameter(name, cell(ty));
            } else {
                self.build.parameter(name, Type::Scalar(cell(ty)));
            }
        }
        self.block(&self.tree[procedure.block]);
        self.build.end_function();
    }

    fn sequence(&mut self, statements: List<Stmt>) {
        self.tree[statements].iter().for_each(|statement| self.stmt(statement));
    }

    fn stmt(&mut self, statement: &Stmt) {
        self.build.statement(statement.span);
        match statement.kind {
            StmtKind::Assign { target, value } => self.assign(target, value),
            StmtKind::Call(call) => self.call_procedure(&self.tree[call]),
            StmtKind::Sequence(statements) => self.sequence(statements),
            StmtKind::If { test, then, otherwise } => self.if_else(test, then, otherwise),
            StmtKind::While { test, body } => self.while_do(test, body),
            StmtKind::Prompt(prompt) => self.prompt(&self.tree[prompt], statement.span),
            StmtKind::Print(items) => self.print(&self.tree[items]),
        }
    }

    fn call_procedure(&mut self, call: &Call<Expr>) {
        let tree = self.tree;
        let pairs = tree[call.arguments].iter().zip(&tree[*self.heading(call.name)]);
        let pass = |(&argument, parameter): (_, &Parameter)| {
            if parameter.is_var {
                let variable = self.variable(argument);
                self.build.address(variable)
            } else {
                self.expr(argument)
            }
        };
        let arguments: Vec<_> = pairs.map(pass).collect();
        self.build.call_statement(call.name, &arguments);
    }

    /// The variable that a `var` argument names, in any number of parentheses.
    fn variable(&mut self, argument: Id<Expr>) -> Place {
        match self.tree[argument] {
            Expr::Name(name) => self.build.variable(name),
            Expr::Paren { inner, .. } => self.variable(inner),
            _ => unreachable!("the checker lets only a variable through"),
        }
    }

    /// With a variable, the text gets a space and the line must be an integer.
    fn prompt(&mut self, prompt: &Prompt, at: Span) {
        let text = string_value(self.source.slice(prompt.text));
        if let Some(target) = prompt.target {
            self.build.write_text(&text, Ending::Space);
            self.build.read_line_into(target, at);
        } else {
            self.build.write_text(&text, Ending::None);
            self.build.read(Input::SkipLine, at);
        }
    }

    /// Each item is written as soon as it is evaluated, and the last is followed by a line feed.
    fn print(&mut self, items: &[Item]) {
        for (index, item) in items.iter().enumerate() {
            let value = match *item {
                Item::String(span) => self.build.literal(&string_value(self.source.slice(span))),
                Item::Expr(expr) => self.expr(expr),
            };
            let is_last = index + 1 == items.len();
            self.build.write(value, if is_last { Ending::Line } else { Ending::None });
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
            Expr::Bool(truth, _) => self.build.boolean(truth),
            Expr::Name(name) => self.build.get_variable(name),
            Expr::Paren { inner, .. } => self.expr(inner),
            Expr::Unary { op: op @ UnaryOp::Neg, at, operand } => self.negate(operand, op.span(at)),
            Expr::Unary { op: UnaryOp::Not, operand, .. } => self.not(operand),
            Expr::Binary { op, at, left, right } => {
                self.binary(operator(op), [left, right], op.span(at))
            }
        }
    }
}

fn operator(op: BinaryOp) -> Operator {
    match op {
        BinaryOp::Plus => Operator::Add,
        BinaryOp::Minus => Operator::Subtract,
        BinaryOp::Times => Operator::Multiply,
        BinaryOp::Div => Operator::Divide,
        BinaryOp::Mod => Operator::Remainder,
        BinaryOp::And => Operator::And,
        BinaryOp::Or => Operator::Or,
        BinaryOp::Equal => Operator::Equal,
        BinaryOp::NotEqual => Operator::NotEqual,
        BinaryOp::Less => Operator::Less,
        BinaryOp::LessEqual => Operator::LessOrEqual,
        BinaryOp::Greater => Operator::Greater,
        BinaryOp::GreaterEqual => Operator::GreaterOrEqual,
    }
}
