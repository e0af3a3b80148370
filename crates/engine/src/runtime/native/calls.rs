//! The functions that compiled code calls.
//!
//! Each takes the run-time state, the instruction that it serves and two words, and gives a word.
//! A word holds an integer, sign-extended, or the bits of a float, or an address.
#![allow(unsafe_code)]

use std::slice;

use super::Runtime;
use super::arrays::cells;
use super::texts::{self, from_word, word};
use crate::ir::{DANGLING, Inst, Op, Service, Type};
use crate::runtime::{Exhausted, Item, Outcome, Text, errors};
use crate::{Stop, limits};

/// The address of a function of the run-time support.
#[derive(Clone, Copy)]
pub(crate) struct Helper(pub(crate) i64);

/// Makes a [`Helper`] of a method of [`Runtime`], whose `Err` ends the run. A `quick` method of
/// [`Texts`](texts::Texts) is tried first: it calls nothing, and so has no registers to save.
macro_rules! helper {
    ($method:ident $(, $quick:ident)?) => {{
        #[inline(never)]
        unsafe extern "C" fn call(runtime: *mut Runtime<'_>, inst: &Inst, a: u64, b: u64) -> u64 {
            // SAFETY: only compiled code calls this, with its own state and well-typed operands,
            // while `exit` leads off its stack. Nothing in this frame is left to be dropped.
            unsafe {
                let outcome = match (*runtime).$method(inst, a, b) {
                    Ok(word) => return word,
                    Err(boxed) => *boxed,
                };
                (*(*runtime).exit).suspend(outcome);
            }
            unreachable!("a program that has stopped is never resumed")
        }
        unsafe extern "C" fn enter(runtime: *mut Runtime<'_>, inst: &Inst, a: u64, b: u64) -> u64 {
            // SAFETY: as above.
            unsafe {
                $(if let Some(text) = (*runtime).texts.$quick(from_word(a), from_word(b)) {
                    return word(text);
                })?
                call(runtime, inst, a, b)
            }
        }
        Helper((enter as *const ()).expose_provenance() as i64)
    }};
}

impl Helper {
    /// The helper for a service.
    pub(crate) fn of(service: Service) -> Helper {
        match service {
            Service::Write(Type::LITERAL | Type::String, ..) => helper!(write_string),
            Service::Write(..) => helper!(write_number),
            Service::Read(_) => helper!(read),
            Service::ToString(..) => helper!(stringify),
            Service::Join(Type::String, _) => helper!(join, join_short),
            Service::Join(..) => helper!(join_number),
            Service::Order => helper!(order),
            Service::Release => helper!(release),
            Service::NewArray => helper!(new_array),
            Service::FreeArray => helper!(free_array),
            Service::TakeRoom => helper!(take_room),
            Service::LeaveRoom => helper!(leave_room),
            Service::FillArray => helper!(fill_array),
            Service::CloneArray => helper!(clone_array),
            Service::KeepArray => helper!(keep_array),
            Service::ReleaseArray => helper!(release_array),
            Service::CopyCells(_) => helper!(copy_cells),
            Service::Burn => helper!(burn_one),
        }
    }

    /// The helper that ends the run at an instruction, whose words are in the run-time state.
    pub(crate) fn stop() -> Helper {
        helper!(stop)
    }

    /// The helper that makes an array of `a` words for the variables of a huge function.
    pub(crate) fn new_frame() -> Helper {
        helper!(new_frame)
    }

    /// The helper that frees the newest such array.
    pub(crate) fn free_frame() -> Helper {
        helper!(free_frame)
    }

    /// The helper for `Expire`. It takes a table of pointers, their count, the first dead byte
    /// and the number of dead bytes.
    pub(crate) fn expire() -> Helper {
        unsafe extern "C" fn expire(table: *mut u64, count: usize, start: u64, bytes: u64) -> u64 {
            // SAFETY: compiled code passes a table that it does not touch meanwhile.
            for pointer in unsafe { slice::from_raw_parts_mut(table, count) } {
                if pointer.wrapping_sub(start) < bytes {
                    *pointer = DANGLING as u64;
                }
            }
            0
        }
        Helper((expire as *const ()).expose_provenance() as i64)
    }
}

/// A word for the compiled code, or the end of the run. The box keeps the usual case small.
pub(super) type Reply = Result<u64, Box<Outcome>>;

impl From<Stop> for Box<Outcome> {
    #[cold]
    fn from(stop: Stop) -> Box<Outcome> {
        Box::new(Err(stop))
    }
}

