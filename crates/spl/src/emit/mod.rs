//! The listings and target code of the SPL course.

mod inline;
mod instruction;
mod intermediate;
mod phases;
mod symbols;
mod target;
mod tree;

use driver::emit::{Course, Listing, Needs, Target};

use crate::ast::Tree;

pub(crate) static COURSE: Course = Course::plain::<Tree>()
    .symbols(symbols::columns)
    .listings(&[
        Listing::new("phases", "One line for each phase", Needs::Types, phases::write).reporting(),
        Listing::new("intermediate", "Three-address code", Needs::Types, intermediate::write)
            .with_inlined(target::write_inlined),
    ])
    .target(Target::new("line-numbered BASIC", "bas", target::write));
