//! Finds the loops whose rounds can run side by side: straight-line code over neighbouring cells
//! of 32-bit arrays, with counters that step by one and sums that wrap.

use crate::ir::*;

/// The most instructions in such a loop, and the most pairs of accesses that may overlap.
const LOOP_SIZE: usize = 80;
const CONFLICTS: usize = 6;

/// How a value changes from round to round.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Fixed,
    /// It steps by this, which is 1 or -1.
    Counter(i64),
    /// The address of an element whose index is a counter.
    Cell,
    Varying,
    /// A comparison of what varies, for a select to use.
    Mask,
    /// A variable's value plus what the round has added so far. It is used once.
    Sum(VariableId),
    /// A test, or no value at all.
    Other,
    /// Part of the way out of the loop.
    Exit,
}

impl Kind {
    /// Whether all rounds' values follow from that of the first.
    pub(super) fn is_scalar(self) -> bool {
        matches!(self, Kind::Fixed | Kind::Counter(_) | Kind::Cell)
    }

    /// Whether its values in four rounds can be had as a vector.
    fn has_lanes(self) -> bool {
        matches!(self, Kind::Fixed | Kind::Counter(_) | Kind::Varying)
    }
}

/// A test that holds until a counter reaches a fixed bound.
pub(super) struct Limit {
    pub(super) rises: bool,
    pub(super) counter: Value,
    pub(super) bound: Value,
    pub(super) is_inclusive: bool,
    /// Whether the test is that the counter is an index of an array as long as the bound.
    pub(super) is_index: bool,
}

#[derive(Default)]
pub(super) struct Lanes {
    start: u32,
    kinds: Vec<Kind>,
    /// The step of every index.
    pub(super) direction: i64,
    pub(super) counters: Vec<(VariableId, i64)>,
    pub(super) sums: Vec<VariableId>,
    pub(super) limits: Vec<Limit>,
    /// The cells of each store and of every other access.
    pub(super) conflicts: Vec<(Value, Value)>,
}

impl Lanes {
    pub(super) fn of(function: &Function, repeated: Loop) -> Option<Lanes> {
        let (body, range) = (&function.body, repeated.start..repeated.end);
        let insts = &body[range.clone()];
        let jumps_back =
            || insts.iter().flat_map(|inst| inst.op.targets()).filter(|&to| to == repeated.head);
        if insts.len() > LOOP_SIZE
            || insts.last()?.op != Op::Jump(repeated.head)
            || jumps_back().count() > 1
        {
            return None;
        }
        let mut lanes = Lanes { start: range.start as u32, ..Lanes::default() };
        let mut cells = Vec::new();
        lanes.kinds.push(Kind::Other);
        while lanes.kinds.len() + 1 < insts.len() {
            let value = Value(lanes.start + lanes.kinds.len() as u32);
            let kind = match body[value].op {
                Op::Branch(yes, no) => {
                    let (passed, truth) = way_on(&insts[lanes.kinds.len() + 1..], [yes, no])?;
                    lanes.add_limit(body, body[value].args[0], truth)?;
                    lanes.kinds.push(Kind::Other);
                    lanes.kinds.extend(
                        passed.iter().map(|inst| inst.bits().map_or(Kind::Exit, |_| Kind::Fixed)),
                    );
                    Kind::Other
                }
                _ => lanes.classify(body, insts, value, &mut cells)?,
            };
            lanes.kinds.push(kind);
        }
        let is_used_once = |sum| {
            let users =
                lanes.kinds().filter(|&(_, kind)| kind != Kind::Exit).map(|(user, _)| &body[user]);
            users.flat_map(Inst::operands).filter(|&used| used == sum).count() == 1
        };
        if !lanes.kinds().all(|(value, kind)| !matches!(kind, Kind::Sum(_)) || is_used_once(value))
        {
            return None;
        }
        // A counter or a sum that is set only on the way out does not move.
        let moves = |variable| {
            lanes
                .kinds()
                .any(|(value, kind)| kind != Kind::Exit && body[value].op == Op::Set(variable))
        };
        if !lanes
            .counters
            .iter()
            .map(|counter| counter.0)
            .chain(lanes.sums.iter().copied())
            .all(moves)
        {
            return None;
        }
        for (index, &(cell, is_store)) in cells.iter().enumerate() {
            let earlier =
                cells[..index].iter().filter(|other| other.0 != cell && (is_store || other.1));
            lanes.conflicts.extend(earlier.map(|other| (cell, other.0)));
        }
        let is_worthwhile = !cells.is_empty() && lanes.conflicts.len() <= CONFLICTS;
        (is_worthwhile && !lanes.limits.is_empty()).then_some(lanes)
    }

    pub(super) fn kind(&self, value: Value) -> Kind {
        value.0.checked_sub(self.start).map_or(Kind::Fixed, |index| self.kinds[index as usize])
    }

    /// The loop's values in order.
    pub(super) fn kinds(&self) -> impl Iterator<Item = (Value, Kind)> {
        (self.start..).map(Value).zip(self.kinds.iter().copied())
    }

