//! The syntax tree as the course's reference interpreter dumps it.

use driver::emit::{Job, NodeId, Outline, Printer, Written};
use engine::FloatFormat;
use syntax_core::{Call, Id, List, Name};
use typing_core::Type;

use crate::ast::*;
use crate::types::{FLOAT, INT, STRING};

/// The kind of node that is dumped as `[...]`.
const LIST: &str = "list";

pub(super) fn outline(job: &Job) -> Outline {
    let tree: &Tree = job.tree();
    let mut builder = Builder { job, tree, outline: Outline::new("STMTLIST", 0, None) };
    builder.stmts(Outline::ROOT, 0, tree.program);
    builder.outline
}

struct Builder<'a> {
    job: &'a Job<'a>,
    tree: &'a Tree,
    outline: Outline,
}

/// A number that the reference folds an operator into.
#[derive(Clone, Copy)]
enum Constant {
    Int(i64),
    Float(f64),
}

impl Builder<'_> {
    fn stmts(&mut self, parent: NodeId, at: u32, stmts: List<Stmt>) {
        let list = self.outline.add(parent, LIST, at);
        self.tree[stmts].iter().for_each(|stmt| self.stmt(list, stmt));
    }

    fn stmt(&mut self, parent: NodeId, stmt: &Stmt) {
        let (tree, at) = (self.tree, stmt.span.start);
        let node = self.outline.add(parent, tag(stmt.kind), at);
        match stmt.kind {
            StmtKind::Function(function) => self.function(node, at, &tree[function]),
            StmtKind::Variable { ty, name, value } => {
                self.name(node, name);
                self.ty(node, at, ty);
                match value {
                    Some(value) => self.expr(node, value),
                    None => self.constant(node, name.span.end, INT, 0),
                }
            }
            StmtKind::Assign { target, value } => {
                self.name(node, target);
                self.expr(node, value);
            }
            StmtKind::Call(call) => self.call(node, &tree[call]),
            StmtKind::Get(target) => self.name(node, target),
            StmtKind::Put(value) | StmtKind::Return(Some(value)) => self.expr(node, value),
            StmtKind::Return(None) => _ = self.outline.add(node, "NIL", at),
            StmtKind::While { condition, body } => {
                self.expr(node, condition);
                self.stmt(node, &tree[body]);
            }
            StmtKind::If { condition, then, otherwise } => {
                self.expr(node, condition);
                self.stmt(node, &tree[then]);
                match otherwise {
                    Some(otherwise) => self.stmt(node, &tree[otherwise]),
                    None => _ = self.outline.add(node, "NIL", stmt.span.end),
                }
            }
            StmtKind::Block(stmts) => {
                let list = self.outline.add(node, "STMTLIST", at);
                self.stmts(list, at, stmts);
            }
        }
    }

    fn function(&mut self, node: NodeId, at: u32, function: &Function) {
        let (parameters, after_name) = (&self.tree[function.parameters], function.name.span.end);
        self.name(node, function.name);
        let signature = self.outline.add(node, "FUNCTION_TYPE", at);
        self.ty(signature, at, function.result);
        let types = self.list(signature, after_name);
        parameters.iter().for_each(|found| self.ty(types, found.name.span.start, found.ty));
        let formals = self.list(node, after_name);
        for &Parameter { name, ty } in parameters {
            let formal = self.outline.add(formals, "FORMALARG", name.span.start);
            self.ty(formal, name.span.start, ty);
            self.name(formal, name);
        }
        self.stmt(node, &self.tree[function.body]);
    }

    fn call(&mut self, node: NodeId, call: &Call<Expr>) {
        self.name(node, call.name);
        let list = self.list(node, call.name.span.end);
        self.tree[call.arguments].iter().for_each(|&argument| self.expr(list, argument));
    }

    fn expr(&mut self, mut parent: NodeId, id: Id<Expr>) {
        let (mut prefixes, core) = self.peel(id);
        let folded = self.fold(&mut prefixes, core);
        for (op, at) in prefixes {
            let tag = if op == UnaryOp::Negate { "UMINUS" } else { "NOT" };
            parent = self.outline.add(parent, tag, at);
        }
        match (folded, core) {
            (Some((Constant::Int(value), at)), _) => self.constant(parent, at, INT, value),
            (Some((Constant::Float(value), at)), _) => {
                self.constant(parent, at, FLOAT, FloatFormat::Marked.text(value));
            }
            (_, Expr::String(span)) => {
                self.constant(parent, span.start, STRING, self.job.text(span).trim_matches('"'));
            }
            (_, Expr::Variable(name)) => self.name(parent, name),
            (_, Expr::Call(call)) => {
                let node = self.outline.add(parent, "CALLEXP", self.tree[call].name.span.start);
                self.call(node, &self.tree[call]);
            }
            (_, Expr::Binary { op, at, left, right }) => {
                let node = self.outline.add(parent, binary_tag(op), at);
                self.expr(node, left);
                self.expr(node, right);
            }
            _ => unreachable!("numbers are folded, and the other forms are peeled off"),
        }
    }

    /// The unary operators in front of an expression, outermost first, and what they apply to.
    fn peel(&self, mut id: Id<Expr>) -> (Vec<(UnaryOp, u32)>, Expr) {
        let mut prefixes = Vec::new();
        loop {
            id = match self.tree[id] {
                Expr::Paren { inner, .. } => inner,
                Expr::Unary { op, at, operand } => {
                    prefixes.push((op, at));
                    operand
                }
                core => return (prefixes, core),
            };
        }
    }

    /// If `core` is a number, takes as many of `prefixes` into it as apply, innermost first.
    fn fold(&self, prefixes: &mut Vec<(UnaryOp, u32)>, core: Expr) -> Option<(Constant, u32)> {
        let (mut value, mut start) = match core {
            Expr::Int(span) => (Constant::Int(self.job.text(span).parse().ok()?), span.start),
            Expr::Float(span) => (Constant::Float(self.job.text(span).parse().ok()?), span.start),
            _ => return None,
        };
        while let Some(&(op, at)) = prefixes.last() {
            value = match (op, value) {
                (UnaryOp::Negate, Constant::Int(value)) => Constant::Int(-value),
                (UnaryOp::Negate, Constant::Float(value)) => Constant::Float(-value),
                (UnaryOp::Not, Constant::Int(value)) => Constant::Int((value == 0).into()),
                (UnaryOp::Not, Constant::Float(_)) => break,
            };
            start = at;
            prefixes.pop();
        }
        Some((value, start))
    }

    fn constant(&mut self, parent: NodeId, at: u32, ty: Type, value: impl std::fmt::Display) {
        let node = self.outline.add(parent, "CONST", at);
        self.ty(node, at, ty);
        self.outline.add_with(node, "VALUE", at, value);
    }

    fn ty(&mut self, parent: NodeId, at: u32, ty: Type) {
        let tag = match ty {
            INT => "INTEGER_TYPE",
            FLOAT => "FLOAT_TYPE",
            STRING => "STRING_TYPE",
            _ => "VOID_TYPE",
        };
        self.outline.add(parent, tag, at);
    }

    fn name(&mut self, parent: NodeId, name: Name) {
        self.outline.add_with(parent, "ID", name.span.start, self.job.text(name.span));
    }

    /// Adds `(LIST [])`, and gives the inner node.
    fn list(&mut self, parent: NodeId, at: u32) -> NodeId {
        let node = self.outline.add(parent, "LIST", at);
        self.outline.add(node, LIST, at)
    }
}

