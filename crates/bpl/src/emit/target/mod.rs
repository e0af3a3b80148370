//! The course's target code: x86-64 assembly in AT&T syntax, by the scheme of its handouts.
//!
//! Results are in `%eax` or `%rax`, and a left operand waits on the stack. `%rbx` is the frame
//! pointer. Every cell takes 8 bytes and starts as 0, which is also `""` and null. `runtime.s`
//! holds what every program needs: the start, input and output, and the run-time errors.

/// Writes an instruction, which is a format string, with a comment, which is another.
macro_rules! asm {
    ($this:expr, $instruction:literal, $($comment:tt)+) => {
        $this.instruction(format_args!($instruction), format_args!($($comment)+))
    };
}

mod data;
mod expr;
mod stmt;

use std::borrow::Cow;
use std::fmt::{self, Display};

use driver::emit::{Job, Printer, Written};
use indexmap::IndexSet;
use syntax_core::{Name, Span, shorten};
use typing_core::DeclId;

use super::symbols::{Home, Homes};
use crate::ast::*;

pub(super) fn write(job: &Job, out: &mut Printer) -> Written {
    let tree: &Tree = job.tree();
    let mut generator = Generator {
        job,
        tree,
        out,
        homes: Homes::new(job),
        exposed: data::exposed(job),
        may_lack_result: IndexSet::new(),
        strings: IndexSet::new(),
        pointers: Vec::new(),
        newest_pointer: 0,
        failures: Vec::new(),
        frame: Frame::default(),
        labels: 0,
        shown_line: 0,
    };
    generator.globals();
    for &declaration in &tree[tree.program] {
        match declaration {
            Declaration::Variable(variable) => generator.note_pointer(&tree[variable]),
            Declaration::Function(function) => generator.function(&tree[function]),
        }
    }
    generator.tables();
    out.put(include_str!("runtime.s"));
    Ok(())
}

struct Generator<'a, 'p> {
    job: &'a Job<'a>,
    tree: &'a Tree,
    out: &'a mut Printer<'p>,
    homes: Homes<'a>,
    /// The variables that a pointer may come to name.
    exposed: IndexSet<DeclId>,
    /// The functions that may end without a `return`. They set `%edx` to 1 if they have a result.
    may_lack_result: IndexSet<DeclId>,
    /// The literals so far, as the assembler wants them.
    strings: IndexSet<String>,
    /// The pointer variables so far, each with the number of the one before it that is alive.
    pointers: Vec<(Name, usize)>,
    /// The number, from 1, of the last pointer variable that is alive here; 0 if there is none.
    newest_pointer: usize,
    /// The current function's ways to fail: a routine of `runtime.s`, a line, and their label.
    failures: Vec<(&'static str, u32, Label)>,
    frame: Frame,
    labels: u32,
    /// The last line of the program that was copied into a comment.
    shown_line: u32,
}

/// The function that is being translated.
#[derive(Clone, Copy, Default)]
struct Frame {
    /// Where `return` goes.
    exit: Label,
    /// How many cells below `%rbx` are reserved.
    reserved: u32,
    may_lack_result: bool,
    /// Whether a pointer may come to name one of its cells.
    is_exposed: bool,
}

#[derive(Clone, Copy, Default)]
struct Label(u32);

impl Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, ".L{}", self.0)
    }
}

impl<'a> Generator<'a, '_> {
    fn instruction(&mut self, instruction: fmt::Arguments, comment: fmt::Arguments) {
        self.out.put("\t");
        self.out.padded(instruction, 32);
        self.out.put("# ");
        self.out.write_fmt(comment);
        self.out.put("\n");
    }

    fn new_label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels)
    }

    fn place(&mut self, label: Label) {
        writeln!(self.out, "{label}:");
    }

    /// The label that reports the error of `routine` for the line of `offset`.
    fn failure(&mut self, routine: &'static str, offset: u32) -> Label {
        let line = self.job.source().line(offset);
        let mut on_this_line = self.failures.iter().rev().take_while(|found| found.1 == line);
        if let Some(&(.., label)) = on_this_line.find(|found| found.0 == routine) {
            return label;
        }
        let label = self.new_label();
        self.failures.push((routine, line, label));
        label
    }

    /// Writes the code behind those labels, out of the way of the code that runs.
    fn place_failures(&mut self) {
        for (routine, line, label) in std::mem::take(&mut self.failures) {
            self.place(label);
            asm!(self, "movl ${line}, %edi", "the line to report");
            asm!(self, "jmp {routine}", "stop with a run-time error");
        }
    }

    /// Copies the line of `offset` into a comment, unless that has been done.
    fn show_line(&mut self, offset: u32) {
        let line = self.job.source().line(offset);
        if line > self.shown_line {
            self.shown_line = line;
            let text = self.job.text(self.job.source().line_span(line)).trim();
            writeln!(self.out, "# line {line}: {}", shorten(&text.replace('\t', " ")));
        }
    }

    /// A piece of the program, fit for a comment.
    fn brief(&self, span: Span) -> Cow<'a, str> {
        shorten(self.job.text(span))
    }

    /// The assembler's name for a global or a function. No name of the C library has a dot.
    fn symbol(&self, name: Name) -> impl Display + use<'a> {
        let text = self.job.text(name.span);
        fmt::from_fn(move |f| write!(f, "bpl.{text}"))
    }

    /// The operand for a variable's cell, or for element 0 of an array that it declares.
    fn cell(&self, name: Name) -> impl Display + use<'a> {
        let (home, symbol) = (self.homes.of(name), self.symbol(name));
        fmt::from_fn(move |f| match home {
            Home { depth: 0, length: None, .. } => write!(f, "{symbol}(%rip)"),
            Home { depth: 0, .. } => write!(f, "{symbol}+8(%rip)"),
            _ => write!(f, "{}(%rbx)", offset(home)),
        })
    }
}

/// Parameter k is at `16+8k(%rbx)`, and local k at `-8-8k(%rbx)`.
fn offset(home: Home) -> i64 {
    let bytes = 8 * i64::from(home.position);
    if home.depth == 1 { 16 + bytes } else { -8 - bytes }
}
