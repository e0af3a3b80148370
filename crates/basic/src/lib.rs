//! Line-numbered BASIC. A translator adds lines that jump to labels; [`Program`] numbers the lines
//! and turns each label into the number of its `REM` line.

use std::fmt::{self, Display, Write};

use driver::emit::Printer;
use syntax_core::{Phase, Span, Warning};

/// The warning about a program that an interpreter may not be able to hold.
pub const LONG_BASIC: Warning = Warning::new("long-basic", Phase::Refused)
    .states("The BASIC that `compile` writes passes what some interpreters can hold.")
    .because("Such an interpreter refuses the program, or runs only a part of it.");

/// A place to jump to. It is written as its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    /// `L1`, `L2` and so on.
    Branch(u32),
    /// `f1`, `f2` and so on: the start of a function.
    Function(u32),
    /// `ERROR`: the code that reports a run-time error.
    Error,
}

impl Label {
    /// A small number that no other label has.
    fn index(self) -> usize {
        match self {
            Label::Error => 0,
            Label::Branch(number) => 2 * number as usize + 1,
            Label::Function(number) => 2 * number as usize + 2,
        }
    }
}

impl Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Label::Branch(number) => write!(f, "L{number}"),
            Label::Function(number) => write!(f, "f{number}"),
            Label::Error => f.write_str("ERROR"),
        }
    }
}

/// The lines of a program, before they have numbers.
#[derive(Default)]
pub struct Program {
    /// The statements, one after another.
    text: String,
    lines: Vec<Line>,
    /// For each label, the place of its line, from 1.
    places: Vec<usize>,
    origin: Option<Span>,
}

struct Line {
    /// Where its statement ends in the text.
    end: usize,
    /// The label that follows the statement.
    target: Option<Label>,
    origin: Option<Span>,
}

impl Program {
    /// Says which part of the source the following lines are made from.
    pub fn made_from(&mut self, origin: Option<Span>) {
        self.origin = origin;
    }

    /// Adds a statement.
    pub fn line(&mut self, statement: impl Display) {
        self.push(statement, None);
    }

    /// Adds the line `REM label`, to which jumps to `label` go.
    pub fn label(&mut self, label: Label) {
        self.line(format_args!("REM {label}"));
        self.places.resize(self.places.len().max(label.index() + 1), 0);
        self.places[label.index()] = self.lines.len();
    }

    /// Adds `GOTO target`.
    pub fn goto(&mut self, target: Label) {
        self.push("GOTO", Some(target));
    }

    /// Adds `GOSUB target`.
    pub fn gosub(&mut self, target: Label) {
        self.push("GOSUB", Some(target));
    }

    /// Adds `IF condition THEN target`.
    pub fn branch(&mut self, condition: impl Display, target: Label) {
        self.push(format_args!("IF {condition} THEN"), Some(target));
    }

    /// Writes the lines without numbers, and the labels by name.
    pub fn write_unnumbered(&self, out: &mut Printer) {
        for (statement, line) in self.statements() {
            out.made_from(line.origin);
            match line.target {
                Some(target) => writeln!(out, "{statement} {target}"),
                None => writeln!(out, "{statement}"),
            }
        }
    }

    /// Writes the lines as 10, 20, 30, or as 1, 2, 3 where the former would pass `highest`. If
    /// even the latter do, a warning is given at `program`.
    pub fn write_numbered(&self, highest: usize, program: Span, out: &mut Printer) {
        let count = self.lines.len();
        let step = if 10 * count <= highest { 10 } else { 1 };
        for ((statement, line), place) in self.statements().zip(1..) {
            let number = step * place;
            out.made_from(line.origin);
            match line.target.map(|target| step * self.places[target.index()]) {
                Some(target) => writeln!(out, "{number} {statement} {target}"),
                None => writeln!(out, "{number} {statement}"),
            }
        }
        if count > highest {
            let message = format!(
                "the BASIC has {count} lines, and interpreters may refuse numbers above {highest}"
            );
            out.warn(LONG_BASIC.at(program, message).label("a long program"));
        }
    }

    fn push(&mut self, statement: impl Display, target: Option<Label>) {
        write!(self.text, "{statement}").expect("writing to a string cannot fail");
        self.lines.push(Line { end: self.text.len(), target, origin: self.origin });
    }

    fn statements(&self) -> impl Iterator<Item = (&str, &Line)> {
        let starts = std::iter::once(0).chain(self.lines.iter().map(|line| line.end));
        starts.zip(&self.lines).map(|(start, line)| (&self.text[start..line.end], line))
    }
}
