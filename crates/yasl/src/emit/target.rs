//! The course's target code: YASM, translated exactly as the course prescribes.

use driver::emit::{Job, Printer, Written};
use indexmap::IndexMap;
use syntax_core::{Call, Id, Name, Span};
use typing_core::DeclId;

use super::symbols::{Meaning, Meanings};
use crate::ast::*;

/// The number in `_0`, `_1`, ...
type Label = u32;

pub(super) fn write(job: &Job, out: &mut Printer) -> Written {
    let (tree, meanings) = (job.tree::<Tree>(), Meanings::new(job));
    let mut generator = Generator { job, tree, out, meanings, entries: IndexMap::new(), labels: 0 };
    generator.out.made_from(tree.program.name.span);
    generator.block(&tree.program.block, 0);
    generator.plain("HALT");
    Ok(())
}

struct Generator<'a, 'p> {
    job: &'a Job<'a>,
    tree: &'a Tree,
    out: &'a mut Printer<'p>,
    meanings: Meanings<'a>,
    /// Where each procedure starts.
    entries: IndexMap<DeclId, Label>,
    labels: Label,
}

impl Generator<'_, '_> {
    fn block(&mut self, block: &Block, level: u32) {
        let (tree, [start]) = (self.tree, self.new_labels());
        self.labelled("BRANCH", start);
        let procedures = tree[block.procedures].iter().map(|&id| &tree[id]);
        for procedure in procedures.clone() {
            let [entry] = self.new_labels();
            self.entries.insert(self.job.link(procedure.name), entry);
        }
        for procedure in procedures {
            let outer = self.out.made_from(procedure.name.span);
            self.labelled("LABEL", self.entry(procedure.name));
            self.block(&tree[procedure.block], level + 1);
            self.plain("RETURN");
            self.out.made_from(outer);
        }
        self.labelled("LABEL", start);
        self.numbered("ENTER", level);
        self.numbered("RESERVE", block.variables.len() as u32);
        tree[block.statements].iter().for_each(|stmt| self.stmt(stmt));
        self.numbered("DROP", block.variables.len() as u32);
        self.numbered("EXIT", level);
    }

    fn stmt(&mut self, stmt: &Stmt) {
        let (tree, outer) = (self.tree, self.out.made_from(stmt.span));
        match stmt.kind {
            StmtKind::Assign { target, value } => {
                self.value(value);
                self.store(target);
            }
            StmtKind::Call(call) => self.call(&tree[call]),
            StmtKind::Sequence(stmts) => tree[stmts].iter().for_each(|stmt| self.stmt(stmt)),
            StmtKind::If { test, then, otherwise: None } => {
                let [yes, no] = self.new_labels();
                self.guarded(test, yes, no, &tree[then]);
                self.labelled("LABEL", no);
            }
            StmtKind::If { test, then, otherwise: Some(otherwise) } => {
                let [yes, no, end] = self.new_labels();
                self.guarded(test, yes, no, &tree[then]);
                self.labelled("BRANCH", end);
                self.labelled("LABEL", no);
                self.stmt(&tree[otherwise]);
                self.labelled("LABEL", end);
            }
            StmtKind::While { test, body } => {
                let [yes, no, start] = self.new_labels();
                self.labelled("LABEL", start);
                self.guarded(test, yes, no, &tree[body]);
                self.labelled("BRANCH", start);
                self.labelled("LABEL", no);
            }
            StmtKind::Prompt(prompt) => self.prompt(&tree[prompt]),
            StmtKind::Print(items) => self.print(&tree[items]),
        }
        self.out.made_from(outer);
    }

    /// Jumps on `test` to `yes` or to `no`, and places `body` at `yes`.
    fn guarded(&mut self, test: Id<Expr>, yes: Label, no: Label, body: &Stmt) {
        self.jump(test, yes, no);
        self.labelled("LABEL", yes);
        self.stmt(body);
    }

    fn call(&mut self, call: &Call<Expr>) {
        let Meaning::Procedure { parameters, .. } = self.meanings.of(call.name) else {
            unreachable!("only a procedure is called");
        };
        let tree = self.tree;
        for (&argument, parameter) in tree[call.arguments].iter().zip(&tree[parameters]) {
            match self.form(argument) {
                Expr::Name(name) if parameter.is_var => self.address(name),
                _ => self.value(argument),
            }
        }
        self.labelled("CALL", self.entry(call.name));
        self.numbered("DROP", parameters.len() as u32);
    }

    fn prompt(&mut self, prompt: &Prompt) {
        self.text(prompt.text);
        let Some(target) = prompt.target else { return self.plain("READLINE") };
        self.character(' ');
        self.plain("READINT");
        self.store(target);
    }

    fn print(&mut self, items: &[Item]) {
        for &item in items {
            match item {
                Item::String(literal) => self.text(literal),
                Item::Expr(value) => {
                    self.value(value);
                    self.plain("WRITEINT");
                }
            }
        }
        self.plain("WRITELINE");
    }

