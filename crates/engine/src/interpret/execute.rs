//! Takes steps: a tight loop for those that only compute and jump, and around it all that can
//! fail, pause or needs the host.

use super::arithmetic::{float, integer, narrow};
use super::heap::split;
use super::step::{Action, Listing, Step};
use super::{Frame, Machine, Progress};
use crate::Allocator;
use crate::ir::{Binary, DANGLING, Fault, Inst, Op, Program};
use crate::runtime::{Support, errors};
use crate::{Stop, limits};

impl Machine {
    /// Goes on until statement number `pause` is reached, about `work` steps have been taken, or
    /// the program ends. A run-time error lists the active calls.
    pub(super) fn resume(
        &mut self,
        program: &Program,
        listing: &Listing,
        support: &mut Support<'_>,
        pause: u64,
        mut work: u64,
    ) -> Result<Progress, Stop> {
        loop {
            let step = self.compute(listing, &mut work);
            self.current = self.next;
            let Some(step) = step else { return Ok(Progress::Busy) };
            self.next += 1;
            let burnt = support.meter.burnt;
            match step.action {
                Action::Halt => return Ok(Progress::Ended),
                Action::Statement(_) => {
                    self.statements += 1;
                    if self.statements == pause {
                        return Ok(Progress::Paused);
                    }
                }
                _ => {
                    let taken = self.take_slowly(program, listing, support, step);
                    taken.map_err(|stop| self.with_calls(program, listing, stop))?;
                }
            }
            // A step on a long string or array counts for as much as its fuel.
            work = work.saturating_sub(support.meter.burnt - burnt);
        }
    }

    /// Takes steps until `work` runs out, or else gives the first that needs more than memory.
    fn compute(&mut self, listing: &Listing, work: &mut u64) -> Option<Step> {
        let Machine { memory, frames, latest, calls_left, arrays, .. } = self;
        let (memory, latest, steps) = (&mut memory[..], &mut latest[..], &listing.steps[..]);
        let (mut next, mut left, mut base) = (self.next, *work, frames[frames.len() - 1].base);
        let hard_step = loop {
            if left == 0 {
                break None;
            }
            left -= 1;
            let step = &steps[next];
            next += 1;
            let (a, b) = (memory[step.a.index(base)], memory[step.b.index(base)]);
            // This leaves the loop, with the step not taken, if there is no result.
            macro_rules! unless_failed {
                ($result:expr) => {
                    match $result {
                        Some(result) => result,
                        None => break Some(*step),
                    }
                };
            }
            // A step that has a result gives it, and any other goes on with the next round.
            memory[step.to.index(base)] = match step.action {
                Action::Move => a,
                Action::GetFrom(owner, slot) => memory[slot.index(latest[owner])],
                Action::SetIn(owner, slot) => {
                    memory[slot.index(latest[owner])] = a;
                    continue;
                }
                Action::Address(owner, slot) => slot.index(latest[owner]) as u64,
                Action::Load => match split(a) {
                    (0, cell) => memory[cell],
                    (array, cell) => arrays[array].get(cell),
                },
                Action::Store => {
                    match split(a) {
                        (0, cell) => memory[cell] = b,
                        (array, cell) => arrays[array].set(cell, b),
                    }
                    continue;
                }
                Action::Length => arrays[split(a).0].length,
                Action::Element if b < arrays[split(a).0].length => a + b,

                Action::Add32 => narrow(a.wrapping_add(b)),
                Action::Subtract32 => narrow(a.wrapping_sub(b)),
                Action::CheckedAdd64 => unless_failed!(integer(Binary::Add, [a, b], false, true)),
                Action::CheckedSubtract64 => {
                    unless_failed!(integer(Binary::Subtract, [a, b], false, true))
                }
                Action::Integer { op, is_narrow, is_checked } => {
                    unless_failed!(integer(op, [a, b], is_narrow, is_checked))
                }
                Action::Float { op, is_checked } => unless_failed!(float(op, [a, b], is_checked)),
                Action::Negate => (-f64::from_bits(a)).to_bits(),
                Action::Root => f64::from_bits(a).sqrt().to_bits(),
                Action::ToFloat => (a as i64 as f64).to_bits(),
                Action::CompareIntegers(test) => test.holds(a as i64, b as i64).into(),
                Action::CompareFloats(test) => {
                    test.holds(f64::from_bits(a), f64::from_bits(b)).into()
                }
                // A dangling pointer equals the null pointer.
                Action::ComparePointers(test) => {
                    test.holds(a.max(DANGLING as u64), b.max(DANGLING as u64)).into()
                }
                Action::Below => (a < b).into(),
                Action::Not => (a == 0).into(),

                Action::Jump(target) => {
                    next = target as usize;
                    continue;
                }
                Action::JumpUnless(target) if a == 0 => {
                    next = target as usize;
                    continue;
                }
                Action::JumpIf(test, target) if test.holds(a as i64, b as i64) => {
                    next = target as usize;
                    continue;
                }
                Action::JumpUnless(_) | Action::JumpIf(..) => continue,
                Action::Check if a != 0 => continue,
                Action::Call { function, frame, is_counted } => {
                    let (routine, start) = (&listing.routines[function], frame.index(base));
                    if start + routine.cells > memory.len() {
                        break Some(*step);
                    }
                    *calls_left = unless_failed!(calls_left.checked_sub(is_counted.into()));
                    let (call, earlier) = (next as u32 - 1, latest[function]);
                    (base, next) = (start as u32, routine.start);
                    frames.push(Frame { function, base, call, earlier, is_counted });
                    latest[function] = base;
                    continue;
                }
                Action::Return => {
                    let call = leave(frames, latest, calls_left);
                    (base, next) = (frames[frames.len() - 1].base, call + 1);
                    memory[steps[call].to.index(base)] = a;
                    continue;
                }
                _ => break Some(*step),
            };
        };
        (self.next, *work) = (next - usize::from(hard_step.is_some()), left);
        hard_step
    }

