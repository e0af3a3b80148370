//! The code for expressions. An int ends up in `%eax`, and any other value in `%rax`.

use syntax_core::{Call, Id, Name};
use typing_core::Type;

use super::Generator;
use crate::ast::*;
use crate::types::{INT, INT_POINTER, STRING, STRING_POINTER};

impl Generator<'_, '_> {
    pub(super) fn expr(&mut self, id: Id<Expr>) {
        let tree = self.tree;
        match tree[id] {
            Expr::Paren { inner, .. } => self.expr(inner),
            Expr::Number(span) => {
                // The assembler would take a leading 0 for octal.
                let value: u32 = self.job.text(span).parse().expect("the scanner has checked it");
                asm!(self, "movl ${value}, %eax", "the number {value}");
            }
            Expr::String(span) => {
                let number = self.string(span);
                asm!(self, "leaq .S{number}(%rip), %rax", "the string {}", self.brief(span));
            }
            Expr::Read(span) => {
                let line = self.job.source().line(span.start);
                asm!(self, "movl ${line}, %edi", "the line to report if the input is bad");
                asm!(self, "call .ReadInt", "read a number");
            }
            Expr::Variable(name) => self.variable(name, "%rax"),
            Expr::Element(_) | Expr::Unary { op: UnaryOp::Deref, .. } => {
                self.address(id);
                asm!(self, "movq (%rax), %rax", "the value in that cell");
            }
            Expr::Call(call) => {
                self.call(&tree[call]);
                self.require_result(tree[call].name);
            }
            Expr::Unary { op: UnaryOp::Address, operand, .. } => self.address(operand),
            Expr::Unary { op: UnaryOp::Negate, operand, .. } => {
                self.expr(operand);
                asm!(self, "negl %eax", "negate");
            }
            Expr::Binary { op, at, left, right } => self.binary(op, at, left, right),
            Expr::Assign { target, value, .. } => self.assign(target, value),
        }
    }

    /// The value of an array is the address of its element 0.
    fn variable(&mut self, name: Name, register: &str) {
        let (cell, text) = (self.cell(name), self.brief(name.span));
        match self.homes.of(name).length {
            Some(_) => asm!(self, "leaq {cell}, {register}", "the array {text}"),
            None => asm!(self, "movq {cell}, {register}", "the value of {text}"),
        }
    }

    /// Finds the cell of a name, an element or a dereference, with all its checks.
    fn address(&mut self, id: Id<Expr>) {
        match self.tree[self.tree.unwrapped(id)] {
            Expr::Variable(name) => {
                let cell = self.cell(name);
                asm!(self, "leaq {cell}, %rax", "the address of {}", self.brief(name.span));
            }
            Expr::Element(element) => {
                let Element { array, index, .. } = self.tree[element];
                self.expr(index);
                self.variable(array, "%rcx");
                let failure = self.failure(".IndexOutOfBounds", array.span.start);
                asm!(self, "cltq", "widen the index");
                asm!(self, "cmpq -8(%rcx), %rax", "compare it with the length, unsigned");
                asm!(self, "jae {failure}", "it is negative or too large");
                asm!(self, "leaq (%rcx,%rax,8), %rax", "the address of the element");
            }
            Expr::Unary { at, operand, .. } => {
                self.expr(operand);
                let failure = self.failure(".BadPointer", at);
                asm!(self, "cmpq $1, %rax", "null is 0, and a dangling pointer is 1");
                asm!(self, "jbe {failure}", "the pointer names no cell");
            }
            _ => unreachable!("nothing else has a cell"),
        }
    }

    /// The cell is found first, and then the value.
    fn assign(&mut self, target: Id<Expr>, value: Id<Expr>) {
        if let Expr::Variable(name) = self.tree[self.tree.unwrapped(target)] {
            self.expr(value);
            let cell = self.cell(name);
            return asm!(self, "movq %rax, {cell}", "assign to {}", self.brief(name.span));
        }
        self.address(target);
        asm!(self, "pushq %rax", "the target's address waits");
        self.expr(value);
        asm!(self, "popq %rcx", "take the address back");
        asm!(self, "movq %rax, (%rcx)", "assign");
    }

