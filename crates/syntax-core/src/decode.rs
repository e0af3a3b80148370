//! From the bytes of a file to text, so that a program means the same however it was saved.

use std::fmt;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::source::Source;

/// Why a file's bytes cannot be read as a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecodeError {
    /// The file is larger than [`Source::MAX_BYTES`].
    TooLarge,
    /// The file is not text. The field says what it appears to be.
    Binary(&'static str),
    /// The file starts in the named encoding, but does not keep to it.
    Malformed(&'static str),
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            DecodeError::TooLarge => {
                write!(f, "the file is larger than the limit of {} MiB", Source::MAX_BYTES >> 20)
            }
            DecodeError::Binary(kind) => {
                write!(f, "this appears to be {kind}, not a program; save it as plain text")
            }
            DecodeError::Malformed(encoding) => {
                write!(f, "this is damaged or cut-off {encoding} text; save it again as UTF-8")
            }
        }
    }
}

impl std::error::Error for DecodeError {}

pub(crate) struct Decoded {
    pub(crate) text: String,
    /// Nothing in the file names its encoding, so Windows-1252 was assumed.
    pub(crate) guessed: bool,
    pub(crate) form: Form,
}

/// How a file's characters are stored.
#[derive(Clone, Copy)]
pub(crate) enum Form {
    Utf8,
    Windows1252,
    Utf16 { is_big_endian: bool },
    Utf32 { is_big_endian: bool },
}

const CTRL_Z: u8 = 0x1A;

/// How much of a file is examined to tell what kind it is.
const SAMPLE: usize = 8192;

pub(crate) fn decode(bytes: Vec<u8>) -> Result<Decoded, DecodeError> {
    if bytes.len() > Source::MAX_BYTES {
        return Err(DecodeError::TooLarge);
    }
    if let Some(kind) = known_format(&bytes) {
        return Err(DecodeError::Binary(kind));
    }
    let decoded = match decode_wide(&bytes) {
        Some(decoded) => decoded?,
        None => decode_narrow(bytes),
    };
    if looks_binary(decoded.text.as_bytes()) {
        return Err(DecodeError::Binary("a binary file"));
    }
    Ok(decoded)
}

/// Drops a byte-order mark and a final Ctrl-Z, and makes every line end LF.
pub(crate) fn normalize(mut text: String) -> String {
    let marks = text.len() - text.trim_start_matches('\u{FEFF}').len();
    text.drain(..marks);
    if let Some(kept) = text.trim_end_matches(['\r', '\n']).strip_suffix(char::from(CTRL_Z)) {
        text.truncate(kept.len());
    }
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return text;
    }
    let mut pieces = text.split('\r');
    let mut normal = String::with_capacity(text.len());
    normal.extend(pieces.next());
    for piece in pieces {
        normal.push('\n');
        normal.push_str(piece.strip_prefix('\n').unwrap_or(piece));
    }
    normal
}

/// Decodes UTF-16 or UTF-32, or returns `None` if the bytes are neither.
fn decode_wide(bytes: &[u8]) -> Option<Result<Decoded, DecodeError>> {
    // DOS tools append one Ctrl-Z byte whatever the encoding.
    let bytes = match bytes {
        [units @ .., CTRL_Z] if units.len() % 2 == 0 => units,
        _ => bytes,
    };
    let form = match bytes {
        [0xFF, 0xFE, 0, 0, ..] => Form::Utf32 { is_big_endian: false },
        [0, 0, 0xFE, 0xFF, ..] => Form::Utf32 { is_big_endian: true },
        [0xFF, 0xFE, ..] => Form::Utf16 { is_big_endian: false },
        [0xFE, 0xFF, ..] => Form::Utf16 { is_big_endian: true },
        _ => unmarked_utf16(bytes)?,
    };
    let text = match form {
        Form::Utf32 { is_big_endian } => utf32(bytes, is_big_endian).ok_or("UTF-32"),
        Form::Utf16 { is_big_endian } => utf16(bytes, is_big_endian).ok_or("UTF-16"),
        Form::Utf8 | Form::Windows1252 => return None,
    };
    Some(text.map(|text| Decoded { text, guessed: false, form }).map_err(DecodeError::Malformed))
}

fn utf16(bytes: &[u8], is_big_endian: bool) -> Option<String> {
    let encoding = if is_big_endian { UTF_16BE } else { UTF_16LE };
    encoding.decode_without_bom_handling_and_without_replacement(bytes).map(String::from)
}

fn utf32(bytes: &[u8], is_big_endian: bool) -> Option<String> {
    let read = if is_big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
    let (units, []) = bytes.as_chunks::<4>() else { return None };
    units.iter().map(|&unit| char::from_u32(read(unit))).collect()
}