    /// Takes a step that [`Machine::compute`] has left, or finds the error that it runs into.
    fn take_slowly(
        &mut self,
        program: &Program,
        listing: &Listing,
        support: &mut Support<'_>,
        step: Step,
    ) -> Result<(), Stop> {
        let (inst, base) = (self.instruction(program, step), self.frame().base);
        let [a, b] = [step.a, step.b].map(|slot| self.memory[slot.index(base)]);
        let fail =
            |inst, fault, shown| errors::fault(program, listing.call_limit, inst, fault, shown);
        match (step.action, inst.op) {
            (Action::Burn, _) => support.meter.burn(1)?,
            (Action::Serve, _) => {
                self.memory[step.to.index(base)] =
                    self.serve(program, listing, support, step, [a, b])?;
            }
            (Action::Call { function, is_counted: true, .. }, _) if self.calls_left == 0 => {
                return Err(fail(inst, Fault::TooDeep(function), [0; 2]));
            }
            (Action::Call { function, frame, .. }, _) => {
                let cells = listing.routines[function].cells;
                if !self.grow(frame.index(base) + cells, listing, support.meter.heap_bytes) {
                    return Err(support.meter.no_room_for_call(inst, 8 * cells));
                }
                self.next -= 1;
            }
            (Action::ReturnNothing, _) => {
                let function = self.frame().function;
                self.current = leave(&mut self.frames, &mut self.latest, &mut self.calls_left);
                self.next = self.current + 1;
                let call = listing.steps[self.current];
                let inst = self.instruction(program, call);
                if let Op::Call { required: true, .. } = inst.op {
                    return Err(fail(
                        inst,
                        Fault::MissingResult(function),
                        [Fault::call_site(inst.at), 0],
                    ));
                }
                let to = call.to.index(self.frame().base);
                self.memory[to] = 0;
            }
            (Action::Element, _) => {
                return Err(fail(inst, Fault::Index, [b, self.arrays[split(a).0].length]));
            }
            (_, Op::Check(fault) | Op::Fail(fault)) => return Err(fail(inst, fault, [b, 0])),
            (_, Op::Checked(op)) => return Err(errors::overflow(inst, op, a, b)),
            (_, op) => unreachable!("{op:?} needs nothing but memory"),
        }
        Ok(())
    }

    /// The instruction behind a step of the current function.
    pub(super) fn instruction<'a>(&self, program: &'a Program, step: Step) -> &'a Inst {
        &program.code.functions[self.frame().function].body[step.position as usize]
    }

    /// Makes the memory at least this long, if there is room.
    fn grow(&mut self, cells: usize, listing: &Listing, heap_bytes: usize) -> bool {
        let most = listing.statics.len() + limits::frame_bytes(heap_bytes) / 8;
        // The capacity doubles by itself. The length follows in short strides, as those cells
        // have to be filled.
        let length = most.min(cells + 4096);
        if cells > most
            || Allocator::may_fail(|| self.memory.try_reserve(length - self.memory.len())).is_err()
        {
            return false;
        }
        self.memory.resize(length, 0);
        true
    }
}

/// Ends the innermost call, and gives the step that made it.
#[inline(always)]
fn leave(frames: &mut Vec<Frame>, latest: &mut [u32], calls_left: &mut u32) -> usize {
    let frame = frames.pop().expect("a call is active");
    latest[frame.function] = frame.earlier;
    *calls_left += u32::from(frame.is_counted);
    frame.call as usize
}
