//! Translates a program to the course's intermediate code.
//!
//! Main and each definition are translated once. A definition's code is a pattern, whose variables,
//! temporaries and labels are renumbered in every inlined copy.

use std::fmt::{self, Display};

use basic::{Label, Program};
use driver::emit::{Job, Printer, Written};
use syntax_core::{Call, Id, Name, Span};

use super::instruction::{Body, Counts, Instruction, Operand, Site};
use super::symbols;
use crate::ast::*;

/// Main's code, with its calls as they are. Declarations give no code.
pub(super) fn write(job: &Job, out: &mut Printer) -> Written {
    let (mut translator, mut code) = (Translator::new(job), Program::default());
    let main = translator.main();
    for (&instruction, &origin) in main.instructions.iter().zip(&main.origins) {
        code.made_from(Some(origin));
        translator.add(&mut code, instruction, Counts::default());
    }
    code.write_unnumbered(out);
    Ok(())
}

pub(super) struct Translator<'a> {
    job: &'a Job<'a>,
    tree: &'a Tree,
    /// By declaration.
    variables: Vec<Operand>,
    body: Body,
    /// What is being translated.
    origin: Span,
}

impl<'a> Translator<'a> {
    pub(super) fn new(job: &'a Job) -> Translator<'a> {
        let mut variables = vec![Operand::Zero; job.facts().symbols().declarations().len()];
        for (id, number) in symbols::lasting(job) {
            variables[id.index()] = Operand::Lasting(number);
        }
        Translator {
            job,
            tree: job.tree(),
            variables,
            body: Body::default(),
            origin: Span::default(),
        }
    }

    pub(super) fn main(&mut self) -> Body {
        self.body.uses.variables = symbols::lasting(self.job).count() as u32;
        self.algo(&self.tree.program.main.algo);
        std::mem::take(&mut self.body)
    }

    /// Sets each local to 0, and then runs the algo.
    pub(super) fn definition(&mut self, definition: &Definition) -> Body {
        let tree = self.tree;
        for &name in tree[definition.parameters].iter().chain(&tree[definition.locals]) {
            self.body.uses.variables += 1;
            self.variables[self.job.link(name).index()] = Operand::Own(self.body.uses.variables);
        }
        for &local in &tree[definition.locals] {
            self.origin = local.span;
            self.emit(Instruction::Copy { into: self.variable(local), from: Operand::Zero });
        }
        self.algo(&tree[definition.algo]);
        self.body.result = definition.result.map(|atom| self.atom(atom));
        std::mem::take(&mut self.body)
    }

    fn algo(&mut self, algo: &Algo) {
        let outer = self.origin;
        for instr in &self.tree[algo.instrs] {
            self.origin = instr.span;
            self.instr(instr.kind);
        }
        self.origin = outer;
    }

    fn instr(&mut self, kind: InstrKind) {
        let tree = self.tree;
        let last = match kind {
            InstrKind::Halt => Instruction::Stop,
            InstrKind::Print(atom) => Instruction::Print(self.atom(atom)),
            InstrKind::PrintString(text) => Instruction::Print(Operand::Literal(text)),
            InstrKind::Call(call) => site(None, &tree[call]),
            InstrKind::AssignCall { target, call } => {
                site(Some(self.variable(target)), &tree[call])
            }
            InstrKind::Assign { target, value } => {
                Instruction::Copy { into: self.variable(target), from: self.term(value) }
            }
            InstrKind::While { condition, body } => {
                let [start, yes, exit] = self.new_labels();
                self.emit(Instruction::Label(start));
                self.condition(condition, yes, exit);
                self.emit(Instruction::Label(yes));
                self.algo(&tree[body]);
                self.emit(Instruction::Goto(start));
                Instruction::Label(exit)
            }
            InstrKind::DoUntil { body, condition, .. } => {
                let [start, exit] = self.new_labels();
                self.emit(Instruction::Label(start));
                self.algo(&tree[body]);
                self.condition(condition, exit, start);
                Instruction::Label(exit)
            }
            InstrKind::If { condition, then, otherwise } => {
                let (yes, exit) = self.test(condition);
                // The course fixes this order: the else part comes first.
                otherwise.into_iter().for_each(|otherwise| self.algo(&tree[otherwise]));
                self.emit(Instruction::Goto(exit));
                self.emit(Instruction::Label(yes));
                self.algo(&tree[then]);
                Instruction::Label(exit)
            }
        };
        self.emit(last);
    }

    /// The test of an `if`, which goes on where it fails. Gives the label to which it goes where it
    /// holds, and one for the end.
    fn test(&mut self, condition: Id<Term>) -> (u32, u32) {
        if let Term::Binary { op: op @ (BinaryOp::Eq | BinaryOp::Greater), left, right, .. } =
            self.tree[condition]
        {
            let [yes, exit] = self.new_labels();
            self.comparison(left, op, right, yes);
            return (yes, exit);
        }
        let [yes, no, exit] = self.new_labels();
        self.condition(condition, yes, no);
        self.emit(Instruction::Label(no));
        (yes, exit)
    }

    fn condition(&mut self, id: Id<Term>, yes: u32, no: u32) {
        match self.tree[id] {
            Term::Unary { operand, .. } => self.condition(operand, no, yes),
            Term::Binary { op: op @ (BinaryOp::And | BinaryOp::Or), left, right, .. } => {
                let [middle] = self.new_labels();
                let (if_true, if_false) =
                    if op == BinaryOp::And { (middle, no) } else { (yes, middle) };
                self.condition(left, if_true, if_false);
                self.emit(Instruction::Label(middle));
                self.condition(right, yes, no);
            }
            Term::Binary { op, left, right, .. } => {
                self.comparison(left, op, right, yes);
                self.emit(Instruction::Goto(no));
            }
            _ => unreachable!("no atom is boolean"),
        }
    }

    fn comparison(&mut self, left: Id<Term>, op: BinaryOp, right: Id<Term>, target: u32) {
        let (left, right) = (self.term(left), self.term(right));
        self.emit(Instruction::If { left, op: sign(op), right, target });
    }

    /// Computes a numeric term, and says where its value is.
    fn term(&mut self, id: Id<Term>) -> Operand {
        match self.tree[id] {
            Term::Unary { operand, .. } => {
                let (of, into) = (self.term(operand), self.new_temporary());
                self.emit(Instruction::Negate { into, of });
                into
            }
            Term::Binary { op, left, right, .. } => {
                let (left, right, into) = (self.term(left), self.term(right), self.new_temporary());
                self.emit(Instruction::Binary { into, left, op: sign(op), right });
                into
            }
            _ => self.atom(id),
        }
    }

    pub(super) fn atom(&self, id: Id<Term>) -> Operand {
        match self.tree[id] {
            Term::Variable(name) => self.variable(name),
            Term::Number(span) => Operand::Literal(span),
            _ => unreachable!("the grammar allows only an atom here"),
        }
    }

    fn variable(&self, name: Name) -> Operand {
        self.variables[self.job.link(name).index()]
    }

    fn new_temporary(&mut self) -> Operand {
        self.body.uses.temporaries += 1;
        Operand::Temporary(self.body.uses.temporaries)
    }

    fn new_labels<const N: usize>(&mut self) -> [u32; N] {
        [(); N].map(|()| {
            self.body.uses.labels += 1;
            self.body.uses.labels
        })
    }

    fn emit(&mut self, instruction: Instruction) {
        self.body.instructions.push(instruction);
        self.body.origins.push(self.origin);
    }

    /// Adds the line for `instruction`, in the copy whose numbers start after `base`.
    pub(super) fn add(&self, code: &mut Program, instruction: Instruction, base: Counts) {
        let show = |operand| self.show(operand, base);
        let label = |number| Label::Branch(base.labels + number);
        match instruction {
            Instruction::Stop => code.line("STOP"),
            Instruction::Print(value) => code.line(format_args!("PRINT {}", show(value))),
            Instruction::Copy { into, from } => {
                code.line(format_args!("{} = {}", show(into), show(from)));
            }
            Instruction::Negate { into, of } => {
                code.line(format_args!("{} = -{}", show(into), show(of)));
            }
            Instruction::Binary { into, left, op, right } => {
                code.line(format_args!("{} = {} {op} {}", show(into), show(left), show(right)));
            }
            Instruction::Label(number) => code.label(label(number)),
            Instruction::Goto(number) => code.goto(label(number)),
            Instruction::If { left, op, right, target } => {
                code.branch(format_args!("{} {op} {}", show(left), show(right)), label(target));
            }
            Instruction::Call(Site { into, name, arguments }) => {
                let into = into.map(|into| format!("{} = ", show(into))).unwrap_or_default();
                let arguments = self.tree[arguments].iter().map(|&atom| show(self.atom(atom)));
                let arguments: Vec<String> = arguments.map(|atom| atom.to_string()).collect();
                let name = self.job.text(name.span);
                code.line(format_args!("{into}CALL {name}({})", arguments.join(", ")));
            }
        }
    }

    pub(super) fn show(&self, operand: Operand, base: Counts) -> impl Display {
        fmt::from_fn(move |f| match operand {
            Operand::Zero => f.write_str("0"),
            Operand::Literal(span) => f.write_str(self.job.text(span)),
            Operand::Lasting(number) => write!(f, "V{number}"),
            Operand::Own(number) => write!(f, "V{}", base.variables + number),
            Operand::Temporary(number) => write!(f, "T{}", base.temporaries + number),
        })
    }
}

fn site(into: Option<Operand>, call: &Call<Term>) -> Instruction {
    Instruction::Call(Site { into, name: call.name, arguments: call.arguments })
}

fn sign(op: BinaryOp) -> char {
    match op {
        BinaryOp::Plus => '+',
        BinaryOp::Minus => '-',
        BinaryOp::Mult => '*',
        BinaryOp::Div => '/',
        BinaryOp::Eq => '=',
        BinaryOp::Greater => '>',
        BinaryOp::And | BinaryOp::Or => unreachable!("`and` and `or` become jumps"),
    }
}
