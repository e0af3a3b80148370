//! One forward pass over a function, which follows values through variables and branches.
//! It folds constants, reuses results, and drops dead code, dead stores and checks that must pass.

mod cells;
mod control;
mod fold;
mod known;
mod variables;

use super::bounds::{Bounds, Holder};
use super::prune::prune;
use super::range::Range;
use super::rewrite::rename;
use super::{Effects, Lengths, Survey};
use crate::ir::*;
use known::Known;

/// The inference of bounds is given up after this many passes.
const MOST_PASSES: u32 = 16;

/// Each of these passes narrows the bounds of what is computed from those that the last narrowed.
const NARROWING_PASSES: u32 = 2;

/// How many instructions may lie between counting a string's use and giving it up, for both to go.
const LOOK_BACK: usize = 32;

pub(super) struct Simplifier<'a> {
    pub(super) survey: &'a Survey,
    lengths: &'a Lengths,
    bounds: Bounds,
    /// While the bounds still grow, they decide no branch. Otherwise the code behind a loop would
    /// be seen only once its counter had grown, and each further loop would take more passes.
    takes_all_branches: bool,
    /// For each variable, where it was last set. An entry may be stale, or of another function.
    last_set: Vec<u32>,
    /// Scratch space for `prune`.
    is_read: Vec<bool>,
}

impl<'a> Simplifier<'a> {
    pub(super) fn new(survey: &'a Survey, lengths: &'a Lengths) -> Simplifier<'a> {
        let bounds = Bounds::default();
        Simplifier {
            survey,
            lengths,
            bounds,
            takes_all_branches: false,
            last_set: Vec::new(),
            is_read: Vec::new(),
        }
    }

    pub(super) fn simplify(&mut self, code: &mut Code, id: FunctionId) {
        let body = self.pass(code, id);
        self.is_read.resize(code.variables.len(), false);
        code.functions[id].body = prune(body, &code.variables, self.survey, &mut self.is_read);
    }

    /// Finds the ranges of the variables, parameters and results, for later passes to use.
    pub(super) fn infer_bounds(&mut self, code: &Code) {
        self.takes_all_branches = true;
        let is_proved = (0..MOST_PASSES).any(|pass| self.observe(code, pass));
        self.takes_all_branches = false;
        if !is_proved {
            self.bounds = Bounds::default();
            return;
        }
        self.bounds.narrow();
        for _ in 0..NARROWING_PASSES {
            if self.observe(code, MOST_PASSES) {
                self.bounds.narrow();
            }
        }
    }

    /// Records what the whole program stores, and says whether that was all within the bounds.
    fn observe(&mut self, code: &Code, pass: u32) -> bool {
        self.bounds.begin_pass(pass);
        let depth = Range::new(0, i32::MAX.into());
        self.bounds.record(Holder::Parameter(FunctionId::ENTRY, 0), Type::I32, depth);
        for &id in self.survey.callees_first.iter().rev() {
            self.pass(code, id);
        }
        self.bounds.end_pass()
    }

    fn pass(&mut self, code: &Code, id: FunctionId) -> Vec<Inst> {
        let function = &code.functions[id];
        self.last_set.resize(code.variables.len(), u32::MAX);
        let mut loops = loop_effects(function, self.survey).into_iter().peekable();
        let mut pass = Pass {
            shared: self,
            variables: &code.variables,
            id,
            body: Vec::with_capacity(function.body.len()),
            ranges: Vec::with_capacity(function.body.len()),
            known: Known::default(),
            is_reachable: true,
            arrivals: vec![None; function.labels as usize],
            block_start: 0,
            memory_settled: 0,
        };
        let mut renamed = Vec::with_capacity(function.body.len());
        for inst in &function.body {
            renamed.push(match inst.op {
                Op::Constant(bits) => pass.constant(inst.ty, bits),
                Op::Label(label) => {
                    let repeated = loops.next_if(|next| next.0 == label);
                    pass.label(label, repeated.map(|repeated| repeated.1))
                }
                _ if pass.is_reachable => pass.instruction(rename(*inst, &renamed)),
                _ => Value::NONE,
            });
        }
        pass.body
    }
}

/// What each loop may change, in order of the loops' heads.
fn loop_effects(function: &Function, survey: &Survey) -> Vec<(Label, Effects)> {
    let loops = loops(function);
    let mut effects: Vec<_> = loops.iter().map(|found| (found.head, Effects::default())).collect();
    let (mut open, mut next) = (Vec::new(), 0);
    for (position, inst) in function.body.iter().enumerate() {
        if loops.get(next).is_some_and(|found| found.start == position) {
            open.push(next);
            next += 1;
        }
        let Some(&innermost) = open.last() else { continue };
        effects[innermost].1.add(inst, &function.body, &survey.functions);
        while let Some(ended) = open.pop_if(|index| loops[*index].end <= position + 1) {
            if let (Some(&outer), inner) = (open.last(), effects[ended].1) {
                effects[outer].1.include(&inner);
            }
        }
    }
    effects
}

