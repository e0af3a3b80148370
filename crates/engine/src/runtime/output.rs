//! The program's output, which is held back until there is much of it or someone waits for it.

use std::io::{self, Write};

pub(super) struct Writer<'a> {
    sink: &'a mut (dyn Write + Send),
    /// What the program has written and the sink has not been given yet.
    pub(super) pending: Vec<u8>,
}

impl<'a> Writer<'a> {
    pub(super) fn new(sink: &'a mut (dyn Write + Send)) -> Writer<'a> {
        Writer { sink, pending: Vec::new() }
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        if self.pending.is_empty() {
            return Ok(());
        }
        let written = self.sink.write_all(&self.pending).and_then(|()| self.sink.flush());
        self.pending.clear();
        written
    }

    /// Writes what is pending and then a text, without keeping a copy.
    pub(super) fn write_through(&mut self, text: &[u8]) -> io::Result<()> {
        self.flush()?;
        self.sink.write_all(text).and_then(|()| self.sink.flush())
    }
}
