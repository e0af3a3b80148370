//! The listings and target code of the RecSPL course.

mod instruction;
mod intermediate;
mod symbols;
mod target;
mod tokens;
mod tree;

use driver::emit::{Course, Listing, Needs, Target};

pub(crate) static COURSE: Course = Course::new(tokens::kind, tree::outline)
    .tokens(tokens::write)
    .tree(tree::write)
    .symbols(symbols::columns)
    .listings(&[Listing::new(
        "intermediate",
        "Three-address code",
        Needs::Types,
        intermediate::write,
    )])
    .target(Target::new("line-numbered BASIC", "bas", target::write).with_stack_depth(50));
