//! The listings and target code of the YASL course.

mod machine;
mod postfix;
mod symbols;
mod target;
mod tokens;
mod tree;

use driver::emit::{Course, Listing, Machine, Needs, Target};

pub(crate) static COURSE: Course = Course::new(tokens::kind, tree::outline)
    .tokens(tokens::write)
    .tree(tree::write)
    .symbols(symbols::columns)
    .listings(&[Listing::new(
        "postfix",
        "Arithmetic in postfix order",
        Needs::Scope,
        postfix::write,
    )])
    .target(
        Target::new("YASM", "yasm", target::write)
            .with_machine(Machine::new(machine::recognizes, machine::load)),
    );
