//! A reference compiler for RecSPL. [`LANGUAGE`] is all that any tool needs.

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

/// RecSPL, the language of the University of Pretoria's COS341 (2024).
pub static LANGUAGE: Language = Language::checking::<Tree>(About {
    name: "recspl",
    title: "RecSPL",
    summary: "the University of Pretoria's COS341 (2024): \
              nested functions, and recursion for loops",
    signs: &["V_", "F_", "main num", "main text", "main begin", "< input"],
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