impl Runtime<'_> {
    fn write_number(&mut self, inst: &Inst, number: u64, _: u64) -> Reply {
        self.support.write_number(inst, number)?;
        Ok(0)
    }

    /// # Safety
    /// `text` must be a living text.
    unsafe fn write_string(&mut self, inst: &Inst, text: u64, _: u64) -> Reply {
        let Op::Service(Service::Write(.., ending)) = inst.op else { unreachable!() };
        // SAFETY: writing changes no text.
        self.support.write_text(unsafe { texts::bytes(from_word(text)) }, ending)?;
        Ok(0)
    }

    fn read(&mut self, inst: &Inst, _: u64, _: u64) -> Reply {
        let Op::Service(Service::Read(form)) = inst.op else { unreachable!() };
        match self.support.read(inst, form)? {
            (Item::Word(word), _) => Ok(word),
            (Item::Line(line), meter) => {
                let text = self.texts.make([line, &[]], meter);
                Ok(word(text.map_err(|lack| meter.no_room_for_string(inst, lack))?))
            }
        }
    }

    fn stringify(&mut self, inst: &Inst, number: u64, _: u64) -> Reply {
        let Op::Service(Service::ToString(ty, format)) = inst.op else { unreachable!() };
        let (digits, meter) =
            (self.support.digits.spell(ty, format, number), &mut self.support.meter);
        let text = self.texts.make([digits, &[]], meter);
        Ok(word(text.map_err(|lack| meter.no_room_for_string(inst, lack))?))
    }

    /// # Safety
    /// Both must be living strings, each with a use that is given up.
    unsafe fn join(&mut self, inst: &Inst, left: u64, right: u64) -> Reply {
        let right = from_word(right);
        // SAFETY: the caller vouches for both. If they are one string it has two uses, and is not
        // changed.
        unsafe {
            let joined =
                self.texts.append(from_word(left), texts::bytes(right), &mut self.support.meter);
            self.texts.release(right, &mut self.support.meter);
            self.joined(inst, joined)
        }
    }

    /// # Safety
    /// `left` must be a living string, with a use that is given up.
    unsafe fn join_number(&mut self, inst: &Inst, left: u64, number: u64) -> Reply {
        let Op::Service(Service::Join(ty, format)) = inst.op else { unreachable!() };
        let digits = self.support.digits.spell(ty, format, number);
        // SAFETY: the caller vouches for the string.
        let joined = unsafe { self.texts.append(from_word(left), digits, &mut self.support.meter) };
        self.joined(inst, joined)
    }

    fn joined(&mut self, inst: &Inst, joined: Result<(*mut Text, usize), Exhausted>) -> Reply {
        let (text, copied) =
            joined.map_err(|lack| self.support.meter.no_room_for_string(inst, lack))?;
        self.support.meter.burn_for_bytes(copied)?;
        Ok(word(text))
    }

    /// # Safety
    /// Both must be living texts.
    #[inline(always)]
    unsafe fn order(&mut self, _: &Inst, left: u64, right: u64) -> Reply {
        // SAFETY: the caller vouches for both.
        let (left, right) =
            unsafe { (texts::bytes(from_word(left)), texts::bytes(from_word(right))) };
        Ok(Text::order(left, right, &mut self.support.meter)? as i64 as u64)
    }

    /// # Safety
    /// `text` must be a living string, with a use that is given up.
    #[inline(always)]
    unsafe fn release(&mut self, _: &Inst, text: u64, _: u64) -> Reply {
        // SAFETY: the caller vouches for it.
        unsafe { self.texts.release(from_word(text), &mut self.support.meter) };
        Ok(0)
    }

    fn new_array(&mut self, inst: &Inst, length: u64, _: u64) -> Reply {
        Ok(self.arrays.allocate(inst, length, &mut self.support.meter)?)
    }

    fn free_array(&mut self, _: &Inst, _: u64, _: u64) -> Reply {
        self.arrays.free_newest(&mut self.support.meter);
        Ok(0)
    }

    /// # Safety
    /// `room` must be a room for the array that `inst` asks for.
    unsafe fn take_room(&mut self, inst: &Inst, length: u64, room: u64) -> Reply {
        let bytes = self.support.meter.take_array(inst, length)?;
        // SAFETY: the caller vouches for the room.
        unsafe { cells::<u8>(room).write_bytes(0, bytes) };
        Ok(room)
    }

    fn leave_room(&mut self, _: &Inst, bytes: u64, _: u64) -> Reply {
        self.support.meter.give_back_array(bytes as usize);
        Ok(0)
    }

    /// Frames stand in for stack, so they have an account of their own and cost no fuel.
    fn new_frame(&mut self, call: &Inst, words: u64, _: u64) -> Reply {
        let (bytes, meter) = (8 * words as usize, &self.support.meter);
        self.frame_bytes += bytes;
        if self.frame_bytes <= limits::frame_bytes(meter.heap_bytes)
            && let Some(frame) = self.arrays.push(words, bytes)
        {
            return Ok(frame);
        }
        Err(meter.no_room_for_call(call, bytes).into())
    }

    fn free_frame(&mut self, _: &Inst, _: u64, _: u64) -> Reply {
        self.frame_bytes -= self.arrays.pop();
        Ok(0)
    }

    fn burn_one(&mut self, _: &Inst, _: u64, _: u64) -> Reply {
        self.support.meter.burn(1)?;
        Ok(0)
    }

    fn stop(&mut self, inst: &Inst, _: u64, _: u64) -> Reply {
        let [a, b] = self.last_words;
        Err(match inst.op {
            Op::Service(Service::TakeRoom) => self.support.meter.no_room_for_array(inst, a).into(),
            Op::Check(fault) | Op::Fail(fault) => {
                errors::fault(self.program, self.call_limit, inst, fault, [a, b]).into()
            }
            Op::Checked(op) => errors::overflow(inst, op, a, b).into(),
            _ => Box::new(Ok(())),
        })
    }
}
