//! The code for functions, blocks and statements.

use syntax_core::Id;

use super::{Frame, Generator, Label, offset};
use crate::ast::*;
use crate::types::STRING;

/// A function reserves its locals at once, up to this many cells. A block that needs more asks for
/// them as it is entered, so that a huge array is an error only where it is reached.
pub(super) const SMALL_FRAME: u32 = 4096;

impl Generator<'_, '_> {
    pub(super) fn function(&mut self, function: &Function) {
        let tree = self.tree;
        let (parameters, body) = (&tree[function.parameters], &tree[function.body]);
        let may_lack_result = function.result != Base::Void && !self.block_returns(body);
        if may_lack_result {
            self.may_lack_result.insert(self.job.link(function.name));
        }
        let (exit, reserved) = (self.new_label(), self.block_cells(body).min(SMALL_FRAME));
        self.frame =
            Frame { exit, reserved, may_lack_result, is_exposed: self.exposes(parameters) };

        self.out.put("\n");
        self.out.made_from(function.name.span);
        self.show_line(function.span.start);
        writeln!(self.out, "{}:", self.symbol(function.name));
        asm!(self, "movq %rsp, %rbx", "set the frame pointer");
        if let bytes @ 1.. = 8 * reserved {
            asm!(self, "subq ${bytes}, %rsp", "reserve the locals");
        }
        let global_pointers = self.newest_pointer;
        parameters.iter().for_each(|parameter| self.note_pointer(parameter));
        self.contents(body);
        self.newest_pointer = global_pointers;

        if may_lack_result {
            asm!(self, "xorl %edx, %edx", "the end is reached without a result");
        }
        self.place(exit);
        if self.frame.is_exposed {
            self.expire(16 + 8 * parameters.len() as i64);
        }
        asm!(self, "movq %rbx, %rsp", "release the locals");
        asm!(self, "ret", "return to the caller");
        self.place_failures();
        self.out.made_from(None);
    }

    /// A block inside a function's body. If `return` leaves it, the function's exit cleans up.
    fn block(&mut self, block: &Block) {
        let (reserved, outer_pointers) = (self.frame.reserved, self.newest_pointer);
        self.contents(block);
        self.newest_pointer = outer_pointers;
        let variables = &self.tree[block.variables];
        if self.exposes(variables) {
            let first = self.homes.of(variables[0].name);
            self.expire(offset(first) + 8 * i64::from(first.cells()));
        }
        if self.frame.reserved != reserved {
            self.frame.reserved = reserved;
            let bytes = 8 * reserved;
            asm!(self, "leaq -{bytes}(%rbx), %rsp", "release the block's room");
        }
    }

    fn contents(&mut self, block: &Block) {
        let (variables, statements) = (&self.tree[block.variables], &self.tree[block.statements]);
        self.frame.is_exposed |= self.exposes(variables);
        for variable in variables {
            let outer = self.out.made_from(variable.name.span);
            self.declare(variable);
            self.out.made_from(outer);
        }
        statements.iter().for_each(|stmt| self.stmt(stmt));
    }

    /// Locals start afresh each time their block is entered.
    fn declare(&mut self, variable: &Variable) {
        let (home, cell) = (self.homes.of(variable.name), self.cell(variable.name));
        let (span, name) = (variable.name.span, self.brief(variable.name.span));
        self.show_line(span.start);
        self.note_pointer(variable);
        if home.is_too_large {
            return self.refuse_array(span);
        }
        if home.end() > self.frame.reserved {
            self.frame.reserved = home.end();
            let (bytes, failure) = (8 * home.end(), self.failure(".ArrayTooLarge", span.start));
            asm!(self, "leaq -{bytes}(%rbx), %rax", "where the stack ends with {name} on it");
            asm!(self, "cmpq %r14, %rax", "compare that with its limit");
            asm!(self, "jl {failure}", "there is no room");
            asm!(self, "movq %rax, %rsp", "reserve the room");
        }
        let Some(length) = home.length else {
            return asm!(self, "movq $0, {cell}", "{name} gets its initial value");
        };
        asm!(self, "leaq {cell}, %rdi", "element 0 of {name}");
        asm!(self, "movl ${length}, %ecx", "its length");
        asm!(self, "movq %rcx, -8(%rdi)", "is kept in the cell before");
        asm!(self, "xorl %eax, %eax", "the initial value");
        asm!(self, "rep stosq", "goes into every element");
    }

