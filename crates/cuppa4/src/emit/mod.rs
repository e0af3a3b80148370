//! The listings of the Cuppa4 course. It has no target code.

mod tokens;
mod tree;
mod verdict;

use driver::emit::{Course, Listing, Needs};

pub(crate) static COURSE: Course = Course::new(tokens::kind, tree::outline)
    .tokens(tokens::write)
    .tree(tree::write)
    .listings(&[
        Listing::new("parse", "The parser's verdict", Needs::Syntax, verdict::write).reporting()
    ]);