    fn classify(
        &mut self,
        body: &[Inst],
        insts: &[Inst],
        value: Value,
        cells: &mut Vec<(Value, bool)>,
    ) -> Option<Kind> {
        use Kind::*;
        let inst = &body[value];
        let mut operands = inst.operands().map(|operand| self.kind(operand));
        Some(match (inst.op, operands.next(), operands.next()) {
            (Op::Constant(_), ..) => Fixed,
            (Op::Get(variable), ..) => self.read(body, insts, value, variable)?,
            (Op::Set(variable), Some(stored), _) => {
                let is_sum = self.sums.contains(&variable) || matches!(stored, Sum(_));
                (!is_sum || stored == Sum(variable)).then_some(Other)?
            }
            (Op::Length, Some(Fixed), _) => Fixed,
            (Op::Element, Some(Fixed), Some(Counter(step)))
                if inst.ty == Type::Pointer(Scalar::I32) =>
            {
                let direction = std::mem::replace(&mut self.direction, step);
                (direction != -step).then_some(Cell)?
            }
            (Op::Load, Some(Cell), _) => {
                cells.push((inst.args[0], false));
                Varying
            }
            (Op::Store, Some(Cell), Some(Fixed | Counter(_) | Varying)) => {
                cells.push((inst.args[0], true));
                Other
            }
            (Op::Binary(op), Some(a), Some(b)) if inst.ty == Type::I32 && !op.divides() => {
                match (op, a, b) {
                    (_, Fixed, Fixed) => Fixed,
                    (Binary::Add | Binary::Subtract, Counter(step), Fixed)
                    | (Binary::Add, Fixed, Counter(step)) => Counter(step),
                    (Binary::Subtract, Fixed, Counter(step)) => Counter(-step),
                    (_, Fixed | Counter(_) | Varying, Fixed | Counter(_) | Varying) => Varying,
                    (
                        Binary::Add | Binary::Subtract,
                        Sum(variable),
                        Fixed | Counter(_) | Varying,
                    )
                    | (Binary::Add, Fixed | Counter(_) | Varying, Sum(variable)) => Sum(variable),
                    _ => return None,
                }
            }
            (Op::Compare(_) | Op::Below, Some(Fixed | Counter(_)), Some(Fixed | Counter(_))) => {
                Other
            }
            (Op::Compare(_), Some(a), Some(b))
                if body[inst.args[0]].ty == Type::I32 && a.has_lanes() && b.has_lanes() =>
            {
                Mask
            }
            (Op::Select, Some(Mask), Some(yes))
                if inst.ty == Type::I32
                    && yes.has_lanes()
                    && self.kind(inst.args[2]).has_lanes() =>
            {
                Varying
            }
            (Op::Check(_), ..) => {
                self.add_limit(body, inst.args[0], true)?;
                Other
            }
            _ => return None,
        })
    }

    /// What reading a variable gives. One that the loop sets must be read once, and then set once.
    fn read(
        &mut self,
        body: &[Inst],
        insts: &[Inst],
        value: Value,
        variable: VariableId,
    ) -> Option<Kind> {
        let uses: Vec<&Inst> =
            insts.iter().filter(|inst| inst.op.variable() == Some(variable)).collect();
        if uses.iter().all(|inst| inst.op == Op::Get(variable)) {
            return Some(Kind::Fixed);
        }
        let [_, Inst { op: Op::Set(_), args: [stored, ..], .. }] = uses[..] else { return None };
        let Inst { op, ty: Type::I32, args: [a, b, _], .. } = body[*stored] else { return None };
        if op == Op::Binary(Binary::Add)
            && a == value
            && let Some(step @ (1 | -1)) = body[b].bits()
        {
            self.counters.push((variable, step));
            return Some(Kind::Counter(step));
        }
        self.sums.push(variable);
        Some(Kind::Sum(variable))
    }

    /// Notes that rounds go on only while `condition` has this truth.
    fn add_limit(&mut self, body: &[Inst], condition: Value, truth: bool) -> Option<()> {
        let Inst { op, args: [a, b, _], .. } = body[condition];
        let comparison = match op {
            Op::Compare(comparison) if truth => comparison,
            Op::Compare(comparison) => comparison.negated(),
            Op::Below if truth => Comparison::NotEqual,
            _ => return None,
        };
        let is_index = op == Op::Below;
        let (counter, bound, comparison, rises) = match (self.kind(a), self.kind(b)) {
            (Kind::Counter(step), Kind::Fixed) => (a, b, comparison, step > 0),
            (Kind::Fixed, Kind::Counter(step)) if !is_index => {
                (b, a, comparison.swapped(), step > 0)
            }
            _ => return None,
        };
        let is_inclusive = match if rises { comparison } else { comparison.swapped() } {
            Comparison::Less | Comparison::NotEqual => is_index && !rises,
            Comparison::LessOrEqual => true,
            _ => return None,
        };
        self.limits.push(Limit { rises, counter, bound, is_inclusive, is_index });
        Some(())
    }
}

/// Given the code after a branch in a loop: the code up to the label where the loop goes on, and
/// the truth that leads there. Whatever the other way is, no vector round takes it.
fn way_on(after: &[Inst], [yes, no]: [Label; 2]) -> Option<(&[Inst], bool)> {
    let label =
        after.iter().rposition(|inst| inst.op == Op::Label(yes) || inst.op == Op::Label(no))?;
    Some((&after[..label], after[label].op == Op::Label(yes)))
}
