//! A reference compiler for BPL. [`LANGUAGE`] is all that any tool needs.

mod ast;
mod check;
mod dialect;
mod emit;
mod faults;
mod hints;
mod lexer;
mod lints;
mod lookalikes;
mod lower;
mod parser;
mod rules;
mod types;

use driver::{About, Language};

use crate::ast::Tree;

/// BPL, the language of Oberlin College's CS 331.
pub static LANGUAGE: Language = Language::checking::<Tree>(About {
    name: "bpl",
    title: "BPL",
    summary: "Oberlin College's CS 331: a small C with strings and pointers",
    signs: &["void main", "(void)", "write(", "writeln(", "read()", "/*"],
    system: &types::SYSTEM,
    rule_examples: &[],
    course: &emit::COURSE,
})
.lowering::<Tree>()
.with_lookalikes(lookalikes::LOOKALIKES)
.with_lints::<Tree>()
.with_warnings(lints::WARNINGS)
.with_corpus(driver::corpus!())
.with_dialect(&dialect::DIALECT);