    /// The caller pushes the arguments, last first, then `%rbx`, and pops them all again.
    pub(super) fn call(&mut self, call: &Call<Expr>) {
        let (arguments, name) = (&self.tree[call.arguments], self.brief(call.name.span));
        for (index, &argument) in arguments.iter().enumerate().rev() {
            self.expr(argument);
            asm!(self, "pushq %rax", "argument {} of {name}", index + 1);
        }
        let (failure, symbol) =
            (self.failure(".TooDeep", call.name.span.start), self.symbol(call.name));
        asm!(self, "cmpq %r14, %rsp", "compare the stack with its limit");
        asm!(self, "jl {failure}", "it is full");
        asm!(self, "decq %r15", "count the call");
        asm!(self, "js {failure}", "it is one too many");
        asm!(self, "pushq %rbx", "save the frame pointer");
        asm!(self, "call {symbol}", "call {name}");
        asm!(self, "popq %rbx", "restore the frame pointer");
        asm!(self, "incq %r15", "the call is over");
        if let bytes @ 1.. = 8 * arguments.len() {
            asm!(self, "addq ${bytes}, %rsp", "pop the arguments");
        }
    }

    fn require_result(&mut self, callee: Name) {
        if self.may_lack_result.contains(&self.job.link(callee)) {
            let failure = self.failure(".MissingReturnValue", callee.span.start);
            asm!(self, "testl %edx, %edx", "did the call give a result?");
            asm!(self, "jz {failure}", "it reached its closing brace");
        }
    }

    fn binary(&mut self, op: BinaryOp, at: u32, left: Id<Expr>, right: Id<Expr>) {
        self.expr(left);
        asm!(self, "pushq %rax", "the left operand waits");
        self.expr(right);
        asm!(self, "movq %rax, %rcx", "the right operand");
        asm!(self, "popq %rax", "the left operand");
        let condition = match op {
            BinaryOp::Add => return asm!(self, "addl %ecx, %eax", "add"),
            BinaryOp::Subtract => return asm!(self, "subl %ecx, %eax", "subtract"),
            BinaryOp::Multiply => return asm!(self, "imull %ecx, %eax", "multiply"),
            BinaryOp::Divide => return self.divide(at),
            BinaryOp::Remainder => {
                self.divide(at);
                return asm!(self, "movl %edx, %eax", "keep the remainder");
            }
            BinaryOp::Less => "l",
            BinaryOp::LessEqual => "le",
            BinaryOp::Equal => "e",
            BinaryOp::NotEqual => "ne",
            BinaryOp::GreaterEqual => "ge",
            BinaryOp::Greater => "g",
        };
        self.compare(self.type_of(left));
        asm!(self, "set{condition} %al", "1 if {} holds, and else 0", op.text());
        asm!(self, "movzbl %al, %eax", "as an int");
    }

    fn divide(&mut self, at: u32) {
        let failure = self.failure(".DivisionByZero", at);
        asm!(self, "testl %ecx, %ecx", "test the divisor");
        asm!(self, "jz {failure}", "it is zero");
        asm!(self, "movslq %ecx, %rcx", "in 64 bits, the smallest int / -1 does not trap");
        asm!(self, "cltq", "widen the dividend too");
        asm!(self, "cqto", "and extend it into %rdx");
        asm!(self, "idivq %rcx", "divide");
    }

    /// Sets the flags as for `%rax` minus `%rcx`.
    fn compare(&mut self, ty: Type) {
        match ty {
            INT => asm!(self, "cmpl %ecx, %eax", "compare"),
            STRING => asm!(self, "call .CompareStrings", "compare byte by byte"),
            INT_POINTER | STRING_POINTER => {
                asm!(self, "xorq %rcx, %rax", "the bits in which the pointers differ");
                asm!(self, "testq $-2, %rax", "but a dangling pointer compares as null");
            }
            _ => asm!(self, "cmpq %rcx, %rax", "are they the same array?"),
        }
    }

    pub(super) fn type_of(&self, id: Id<Expr>) -> Type {
        let known = self.job.facts().expression(self.tree.unwrapped(id));
        known.expect("every expression has a type").ty
    }
}