    /// The course's W: writes a string, one character at a time.
    fn text(&mut self, literal: Span) {
        string_value(self.job.text(literal)).chars().for_each(|found| self.character(found));
    }

    fn character(&mut self, character: char) {
        self.numbered("CONSTANT", u32::from(character));
        self.plain("WRITECHAR");
    }

    /// The course's V: pushes a value.
    fn value(&mut self, id: Id<Expr>) {
        match self.form(id) {
            Expr::Number(span) => self.out.put_all(["CONSTANT ", self.job.text(span), "\n"]),
            Expr::Bool(value, _) => self.numbered("CONSTANT", value),
            Expr::Name(name) => match self.meanings.of(name) {
                Meaning::Constant(value) => self.numbered("CONSTANT", value),
                _ => {
                    self.address(name);
                    self.plain("LOAD");
                }
            },
            Expr::Unary { op: UnaryOp::Neg, operand, .. } => {
                self.numbered("CONSTANT", 0);
                self.value(operand);
                self.plain("SUB");
            }
            Expr::Binary { op, left, right, .. } if let Some(name) = arithmetic(op) => {
                self.operation(left, right, name);
            }
            _ => {
                let [yes, no, end] = self.new_labels();
                self.jump(id, yes, no);
                self.labelled("LABEL", yes);
                self.numbered("CONSTANT", 1);
                self.labelled("BRANCH", end);
                self.labelled("LABEL", no);
                self.numbered("CONSTANT", 0);
                self.labelled("LABEL", end);
            }
        }
    }

    /// The course's J: goes to `yes` if the expression is true, and to `no` if not.
    fn jump(&mut self, id: Id<Expr>, yes: Label, no: Label) {
        use BinaryOp::*;
        let (test, taken, otherwise) = match self.form(id) {
            Expr::Bool(value, _) => return self.labelled("BRANCH", if value { yes } else { no }),
            Expr::Unary { operand, .. } => return self.jump(operand, no, yes),
            Expr::Binary { op: op @ (And | Or), left, right, .. } => {
                let [second] = self.new_labels();
                let (if_true, if_false) = if op == And { (second, no) } else { (yes, second) };
                self.jump(left, if_true, if_false);
                self.labelled("LABEL", second);
                return self.jump(right, yes, no);
            }
            Expr::Binary { op, left, right, .. } => {
                match op {
                    Greater | LessEqual => self.operation(right, left, "SUB"),
                    _ => self.operation(left, right, "SUB"),
                }
                match op {
                    Equal => ("BRANCHZERO", yes, no),
                    NotEqual => ("BRANCHZERO", no, yes),
                    Less | Greater => ("BRANCHNEG", yes, no),
                    _ => ("BRANCHNEG", no, yes),
                }
            }
            _ => {
                self.value(id);
                ("BRANCHZERO", no, yes)
            }
        };
        self.labelled(test, taken);
        self.labelled("BRANCH", otherwise);
    }

    fn operation(&mut self, first: Id<Expr>, second: Id<Expr>, name: &str) {
        self.value(first);
        self.value(second);
        self.plain(name);
    }

    fn store(&mut self, target: Name) {
        self.address(target);
        self.plain("STORE");
    }

    /// The course's A: pushes the address of a variable.
    fn address(&mut self, name: Name) {
        let Meaning::Cell { level, offset, is_var } = self.meanings.of(name) else {
            unreachable!("only a variable has an address");
        };
        writeln!(self.out, "ADDRESS {level}, {offset}");
        if is_var {
            self.plain("LOAD");
        }
    }

    /// The expression inside any parentheses.
    fn form(&self, id: Id<Expr>) -> Expr {
        match self.tree[id] {
            Expr::Paren { inner, .. } => self.form(inner),
            form => form,
        }
    }

    fn entry(&self, procedure: Name) -> Label {
        self.entries[&self.job.link(procedure)]
    }

    fn new_labels<const N: usize>(&mut self) -> [Label; N] {
        let first = self.labels;
        self.labels += N as Label;
        std::array::from_fn(|index| first + index as Label)
    }

    fn plain(&mut self, name: &str) {
        self.out.put_all([name, "\n"]);
    }

    fn numbered(&mut self, name: &str, number: impl Into<i64>) {
        self.out.put(name);
        self.out.put_between(" ", number, "\n");
    }

    fn labelled(&mut self, name: &str, label: Label) {
        self.out.put(name);
        self.out.put_between(" _", label, "\n");
    }
}

fn arithmetic(op: BinaryOp) -> Option<&'static str> {
    match op {
        BinaryOp::Plus => Some("ADD"),
        BinaryOp::Minus => Some("SUB"),
        BinaryOp::Times => Some("MUL"),
        BinaryOp::Div => Some("DIV"),
        BinaryOp::Mod => Some("MOD"),
        _ => None,
    }
}
