//! Turns instructions into steps, one function at a time.

use foldhash::HashMap;

use super::arithmetic::Orderings;
use super::slots::{self, Slots};
use super::step::{Action, Listing, Routine, Slot, Step};
use crate::ir::*;
use crate::limits::Limits;

/// Translates the functions that can be reached. If it `pauses`, each statement gets a step.
pub(super) fn translate(program: &Program, limits: &Limits, pauses: bool) -> Listing {
    let code = &program.code;
    let mut listing = Listing {
        steps: Vec::new(),
        routines: vec![Routine::default(); code.functions.len()],
        homes: Vec::with_capacity(code.variables.len()),
        statics: vec![0; 2],
        call_limit: limits.calls,
    };
    let taken = house_variables(code, &mut listing);
    let mut constants = HashMap::default();
    for &id in &limits.graph.callees_first {
        let (function, statics) = (&code.functions[id], &mut listing.statics);
        let home = |variable| is_near(code, id, variable).then(|| listing.homes[variable]);
        let slots = slots::assign(function, taken[id], home, |bits| {
            *constants.entry(bits).or_insert_with(|| {
                statics.push(bits as u64);
                Slot::fixed(statics.len() - 1)
            })
        });
        let statements = if pauses { &program.outlines[id].statements[..] } else { &[] };
        Translator { code, limits, id, function, slots, listing: &mut listing }.run(statements);
    }
    listing
}

/// Gives each variable its cell, and says how many cells of each function's frame are then taken.
fn house_variables(code: &Code, listing: &mut Listing) -> Vec<usize> {
    let mut taken: Vec<_> = code.functions.iter().map(|each| each.parameters.len()).collect();
    for variable in &code.variables {
        let home = if variable.owner == FunctionId::ENTRY {
            listing.statics.push(0);
            Slot::fixed(listing.statics.len() - 1)
        } else {
            taken[variable.owner] += 1;
            Slot::in_frame(taken[variable.owner] - 1)
        };
        listing.homes.push(home);
        if variable.watched {
            listing.routines[variable.owner].watched.push(home);
        }
    }
    taken
}

/// Whether a slot alone finds the variable, as it is the function's own or an outermost one.
fn is_near(code: &Code, function: FunctionId, variable: VariableId) -> bool {
    [function, FunctionId::ENTRY].contains(&code.variables[variable].owner)
}

struct Translator<'a> {
    code: &'a Code,
    limits: &'a Limits,
    id: FunctionId,
    function: &'a Function,
    slots: Slots,
    listing: &'a mut Listing,
}