fn has_range(ty: Type) -> bool {
    ty.is_integer() || matches!(ty, Type::Array(_) | Type::String)
}

/// The state of one pass over one function.
struct Pass<'a, 'b> {
    shared: &'a mut Simplifier<'b>,
    variables: &'a [Variable],
    id: FunctionId,
    /// The new body, and the range of each of its values.
    body: Vec<Inst>,
    ranges: Vec<Range>,
    known: Known,
    is_reachable: bool,
    /// For each label ahead, what all jumps to it so far know, and how many they are.
    arrivals: Vec<Option<Box<(Known, u32)>>>,
    /// Where the current straight run of code began.
    block_start: usize,
    /// From where on in it no call was made and no pointer was followed.
    memory_settled: usize,
}

impl Pass<'_, '_> {
    fn instruction(&mut self, inst: Inst) -> Value {
        let [a, b, _] = inst.args;
        let first = inst.operands().next().map(|value| self.body[value].op);
        match (inst.op, first) {
            (Op::Nop, _) => Value::NONE,
            (Op::Get(variable), _) | (Op::Load, Some(Op::Address(variable))) => self.get(variable),
            (Op::Set(variable), _) => self.set(variable, a),
            (Op::Store, Some(Op::Address(variable))) => self.set(variable, b),
            (Op::Load, Some(Op::Element)) => self.load_cell(inst),
            (Op::Store, Some(Op::Element)) => self.store_cell(inst),
            (Op::Load | Op::Store, _) | (Op::Call { .. }, _) => self.touch_memory(inst),
            (Op::Retain | Op::Service(Service::Release), _) if self.range(a).high == 0 => {
                Value::NONE
            }
            (Op::Service(Service::Release), _) if let Some(retain) = self.needless_retain(a) => {
                self.body[retain] = Inst::NOP;
                Value::NONE
            }
            (Op::Service(service), _) => self.service(service, inst),
            (Op::Parameter(index), _) => self.take_from(Holder::Parameter(self.id, index), inst),
            (Op::Argument(callee, index), _) => self.put_in(Holder::Parameter(callee, index), inst),
            (Op::Check(fault), _) => self.check(fault, inst),
            (Op::Jump(target), _) => self.jump(target),
            (Op::Branch(yes, no), _) => self.branch(a, yes, no),
            (Op::Return, Some(_)) => self.put_in(Holder::Result(self.id), inst),
            _ => self.fold(inst),
        }
    }

    /// Where a use of `string` was counted, if no count can have been looked at since.
    fn needless_retain(&self, string: Value) -> Option<usize> {
        let looks = |inst: &Inst| match inst.op {
            Op::Service(service) => !matches!(service, Service::Order | Service::Write(..)),
            op => op.callee().is_some(),
        };
        let recent = (self.block_start..self.body.len()).rev().take(LOOK_BACK);
        let mut unseen = recent.take_while(|&position| !looks(&self.body[position]));
        unseen.find(|&at| (self.body[at].op, self.body[at].args[0]) == (Op::Retain, string))
    }

    fn push(&mut self, inst: Inst, range: Range) -> Value {
        self.is_reachable &= !inst.op.is_terminator();
        self.ranges.push(range);
        push(
            &mut self.body,
            Inst { is_natural: inst.ty.is_integer() && range.is_natural(), ..inst },
        )
    }

    /// Emits an instruction about whose result nothing is known.
    fn keep(&mut self, inst: Inst) -> Value {
        self.push(inst, Range::of(inst.ty))
    }

    fn constant(&mut self, ty: Type, bits: i64) -> Value {
        let range = match ty {
            Type::Array(_) => self.shared.lengths.get(&bits).map(|&length| Range::only(length)),
            Type::String => Some(Range::only(0)),
            _ => Some(Range::only(bits)),
        };
        self.push(Inst::constant(ty, bits), range.unwrap_or(Range::of(ty)))
    }

    fn range(&self, value: Value) -> Range {
        self.known.range(value).unwrap_or(self.ranges[value])
    }

    /// Emits an instruction whose result is what `holder` holds.
    fn take_from(&mut self, holder: Holder, inst: Inst) -> Value {
        if !has_range(inst.ty) {
            return self.keep(inst);
        }
        let range = self.shared.bounds.get(holder, inst.ty);
        let value = self.push(inst, range);
        match range.single() {
            Some(bits) if inst.ty.is_integer() => self.constant(inst.ty, bits),
            _ => value,
        }
    }

    /// Emits an instruction whose operand gets into `holder`.
    fn put_in(&mut self, holder: Holder, inst: Inst) -> Value {
        let ty = self.body[inst.args[0]].ty;
        if self.shared.bounds.is_inferring() && has_range(ty) {
            let range = self.range(inst.args[0]);
            self.shared.bounds.record(holder, ty, range);
        }
        self.keep(inst)
    }
}
