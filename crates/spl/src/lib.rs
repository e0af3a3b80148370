//! A reference compiler for SPL. [`LANGUAGE`] is all that any tool needs.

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

/// SPL, the language of the University of Pretoria's COS341 (2025).
pub static LANGUAGE: Language = Language::checking::<Tree>(About {
    name: "spl",
    title: "SPL",
    summary: "the University of Pretoria's COS341 (2025): numbers, loops, procedures and functions",
    signs: &["glob", "proc {", "func {", "main {", "var {", "local {"],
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