impl Translator<'_> {
    fn run(mut self, statements: &[Statement]) {
        let start = self.listing.steps.len();
        let mut statements = statements.iter().zip(0..).peekable();
        let mut heads = loops(self.function).into_iter().map(|found| found.start + 1).peekable();
        let mut labels = vec![0; self.function.labels as usize];
        let mut arguments = 0;
        for (position, inst) in self.function.body.iter().enumerate() {
            // Each call and each round of a loop uses a unit of fuel.
            if self.limits.has_fuel && (position == 0 || heads.next_if_eq(&position).is_some()) {
                self.push(position, Action::Burn, [Slot::ZERO; 3]);
            }
            while let Some((_, index)) =
                statements.next_if(|next| next.0.position == position as u32)
            {
                self.push(position, Action::Statement(index), [Slot::ZERO; 3]);
            }
            match inst.op {
                Op::Label(label) => labels[label] = self.listing.steps.len() as u32,
                Op::Argument(_, index) => arguments = arguments.max(index as usize + 1),
                _ => {}
            }
            if !self.is_absorbed(position) {
                self.instruction(position, inst);
            }
        }
        for step in &mut self.listing.steps[start..] {
            if let Action::Jump(to) | Action::JumpUnless(to) | Action::JumpIf(_, to) =
                &mut step.action
            {
                *to = labels[*to as usize];
            }
        }
        test_at_loop_ends(&mut self.listing.steps, start);
        let routine = &mut self.listing.routines[self.id];
        (routine.start, routine.cells) = (start, self.slots.cells + arguments);
    }

    fn push(&mut self, position: usize, action: Action, [to, a, b]: [Slot; 3]) {
        if !matches!(action, Action::Move) || to != a {
            self.listing.steps.push(Step { action, to, a, b, position: position as u32 });
        }
    }

    fn slot(&self, value: Value) -> Slot {
        if value == Value::NONE { Slot::ZERO } else { self.slots.of_values[value] }
    }

    /// Whether a later step does this instruction's work too: an element checks its own index,
    /// and a branch makes its own comparison of integers.
    fn is_absorbed(&self, position: usize) -> bool {
        let (body, last_use) = (&self.function.body, self.slots.last_uses[position]);
        let user = body.get(last_use).map(|user| user.op);
        match body[position].op {
            Op::Check(Fault::Index) => true,
            Op::Length | Op::Convert | Op::Below if user == Some(Op::Check(Fault::Index)) => true,
            Op::Length if user == Some(Op::Convert) => self.is_absorbed(last_use),
            Op::Compare(_) => {
                last_use == position + 1
                    && matches!(user, Some(Op::Branch(..)))
                    && body[body[position].args[0]].ty.is_integer()
            }
            _ => false,
        }
    }

    fn instruction(&mut self, position: usize, inst: &Inst) {
        let [mut a, b, _] = inst.args.map(|value| self.slot(value));
        let mut to = self.slots.of_values[position];
        let owner = |variable: VariableId| self.code.variables[variable].owner;
        let home = |variable: VariableId| self.listing.homes[variable];
        let action = match inst.op {
            Op::Nop | Op::Constant(_) | Op::Parameter(_) | Op::Label(_) => return,
            Op::Get(variable) if is_near(self.code, self.id, variable) => {
                a = home(variable);
                Action::Move
            }
            Op::Set(variable) if is_near(self.code, self.id, variable) => {
                to = home(variable);
                Action::Move
            }
            Op::Get(variable) => Action::GetFrom(owner(variable), home(variable)),
            Op::Set(variable) => Action::SetIn(owner(variable), home(variable)),
            Op::Address(variable) => Action::Address(owner(variable), home(variable)),
            Op::Argument(_, index) => {
                to = Slot::in_frame(self.slots.cells + index as usize);
                Action::Move
            }
            Op::Call { function, .. } => {
                let frame = Slot::in_frame(self.slots.cells);
                Action::Call { function, frame, is_counted: self.limits.counts(self.id, function) }
            }
            // An error lies with the check before it.
            Op::Element => return self.push(position - 1, Action::Element, [to, a, b]),
            Op::Branch(yes, no) => return self.branch(position, [yes, no]),
            _ => self.plain_action(inst),
        };
        self.push(position, action, [to, a, b]);
    }

    /// The action of an instruction whose operands and result are just those of its step.
    fn plain_action(&self, inst: &Inst) -> Action {
        match inst.op {
            Op::Load => Action::Load,
            Op::Store => Action::Store,
            Op::Length => Action::Length,
            Op::Binary(op) => arithmetic(op, inst.ty, false),
            Op::Checked(op) => arithmetic(op, inst.ty, true),
            Op::Negate => Action::Negate,
            Op::Root => Action::Root,
            Op::Convert if inst.ty == Type::F64 => Action::ToFloat,
            Op::Convert => Action::Move,
            Op::Compare(comparison) => match self.function.body[inst.args[0]].ty {
                Type::F64 => Action::CompareFloats(comparison),
                Type::Pointer(_) => Action::ComparePointers(comparison),
                _ => Action::CompareIntegers(comparison),
            },
            Op::Below => Action::Below,
            Op::Not => Action::Not,
            // The operand of a `Fail` is missing, so it is 0 and the check fails.
            Op::Check(_) | Op::Fail(_) => Action::Check,
            Op::Jump(target) => Action::Jump(target.0),
            Op::Return if inst.args[0] == Value::NONE && self.function.result != Type::Void => {
                Action::ReturnNothing
            }
            Op::Return if self.id != FunctionId::ENTRY => Action::Return,
            Op::Return | Op::Halt => Action::Halt,
            Op::Service(_) | Op::Retain | Op::Expire => Action::Serve,
            op => unreachable!("the builder makes no {op:?}"),
        }
    }

    fn branch(&mut self, position: usize, [yes, no]: [Label; 2]) {
        let body = &self.function.body;
        let condition = body[position].args[0];
        match body[condition] {
            Inst { op: Op::Compare(comparison), args: [a, b, _], .. }
                if self.is_absorbed(condition.0 as usize) =>
            {
                let action = Action::JumpIf(Orderings::of(comparison).negated(), no.0);
                self.push(position, action, [Slot::SPARE, self.slot(a), self.slot(b)]);
            }
            _ => {
                let slots = [Slot::SPARE, self.slot(condition), Slot::ZERO];
                self.push(position, Action::JumpUnless(no.0), slots);
            }
        }
        if body[position + 1].op != Op::Label(yes) {
            self.push(position, Action::Jump(yes.0), [Slot::ZERO; 3]);
        }
    }
}

/// Where a loop jumps back to a test that may leave it, the test is made in place of that jump.
fn test_at_loop_ends(steps: &mut [Step], start: usize) {
    for end in start..steps.len() {
        if let Action::Jump(head) = steps[end].action
            && let test @ Step { action: Action::JumpIf(leaves, exit), .. } = steps[head as usize]
            && exit as usize == end + 1
        {
            steps[end] = Step { action: Action::JumpIf(leaves.negated(), head + 1), ..test };
        }
    }
}

fn arithmetic(op: Binary, ty: Type, is_checked: bool) -> Action {
    match (op, ty, is_checked) {
        (Binary::Add, Type::I32, false) => Action::Add32,
        (Binary::Subtract, Type::I32, false) => Action::Subtract32,
        (Binary::Add, Type::I64, true) => Action::CheckedAdd64,
        (Binary::Subtract, Type::I64, true) => Action::CheckedSubtract64,
        (_, Type::F64, _) => Action::Float { op, is_checked },
        _ => Action::Integer { op, is_narrow: ty == Type::I32, is_checked },
    }
}
