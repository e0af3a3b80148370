//! A reference compiler for Cuppa4. [`LANGUAGE`] is all that any tool needs.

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

/// Cuppa4, the language of the University of Rhode Island's CSC402.
pub static LANGUAGE: Language = Language::checking::<Tree>(About {
    name: "cuppa4",
    title: "Cuppa4",
    summary: "the University of Rhode Island's CSC402: nested functions, and values that widen",
    signs: &["put ", "get ", "float ", "=<"],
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
