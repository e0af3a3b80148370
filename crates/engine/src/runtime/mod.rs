//! The run-time support that both ways of running share: input, output, fuel, the accounts of
//! memory and the wording of errors. Values come and go as words: an integer, sign-extended, or
//! the bits of a float.

pub(crate) mod errors;
mod input;
mod meter;
#[cfg(compiles)]
pub(crate) mod native;
mod numbers;
mod text;

use std::io::{BufRead, Write};

use crate::Stop;
use crate::ir::{Ending, Input, Inst, Op, Service};
pub(crate) use input::Item;
pub(crate) use meter::{Exhausted, Meter};
pub(crate) use text::Text;

/// How a run ends.
pub(crate) type Outcome = Result<(), Stop>;

/// The output is written when this many bytes wait.
const OUTPUT_BYTES: usize = 32 << 10;

/// A program's connection to its host.
pub(crate) struct Support<'a> {
    input: input::Reader<'a>,
    output: &'a mut (dyn Write + Send),
    /// What the program has written and `output` has not been given yet.
    pending: Vec<u8>,
    line_buffered: bool,
    pub(crate) digits: numbers::Digits,
    pub(crate) meter: Meter,
}

impl<'a> Support<'a> {
    pub(crate) fn new(
        input: &'a mut (dyn BufRead + Send),
        output: &'a mut (dyn Write + Send),
        meter: Meter,
        line_buffered: bool,
    ) -> Support<'a> {
        let (input, digits) = (input::Reader::new(input), numbers::Digits::default());
        Support { input, output, pending: Vec::new(), line_buffered, digits, meter }
    }

    /// Reads, once any prompt has been written. A line comes with the meter that its string needs.
    pub(crate) fn read(
        &mut self,
        inst: &Inst,
        form: Input,
    ) -> Result<(Item<'_>, &mut Meter), Stop> {
        self.flush()?;
        let item = self.input.read(form).map_err(|problem| errors::input(inst, form, problem))?;
        Ok((item, &mut self.meter))
    }

    #[inline]
    pub(crate) fn write_number(&mut self, inst: &Inst, number: u64) -> Outcome {
        let Op::Service(Service::Write(ty, format, ending)) = inst.op else { unreachable!() };
        let before = self.pending.len();
        self.pending.extend_from_slice(self.digits.spell(ty, format, number));
        self.wrote(before, ending)
    }

    /// Finishes a write of the program, which began when `before` bytes were pending.
    fn wrote(&mut self, before: usize, ending: Ending) -> Outcome {
        match ending {
            Ending::None => {}
            Ending::Space => self.pending.push(b' '),
            Ending::Line => self.pending.push(b'\n'),
        }
        self.meter.burn((self.pending.len() - before) / 8)?;
        let finished_line = self.line_buffered && self.pending[before..].contains(&b'\n');
        if finished_line || self.pending.len() >= OUTPUT_BYTES { self.flush() } else { Ok(()) }
    }

    pub(crate) fn write_text(&mut self, text: &[u8], ending: Ending) -> Outcome {
        let before = self.pending.len();
        if text.len() < OUTPUT_BYTES {
            self.pending.extend_from_slice(text);
            return self.wrote(before, ending);
        }
        // A huge text is not held twice.
        self.meter.burn(text.len() / 8)?;
        self.flush()?;
        self.output.write_all(text).and_then(|()| self.output.flush()).map_err(Stop::Output)?;
        self.wrote(0, ending)
    }

    pub(crate) fn flush(&mut self) -> Outcome {
        if self.pending.is_empty() {
            return Ok(());
        }
        let written = self.output.write_all(&self.pending).and_then(|()| self.output.flush());
        self.pending.clear();
        written.map_err(Stop::Output)
    }
}
