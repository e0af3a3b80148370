//! The syntax tree as listings show it. The course fixes no format, only that it shows lines.

use driver::emit::{Job, NodeId, Outline};
use syntax_core::{Id, Span};

use crate::ast::*;

pub(super) fn outline(job: &Job) -> Outline {
    let tree: &Tree = job.tree();
    let mut builder = Builder { job, tree, outline: Outline::new("Program", 0, None) };
    for &declaration in &tree[tree.program] {
        match declaration {
            Declaration::Variable(id) => builder.variable(Outline::ROOT, "Global", &tree[id]),
            Declaration::Function(id) => builder.function(&tree[id]),
        }
    }
    builder.outline
}

struct Builder<'a> {
    job: &'a Job<'a>,
    tree: &'a Tree,
    outline: Outline,
}

impl Builder<'_> {
    /// Its text is its declaration, such as `int *p`.
    fn variable(&mut self, parent: NodeId, kind: &'static str, variable: &Variable) {
        let Variable { base, name, shape } = *variable;
        let (base, text) = (keyword(base), self.job.text(name.span));
        let declaration = match shape {
            Shape::Plain => format!("{base} {text}"),
            Shape::Pointer => format!("{base} *{text}"),
            Shape::Array(length) => format!("{base} {text}[{}]", self.job.text(length)),
            Shape::ArrayParameter => format!("{base} {text}[]"),
        };
        self.outline.add_with(parent, kind, name.span.start, declaration);
    }

    fn function(&mut self, function: &Function) {
        let (tree, name) = (self.tree, function.name.span);
        let text = format_args!("{} {}", keyword(function.result), self.job.text(name));
        let node = self.outline.add_with(Outline::ROOT, "Function", name.start, text);
        tree[function.parameters].iter().for_each(|found| self.variable(node, "Parameter", found));
        self.block(node, &tree[function.body]);
    }

    fn block(&mut self, parent: NodeId, block: &Block) {
        let (tree, node) = (self.tree, self.outline.add(parent, "Block", block.span.start));
        tree[block.variables].iter().for_each(|variable| self.variable(node, "Local", variable));
        tree[block.statements].iter().for_each(|stmt| self.stmt(node, stmt));
    }

    fn stmt(&mut self, parent: NodeId, stmt: &Stmt) {
        let (kind, expr, stmts) = match stmt.kind {
            StmtKind::Block(block) => return self.block(parent, &self.tree[block]),
            StmtKind::Expr(None) => ("Empty", None, [None, None]),
            StmtKind::Expr(expr) => ("Expression", expr, [None, None]),
            StmtKind::If { condition, then, otherwise } => {
                ("If", Some(condition), [Some(then), otherwise])
            }
            StmtKind::While { condition, body } => ("While", Some(condition), [Some(body), None]),
            StmtKind::Return(value) => ("Return", value, [None, None]),
            StmtKind::Write(value) => ("Write", Some(value), [None, None]),
            StmtKind::Writeln => ("Writeln", None, [None, None]),
        };
        let node = self.outline.add(parent, kind, stmt.span.start);
        expr.into_iter().for_each(|expr| self.expr(node, expr));
        stmts.into_iter().flatten().for_each(|id| self.stmt(node, &self.tree[id]));
    }

    fn expr(&mut self, parent: NodeId, id: Id<Expr>) {
        let (tree, form) = (self.tree, self.tree[self.tree.unwrapped(id)]);
        let (kind, head) = (kind(form), head(tree, form));
        let node = match form {
            Expr::Read(_) | Expr::Assign { .. } => self.outline.add(parent, kind, head.start),
            _ => self.outline.add_with(parent, kind, head.start, self.job.text(head)),
        };
        operands(tree, form).for_each(|operand| self.expr(node, operand));
    }
}

fn keyword(base: Base) -> &'static str {
    match base {
        Base::Int => "int",
        Base::String => "string",
        Base::Void => "void",
    }
}

fn kind(form: Expr) -> &'static str {
    match form {
        Expr::Number(_) => "Number",
        Expr::String(_) => "String",
        Expr::Read(_) => "Read",
        Expr::Variable(_) => "Variable",
        Expr::Element(_) => "Element",
        Expr::Call(_) => "Call",
        Expr::Unary { .. } => "Unary",
        Expr::Binary { .. } => "Binary",
        Expr::Assign { .. } => "Assign",
        Expr::Paren { .. } => unreachable!("parentheses leave no node"),
    }
}

/// The operator, name or literal of an expression.
pub(super) fn head(tree: &Tree, form: Expr) -> Span {
    match form {
        Expr::Number(span) | Expr::String(span) | Expr::Read(span) | Expr::Paren { span, .. } => {
            span
        }
        Expr::Variable(name) => name.span,
        Expr::Element(element) => tree[element].array.span,
        Expr::Call(call) => tree[call].name.span,
        Expr::Unary { op, at, .. } => op.span(at),
        Expr::Binary { op, at, .. } => op.span(at),
        Expr::Assign { at, .. } => Span::of(at, "="),
    }
}

/// The expressions directly inside one, from left to right.
pub(super) fn operands(tree: &Tree, form: Expr) -> impl Iterator<Item = Id<Expr>> {
    let (pair, arguments) = match form {
        Expr::Call(call) => ([None, None], &tree[tree[call].arguments]),
        Expr::Element(element) => ([Some(tree[element].index), None], &[][..]),
        Expr::Unary { operand: only, .. } | Expr::Paren { inner: only, .. } => {
            ([Some(only), None], &[][..])
        }
        Expr::Binary { left, right, .. } | Expr::Assign { target: left, value: right, .. } => {
            ([Some(left), Some(right)], &[][..])
        }
        Expr::Number(_) | Expr::String(_) | Expr::Read(_) | Expr::Variable(_) => {
            ([None, None], &[][..])
        }
    };
    pair.into_iter().flatten().chain(arguments.iter().copied())
}
