//! The machine's input and output, which behave as those of a YASL program.

use std::io::{self, BufRead, BufWriter, Read, Write};
use std::num::IntErrorKind::{NegOverflow, PosOverflow};

use syntax_core::quoted;

/// The most bytes that one read may take.
const LONGEST_LINE: u64 = 256 << 20;

pub(super) struct Console<'a> {
    input: &'a mut dyn BufRead,
    output: BufWriter<&'a mut dyn Write>,
    line_buffered: bool,
    line: Vec<u8>,
}

impl<'a> Console<'a> {
    pub(super) fn new(
        input: &'a mut dyn BufRead,
        output: &'a mut dyn Write,
        line_buffered: bool,
    ) -> Console<'a> {
        let output = BufWriter::with_capacity(32 << 10, output);
        Console { input, output, line_buffered, line: Vec::new() }
    }

    pub(super) fn write_integer(&mut self, number: i32) -> io::Result<()> {
        write!(self.output, "{number}")
    }

    pub(super) fn write_character(&mut self, character: char) -> io::Result<()> {
        self.output.write_all(character.encode_utf8(&mut [0; 4]).as_bytes())?;
        if self.line_buffered && character == '\n' { self.flush() } else { Ok(()) }
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }

    /// Takes a line, which is empty at the end of the input. The error says what went wrong.
    pub(super) fn read_line(&mut self) -> Result<&[u8], String> {
        self.line.clear();
        match self.input.take(LONGEST_LINE).read_until(b'\n', &mut self.line) {
            Ok(count) if (count as u64) < LONGEST_LINE => Ok(&self.line),
            Ok(_) => Err(format!("a line of input has no end in {} MiB", LONGEST_LINE >> 20)),
            Err(error) => Err(format!("cannot read standard input: {error}")),
        }
    }

    pub(super) fn read_integer(&mut self) -> Result<i32, String> {
        let line = String::from_utf8_lossy(self.read_line()?);
        let text = line.trim_matches([' ', '\t', '\r', '\n']);
        text.parse().map_err(|error: std::num::ParseIntError| {
            let problem = match error.kind() {
                _ if line.is_empty() => "the input has ended".to_owned(),
                _ if text.is_empty() => "found an empty line".to_owned(),
                PosOverflow | NegOverflow => format!("{} is out of range", quoted(text)),
                _ => format!("found {}", quoted(text)),
            };
            format!("expected an integer on standard input, but {problem}")
        })
    }
}
