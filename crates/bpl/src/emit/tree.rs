//! The nodes that listings show otherwise than the tree holds them. The rest are derived.

use driver::emit::{Walk, Walker};

use crate::ast::*;

/// Its text is its declaration, such as `int *p`.
impl Walk<Tree> for Variable {
    fn walk(&self, walker: &mut Walker<Tree>) {
        let job = walker.job();
        let (base, name) = (keyword(self.base), job.text(self.name.span));
        let declaration = match self.shape {
            Shape::Plain => format!("{base} {name}"),
            Shape::Pointer => format!("{base} *{name}"),
            Shape::Array(length) => format!("{base} {name}[{}]", job.text(length)),
            Shape::ArrayParameter => format!("{base} {name}[]"),
        };
        walker.word(self.name.span.start, declaration);
    }
}

impl Walk<Tree> for Function {
    fn walk(&self, walker: &mut Walker<Tree>) {
        let heading = format!("{} {}", keyword(self.result), walker.job().text(self.name.span));
        walker.node("Function", |walker| {
            walker.word(self.name.span.start, heading);
            walker.leaves("Parameter", &self.parameters);
            walker.part(&self.body);
        });
    }
}

impl Walk<Tree> for StmtKind {
    fn walk(&self, walker: &mut Walker<Tree>) {
        let (kind, expr, stmts) = match *self {
            StmtKind::Block(block) => return walker.part(&block),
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
        walker.node(kind, |walker| {
            walker.part(&expr);
            stmts.iter().for_each(|stmt| walker.part(stmt));
        });
    }
}

fn keyword(base: Base) -> &'static str {
    match base {
        Base::Int => "int",
        Base::String => "string",
        Base::Void => "void",
    }
}
