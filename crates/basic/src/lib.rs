//! Line-numbered BASIC. A translator adds lines that jump to labels; [`Program`] numbers the lines
//! and turns each label into the number of its `REM` line.

mod capacity;

use std::fmt::{self, Display, Write};

use driver::emit::Printer;
use syntax_core::{Phase, Span, Warning};

use capacity::{Footprint, LINE_LENGTH, MEMORY_BYTES};

/// The warning about a program that an interpreter may not be able to hold.
pub const LONG_BASIC: Warning = Warning::new("long-basic", Phase::Refused)
    .states("The BASIC that `compile` writes passes what some interpreters can hold.")
    .because("Such an interpreter refuses the program, or runs only a part of it.");

/// The highest line number that the courses' interpreters are all known to take.
pub const HIGHEST_LINE: usize = 32760;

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
    /// What the stack's arrays take in GW-BASIC.
    array_bytes: usize,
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

    /// Adds `DIM name(rows,columns)`, for an array that holds the stack.
    pub fn dim(&mut self, name: &str, [rows, columns]: [u32; 2]) {
        self.line(format_args!("DIM {name}({rows},{columns})"));
        self.array_bytes += capacity::array_bytes(name, [rows, columns]);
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
    /// even the latter do, or GW-BASIC cannot hold the program, a warning is given at `program`.
    pub fn write_numbered(&self, highest: usize, program: Span, out: &mut Printer) {
        let step = if 10 * self.lines.len() <= highest { 10 } else { 1 };
        let (mut text, mut first_too_long) = (String::new(), None);
        for ((statement, line), place) in self.statements().zip(1..) {
            let number = step * place;
            text.clear();
            match line.target.map(|target| step * self.places[target.index()]) {
                Some(target) => write!(text, "{number} {statement} {target}"),
                None => write!(text, "{number} {statement}"),
            }
            .expect("writing to a string cannot fail");
            out.made_from(line.origin);
            writeln!(out, "{text}");
            if text.len() > LINE_LENGTH {
                first_too_long.get_or_insert((number, text.len(), line.origin));
            }
        }
        if let Some((number, length, origin)) = first_too_long {
            let message = format!(
                "line {number} of the BASIC has {length} characters, \
                 and GW-BASIC takes {LINE_LENGTH}"
            );
            out.warn(
                LONG_BASIC.at(origin.unwrap_or(program), message).label("it is made from this"),
            );
        }
        self.warn_of_size(highest, program, out);
    }

    fn warn_of_size(&self, highest: usize, program: Span, out: &mut Printer) {
        let count = self.lines.len();
        if count > highest {
            let message = format!(
                "the BASIC has {count} lines, and interpreters may refuse numbers above {highest}"
            );
            return out.warn(LONG_BASIC.at(program, message).label("a long program"));
        }
        let mut code = Footprint::default();
        self.statements().for_each(|(text, line)| code.add_line(text, line.target.is_some()));
        let total = code.bytes + self.array_bytes;
        if total <= MEMORY_BYTES {
            return;
        }
        let message = format!(
            "the BASIC needs about {} KB of memory, and GW-BASIC has {}",
            total.div_ceil(1000),
            MEMORY_BYTES / 1000
        );
        let warning = LONG_BASIC.at(program, message);
        out.warn(if code.bytes > MEMORY_BYTES {
            let warning = warning.label(format!("this becomes {count} lines"));
            warning.help("run it in a BASIC with more memory, such as bwbasic")
        } else {
            let stack = self.array_bytes.div_ceil(1000);
            let warning = warning.label(format!("its stack takes {stack} KB"));
            warning.help("choose a smaller `--stack-depth`")
        });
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
