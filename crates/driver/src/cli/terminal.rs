//! Keeps a program's text from steering the terminal. A pipe or a file gets the exact bytes.

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};

use crate::render::printable_lines;

/// `text` as standard output should get it.
pub(super) fn for_output(text: &str) -> Cow<'_, str> {
    if io::stdout().is_terminal() { printable_lines(text).into() } else { text.into() }
}

/// Writes text with its control characters made visible.
pub(super) struct Escaping<W> {
    terminal: W,
    /// The start of a character whose other bytes are still to come.
    pending: Vec<u8>,
}

impl<W: Write> Escaping<W> {
    pub(super) fn new(terminal: W) -> Escaping<W> {
        Escaping { terminal, pending: Vec::new() }
    }
}

impl<W: Write> Write for Escaping<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.pending.extend(bytes);
        let whole = match str::from_utf8(&self.pending) {
            Err(cut) if cut.error_len().is_none() => cut.valid_up_to(),
            _ => self.pending.len(),
        };
        let shown = printable_lines(&String::from_utf8_lossy(&self.pending[..whole]));
        self.pending.drain(..whole);
        self.terminal.write_all(shown.as_bytes())?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.terminal.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn controls_are_shown_even_if_they_come_in_pieces() {
        let mut shown = Vec::new();
        let mut terminal = Escaping::new(&mut shown);
        for byte in "é\x1b[2J\x07\u{202E}\u{9B}\tx\r\n".bytes() {
            terminal.write_all(&[byte]).unwrap();
        }
        assert_eq!(String::from_utf8(shown).unwrap(), "é␛[2J␇\u{FFFD}\u{FFFD}\tx␍\n");
    }
}
