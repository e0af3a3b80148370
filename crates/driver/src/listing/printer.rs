//! Where a listing is written.

use std::fmt;
use std::io::{self, BufWriter, Write};

use syntax_core::{Diagnostic, Span};

/// A buffered stream for `write!` and `writeln!`. It keeps the first failure for the driver to
/// report and drops what follows, so a writer has none to handle.
pub struct Printer<'a> {
    out: BufWriter<&'a mut dyn Write>,
    position: usize,
    outcome: io::Result<()>,
    warnings: Vec<Diagnostic>,
    origin: Option<Span>,
    /// Each change of origin with its position, if a viewer has asked for them.
    origins: Option<&'a mut Vec<(usize, Option<Span>)>>,
}

impl<'a> Printer<'a> {
    pub(super) fn new(out: &'a mut dyn Write) -> Printer<'a> {
        let out = BufWriter::with_capacity(64 << 10, out);
        Printer {
            out,
            position: 0,
            outcome: Ok(()),
            warnings: Vec::new(),
            origin: None,
            origins: None,
        }
    }

    pub(super) fn tracing(self, origins: &'a mut Vec<(usize, Option<Span>)>) -> Printer<'a> {
        Printer { origins: Some(origins), ..self }
    }

    /// Says which part of the program the following text is made from, so that a viewer can light
    /// it. Gives the origin until now, for a nested construct to put back when it ends.
    #[inline]
    pub fn made_from(&mut self, origin: impl Into<Option<Span>>) -> Option<Span> {
        let origin = origin.into();
        if let Some(origins) = &mut self.origins {
            origins.push((self.position, origin));
        }
        std::mem::replace(&mut self.origin, origin)
    }

    /// Writes `text`.
    #[inline]
    pub fn put(&mut self, text: &str) {
        self.position += text.len();
        if self.outcome.is_ok()
            && let Err(error) = self.out.write_all(text.as_bytes())
        {
            self.outcome = Err(error);
        }
    }

    /// Writes each of `texts`. Like [`Printer::put_between`], it is quicker than `write!`.
    #[inline]
    pub fn put_all<const N: usize>(&mut self, texts: [&str; N]) {
        texts.into_iter().for_each(|text| self.put(text));
    }

    /// Writes `number` between two texts.
    #[inline]
    pub fn put_between(&mut self, before: &str, number: impl Into<i64>, after: &str) {
        self.put_all([before, itoa::Buffer::new().format(number.into()), after]);
    }

    /// What `write!` calls.
    pub fn write_fmt(&mut self, text: fmt::Arguments) {
        fmt::write(&mut Adapter(self), text).expect("the adapter never fails");
    }

    /// Writes `count` spaces.
    pub fn spaces(&mut self, mut count: usize) {
        const SPACES: &str = match str::from_utf8(&[b' '; 1024]) {
            Ok(spaces) => spaces,
            Err(_) => unreachable!(),
        };
        while count > 0 {
            let run = count.min(SPACES.len());
            self.put(&SPACES[..run]);
            count -= run;
        }
    }

    /// Writes `text`, and then spaces up to `width`, but at least one.
    pub fn padded(&mut self, text: fmt::Arguments, width: usize) {
        let end = self.position + width;
        self.write_fmt(text);
        self.spaces(end.saturating_sub(self.position).max(1));
    }

    /// Has the driver show `warning` after the listing.
    pub fn warn(&mut self, warning: Diagnostic) {
        self.warnings.push(warning);
    }

    pub(super) fn json(&mut self, value: &impl serde::Serialize) {
        if self.outcome.is_ok() {
            self.outcome = serde_json::to_writer(&mut self.out, value).map_err(Into::into);
        }
    }

    /// Flushes, and gives the warnings.
    pub(super) fn finish(mut self) -> io::Result<Vec<Diagnostic>> {
        self.outcome?;
        self.out.flush()?;
        Ok(self.warnings)
    }
}

struct Adapter<'p, 'a>(&'p mut Printer<'a>);

impl fmt::Write for Adapter<'_, '_> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.put(text);
        Ok(())
    }
}
