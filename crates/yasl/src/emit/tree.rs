//! The syntax tree in the course's words: one node a line, children two spaces deeper.

use driver::emit::{Job, NodeId, Outline, Printer, Written};
use syntax_core::{Id, Name, Span};
use typing_core::Type;

use super::symbols::constant_value;
use crate::ast::*;
use crate::types::BOOL;

pub(super) fn outline(job: &Job) -> Outline {
    let tree: &Tree = job.tree();
    let Program { name, block } = &tree.program;
    let outline = Outline::new("Program", name.span.start, Some(job.text(name.span)));
    let mut builder = Builder { job, tree, outline };
    builder.block(Outline::ROOT, block);
    builder.outline
}

struct Builder<'a> {
    job: &'a Job<'a>,
    tree: &'a Tree,
    outline: Outline,
}

impl Builder<'_> {
    fn block(&mut self, parent: NodeId, block: &Block) {
        let (job, tree) = (self.job, self.tree);
        let node = self.outline.add(parent, "Block", block.span.start);
        for constant in &tree[block.constants] {
            let (name, value) = (constant.name.span, constant_value(job, constant));
            let text = format_args!("{} = {value}", job.text(name));
            self.outline.add_with(node, "Const", name.start, text);
        }
        for variable in &tree[block.variables] {
            self.typed(node, "Var", variable.name, variable.ty);
        }
        for procedure in tree[block.procedures].iter().map(|&id| &tree[id]) {
            let node = self.written(node, "Proc", procedure.name.span);
            for &Parameter { name, ty, is_var } in &tree[procedure.parameters] {
                self.typed(node, if is_var { "Var" } else { "Val" }, name, ty);
            }
            self.block(node, &tree[procedure.block]);
        }
        tree[block.statements].iter().for_each(|stmt| self.stmt(node, stmt));
    }

    fn stmt(&mut self, parent: NodeId, stmt: &Stmt) {
        let (tree, at) = (self.tree, stmt.span.start);
        match stmt.kind {
            StmtKind::Assign { target, value } => {
                let node = self.written(parent, "Assign", target.span);
                self.expr(node, value);
            }
            StmtKind::Call(call) => {
                let node = self.written(parent, "Call", tree[call].name.span);
                tree[tree[call].arguments].iter().for_each(|&argument| self.expr(node, argument));
            }
            StmtKind::Sequence(stmts) => {
                let node = self.outline.add(parent, "Sequence", at);
                tree[stmts].iter().for_each(|stmt| self.stmt(node, stmt));
            }
            StmtKind::If { test, then, otherwise } => {
                let kind = if otherwise.is_some() { "IfThenElse" } else { "IfThen" };
                let node = self.outline.add(parent, kind, at);
                self.expr(node, test);
                std::iter::once(then).chain(otherwise).for_each(|id| self.stmt(node, &tree[id]));
            }
            StmtKind::While { test, body } => {
                let node = self.outline.add(parent, "While", at);
                self.expr(node, test);
                self.stmt(node, &tree[body]);
            }
            StmtKind::Prompt(prompt) => {
                let text = self.string(tree[prompt].text);
                match tree[prompt].target.map(|name| self.job.text(name.span)) {
                    Some(x) => self.outline.add_with(parent, "Prompt2", at, format!("{text}, {x}")),
                    None => self.outline.add_with(parent, "Prompt", at, text),
                };
            }
            StmtKind::Print(items) => {
                let node = self.outline.add(parent, "Print", at);
                tree[items].iter().for_each(|&item| self.item(node, item));
            }
        }
    }

    fn item(&mut self, parent: NodeId, item: Item) {
        match item {
            Item::String(span) => {
                self.outline.add_with(parent, "StringItem", span.start, self.string(span));
            }
            Item::Expr(value) => {
                let node = self.outline.add(parent, "ExprItem", self.start(value));
                self.expr(node, value);
            }
        }
    }

    fn expr(&mut self, parent: NodeId, id: Id<Expr>) {
        match self.tree[id] {
            Expr::Number(span) => _ = self.written(parent, "Num", span),
            Expr::Name(name) => _ = self.written(parent, "Id", name.span),
            Expr::Bool(value, span) => {
                self.outline.add(parent, if value { "True" } else { "False" }, span.start);
            }
            Expr::Paren { inner, .. } => self.expr(parent, inner),
            Expr::Unary { op, at, operand } => {
                let text = if op == UnaryOp::Neg { "Neg" } else { "Not" };
                let node = self.outline.add_with(parent, "UnOp", at, text);
                self.expr(node, operand);
            }
            Expr::Binary { op, at, left, right } => {
                let node = self.outline.add_with(parent, "BinOp", at, operator_name(op));
                self.expr(node, left);
                self.expr(node, right);
            }
        }
    }

    fn start(&self, id: Id<Expr>) -> u32 {
        match self.tree[id] {
            Expr::Number(span) | Expr::Bool(_, span) | Expr::Paren { span, .. } => span.start,
            Expr::Name(name) => name.span.start,
            Expr::Unary { at, .. } => at,
            Expr::Binary { left, .. } => self.start(left),
        }
    }

    fn typed(&mut self, parent: NodeId, kind: &'static str, name: Name, ty: Type) {
        let (text, ty) = (self.job.text(name.span), if ty == BOOL { "Bool" } else { "Int" });
        self.outline.add_with(parent, kind, name.span.start, format_args!("{text} : {ty}"));
    }

    /// A string's value between quotes. Inner quotes are not doubled.
    fn string(&self, literal: Span) -> String {
        format!("\"{}\"", string_value(self.job.text(literal)))
    }

    /// Adds a node whose text is the program's at `span`.
    fn written(&mut self, parent: NodeId, kind: &'static str, span: Span) -> NodeId {
        self.outline.add_with(parent, kind, span.start, self.job.text(span))
    }
}

fn operator_name(op: BinaryOp) -> &'static str {
    match op {
        BinaryOp::Plus => "Plus",
        BinaryOp::Minus => "Minus",
        BinaryOp::Times => "Times",
        BinaryOp::Div => "Div",
        BinaryOp::Mod => "Mod",
        BinaryOp::And => "And",
        BinaryOp::Or => "Or",
        BinaryOp::Equal => "EQ",
        BinaryOp::NotEqual => "NE",
        BinaryOp::Less => "LT",
        BinaryOp::LessEqual => "LE",
        BinaryOp::Greater => "GT",
        BinaryOp::GreaterEqual => "GE",
    }
}

pub(super) fn write(job: &Job, out: &mut Printer) -> Written {
    let outline = job.outline();
    outline.check_indentation(2)?;
    for node in outline.nodes() {
        out.made_from(node.place());
        out.spaces(2 * node.depth as usize);
        match node.text {
            Some(text) => out.put_all([node.kind, " ", text, "\n"]),
            None => out.put_all([node.kind, "\n"]),
        }
    }
    Ok(())
}