    fn stmt(&mut self, stmt: &Stmt) {
        let outer = self.out.made_from(stmt.span);
        self.stmt_code(stmt);
        self.out.made_from(outer);
    }

    fn stmt_code(&mut self, stmt: &Stmt) {
        let tree = self.tree;
        self.show_line(stmt.span.start);
        match stmt.kind {
            StmtKind::Expr(None) => {}
            StmtKind::Expr(Some(expr)) => match tree[tree.unwrapped(expr)] {
                Expr::Call(call) => self.call(&tree[call]),
                _ => self.expr(expr),
            },
            StmtKind::Block(block) => self.block(&tree[block]),
            StmtKind::If { condition, then, otherwise } => {
                let mut end = self.unless(condition, "skip the then part");
                self.stmt(&tree[then]);
                if let Some(otherwise) = otherwise {
                    let start = std::mem::replace(&mut end, self.new_label());
                    asm!(self, "jmp {end}", "skip the else part");
                    self.place(start);
                    self.stmt(&tree[otherwise]);
                }
                self.place(end);
            }
            StmtKind::While { condition, body } => {
                let start = self.new_label();
                self.place(start);
                let end = self.unless(condition, "leave the loop");
                self.stmt(&tree[body]);
                asm!(self, "jmp {start}", "test again");
                self.place(end);
            }
            StmtKind::Return(value) => {
                let exit = self.frame.exit;
                value.into_iter().for_each(|value| self.expr(value));
                if self.frame.may_lack_result {
                    asm!(self, "movl $1, %edx", "there is a result");
                }
                asm!(self, "jmp {exit}", "return");
            }
            StmtKind::Write(value) => {
                self.expr(value);
                match self.type_of(value) {
                    STRING => asm!(self, "call .WriteString", "write the string and a space"),
                    _ => asm!(self, "call .WriteInt", "write the number and a space"),
                }
            }
            StmtKind::Writeln => asm!(self, "call .Writeln", "end the line"),
        }
    }

    /// Gives a new label, to which the code goes if `condition` does not hold.
    fn unless(&mut self, condition: Id<Expr>, purpose: &str) -> Label {
        self.expr(condition);
        let label = self.new_label();
        asm!(self, "testl %eax, %eax", "test the condition");
        asm!(self, "jz {label}", "if it is 0, {purpose}");
        label
    }

    fn exposes(&self, variables: &[Variable]) -> bool {
        variables.iter().any(|variable| self.exposed.contains(&self.job.link(variable.name)))
    }

    /// The most cells that are in use together, at any place in `block`.
    fn block_cells(&self, block: &Block) -> u32 {
        let own = self.tree[block.variables].last().map(|last| self.homes.of(last.name).end());
        self.tree[block.statements]
            .iter()
            .map(|stmt| self.cells(stmt))
            .chain(own)
            .max()
            .unwrap_or(0)
    }

    fn cells(&self, stmt: &Stmt) -> u32 {
        let inside = |id: Id<Stmt>| self.cells(&self.tree[id]);
        match stmt.kind {
            StmtKind::Block(block) => self.block_cells(&self.tree[block]),
            StmtKind::While { body, .. } => inside(body),
            StmtKind::If { then, otherwise, .. } => inside(then).max(otherwise.map_or(0, inside)),
            _ => 0,
        }
    }

    /// Whether every path through `block` is sure to meet a `return`.
    fn block_returns(&self, block: &Block) -> bool {
        self.tree[block.statements].iter().any(|stmt| self.returns(stmt))
    }

    fn returns(&self, stmt: &Stmt) -> bool {
        match stmt.kind {
            StmtKind::Return(_) => true,
            StmtKind::Block(block) => self.block_returns(&self.tree[block]),
            StmtKind::If { then, otherwise: Some(otherwise), .. } => {
                self.returns(&self.tree[then]) && self.returns(&self.tree[otherwise])
            }
            _ => false,
        }
    }
}
