//! The one line that the course's parser prints.

use driver::emit::{Job, Printer, Written};
use syntax_core::Phase;

pub(super) fn write(job: &Job, out: &mut Printer) -> Written {
    match job.analysis().errors().find(|error| error.phase == Phase::Syntax) {
        Some(error) => {
            writeln!(out, "error: line {}: {}", job.source().line(error.span.start), error.message);
        }
        None => out.put("parse successful\n"),
    }
    Ok(())
}
