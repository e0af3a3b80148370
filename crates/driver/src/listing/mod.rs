//! Listings and target code. The formats that no course fixes, and all JSON, are written here.

mod course;
mod job;
mod printer;
mod symbols;
mod tokens;
mod traced;
mod tree;
mod walk;

use std::io::{self, Write};

use syntax_core::{Diagnostics, Source};

pub use course::{Course, Listing, Loaded, Machine, Needs, Target, Writer, Written};
pub use job::Job;
pub(crate) use job::Order;
pub use printer::Printer;
pub use symbols::Column;
pub use traced::{Traced, json, kinds, syntax_tree, token_kind, traced};
pub use tree::{Node, NodeId, Outline};
pub use typelab_walk::Walk;
pub use walk::{Walk, Walker, outline};

use crate::{Analysis, Language, Options, Status};

/// What `emit KIND` prints for `source`. `None` if that command would fail.
pub fn listing(language: &'static Language, kind: &str, source: &Source) -> Option<String> {
    in_memory(language, language.about.course.listing(kind)?, source)
}

/// What `compile` writes for `source`. `None` if that command would fail.
pub fn target_code(language: &'static Language, source: &Source) -> Option<String> {
    in_memory(language, &language.about.course.target.as_ref()?.code, source)
}

/// Reads target code for the course's machine. `None` if there is no machine, or if the code has
/// errors, which go to `diagnostics`.
pub fn load(
    language: &Language,
    code: &Source,
    diagnostics: &mut Diagnostics,
) -> Option<Box<dyn Loaded>> {
    let loaded = (language.about.course.target?.machine?.load)(code, diagnostics);
    diagnostics.failed_phase().is_none().then_some(loaded)
}

fn in_memory(language: &'static Language, listing: &Listing, source: &Source) -> Option<String> {
    let (order, mut text) = (Order::new(language, listing, Options::default()), Vec::new());
    let status = crate::with_deep_stack(|| order.fill(source, &mut text, &|_| {})).ok()?;
    let is_written = status == Status::Accepted || listing.is_report && status == Status::Rejected;
    String::from_utf8(text).ok().filter(|_| is_written)
}

/// Whether the course of `language` has a trace for `check --debug` to print.
pub(crate) fn has_trace(language: &Language) -> bool {
    trace(language).is_some()
}

/// Writes that trace. `analysis` has recorded its facts, and may have any verdict.
pub(crate) fn write_trace(analysis: &Analysis, out: &mut dyn Write) -> io::Result<()> {
    let mut printer = Printer::new(out);
    if let Some(trace) = trace(analysis.language()) {
        (trace.write)(&Job::of(analysis), &mut printer)
            .map_err(|refusal| io::Error::other(refusal.message))?;
    }
    printer.finish().map(drop)
}

fn trace(language: &Language) -> Option<&'static Listing> {
    language.about.course.listing("trace")
}
