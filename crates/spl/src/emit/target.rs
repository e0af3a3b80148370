//! The course's target code: the inlined intermediate code, which with line numbers is BASIC.

use basic::HIGHEST_LINE;
use driver::emit::{Job, Printer, Written};
use syntax_core::Span;

use super::inline::inline;
use crate::ast::Tree;

pub(super) fn write(job: &Job, out: &mut Printer) -> Written {
    let main = Span::of(job.tree::<Tree>().program.main.span.start, "main");
    inline(job)?.write_numbered(HIGHEST_LINE, main, out);
    Ok(())
}

pub(super) fn write_inlined(job: &Job, out: &mut Printer) -> Written {
    inline(job)?.write_unnumbered(out);
    Ok(())
}
