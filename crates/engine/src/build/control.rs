//! Branches, loops and short-circuit logic. Each is begun by a method and ended by another.

use super::Builder;
use crate::ir::*;

/// The control flow of the function being built.
#[derive(Debug, Default)]
pub(super) struct Flow {
    open: Vec<Construct>,
    /// For each label, the earlier label that it stands for, or itself.
    aliases: Vec<Label>,
    /// For each label, whether anything jumps to it.
    used: Vec<bool>,
    unreachable: bool,
    latest_logic: Option<Logic>,
}

#[derive(Clone, Copy, Debug)]
enum Construct {
    /// A branch, with the label where its current arm ends.
    Arm(Label),
    Loop {
        head: Label,
        exit: Label,
    },
    /// `and` or `or`, with the label for when the left operand decides and what it then yields.
    ShortCircuit(Label, bool),
}

/// A truth value that was computed by jumping. A branch on it takes the jumps over, and drops
/// the code from `start` on, which only turns them into `value`.
#[derive(Clone, Copy, Debug)]
struct Logic {
    value: Value,
    start: usize,
    yes: Label,
    no: Label,
}

impl Flow {
    /// Keeps track of whether control can reach the end of the code so far.
    pub(super) fn note(&mut self, op: Op) {
        op.targets().for_each(|target| self.used[target] = true);
        match op {
            Op::Label(label) => self.unreachable &= !self.used[label],
            _ => self.unreachable |= op.is_terminator(),
        }
    }
}

