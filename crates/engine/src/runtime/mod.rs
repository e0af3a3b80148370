//! The run-time support that both ways of running share: input, output, fuel, the accounts of
//! memory and the wording of errors. Values come and go as words: an integer, sign-extended, or
//! the bits of a float.

pub(crate) mod errors;
mod input;
mod meter;
#[cfg(compiles)]
pub(crate) mod native;
mod numbers;
mod output;
mod text;

use std::io::{BufRead, Write};

use crate::Stop;
use crate::ir::{Ending, Input, Inst, Op, Service};
pub(crate) use input::Item;
#[cfg(compiles)]
pub(crate) use meter::ARRAY_OVERHEAD;
pub(crate) use meter::{Exhausted, Meter};
pub(crate) use text::Text;

/// The bytes of output that cost one unit of fuel.
const OUTPUT_PER_FUEL: usize = 8;

/// How a run ends.
pub(crate) type Outcome = Result<(), Stop>;

/// The output is written when this many bytes wait.
const OUTPUT_BYTES: usize = 32 << 10;

/// A program's connection to its host.
pub(crate) struct Support<'a> {
    input: input::Reader<'a>,
    output: output::Writer<'a>,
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
        Support { input, output: output::Writer::new(output), line_buffered, digits, meter }
    }

    /// Reads, and writes any prompt before it has to wait. A line comes with the meter that its
    /// string needs.
    pub(crate) fn read(
        &mut self,
        inst: &Inst,
        form: Input,
    ) -> Result<(Item<'_>, &mut Meter), Stop> {
        let item = self.input.read(form, &mut self.output);
        let item = item.map_err(|problem| errors::input(inst, form, problem))?;
        Ok((item, &mut self.meter))
    }

    #[inline]
    pub(crate) fn write_number(&mut self, inst: &Inst, number: u64) -> Outcome {
        let Op::Service(Service::Write(ty, format, ending)) = inst.op else { unreachable!() };
        let before = self.output.pending.len();
        self.output.pending.extend_from_slice(self.digits.spell(ty, format, number));
        self.wrote(before, ending)
    }

    /// Finishes a write of the program, which began when `before` bytes were pending.
    fn wrote(&mut self, before: usize, ending: Ending) -> Outcome {
        match ending {
            Ending::None => {}
            Ending::Space => self.output.pending.push(b' '),
            Ending::Line => self.output.pending.push(b'\n'),
        }
        self.meter.burn((self.output.pending.len() - before) / OUTPUT_PER_FUEL)?;
        let finished_line = self.line_buffered && self.output.pending[before..].contains(&b'\n');
        if finished_line || self.output.pending.len() >= OUTPUT_BYTES {
            self.flush()
        } else {
            Ok(())
        }
    }

    pub(crate) fn write_text(&mut self, text: &[u8], ending: Ending) -> Outcome {
        let before = self.output.pending.len();
        if text.len() < OUTPUT_BYTES {
            self.output.pending.extend_from_slice(text);
            return self.wrote(before, ending);
        }
        // A huge text is not held twice.
        self.meter.burn(text.len() / OUTPUT_PER_FUEL)?;
        self.output.write_through(text).map_err(Stop::Output)?;
        self.wrote(0, ending)
    }

    pub(crate) fn flush(&mut self) -> Outcome {
        self.output.flush().map_err(Stop::Output)
    }
}
