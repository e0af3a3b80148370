//! The course's postfix translation, which covers constants and `print` of plain arithmetic.

use driver::emit::{Job, Printer, Written};
use indexmap::IndexMap;
use syntax_core::{Diagnostic, Id, Phase, Span};
use typing_core::DeclId;

use crate::ast::*;

pub(super) fn write(job: &Job, out: &mut Printer) -> Written {
    let tree: &Tree = job.tree();
    let mut translator = Translator { job, tree, constants: IndexMap::new(), words: Vec::new() };
    translator.block(&tree.program.block)?;
    for (word, origin) in translator.words {
        out.made_from(origin);
        out.put_all([word, "\n"]);
    }
    Ok(())
}

struct Translator<'a> {
    job: &'a Job<'a>,
    tree: &'a Tree,
    constants: IndexMap<DeclId, &'a str>,
    words: Vec<(&'a str, Span)>,
}

impl Translator<'_> {
    fn block(&mut self, block: &Block) -> Written {
        let tree = self.tree;
        for constant in &tree[block.constants] {
            if constant.is_negative {
                return outside(constant.name.span.to(constant.digits), "a signed constant");
            }
            self.constants.insert(self.job.link(constant.name), self.job.text(constant.digits));
        }
        if let Some(variable) = tree[block.variables].first() {
            return outside(variable.name.span, "a variable");
        }
        if let Some(&procedure) = tree[block.procedures].first() {
            return outside(tree[procedure].name.span, "a procedure");
        }
        for stmt in &tree[block.statements] {
            let StmtKind::Print(items) = stmt.kind else {
                return outside(stmt.span, "a statement other than `print`");
            };
            match tree[items] {
                [Item::Expr(value)] => self.expr(value)?,
                [Item::String(span), ..] => return outside(span, "a string"),
                _ => return outside(stmt.span, "a `print` of several items"),
            }
            self.words.push(("PRINT", stmt.span));
        }
        Ok(())
    }

    fn expr(&mut self, id: Id<Expr>) -> Written {
        let word = match self.tree[id] {
            Expr::Number(span) => (self.job.text(span), span),
            Expr::Name(name) => (self.constants[&self.job.link(name)], name.span),
            Expr::Bool(_, span) => return outside(span, "a truth value"),
            Expr::Paren { span, .. } => return outside(span, "parentheses"),
            Expr::Unary { op, at, .. } => return outside(op.span(at), "a unary operator"),
            Expr::Binary { op, at, left, right } => {
                self.expr(left)?;
                let word = match op {
                    BinaryOp::Plus | BinaryOp::Minus | BinaryOp::Times => op.text(),
                    BinaryOp::Div => "DIV",
                    BinaryOp::Mod => "MOD",
                    _ => return outside(op.span(at), &format!("`{}`", op.text())),
                };
                self.expr(right)?;
                (word, op.span(at))
            }
        };
        self.words.push(word);
        Ok(())
    }
}

fn outside(span: Span, what: &str) -> Written {
    let message = format!("the course's postfix form cannot express {what}");
    let error = Diagnostic::error(Phase::Refused, span, message).label("outside the subset").help(
        "it covers unsigned constants, and `print` of one expression over numbers, constants and \
         `+ - * div mod`, without parentheses",
    );
    Err(error.into())
}
