//! Writes the functions and control flow of languages that look like C.

use super::{Infix, Page, joined};
use crate::feature::Feature;
use crate::model::{Body, FunId, Stmt, Var};
use crate::types::Ty;

/// A printer with `if (c) { ... } else { ... }`, `while (c) { ... }` and blocks.
pub struct Curly<'a> {
    page: Page,
    infix: Infix<'a>,
    type_name: fn(Ty) -> &'static str,
    parameter: fn(&Var) -> String,
    no_parameters: &'static str,
    simple: fn(&Infix<'_>, &Stmt) -> String,
}

impl<'a> Curly<'a> {
    /// A printer that fills `page`. The functions write the name of a result type, a parameter
    /// with its type, and a statement that holds no other.
    pub fn new(
        page: Page,
        infix: Infix<'a>,
        type_name: fn(Ty) -> &'static str,
        parameter: fn(&Var) -> String,
        simple: fn(&Infix<'_>, &Stmt) -> String,
    ) -> Curly<'a> {
        Curly { page, infix, type_name, parameter, no_parameters: "", simple }
    }

    /// Sets what stands between the parentheses of a function without parameters.
    #[must_use]
    pub fn no_parameters(self, no_parameters: &'static str) -> Curly<'a> {
        Curly { no_parameters, ..self }
    }

    /// Writes the whole program.
    pub fn program(mut self) -> Page {
        self.infix.program.top.stmts.iter().for_each(|stmt| self.stmt("", stmt));
        self.page
    }

    /// Writes a statement. A branch may follow an `else` that is given as `lead`.
    fn stmt(&mut self, lead: &str, stmt: &Stmt) {
        match stmt {
            Stmt::Faulty(inner) => {
                self.page.blame_next(true);
                self.stmt(lead, inner);
            }
            Stmt::If(test, then, otherwise) => {
                let heading = format!("{lead}if ({})", self.infix.expr(test));
                let Some(otherwise) = otherwise else { return self.headed(&heading, then) };
                self.unclosed(&heading, then);
                let lead = if then.bare { "else " } else { "} else " };
                match &otherwise.stmts[..] {
                    [chained @ Stmt::If(..)] if otherwise.bare => self.stmt(lead, chained),
                    _ => self.headed(lead.trim_end(), otherwise),
                }
            }
            Stmt::While(test, body) => {
                self.headed(&format!("while ({})", self.infix.expr(test)), body)
            }
            Stmt::Block(body) => self.headed("", body),
            Stmt::Define(fun) => self.function(*fun),
            Stmt::Comment(_) => self.page.comment((self.simple)(&self.infix, stmt)),
            _ => {
                let program = self.infix.program;
                self.page.blame_next(matches!(stmt, Stmt::Declare(var, _) if program[*var].faulty));
                self.page.line((self.simple)(&self.infix, stmt));
            }
        }
    }

    fn function(&mut self, id: FunId) {
        let (program, fun) = (self.infix.program, &self.infix.program[id]);
        let params = joined(&fun.params, ", ", |&param| (self.parameter)(&program[param]));
        let params = if params.is_empty() { self.no_parameters } else { &params };
        self.page.gap_at_margin();
        self.page.blame_next(program.heading_is_faulty(id));
        self.headed(
            &format!("{} {}({params})", fun.result.written(self.type_name), fun.name),
            &fun.body,
        );
        self.page.gap_at_margin();
    }

    /// Writes a heading and the body that belongs to it.
    fn headed(&mut self, heading: &str, body: &Body) {
        self.unclosed(heading, body);
        if !body.bare {
            self.page.line("}");
        }
    }

    fn unclosed(&mut self, heading: &str, body: &Body) {
        let line = if body.bare { heading.to_owned() } else { format!("{heading} {{") };
        self.page.line(line.trim_start());
        let mut stmts: Vec<&Stmt> = body.stmts.iter().collect();
        if !self.infix.dialect.has(Feature::DeclarationStatements) {
            stmts.sort_by_key(|stmt| !stmt.is_declaration());
        }
        self.page.indent();
        stmts.into_iter().for_each(|stmt| self.stmt("", stmt));
        self.page.outdent();
    }
}
