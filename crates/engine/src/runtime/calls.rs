//! The functions that compiled code calls.
//!
//! Each takes the run-time state, the instruction that it serves and two words, and gives a word.
//! A word holds an integer, sign-extended, or the bits of a float, or an address.
#![allow(unsafe_code)]

use std::slice;

use super::texts::{self, Text, from_word};
use super::{Exhausted, Outcome, Runtime, errors, input, numbers};
use crate::Stop;
use crate::ir::{DANGLING, FloatFormat, Inst, Op, Service, Type};

/// The address of a function of the run-time support.
#[derive(Clone, Copy)]
pub(crate) struct Helper(pub(crate) i64);

/// Makes a [`Helper`] of a method of [`Runtime`], whose `Err` ends the run.
macro_rules! helper {
    ($method:ident) => {{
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
        Helper((call as *const ()).expose_provenance() as i64)
    }};
}

impl Helper {
    /// The helper for a service; or, for any other instruction, the one that ends the run there.
    pub(crate) fn of(op: Op) -> Helper {
        match op {
            Op::Service(Service::Write(Type::LITERAL | Type::String, ..)) => helper!(write_string),
            Op::Service(Service::Write(..)) => helper!(write_number),
            Op::Service(Service::Read(_)) => helper!(read),
            Op::Service(Service::ToString(..)) => helper!(stringify),
            Op::Service(Service::Join(Type::String, _)) => helper!(join),
            Op::Service(Service::Join(..)) => helper!(join_number),
            Op::Service(Service::Order) => helper!(order),
            Op::Service(Service::Release) => helper!(release),
            Op::Service(Service::NewArray) => helper!(new_array),
            Op::Service(Service::FreeArray) => helper!(free_array),
            Op::Service(Service::Burn) => helper!(burn_one),
            _ => helper!(stop),
        }
    }

