//! The globals, the string literals, and the list through which dangling pointers are found.

use std::fmt::Write;

use driver::emit::Job;
use indexmap::IndexSet;
use syntax_core::{Span, shorten};
use typing_core::DeclId;

use super::stmt::SMALL_FRAME;
use super::{Generator, offset};
use crate::ast::*;
use crate::types::{INT_ARRAY, STRING_ARRAY};

/// The variables that stand under `&`, and the arrays that are handed on whole.
pub(super) fn exposed(job: &Job) -> IndexSet<DeclId> {
    let tree: &Tree = job.tree();
    let is_array = |id: DeclId| matches!(job.facts().symbols()[id].ty, INT_ARRAY | STRING_ARRAY);
    let exposed = tree.exprs.all().iter().filter_map(|expr| match *expr {
        Expr::Unary { op: UnaryOp::Address, operand, .. } => match tree[tree.unwrapped(operand)] {
            Expr::Variable(name) => Some(job.link(name)),
            Expr::Element(element) => Some(job.link(tree[element].array)),
            _ => None,
        },
        Expr::Variable(name) => Some(job.link(name)).filter(|&id| is_array(id)),
        _ => None,
    });
    exposed.collect()
}

impl Generator<'_, '_> {
    /// Reserves the globals, and writes the routine that gives the arrays their lengths.
    pub(super) fn globals(&mut self) {
        let tree = self.tree;
        let file = shorten(self.job.source().name());
        writeln!(self.out, "# Compiled from {file}.");
        self.out.put("# It is for x86-64 Linux only. There, gcc links it with no options.\n\n");
        let globals = tree[tree.program].iter().filter_map(|declaration| match *declaration {
            Declaration::Variable(variable) => Some(tree[variable].name),
            Declaration::Function(_) => None,
        });
        for name in globals.clone() {
            let (home, symbol) = (self.homes.of(name), self.symbol(name));
            let length = home.length.map(|length| if home.is_too_large { 0 } else { length });
            writeln!(self.out, "\t.comm {symbol}, {}, 32", 8 * (1 + length.unwrap_or(0)));
        }
        self.out.put("\t.text\n.SetUpGlobals:\n");
        for name in globals {
            let (home, symbol) = (self.homes.of(name), self.symbol(name));
            match home.length {
                Some(_) if home.is_too_large => self.refuse_array(name.span),
                Some(length) => asm!(self, "movq ${length}, {symbol}(%rip)", "the array's length"),
                None => {}
            }
        }
        asm!(self, "ret", "the globals are ready");
        self.place_failures();
    }

    pub(super) fn refuse_array(&mut self, name: Span) {
        let (failure, name) = (self.failure(".ArrayTooLarge", name.start), self.brief(name));
        asm!(self, "jmp {failure}", "there can never be room for {name}");
    }

    /// The number in the label of a string literal. Equal strings share one.
    pub(super) fn string(&mut self, literal: Span) -> usize {
        let text = self.job.text(literal);
        // The language's three escapes are also the assembler's.
        let escaped = escape(&text[1..text.len() - 1], |byte| byte == b'\\');
        self.strings.insert_full(escaped).0 + 1
    }

    /// Adds `variable` to the list of live pointers, if it is one.
    pub(super) fn note_pointer(&mut self, variable: &Variable) {
        if variable.shape == Shape::Pointer {
            self.pointers.push((variable.name, self.newest_pointer));
            self.newest_pointer = self.pointers.len();
        }
    }

    /// The cells below `bound(%rbx)` die: marks the live pointers that name one of them.
    pub(super) fn expire(&mut self, bound: i64) {
        let newest = self.newest_pointer;
        if newest != 0 {
            asm!(self, "leaq .P{newest}(%rip), %rdi", "the pointers that live on");
            asm!(self, "leaq {bound}(%rbx), %rsi", "the cells below this one die");
            asm!(self, "call .Expire", "pointers to them now dangle");
        }
    }

    pub(super) fn tables(&mut self) {
        self.out.put("\n\t.section .rodata\n");
        for (text, number) in self.strings.iter().zip(1..) {
            writeln!(self.out, ".S{number}:\t.string \"{text}\"");
        }
        let file = escape(self.job.source().name(), |_| false);
        writeln!(self.out, ".SourceFile:\t.string \"{file}\"");

        // Between two checks of the stack lie at most one small frame and the words that
        // expressions push: one for each, and one more for a call.
        let words = u64::from(SMALL_FRAME) + 2 * self.tree.exprs.all().len() as u64;
        writeln!(self.out, "\t.set .UncheckedBytes, {}", 8 * words);

        if !self.pointers.is_empty() {
            self.out
                .put("\n# Each pointer variable: the one before it, its offset or its address.\n");
            self.out.put("\t.data\n\t.balign 8\n\t.set .P0, 0\n");
        }
        for (&(name, before), number) in self.pointers.iter().zip(1..) {
            let (home, symbol) = (self.homes.of(name), self.symbol(name));
            match home.depth {
                0 => writeln!(self.out, ".P{number}:\t.quad .P{before}, 0, {symbol}"),
                _ => writeln!(self.out, ".P{number}:\t.quad .P{before}, {}, 0", offset(home)),
            }
        }
    }
}

/// `text` between the assembler's quotes. Bytes that are `already_safe` stay as they are.
fn escape(text: &str, already_safe: fn(u8) -> bool) -> String {
    let mut escaped = String::with_capacity(text.len());
    for byte in text.bytes() {
        match byte {
            b'\t' => escaped.push_str("\\t"),
            b' '..=b'~' if already_safe(byte) || !b"\"\\".contains(&byte) => {
                escaped.push(byte.into())
            }
            _ => write!(escaped, "\\{byte:03o}").expect("writing to a string cannot fail"),
        }
    }
    escaped
}
