//! Writes the control flow of languages that look like C.

use super::{Infix, Page};
use crate::generate::model::{Body, Stmt};

/// A printer with `if (c) { ... } else { ... }`, `while (c) { ... }` and blocks.
pub(in crate::generate) trait Curly {
    fn page(&mut self) -> &mut Page;

    fn infix(&self) -> &Infix<'_>;

    /// Writes the inside of a block.
    fn contents(&mut self, body: &Body);

    /// Writes a statement that is no branch, loop or block.
    fn simple(&mut self, stmt: &Stmt);

    fn stmt(&mut self, stmt: &Stmt) {
        self.stmt_after("", stmt);
    }

    /// Writes a statement. A branch may follow an `else` that is given as `lead`.
    fn stmt_after(&mut self, lead: &str, stmt: &Stmt) {
        match stmt {
            Stmt::Faulty(inner) => {
                self.page().blame_next(true);
                self.stmt_after(lead, inner);
            }
            Stmt::If(test, then, otherwise) => {
                let heading = format!("{lead}if ({})", self.infix().expr(test));
                let Some(otherwise) = otherwise else { return self.headed(&heading, then) };
                self.unclosed(&heading, then);
                let lead = if then.bare { "else " } else { "} else " };
                match &otherwise.stmts[..] {
                    [chained @ Stmt::If(..)] if otherwise.bare => self.stmt_after(lead, chained),
                    _ => self.headed(lead.trim_end(), otherwise),
                }
            }
            Stmt::While(test, body) => {
                let heading = format!("while ({})", self.infix().expr(test));
                self.headed(&heading, body);
            }
            Stmt::Block(body) => self.headed("", body),
            _ => self.simple(stmt),
        }
    }

    /// Writes a heading and the body that belongs to it.
    fn headed(&mut self, heading: &str, body: &Body) {
        self.unclosed(heading, body);
        if !body.bare {
            self.page().line("}");
        }
    }

    fn unclosed(&mut self, heading: &str, body: &Body) {
        let line = if body.bare { heading.to_owned() } else { format!("{heading} {{") };
        self.page().line(line.trim_start());
        self.page().indent();
        self.contents(body);
        self.page().outdent();
    }
}
