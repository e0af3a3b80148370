//! The course's target code: the inlined intermediate code, which with line numbers is BASIC.

use driver::emit::{Job, Printer, Written};
use syntax_core::Span;

use super::inline::inline;
use crate::ast::Tree;

/// The highest line number that the course's interpreters are all known to take.
const HIGHEST_LINE: usize = 32760;

pub(super) fn write(job: &Job, out: &mut Printer) -> Written {
    let main = Span::of(job.tree::<Tree>().program.main.span.start, "main");
    inline(job)?.write_numbered(HIGHEST_LINE, main, out);
    Ok(())
}

pub(super) fn write_inlined(job: &Job, out: &mut Printer) -> Written {
    inline(job)?.write_unnumbered(out);
    Ok(())
}