/// ASCII saved as UTF-16 has a zero in every second byte, and programs are largely ASCII.
fn unmarked_utf16(bytes: &[u8]) -> Option<Form> {
    let (units, _) = bytes[..bytes.len().min(SAMPLE)].as_chunks::<2>();
    let zeros = |side: usize| units.iter().filter(|unit| unit[side] == 0).count();
    let shows = |high: usize, low: usize| high * 4 > units.len() && low * 8 < high;
    let (first, second) = (zeros(0), zeros(1));
    let is_big_endian = shows(first, second);
    (is_big_endian || shows(second, first)).then_some(Form::Utf16 { is_big_endian })
}

fn decode_narrow(bytes: Vec<u8>) -> Decoded {
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => return Decoded { text, guessed: false, form: Form::Utf8 },
        Err(error) => error.into_bytes(),
    };
    let legacy = |bytes: &[u8]| WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned();
    if !bytes.starts_with("\u{FEFF}".as_bytes()) {
        return Decoded { text: legacy(&bytes), guessed: true, form: Form::Windows1252 };
    }
    // The mark vouches for UTF-8, so only the bytes that break it are guessed.
    let parts = bytes.utf8_chunks().map(|part| part.valid().to_owned() + &legacy(part.invalid()));
    Decoded { text: parts.collect(), guessed: true, form: Form::Utf8 }
}

fn known_format(bytes: &[u8]) -> Option<&'static str> {
    const SIGNATURES: &[(&[u8], &str)] = &[
        (b"%PDF-", "a PDF document"),
        (b"{\\rtf1", "an RTF document"),
        (b"\xD0\xCF\x11\xE0", "a Word or other Office document"),
        (b"\x1F\x8B", "a gzip archive"),
        (b"7z\xBC\xAF", "a 7-Zip archive"),
        (b"Rar!\x1A", "a RAR archive"),
        (b"\x89PNG", "a PNG image"),
        (b"\xFF\xD8\xFF", "a JPEG image"),
        (b"\x7FELF", "an executable or object file"),
        (b"MZ\x90\0", "a Windows executable"),
        (b"\xCA\xFE\xBA\xBE", "a Java class file"),
    ];
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
        let is_word = memchr::memmem::find(bytes, b"word/document").is_some();
        return Some(if is_word { "a Word document" } else { "a zip archive" });
    }
    SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)).map(|&(_, kind)| kind)
}

/// A stray control character is the lexer's business; a steady stream of them is not text.
/// Escapes do not count, as strings may hold them for a terminal's colours.
fn looks_binary(bytes: &[u8]) -> bool {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let controls = sample.iter().filter(|byte| matches!(byte, 0..=8 | 14..=26 | 28..=31)).count();
    controls >= 4 && controls * 25 > sample.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "put \"é€\";\nput 2;\n";

    fn read(bytes: impl Into<Vec<u8>>) -> Result<String, DecodeError> {
        Source::decode("t", bytes.into()).map(|source| source.text().to_owned())
    }

    #[test]
    fn every_encoding_gives_the_same_text() {
        let marked = format!("\u{FEFF}{TEXT}");
        let saved: [Vec<u8>; 10] = [
            marked.clone().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            TEXT.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            TEXT.encode_utf16().flat_map(u16::to_be_bytes).chain([CTRL_Z]).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
            b"put \"\xE9\x80\";\r\nput 2;\r\n\x1A".into(),
            b"\xEF\xBB\xBFput \"\xC3\xA9\x80\";\nput 2;\n".into(),
            TEXT.replace('\n', "\r").into(),
        ];
        for bytes in saved {
            assert_eq!(read(bytes.clone()).as_deref(), Ok(TEXT), "{bytes:?}");
        }
    }

    #[test]
    fn other_files_are_named() {
        assert_eq!(read(*b"%PDF-1.7"), Err(DecodeError::Binary("a PDF document")));
        assert_eq!(read(*b"PK\x03\x04word/document"), Err(DecodeError::Binary("a Word document")));
        assert_eq!(read([0; 64]), Err(DecodeError::Binary("a binary file")));
        assert_eq!(read(*b"\xFF\xFEa\0b"), Err(DecodeError::Malformed("UTF-16")));
    }

    #[test]
    fn colour_codes_are_text() {
        let text = "put \"\x1b[1ma\x1b[0m\x1b[1mb\x1b[0m\";";
        assert_eq!(read(text).as_deref(), Ok(text));
    }

    #[test]
    fn one_stray_control_character_is_still_text() {
        assert_eq!(read(*b"put 1;\0 put 2;").as_deref(), Ok("put 1;\0 put 2;"));
    }
}
