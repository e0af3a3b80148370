//! Translates a program to the course's intermediate code, with calls and functions still whole.

use basic::Label;
use driver::emit::{Job, Printer, Written};
use syntax_core::{Call, Id, List, Name, Span};

use super::instruction::{Instruction, Operand, Slot};
use super::symbols::Numbers;
use crate::ast::*;
use crate::types::TEXT;

pub(super) fn write(job: &Job, out: &mut Printer) -> Written {
    translate(job, &mut |instruction| match instruction {
        Instruction::Origin(origin) => _ = out.made_from(origin),
        _ => writeln!(out, "{instruction}"),
    });
    Ok(())
}

/// Hands over main's code, and then that of each function in the order of their headers.
pub(super) fn translate<'a>(job: &'a Job, emit: &mut dyn FnMut(Instruction<'a>)) {
    let (tree, symbols) = (job.tree::<Tree>(), job.facts().symbols());
    let (numbers, slots) = (Numbers::new(symbols), vec![None; symbols.declarations().len()]);
    let mut translator = Translator {
        job,
        tree,
        emit,
        numbers,
        slots,
        depth: 0,
        temporaries: 0,
        labels: 0,
        origin: None,
    };
    translator.algo(&tree.program.algo);
    (translator.emit)(Instruction::Stop);
    translator.functions(tree.program.functions);
}

struct Translator<'a, 'e> {
    job: &'a Job<'a>,
    tree: &'a Tree,
    emit: &'e mut dyn FnMut(Instruction<'a>),
    numbers: Numbers,
    /// By declaration.
    slots: Vec<Option<Slot>>,
    /// That of the function being translated; 0 in main.
    depth: u32,
    temporaries: u32,
    labels: u32,
    origin: Option<Span>,
}