impl Builder<'_> {
    /// Begins code that runs if `condition` is true or not zero. [`Builder::end`] ends it.
    pub(crate) fn begin_if(&mut self, condition: Value) {
        let (yes, no) = self.fork(condition);
        self.place(yes);
        self.current.flow.open.push(Construct::Arm(no));
    }

    /// Begins the other arm of the innermost branch.
    pub(crate) fn begin_else(&mut self) {
        let Some(Construct::Arm(no)) = self.current.flow.open.pop() else {
            panic!("no branch is open");
        };
        let after = self.label();
        self.jump(after);
        self.place(no);
        self.current.flow.open.push(Construct::Arm(after));
    }

    /// Begins code that is repeated. [`Builder::end`] ends it.
    pub(crate) fn begin_loop(&mut self) {
        let (head, exit) = (self.label(), self.label());
        self.current.flow.used[head] = true;
        // The loop's statement begins anew in each round, so it moves behind the label.
        if let Some(statement) = self.empty_statement() {
            statement.position += 1;
        }
        self.place(head);
        self.current.flow.open.push(Construct::Loop { head, exit });
    }

    /// Leaves the loop that this stands directly in, unless `condition` is true or not zero.
    pub(crate) fn leave_unless(&mut self, condition: Value) {
        let Some(&Construct::Loop { exit, .. }) = self.current.flow.open.last() else {
            panic!("no loop is open");
        };
        let (stay, leave) = self.fork(condition);
        self.alias(leave, exit);
        self.place(stay);
    }

    /// Ends the innermost branch or loop.
    pub(crate) fn end(&mut self) {
        match self.current.flow.open.pop() {
            Some(Construct::Arm(after)) => self.place(after),
            Some(Construct::Loop { head, exit }) => {
                self.jump(head);
                self.place(exit);
            }
            _ => panic!("no branch or loop is open"),
        }
    }

    /// Begins code that is skipped if `left` has the `deciding` truth.
    pub(super) fn begin_short_circuit(&mut self, left: Value, deciding: bool) {
        let (yes, no) = self.fork(left);
        let (decided, undecided) = if deciding { (yes, no) } else { (no, yes) };
        self.place(undecided);
        self.current.flow.open.push(Construct::ShortCircuit(decided, deciding));
    }

    pub(super) fn end_short_circuit(&mut self, right: Value) -> Value {
        let Some(Construct::ShortCircuit(decided, truth)) = self.current.flow.open.pop() else {
            panic!("no `and` or `or` is open");
        };
        let (yes, no) = self.fork(right);
        self.alias(if truth { yes } else { no }, decided);
        if truth { self.join(decided, no) } else { self.join(yes, decided) }
    }

    /// Whether `operand` is false or zero.
    pub fn not(&mut self, operand: Value) -> Value {
        if let Some(Logic { yes, no, .. }) = self.take_logic(operand) {
            return self.join(no, yes);
        }
        let truth = self.truth(operand);
        self.emit(Op::Not, Type::BOOL, &[truth])
    }

    /// Ends the whole program without an error.
    pub fn halt(&mut self) {
        self.effect(Op::Halt, &[]);
    }

    /// A condition as a truth value. The condition is used up.
    fn truth(&mut self, value: Value) -> Value {
        let ty = self.type_of(value);
        assert!(ty.is_integer(), "a {ty} is neither true nor false");
        if ty == Type::BOOL {
            return value;
        }
        if let Inst { op: Op::Convert, args: [truth, ..], .. } = self.body()[value] {
            if value.0 as usize + 1 == self.body().len() {
                self.body_mut().pop();
            }
            return truth;
        }
        let zero = self.zero(ty);
        self.compare(Comparison::NotEqual, value, zero)
    }

    /// Jumps to one of two labels that are yet to be placed: the first if `condition` holds.
    fn fork(&mut self, condition: Value) -> (Label, Label) {
        if let Some(Logic { yes, no, .. }) = self.take_logic(condition) {
            return (yes, no);
        }
        let truth = self.truth(condition);
        let (yes, no) = (self.label(), self.label());
        self.effect(Op::Branch(yes, no), &[truth]);
        (yes, no)
    }

    /// Places the labels of a fork, and gives the truth value that says which was taken.
    fn join(&mut self, yes: Label, no: Label) -> Value {
        let (start, after) = (self.body().len(), self.label());
        let outcome = self.new_variable("<truth>".into(), Type::BOOL);
        for (label, truth) in [(yes, true), (no, false)] {
            self.place(label);
            let truth = self.boolean(truth);
            self.effect(Op::Set(outcome), &[truth]);
            self.jump(after);
        }
        self.place(after);
        let value = self.emit(Op::Get(outcome), Type::BOOL, &[]);
        self.current.flow.latest_logic = Some(Logic { value, start, yes, no });
        value
    }

    /// Undoes the `join` that gave `value`, if nothing has been built since.
    fn take_logic(&mut self, value: Value) -> Option<Logic> {
        let logic = self.current.flow.latest_logic.take()?;
        let outcome = VariableId(self.code.variables.len() as u32 - 1);
        let is_last = value.0 as usize + 1 == self.body().len();
        if logic.value != value || !is_last || self.body()[value].op != Op::Get(outcome) {
            return None;
        }
        self.body_mut().truncate(logic.start);
        self.code.variables.pop();
        self.variable_names.pop();
        self.declarations.pop();
        Some(logic)
    }

    fn alias(&mut self, label: Label, earlier: Label) {
        self.current.flow.aliases[label] = earlier;
        self.current.flow.used[earlier] = true;
    }

    pub(super) fn resolve_labels(&mut self) {
        let flow = &mut self.current.flow;
        assert!(flow.open.is_empty(), "a branch or loop is still open");
        for label in 0..flow.aliases.len() {
            flow.aliases[label] = flow.aliases[flow.aliases[label]];
        }
        for inst in &mut self.current.function.body {
            inst.op = inst.op.map_labels(|label| flow.aliases[label]);
        }
    }

    pub(super) fn is_reachable(&self) -> bool {
        !self.current.flow.unreachable
    }

    pub(super) fn label(&mut self) -> Label {
        let label = self.current.function.new_label();
        self.current.flow.aliases.push(label);
        self.current.flow.used.push(false);
        label
    }

    pub(super) fn place(&mut self, label: Label) {
        if self.current.flow.used[label] {
            self.effect(Op::Label(label), &[]);
        }
    }

    pub(super) fn jump(&mut self, target: Label) {
        if self.is_reachable() {
            self.effect(Op::Jump(target), &[]);
        }
    }

    /// Replaces the instruction at `position` with a jump.
    pub(super) fn patch_jump(&mut self, position: usize, target: Label) {
        self.current.flow.used[target] = true;
        self.body_mut()[position] = Inst::effect(Op::Jump(target), &[]);
    }
}
