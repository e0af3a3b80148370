//! The forms in which a program reads its input.

use std::io::{self, BufRead, ErrorKind};
use std::num::IntErrorKind::{NegOverflow, PosOverflow};
use std::num::ParseIntError;
use std::str::{self, FromStr};

use super::output::Writer;
use crate::Allocator;
use crate::ir::Input;
use crate::limits;

pub(super) struct Reader<'a> {
    source: &'a mut (dyn BufRead + Send),
    /// What the current read has taken.
    taken: Vec<u8>,
    /// How many bytes the source is known to hold. Once they are gone, asking it may mean waiting.
    at_hand: usize,
}

/// What a read gives.
#[derive(Debug, PartialEq)]
pub(crate) enum Item<'a> {
    /// An integer, or the bits of a float.
    Word(u64),
    Line(&'a [u8]),
}

#[derive(Debug)]
pub(super) enum Problem {
    Ended,
    Unsuitable(Vec<u8>),
    OutOfRange(Vec<u8>),
    NotUtf8(Vec<u8>),
    TooLong,
    Failed(io::Error),
    /// The prompt could not be written.
    Unprompted(io::Error),
}

fn is_space(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// White space less the vertical tab and the form feed.
fn is_plain_space(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r' | b'\n')
}

impl<'a> Reader<'a> {
    pub(super) fn new(source: &'a mut (dyn BufRead + Send)) -> Reader<'a> {
        Reader { source, taken: Vec::new(), at_hand: 0 }
    }

    pub(super) fn read(
        &mut self,
        form: Input,
        output: &mut Writer<'_>,
    ) -> Result<Item<'_>, Problem> {
        self.taken.clear();
        match form {
            Input::NumberWord => self.number_word(output),
            Input::Digits => self.digits(output),
            Input::Int32Line => integer::<i32>(trim(self.line(output)?, is_plain_space)),
            Input::Int64Line => integer::<i64>(trim(self.line(output)?, is_space)),
            Input::FloatLine => {
                Ok(Item::Word(float(trim(self.line(output)?, is_space))?.to_bits()))
            }
            Input::Line => match self.line(output)? {
                line if str::from_utf8(line).is_ok() => Ok(Item::Line(line)),
                line => Err(Problem::NotUtf8(line.into())),
            },
            Input::SkipLine => match self.line(output) {
                Ok(_) | Err(Problem::Ended) => Ok(Item::Word(0)),
                Err(problem) => Err(problem),
            },
        }
    }

    fn number_word(&mut self, output: &mut Writer<'_>) -> Result<Item<'static>, Problem> {
        self.skip(output, is_plain_space)?;
        self.take_while(output, |byte| !is_plain_space(byte))?;
        let number = float(&self.taken)?;
        match number.is_finite() {
            true => Ok(Item::Word(number.to_bits())),
            false if self.taken.iter().any(u8::is_ascii_digit) => {
                Err(Problem::OutOfRange(self.taken.clone()))
            }
            false => Err(Problem::Unsuitable(self.taken.clone())),
        }
    }

    fn digits(&mut self, output: &mut Writer<'_>) -> Result<Item<'static>, Problem> {
        if let sign @ (b'+' | b'-') = self.skip(output, is_space)? {
            self.taken.push(sign);
            self.consume(1);
        }
        let next = self.take_while(output, u8::is_ascii_digit)?;
        if next.is_some() && !self.taken.last().is_some_and(u8::is_ascii_digit) {
            // The message shows the rest of the word, as far as it has arrived.
            let rest = self.source.fill_buf().map_err(Problem::Failed)?;
            self.taken.extend(rest.iter().take_while(|byte| !is_space(byte)));
        }
        integer::<i32>(&self.taken)
    }

    /// Takes a line, and gives it without its LF or CR LF.
    fn line(&mut self, output: &mut Writer<'_>) -> Result<&[u8], Problem> {
        if self.take_until(output, |bytes| memchr::memchr(b'\n', bytes))?.is_some() {
            self.consume(1);
            self.taken.pop_if(|byte| *byte == b'\r');
        } else if self.taken.is_empty() {
            return Err(Problem::Ended);
        }
        Ok(&self.taken)
    }

    fn consume(&mut self, count: usize) {
        self.source.consume(count);
        self.at_hand -= count;
    }

    /// Drops white space, and gives the byte after it.
    fn skip(
        &mut self,
        output: &mut Writer<'_>,
        is_space: impl Fn(&u8) -> bool,
    ) -> Result<u8, Problem> {
        let next = self.take_while(output, is_space)?;
        self.taken.clear();
        next.ok_or(Problem::Ended)
    }

    fn take_while(
        &mut self,
        output: &mut Writer<'_>,
        wanted: impl Fn(&u8) -> bool,
    ) -> Result<Option<u8>, Problem> {
        self.take_until(output, |bytes| bytes.iter().position(|byte| !wanted(byte)))
    }

    /// Takes bytes up to the first that `find` finds, and gives that one, which stays unread.
    fn take_until(
        &mut self,
        output: &mut Writer<'_>,
        find: impl Fn(&[u8]) -> Option<usize>,
    ) -> Result<Option<u8>, Problem> {
        loop {
            if self.at_hand == 0 {
                output.flush().map_err(Problem::Unprompted)?;
            }
            let bytes = match self.source.fill_buf() {
                Ok([]) => return Ok(None),
                Ok(bytes) => bytes,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => return Err(Problem::Failed(error)),
            };
            self.at_hand = bytes.len();
            let count = find(bytes).unwrap_or(bytes.len());
            let next = bytes.get(count).copied();
            if self.taken.len() + count > limits::READ_BYTES
                || Allocator::may_fail(|| self.taken.try_reserve(count)).is_err()
            {
                return Err(Problem::TooLong);
            }
            self.taken.extend_from_slice(&bytes[..count]);
            self.consume(count);
            if next.is_some() {
                return Ok(next);
            }
        }
    }
}

fn trim(bytes: &[u8], is_space: impl Fn(&u8) -> bool) -> &[u8] {
    let start = bytes.iter().position(|byte| !is_space(byte)).unwrap_or(0);
    let end = bytes.iter().rposition(|byte| !is_space(byte)).map_or(0, |last| last + 1);
    &bytes[start..end]
}

/// Parses `[+-]?[0-9]+`.
fn integer<T>(text: &[u8]) -> Result<Item<'static>, Problem>
where
    T: FromStr<Err = ParseIntError> + Into<i64>,
{
    match str::from_utf8(text).map(T::from_str) {
        Ok(Ok(number)) => Ok(Item::Word(number.into() as u64)),
        Ok(Err(error)) if matches!(error.kind(), PosOverflow | NegOverflow) => {
            Err(Problem::OutOfRange(text.into()))
        }
        _ => Err(Problem::Unsuitable(text.into())),
    }
}

/// Parses a decimal number with an optional sign and exponent, or `inf`, `infinity` or `nan`.
fn float(text: &[u8]) -> Result<f64, Problem> {
    let number = str::from_utf8(text).ok().and_then(|text| text.parse().ok());
    number.ok_or_else(|| Problem::Unsuitable(text.into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Reads in one form until there is a problem, a byte at a time.
    fn read_all(form: Input, input: &[u8]) -> String {
        let mut source = io::BufReader::with_capacity(1, input);
        let mut reader = Reader::new(&mut source);
        let mut seen = String::new();
        loop {
            seen += &match reader.read(form, &mut Writer::new(&mut io::sink())) {
                Ok(Item::Line(line)) => format!("{:?} ", str::from_utf8(line).unwrap()),
                Ok(Item::Word(word)) if form.ty().is_integer() => format!("{} ", word as i64),
                Ok(Item::Word(word)) => format!("{} ", f64::from_bits(word)),
                Err(problem) => return seen + format!("{problem:?}").split('(').next().unwrap(),
            };
        }
    }

    #[test]
    fn each_form_takes_what_it_should() {
        let cases: [(Input, &[u8], &str); 13] = [
            (Input::NumberWord, b" 1.\n-.5 +2e3", "1 -0.5 2000 Ended"),
            (Input::NumberWord, b"1 inf", "1 Unsuitable"),
            (Input::NumberWord, b"1e999", "OutOfRange"),
            (Input::Digits, b"\x0c12-3+4x", "12 -3 4 Unsuitable"),
            (Input::Digits, b"-2147483648 2147483648", "-2147483648 OutOfRange"),
            (Input::Digits, b"- 1", "Unsuitable"),
            (Input::Int32Line, b" +7\t\r\n8", "7 8 Ended"),
            (Input::Int32Line, b"\x0c7\n", "Unsuitable"),
            (Input::Int64Line, b"\x0c7\x0b\n1 2\n", "7 Unsuitable"),
            (Input::Int64Line, b"\n", "Unsuitable"),
            (Input::FloatLine, b"-Infinity\n1E999\nnan\n1_0\n", "-inf inf NaN Unsuitable"),
            (Input::Line, b" a \r\n\nb\r", "\" a \" \"\" \"b\\r\" Ended"),
            (Input::Line, b"\xff\n", "NotUtf8"),
        ];
        for (form, input, expected) in cases {
            assert_eq!(read_all(form, input), expected, "{form:?}");
        }
    }
}
