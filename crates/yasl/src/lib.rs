//! A reference compiler for YASL. [`LANGUAGE`] is all that any tool needs.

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

/// YASL, the language of DePauw University's CSC426 (Fall 2015).
pub static LANGUAGE: Language = Language::checking::<Tree>(About {
    name: "yasl",
    title: "YASL",
    summary: "DePauw University's CSC426 (Fall 2015): a small Pascal with nested procedures",
    signs: &["program ", "end.", ": int", ": bool", "prompt "],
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