impl<'a> Translator<'a, '_> {
    fn functions(&mut self, list: List<Id<Function>>) {
        let tree = self.tree;
        self.depth += 1;
        for function in tree[list].iter().map(|&id| &tree[id]) {
            let (depth, locals) =
                (self.depth, tree[function.locals].iter().map(|local| local.name));
            for (name, index) in function.parameters.into_iter().chain(locals).zip(1..) {
                self.slots[self.job.link(name).index()] = Some(Slot { index, depth });
            }
            self.made_from(Some(function.name.span));
            let label = self.function(function.name);
            let parameters = function.parameters.map(|name| self.variable(name));
            (self.emit)(Instruction::Function { label, parameters, function, depth });
            self.algo(&tree[function.algo]);
            (self.emit)(Instruction::EndFunction { function, depth });
            self.functions(function.functions);
        }
        self.depth -= 1;
    }

    fn algo(&mut self, algo: &Algo) {
        let outer = self.origin;
        for command in &self.tree[algo.commands] {
            self.made_from(Some(command.span));
            self.command(command.kind);
        }
        self.made_from(outer);
        (self.emit)(Instruction::Remark("END"));
    }

    fn made_from(&mut self, origin: Option<Span>) {
        self.origin = origin;
        (self.emit)(Instruction::Origin(origin));
    }

    fn command(&mut self, kind: CommandKind) {
        let tree = self.tree;
        let last = match kind {
            CommandKind::Skip => Instruction::Remark("DO NOTHING"),
            CommandKind::Halt => Instruction::Stop,
            CommandKind::Print(atom) => Instruction::Print(self.atom(atom)),
            CommandKind::Input(target) => Instruction::Input(self.variable(target)),
            CommandKind::Return(atom) => {
                Instruction::Return { value: self.atom(atom), depth: self.depth }
            }
            CommandKind::Call(call) => self.call(None, &tree[call]),
            CommandKind::Assign { target, value } => {
                let [from] = self.operands([value]);
                Instruction::Copy { into: self.variable(target), from }
            }
            CommandKind::Branch { condition, then, otherwise } => {
                let [yes, no, end] = [(); 3].map(|()| self.new_label());
                self.jump(condition, yes, no);
                (self.emit)(Instruction::Label(yes));
                self.algo(&tree[then]);
                (self.emit)(Instruction::Goto(end));
                (self.emit)(Instruction::Label(no));
                self.algo(&tree[otherwise]);
                Instruction::Label(end)
            }
        };
        (self.emit)(last);
    }

    /// Goes to `yes` or to `no`, so the code never holds a `not`, an `and` or an `or`.
    fn jump(&mut self, condition: Id<Term>, yes: Label, no: Label) {
        match self.tree[condition] {
            Term::Unary { operand, .. } => self.jump(operand, no, yes),
            Term::Binary { op: op @ (BinaryOp::And | BinaryOp::Or), left, right, .. } => {
                let second = self.new_label();
                match op {
                    BinaryOp::And => self.jump(left, second, no),
                    _ => self.jump(left, yes, second),
                }
                (self.emit)(Instruction::Label(second));
                self.jump(right, yes, no);
            }
            Term::Binary { op, left, right, .. } => {
                let [left, right] = self.operands([left, right]);
                (self.emit)(Instruction::If { left, op: sign(op), right, yes, no });
            }
            _ => unreachable!("a condition is an operation"),
        }
    }

    /// Makes a new temporary for each term, and only then computes each into its own.
    fn operands<const N: usize>(&mut self, terms: [Id<Term>; N]) -> [Operand<'a>; N] {
        let places = terms.map(|term| {
            self.temporaries += 1;
            let is_text = self.job.facts().expression(term).is_some_and(|found| found.ty == TEXT);
            Operand::Temporary { number: self.temporaries, is_text }
        });
        terms.into_iter().zip(places).for_each(|(term, place)| self.term(term, place));
        places
    }

    fn term(&mut self, id: Id<Term>, into: Operand<'a>) {
        let last = match self.tree[id] {
            Term::Call(call) => self.call(Some(into), &self.tree[call]),
            Term::Unary { operand, .. } => {
                let [of] = self.operands([operand]);
                Instruction::Root { into, of }
            }
            Term::Binary { op, left, right, .. } => {
                let [left, right] = self.operands([left, right]);
                Instruction::Binary { into, left, op: sign(op), right }
            }
            _ => Instruction::Copy { into, from: self.atom(id) },
        };
        (self.emit)(last);
    }

    fn call(&self, into: Option<Operand<'a>>, call: &Call<Term>) -> Instruction<'a> {
        let arguments = std::array::from_fn(|index| self.atom(self.tree[call.arguments][index]));
        Instruction::Call { into, function: self.function(call.name), arguments }
    }

    fn atom(&self, id: Id<Term>) -> Operand<'a> {
        match self.tree[id] {
            Term::Variable(name) => self.variable(name),
            Term::Number(span) | Term::Text(span) => Operand::Literal(self.job.text(span)),
            _ => unreachable!("the grammar allows only an atom here"),
        }
    }

    fn variable(&self, name: Name) -> Operand<'a> {
        let id = self.job.link(name);
        let is_text = self.job.facts().symbols()[id].ty == TEXT;
        Operand::Variable { number: self.numbers.of(id), is_text, slot: self.slots[id.index()] }
    }

    fn function(&self, name: Name) -> Label {
        Label::Function(self.numbers.of(self.job.link(name)))
    }

    fn new_label(&mut self) -> Label {
        self.labels += 1;
        Label::Branch(self.labels)
    }
}

fn sign(op: BinaryOp) -> char {
    match op {
        BinaryOp::Add => '+',
        BinaryOp::Sub => '-',
        BinaryOp::Mul => '*',
        BinaryOp::Div => '/',
        BinaryOp::Eq => '=',
        BinaryOp::Grt => '>',
        BinaryOp::And | BinaryOp::Or => unreachable!("`and` and `or` become jumps"),
    }
}