    /// The helper that makes an array of `a` words for the variables of a huge function.
    pub(crate) fn new_frame() -> Helper {
        helper!(new_frame)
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
type Reply = Result<u64, Box<Outcome>>;

impl From<Stop> for Box<Outcome> {
    #[cold]
    fn from(stop: Stop) -> Box<Outcome> {
        Box::new(Err(stop))
    }
}

fn word<T>(pointer: *mut T) -> u64 {
    pointer.expose_provenance() as u64
}

/// Room for a number on its way into a string.
#[derive(Default)]
pub(super) struct Scratch {
    integer: itoa::Buffer,
    float: Vec<u8>,
}

impl Scratch {
    fn spell(&mut self, ty: Type, format: FloatFormat, word: u64) -> &[u8] {
        if ty != Type::F64 {
            return self.integer.format(word as i64).as_bytes();
        }
        self.float.clear();
        numbers::push_float(&mut self.float, f64::from_bits(word), format);
        &self.float
    }
}

impl Runtime<'_> {
    fn write_number(&mut self, inst: &Inst, number: u64, _: u64) -> Reply {
        let Op::Service(Service::Write(ty, format, ending)) = inst.op else { unreachable!() };
        let before = self.pending.len();
        self.pending.extend_from_slice(self.scratch.spell(ty, format, number));
        self.wrote(before, ending)?;
        Ok(0)
    }

    /// # Safety
    /// `text` must be a living text.
    unsafe fn write_string(&mut self, inst: &Inst, text: u64, _: u64) -> Reply {
        let Op::Service(Service::Write(.., ending)) = inst.op else { unreachable!() };
        // SAFETY: writing changes no text.
        self.write_text(unsafe { texts::bytes(from_word(text)) }, ending)?;
        Ok(0)
    }

    fn read(&mut self, inst: &Inst, _: u64, _: u64) -> Reply {
        let Op::Service(Service::Read(form)) = inst.op else { unreachable!() };
        self.flush()?;
        match self.input.read(form).map_err(|problem| errors::input(inst, form, problem))? {
            input::Item::Word(word) => Ok(word),
            input::Item::Line(line) => {
                let text = self.texts.make([line, &[]], &mut self.budget);
                Ok(word(text.map_err(|lack| errors::memory(inst, "a string", lack))?))
            }
        }
    }

    fn stringify(&mut self, inst: &Inst, number: u64, _: u64) -> Reply {
        let Op::Service(Service::ToString(ty, format)) = inst.op else { unreachable!() };
        let text = self.texts.make([self.scratch.spell(ty, format, number), &[]], &mut self.budget);
        Ok(word(text.map_err(|lack| errors::memory(inst, "a string", lack))?))
    }

    /// # Safety
    /// Both must be living strings, each with a use that is given up.
    unsafe fn join(&mut self, inst: &Inst, left: u64, right: u64) -> Reply {
        let right = from_word(right);
        // SAFETY: the caller vouches for both. If they are one string it has two uses, and is not changed.
        unsafe {
            let joined = self.texts.append(from_word(left), texts::bytes(right), &mut self.budget);
            self.texts.release(right, &mut self.budget);
            self.joined(inst, joined)
        }
    }

    /// # Safety
    /// `left` must be a living string, with a use that is given up.
    unsafe fn join_number(&mut self, inst: &Inst, left: u64, number: u64) -> Reply {
        let Op::Service(Service::Join(ty, format)) = inst.op else { unreachable!() };
        let digits = self.scratch.spell(ty, format, number);
        // SAFETY: the caller vouches for the string.
        let joined = unsafe { self.texts.append(from_word(left), digits, &mut self.budget) };
        self.joined(inst, joined)
    }

    fn joined(&mut self, inst: &Inst, joined: Result<(*mut Text, usize), Exhausted>) -> Reply {
        let (text, copied) = joined.map_err(|lack| errors::memory(inst, "a string", lack))?;
        self.burn(copied / 64)?;
        Ok(word(text))
    }

    /// # Safety
    /// Both must be living texts.
    unsafe fn order(&mut self, _: &Inst, left: u64, right: u64) -> Reply {
        // SAFETY: the caller vouches for both.
        let (left, right) =
            unsafe { (texts::bytes(from_word(left)), texts::bytes(from_word(right))) };
        self.burn(left.len().min(right.len()) / 64)?;
        // Short texts are not worth a call of the library's comparison.
        let order = if left.len() <= 16 { left.iter().cmp(right) } else { left.cmp(right) };
        Ok(order as i64 as u64)
    }

    /// # Safety
    /// `text` must be a living string, with a use that is given up.
    unsafe fn release(&mut self, _: &Inst, text: u64, _: u64) -> Reply {
        // SAFETY: the caller vouches for it.
        unsafe { self.texts.release(from_word(text), &mut self.budget) };
        Ok(0)
    }

    fn new_array(&mut self, inst: &Inst, length: u64, _: u64) -> Reply {
        let Type::Array(cell) = inst.ty else { unreachable!() };
        let cell_bytes = Type::Scalar(cell).bytes();
        let array = self.arrays.allocate(length as u32, cell_bytes, &mut self.budget);
        let array = array.map_err(|lack| {
            errors::memory(inst, &format!("an array of {length} elements"), lack)
        })?;
        self.burn(length as usize * cell_bytes as usize / 64)?;
        Ok(word(array))
    }

    fn new_frame(&mut self, call: &Inst, words: u64, _: u64) -> Reply {
        let frame = self.arrays.allocate(words as u32, 8, &mut self.budget);
        let frame = frame.map_err(|lack| errors::memory(call, "one more call", lack))?;
        self.burn(words as usize / 8)?;
        Ok(word(frame))
    }

    fn free_array(&mut self, _: &Inst, _: u64, _: u64) -> Reply {
        self.arrays.free_newest();
        Ok(0)
    }

    fn burn_one(&mut self, _: &Inst, _: u64, _: u64) -> Reply {
        self.burn(1)?;
        Ok(0)
    }

    fn stop(&mut self, inst: &Inst, a: u64, b: u64) -> Reply {
        Err(match inst.op {
            Op::Check(fault) | Op::Fail(fault) => errors::fault(self, inst, fault, a, b).into(),
            Op::Checked(op) => errors::overflow(inst, op, a, b).into(),
            _ => Box::new(Ok(())),
        })
    }
}
