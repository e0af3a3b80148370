//! The type checker's DEBUG trace: the link of every use of a name, then the type of every
//! expression. In a faulty program, what has no link or no type has no line.

use driver::Verdict;
use driver::emit::{Job, Printer, Written};
use syntax_core::{Id, Name, Span};
use typing_core::Type;

use crate::ast::*;
use crate::types::INT;

pub(super) fn write(job: &Job, out: &mut Printer) -> Written {
    let verdict = job.analysis().verdict();
    if matches!(verdict, Verdict::Syntax | Verdict::Refused) {
        return Ok(());
    }
    let tree: &Tree = job.tree();
    let mut tracer = Tracer { job, tree, out };
    tracer.links();
    if verdict != Verdict::Scope {
        tree.functions.all().iter().for_each(|function| tracer.block(&tree[function.body]));
    }
    Ok(())
}

struct Tracer<'a, 'p> {
    job: &'a Job<'a>,
    tree: &'a Tree,
    out: &'a mut Printer<'p>,
}

impl Tracer<'_, '_> {
    fn links(&mut self) {
        let (tree, source, facts) = (self.tree, self.job.source(), self.job.facts());
        let uses = tree.exprs.all().iter().filter_map(|expr| match *expr {
            Expr::Variable(name) => Some(name),
            Expr::Element(element) => Some(tree[element].array),
            Expr::Call(call) => Some(tree[call].name),
            _ => None,
        });
        let mut uses: Vec<Name> = uses.collect();
        uses.sort_by_key(|name| name.span);
        for (name, id) in uses.into_iter().filter_map(|name| Some((name.span, facts.link(name)?))) {
            self.out.made_from(name);
            let (text, line) = (source.slice(name), source.line(name.start));
            let declared = source.line(facts.symbols()[id].name.span.start);
            writeln!(
                self.out,
                "Symbol {text} on line {line} is linked to declaration on line {declared}."
            );
        }
    }

    fn block(&mut self, block: &Block) {
        self.tree[block.statements].iter().for_each(|stmt| self.stmt(stmt));
    }

    fn stmt(&mut self, stmt: &Stmt) {
        let tree = self.tree;
        match stmt.kind {
            StmtKind::Expr(None) | StmtKind::Return(None) | StmtKind::Writeln => {}
            StmtKind::Expr(Some(expr)) | StmtKind::Return(Some(expr)) | StmtKind::Write(expr) => {
                self.expr(expr);
            }
            StmtKind::Block(block) => self.block(&tree[block]),
            StmtKind::If { condition, then, otherwise } => {
                self.expr(condition);
                std::iter::once(then).chain(otherwise).for_each(|id| self.stmt(&tree[id]));
            }
            StmtKind::While { condition, body } => {
                self.expr(condition);
                self.stmt(&tree[body]);
            }
        }
    }

    fn expr(&mut self, id: Id<Expr>) {
        let (tree, facts) = (self.tree, self.job.facts());
        operands(tree, tree[id]).for_each(|operand| self.expr(operand));
        let ty = match facts.expression(id).map(|found| found.ty) {
            None | Some(Type::ERROR) => return,
            Some(INT) => "integer",
            Some(ty) => facts.lattice().name(ty),
        };
        let head = head(tree, tree[id]);
        let text = self.job.text(head);
        self.out.made_from(facts.expression(id).map(|found| found.span));
        self.out.put_all(match tree[id] {
            Expr::Paren { .. } => return,
            Expr::Number(_) => ["Integer constant", "", ""],
            Expr::String(_) => ["String constant", "", ""],
            Expr::Read(_) => ["Read expression", "", ""],
            Expr::Assign { .. } => ["Assignment", "", ""],
            Expr::Variable(_) => ["Variable ", text, ""],
            Expr::Element(_) => ["Element of ", text, ""],
            Expr::Call(_) => ["Call of ", text, ""],
            Expr::Unary { .. } => ["Unary ", text, " expression"],
            Expr::Binary { .. } => ["", text, " expression"],
        });
        writeln!(self.out, " on line {} assigned type {ty}", self.job.source().line(head.start));
    }
}

/// The operator, name or literal of an expression.
fn head(tree: &Tree, form: Expr) -> Span {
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
fn operands(tree: &Tree, form: Expr) -> impl Iterator<Item = Id<Expr>> {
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
