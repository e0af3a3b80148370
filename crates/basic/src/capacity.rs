//! What GW-BASIC can hold. It keeps a program, its variables and its arrays in one small memory.

use std::collections::HashSet;

/// The bytes that are free when it starts.
pub(crate) const MEMORY_BYTES: usize = 60_300;

/// The most characters in a line, with its number.
pub(crate) const LINE_LENGTH: usize = 255;

/// A line's link, its number and its end.
const LINE_BYTES: usize = 5;

/// A line number after a jump, with the space before it.
const TARGET_BYTES: usize = 4;

/// Counts the memory that lines take, with the variables that they name.
#[derive(Default)]
pub(crate) struct Footprint<'a> {
    pub(crate) bytes: usize,
    variables: HashSet<&'a str>,
}

impl<'a> Footprint<'a> {
    pub(crate) fn add_line(&mut self, statement: &'a str, has_target: bool) {
        self.bytes += LINE_BYTES + if has_target { TARGET_BYTES } else { 0 };
        if let Some(remark) = statement.strip_prefix("REM") {
            self.bytes += 1 + remark.len();
            return;
        }
        // Every other part lies between quotes, and is kept as it stands.
        for (index, part) in statement.split('"').enumerate() {
            self.bytes += usize::from(index > 0) + part.len();
            if index % 2 == 0 {
                let words = part.split(|c: char| !c.is_alphanumeric() && c != '.' && c != '$');
                for word in words.filter(|word| !word.is_empty()) {
                    self.bytes = self.bytes - word.len() + self.word_bytes(word);
                }
            }
        }
    }

    /// A keyword is kept as one byte, and a number in binary. A name is spelt out, and its first
    /// use makes the variable.
    fn word_bytes(&mut self, word: &'a str) -> usize {
        if word.starts_with(|first: char| first.is_ascii_digit()) {
            return match word.parse::<i16>() {
                Ok(..10) => 1,
                Ok(..256) => 2,
                Ok(_) => 3,
                Err(_) if word.len() <= 7 => 5,
                Err(_) => 9,
            };
        }
        if word.len() > 2 && word.bytes().all(|letter| letter.is_ascii_uppercase()) || word == "IF"
        {
            return 1;
        }
        word.len() + if self.variables.insert(word) { 6 + word.len().max(2) } else { 0 }
    }
}

/// The bytes of an array with these highest indices. Indices start at 0.
pub(crate) fn array_bytes(name: &str, highest: [u32; 2]) -> usize {
    let cell = if name.ends_with('$') { 3 } else { 4 };
    highest.iter().fold(cell, |bytes: usize, &index| bytes.saturating_mul(index as usize + 1))
}
