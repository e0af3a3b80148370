//! The listings and target code of the BPL course.

mod symbols;
mod target;
mod tokens;
mod trace;
mod tree;

use driver::emit::{Course, Listing, Needs, Target, outline};

use crate::ast::Tree;

pub(crate) static COURSE: Course = Course::new(tokens::kind, outline::<Tree>)
    .symbols(symbols::columns)
    .listings(&[Listing::new("trace", "The DEBUG trace", Needs::Types, trace::write).reporting()])
    .target(
        Target::new("assembly for x86-64 Linux", "s", target::write).only_for("x86_64", "linux"),
    );