fn tag(kind: StmtKind) -> &'static str {
    match kind {
        StmtKind::Function(_) => "FUNDECL",
        StmtKind::Variable { .. } => "VARDECL",
        StmtKind::Assign { .. } => "ASSIGN",
        StmtKind::Call(_) => "CALLSTMT",
        StmtKind::Get(_) => "GET",
        StmtKind::Put(_) => "PUT",
        StmtKind::Return(_) => "RETURN",
        StmtKind::While { .. } => "WHILE",
        StmtKind::If { .. } => "IF",
        StmtKind::Block(_) => "BLOCK",
    }
}

fn binary_tag(op: BinaryOp) -> &'static str {
    match op {
        BinaryOp::Add => "PLUS",
        BinaryOp::Subtract => "MINUS",
        BinaryOp::Multiply => "MUL",
        BinaryOp::Divide => "DIV",
        BinaryOp::Equal => "EQ",
        BinaryOp::LessEqual => "LE",
    }
}

/// Each node starts a line, with one bar for each node above it, and closes after its last child.
pub(super) fn write(job: &Job, out: &mut Printer) -> Written {
    const BAR: &str = "  |";
    let outline = job.outline();
    outline.check_indentation(BAR.len() as u64)?;
    let (mut bars, mut closers) = (String::new(), Vec::new());
    for node in outline.nodes() {
        let depth = node.depth as usize;
        closers.drain(depth..).rev().for_each(|closer| out.put(closer));
        if bars.len() < depth * BAR.len() {
            bars += BAR;
        }
        out.put_all([if depth == 0 { "\n" } else { " \n" }, &bars[..depth * BAR.len()]]);
        out.made_from(node.place());
        match (node.kind, node.text) {
            (LIST, _) => out.put("["),
            (tag, None) => out.put_all(["(", tag]),
            (tag, Some(text)) => out.put_all(["(", tag, " ", text]),
        }
        closers.push(if node.kind == LIST { "]" } else { ")" });
    }
    closers.into_iter().rev().for_each(|closer| out.put(closer));
    out.put("\n");
    Ok(())
}
