//! Numbers as text.

use std::io::Write;

use crate::ir::{FloatFormat, Type};

impl FloatFormat {
    /// The text that a program writes for `number`.
    pub fn text(self, number: f64) -> String {
        let mut text = Vec::new();
        push_float(&mut text, number, self);
        text.into_iter().map(char::from).collect()
    }
}

/// Room for a number on its way into a string or the output.
#[derive(Default)]
pub(crate) struct Digits {
    integer: itoa::Buffer,
    float: Vec<u8>,
}

impl Digits {
    #[inline]
    pub(crate) fn spell(&mut self, ty: Type, format: FloatFormat, word: u64) -> &[u8] {
        if ty != Type::F64 {
            return self.integer.format(word as i64).as_bytes();
        }
        self.float.clear();
        push_float(&mut self.float, f64::from_bits(word), format);
        &self.float
    }
}

fn push_integer(out: &mut Vec<u8>, number: i64) {
    out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
}

fn push_float(out: &mut Vec<u8>, number: f64, format: FloatFormat) {
    let marked = format == FloatFormat::Marked;
    if number.is_nan() {
        return out.extend_from_slice(b"nan");
    }
    if number < 0.0 || marked && number.is_sign_negative() {
        out.push(b'-');
    }
    let size = number.abs();
    if size.is_infinite() {
        return out.extend_from_slice(b"inf");
    }
    if size < 1e15 && size as i64 as f64 == size {
        push_integer(out, size as i64);
        return out.extend_from_slice(if marked { b".0" } else { b"" });
    }
    let decimal = match format {
        FloatFormat::Plain => Decimal::new(size, None),
        FloatFormat::Rounded => Decimal::new(size, Some(15)),
        FloatFormat::Marked => Decimal::shortest_to_even(size),
    };
    if marked && !(-4..=15).contains(&decimal.exponent) {
        decimal.push_scientific(out);
    } else {
        decimal.push_positional(out, marked);
    }
}

/// A positive number as d1.d2...dn times ten to the `exponent`, where dn is not 0.
struct Decimal {
    buffer: [u8; 32],
    count: usize,
    exponent: i32,
}

impl Decimal {
    /// Rounds to `count` digits, or else takes the fewest that read back as `number`.
    fn new(number: f64, count: Option<usize>) -> Decimal {
        let mut text = [0; 32];
        Decimal::parse(scientific(&mut text, number, count))
    }

    /// The fewest digits that read back; of two such that are equally near, the even one.
    fn shortest_to_even(number: f64) -> Decimal {
        let shortest = Decimal::new(number, None);
        // Two candidates can both read back only if the digits are at a double's precision.
        if shortest.count < 16 || shortest.digits()[shortest.count - 1].is_multiple_of(2) {
            return shortest;
        }
        let mut text = [0; 32];
        let nearest = scientific(&mut text, number, Some(shortest.count));
        if nearest.parse() == Ok(number) { Decimal::parse(nearest) } else { shortest }
    }

    fn parse(scientific: &str) -> Decimal {
        let (digits, exponent) = scientific.split_once('e').expect("there is an exponent");
        let exponent = exponent.parse().expect("the exponent is a number");
        let mut decimal = Decimal { buffer: [0; 32], count: 0, exponent };
        for digit in digits.trim_end_matches(['0', '.']).bytes().filter(u8::is_ascii_digit) {
            decimal.buffer[decimal.count] = digit;
            decimal.count += 1;
        }
        decimal
    }

    fn digits(&self) -> &[u8] {
        &self.buffer[..self.count]
    }

    fn push_positional(&self, out: &mut Vec<u8>, always_point: bool) {
        let whole_count = (self.exponent + 1).max(0) as usize;
        let (whole, fraction) = self.digits().split_at(whole_count.min(self.count));
        out.extend_from_slice(whole);
        out.resize(out.len() + whole_count.max(1) - whole.len(), b'0');
        if !fraction.is_empty() {
            out.push(b'.');
            out.resize(out.len() + (-self.exponent - 1).max(0) as usize, b'0');
            out.extend_from_slice(fraction);
        } else if always_point {
            out.extend_from_slice(b".0");
        }
    }

    fn push_scientific(&self, out: &mut Vec<u8>) {
        out.push(self.digits()[0]);
        if self.count > 1 {
            out.push(b'.');
            out.extend_from_slice(&self.digits()[1..]);
        }
        write!(out, "e{:+03}", self.exponent).expect("a vector takes any bytes");
    }
}

/// Writes `number` as `{:e}` does, with `count` digits or with the fewest.
fn scientific(buffer: &mut [u8; 32], number: f64, count: Option<usize>) -> &str {
    let mut rest = &mut buffer[..];
    let written = match count {
        Some(count) => write!(rest, "{number:.*e}", count - 1),
        None => write!(rest, "{number:e}"),
    };
    written.expect("17 digits and an exponent fit");
    let length = 32 - rest.len();
    str::from_utf8(&buffer[..length]).expect("a number is ASCII")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(format: FloatFormat, cases: &[(f64, &str)]) {
        for &(number, expected) in cases {
            assert_eq!(format.text(number), expected);
        }
    }

    #[test]
    fn plain_floats_have_no_exponent() {
        let third = (1.0 / 3.0, "0.3333333333333333");
        let large = (1e20, "100000000000000000000");
        check(FloatFormat::Plain, &[(-0.0, "0"), (-3.5, "-3.5"), (1e-5, "0.00001"), third, large]);
    }

    #[test]
    fn rounded_floats_have_15_digits() {
        let cases = [
            (0.1 + 0.2, "0.3"),
            (7f64.sqrt(), "2.64575131106459"),
            (2432902008176640000.0, "2432902008176640000"),
            (1234567890123456.0, "1234567890123460"),
            (-0.9999999999999999, "-1"),
        ];
        check(FloatFormat::Rounded, &cases);
    }

    #[test]
    fn marked_floats_never_look_like_integers() {
        let cases = [
            (3.0, "3.0"),
            (-0.0, "-0.0"),
            (0.0001, "0.0001"),
            (1e15, "1000000000000000.0"),
            (1e16, "1e+16"),
            (-2.5e-7, "-2.5e-07"),
            (1.5e300, "1.5e+300"),
            (2f64.powi(49) + 0.25, "562949953421312.2"),
            (f64::NEG_INFINITY, "-inf"),
            (-f64::NAN, "nan"),
        ];
        check(FloatFormat::Marked, &cases);
    }
}
