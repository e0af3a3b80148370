//! The syntax tree as listings show it. The course fixes no format, only that nodes have numbers.

use driver::emit::{Job, NodeId, Outline};
use syntax_core::{Call, Id, List, Name, Span};

use crate::ast::*;

pub(super) fn outline(job: &Job) -> Outline {
    let tree: &Tree = job.tree();
    let Program { globals, procedures, functions, main } = &tree.program;
    let start = find(job, "glob", 0);
    let mut builder = Builder { job, tree, outline: Outline::new("Program", start, None) };
    builder.names(Outline::ROOT, "Global", *globals);
    for &definition in tree[*procedures].iter().chain(&tree[*functions]) {
        builder.definition(&tree[definition]);
    }
    let node = builder.outline.add(Outline::ROOT, "Main", main.span.start);
    builder.names(node, "Var", main.variables);
    builder.algo(node, &main.algo);
    builder.outline
}

/// Where `keyword` stands, which is the first word from `offset` on.
fn find(job: &Job, keyword: &str, offset: u32) -> u32 {
    offset + job.source().text()[offset as usize..].find(keyword).unwrap_or(0) as u32
}

struct Builder<'a> {
    job: &'a Job<'a>,
    tree: &'a Tree,
    outline: Outline,
}

impl Builder<'_> {
    fn definition(&mut self, definition: &Definition) {
        let kind = if definition.result.is_some() { "Function" } else { "Procedure" };
        let node = self.written(Outline::ROOT, kind, definition.name.span);
        self.names(node, "Parameter", definition.parameters);
        self.names(node, "Local", definition.locals);
        self.algo(node, &self.tree[definition.algo]);
        if let Some(atom) = definition.result {
            let algo_end = self.tree[definition.algo].span.end;
            let result = self.outline.add(node, "Return", find(self.job, "return", algo_end));
            self.term(result, atom);
        }
    }

    fn names(&mut self, parent: NodeId, kind: &'static str, names: List<Name>) {
        for name in &self.tree[names] {
            self.written(parent, kind, name.span);
        }
    }

    fn algo(&mut self, parent: NodeId, algo: &Algo) {
        let node = self.outline.add(parent, "Algo", algo.span.start);
        self.tree[algo.instrs].iter().for_each(|instr| self.instr(node, instr));
    }

    fn instr(&mut self, parent: NodeId, instr: &Instr) {
        let tree = self.tree;
        let mut add = |kind| self.outline.add(parent, kind, instr.span.start);
        match instr.kind {
            InstrKind::Halt => _ = add("Halt"),
            InstrKind::Print(atom) => {
                let node = add("Print");
                self.term(node, atom);
            }
            InstrKind::PrintString(text) => {
                let node = add("Print");
                self.written(node, "String", text);
            }
            InstrKind::Call(call) => self.call(parent, &tree[call]),
            InstrKind::AssignCall { target, call } => {
                let node = self.written(parent, "Assign", target.span);
                self.call(node, &tree[call]);
            }
            InstrKind::Assign { target, value } => {
                let node = self.written(parent, "Assign", target.span);
                self.term(node, value);
            }
            InstrKind::While { condition, body } => {
                let node = add("While");
                self.term(node, condition);
                self.algo(node, &tree[body]);
            }
            InstrKind::DoUntil { body, condition, .. } => {
                let node = add("DoUntil");
                self.algo(node, &tree[body]);
                self.term(node, condition);
            }
            InstrKind::If { condition, then, otherwise } => {
                let node = add("If");
                self.term(node, condition);
                std::iter::once(then).chain(otherwise).for_each(|id| self.algo(node, &tree[id]));
            }
        }
    }

    fn call(&mut self, parent: NodeId, call: &Call<Term>) {
        let node = self.written(parent, "Call", call.name.span);
        self.tree[call.arguments].iter().for_each(|&atom| self.term(node, atom));
    }

    fn term(&mut self, parent: NodeId, id: Id<Term>) {
        match self.tree[id] {
            Term::Variable(name) => _ = self.written(parent, "Variable", name.span),
            Term::Number(span) => _ = self.written(parent, "Number", span),
            Term::Unary { op, at, operand, .. } => {
                let node = self.written(parent, "Unary", op.span(at));
                self.term(node, operand);
            }
            Term::Binary { op, at, left, right, .. } => {
                let node = self.written(parent, "Binary", op.span(at));
                self.term(node, left);
                self.term(node, right);
            }
        }
    }

    /// Adds a node whose text is the program's at `span`.
    fn written(&mut self, parent: NodeId, kind: &'static str, span: Span) -> NodeId {
        self.outline.add_with(parent, kind, span.start, self.job.text(span))
    }
}
