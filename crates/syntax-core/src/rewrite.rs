//! Edits a file's bytes so that all else stays as it was saved: encoding, marks and line ends.

use encoding_rs::WINDOWS_1252;

use crate::decode::{self, DecodeError, Form};
use crate::fix::Edit;

/// `bytes` after `edits`, whose spans are those of the [`Source`](crate::Source) that the bytes
/// decode to. The edits are in order and do not overlap.
pub fn rewrite(bytes: &[u8], edits: &[Edit]) -> Result<Vec<u8>, DecodeError> {
    let decoded = decode::decode(bytes.to_vec())?;
    let (form, line_end) = (decoded.form, line_end(&decoded.text));
    let mut cursor = Cursor { rest: &decoded.text, form, bytes, in_bytes: 0, in_source: 0 };
    cursor.skip_marks();
    let (mut rewritten, mut copied) = (Vec::with_capacity(bytes.len()), 0);
    for edit in edits {
        rewritten.extend(&bytes[copied..cursor.reach(edit.span.start)]);
        rewritten.extend(encode(&edit.text.replace('\n', line_end), form));
        copied = cursor.reach(edit.span.end);
    }
    rewritten.extend(&bytes[copied..]);
    Ok(rewritten)
}

/// How the first line of `text` ends.
pub fn line_end(text: &str) -> &'static str {
    match text.find(['\r', '\n']).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

/// Walks a file and its source side by side.
struct Cursor<'a> {
    /// The text that is still ahead, with the file's own line ends.
    rest: &'a str,
    form: Form,
    bytes: &'a [u8],
    in_bytes: usize,
    in_source: u32,
}

impl Cursor<'_> {
    fn skip_marks(&mut self) {
        while self.rest.starts_with('\u{FEFF}') {
            self.step();
        }
    }

    /// Moves on to `offset` in the source, and returns that place in the bytes.
    fn reach(&mut self, offset: u32) -> usize {
        while self.in_source < offset
            && let Some(character) = self.step()
        {
            if character == '\r' && self.rest.starts_with('\n') {
                self.step();
            }
            self.in_source += character.len_utf8() as u32;
        }
        self.in_bytes
    }

    fn step(&mut self) -> Option<char> {
        let character = self.rest.chars().next()?;
        let (as_utf8, rest) = self.rest.split_at(character.len_utf8());
        self.in_bytes += match self.form {
            Form::Utf8 if self.bytes[self.in_bytes..].starts_with(as_utf8.as_bytes()) => {
                as_utf8.len()
            }
            // A byte that breaks UTF-8 was read as Windows-1252.
            Form::Utf8 | Form::Windows1252 => 1,
            Form::Utf16 { .. } => 2 * character.len_utf16(),
            Form::Utf32 { .. } => 4,
        };
        self.rest = rest;
        Some(character)
    }
}

fn encode(text: &str, form: Form) -> Vec<u8> {
    let (units, points) = (text.encode_utf16(), text.chars().map(u32::from));
    match form {
        Form::Utf8 => text.into(),
        Form::Windows1252 => WINDOWS_1252.encode(text).0.into_owned(),
        Form::Utf16 { is_big_endian: true } => units.flat_map(u16::to_be_bytes).collect(),
        Form::Utf16 { is_big_endian: false } => units.flat_map(u16::to_le_bytes).collect(),
        Form::Utf32 { is_big_endian: true } => points.flat_map(u32::to_be_bytes).collect(),
        Form::Utf32 { is_big_endian: false } => points.flat_map(u32::to_le_bytes).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::span::Span;

    #[test]
    fn only_the_edited_bytes_change() {
        let savers: [fn(&str) -> Vec<u8>; 7] = [
            |text| text.into(),
            |text| format!("\u{FEFF}{}\x1A", text.replace('\n', "\r\n")).into(),
            |text| text.replace('\n', "\r").into(),
            |text| encode(text, Form::Windows1252),
            |text| [b"\xEF\xBB\xBF", &encode(text, Form::Windows1252)[..]].concat(),
            |text| encode(text, Form::Utf16 { is_big_endian: true }),
            |text| encode(&format!("\u{FEFF}{text}"), Form::Utf32 { is_big_endian: false }),
        ];
        let edits = [Edit::new(Span::new(8, 9), "x\ny"), Edit::new(Span::at(11), ";")];
        for save in savers {
            let rewritten = rewrite(&save("é€\n\n a\nb\n"), &edits);
            assert_eq!(rewritten, Ok(save("é€\n\n x\ny\nb;\n")));
        }
    }
}
