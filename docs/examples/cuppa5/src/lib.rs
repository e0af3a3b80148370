//! Cuppa5, which is Cuppa4 with arrays.

mod ast;
mod check;
mod dialect;
mod lexer;
mod lower;
mod parser;
mod rules;
mod types;

use driver::emit::Course;
use driver::{About, Language};

use crate::ast::Tree;

/// The whole language, as every tool takes it.
pub static LANGUAGE: Language = Language::checking::<Tree>(About {
    name: "cuppa5",
    title: "Cuppa5",
    summary: "the University of Rhode Island's CSC402: Cuppa4 with arrays",
    signs: &["put ", "get ", "int[", "=<"],
    system: &types::SYSTEM,
    rule_examples: &[],
    course: &Course::plain::<Tree>(),
})
.lowering::<Tree>()
.with_corpus(driver::corpus!())
.with_dialect(&dialect::DIALECT);
