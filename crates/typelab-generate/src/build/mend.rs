//! Turns a program with a fault into its valid twin, which differs from it only there.

use typelab_dialect::{Body, Expr, Fault, Feature, Program, Stmt, Ty};

use super::Builder;

/// What can stand in place of a fault.
pub(crate) struct Mending {
    /// The faulty expression, and a valid one of the same shape.
    repair: Option<(Expr, Expr)>,
    number: Ty,
    zero: Expr,
    /// A condition that does not hold.
    never: Expr,
    skips: bool,
}

impl Mending {
    pub(super) fn new(builder: &mut Builder<'_>) -> Mending {
        Mending {
            repair: builder.repair.take(),
            number: builder.dialect.number,
            zero: builder.number(0),
            never: builder.never(),
            skips: builder.has(Feature::Skip),
        }
    }

    /// Takes `fault` out of `program`.
    pub(crate) fn mend(&self, program: &mut Program, fault: Fault) {
        self.mend_declarations(program, fault);
        self.mend_body(&mut program.top);
        program.funs.iter_mut().for_each(|fun| self.mend_body(&mut fun.body));
    }

    fn mend_declarations(&self, program: &mut Program, fault: Fault) {
        let vars = program.vars.iter_mut().filter(|var| var.faulty);
        let funs = program.funs.iter_mut().filter(|fun| fun.faulty);
        match fault {
            Fault::Twins(..) | Fault::NamedLikeParent => {
                let mut names = vars.map(|var| &mut var.name).chain(funs.map(|fun| &mut fun.name));
                // `total2` becomes `total02`. No other name's number starts with 0, so it is free.
                if let Some(name) = names.next_back() {
                    name.insert(name.trim_end_matches(char::is_numeric).len(), '0');
                }
            }
            Fault::VoidVariable | Fault::EmptyArray => vars.for_each(|var| var.ty = self.number),
            Fault::NeverReturns => {
                funs.for_each(|fun| fun.body.stmts.push(Stmt::Return(Some(self.zero.clone()))))
            }
            Fault::MainMissing => program[Program::MAIN].name = "main".to_owned(),
            Fault::MainWithParameter => program[Program::MAIN].params.clear(),
            Fault::MainNotLast => {
                let is_main = |stmt: &Stmt| matches!(stmt, Stmt::Define(Program::MAIN));
                program.top.stmts.sort_by_key(is_main);
            }
            _ => {}
        }
    }

    fn mend_body(&self, body: &mut Body) {
        body.bare &= !body.stmts.iter().any(Stmt::is_declaration);
        body.stmts.iter_mut().for_each(|stmt| self.mend_within(stmt));
    }

    fn mend_within(&self, stmt: &mut Stmt) {
        match stmt {
            Stmt::Faulty(inner) => self.mend_statement(inner),
            Stmt::If(_, then, otherwise) => {
                self.mend_body(then);
                otherwise.iter_mut().for_each(|body| self.mend_body(body));
            }
            Stmt::While(_, body) | Stmt::Until(body, _) | Stmt::Block(body) => self.mend_body(body),
            _ => {}
        }
    }

    /// Repairs the faulty expression if that can be done, and otherwise does without it.
    fn mend_statement(&self, stmt: &mut Stmt) {
        let is_mended = match stmt {
            Stmt::If(test, ..) | Stmt::While(test, _) | Stmt::Until(_, test) => {
                if !self.mend_expr(test) {
                    *test = self.never.clone();
                }
                true
            }
            Stmt::Eval(expr) => self.mend_expr(expr),
            Stmt::Print(items) => items.iter_mut().any(|item| self.mend_expr(item)),
            _ => false,
        };
        if !is_mended {
            *stmt = if self.skips { Stmt::Skip } else { Stmt::Print(vec![self.zero.clone()]) };
        }
    }

    fn mend_expr(&self, expr: &mut Expr) -> bool {
        if let Some((_, valid)) = self.repair.as_ref().filter(|(faulty, _)| faulty == expr) {
            *expr = valid.clone();
            return true;
        }
        match expr {
            Expr::Binary(_, left, right) | Expr::Assign(left, right) => {
                self.mend_expr(left) || self.mend_expr(right)
            }
            Expr::Call(_, arguments) => {
                arguments.iter_mut().any(|argument| self.mend_expr(argument))
            }
            _ => false,
        }
    }
}
