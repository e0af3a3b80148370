//! A reference compiler for SPL. [`LANGUAGE`] is all that the driver needs.

mod ast;
mod check;
mod emit;
mod hints;
mod lexer;
mod lower;
mod parser;
mod rules;
mod types;

use driver::{About, Frontend, Language};
use syntax_core::Source;
use typing_core::{Checked, Context, Facts};

/// SPL, the language of the University of Pretoria's COS341 (2025).
pub static LANGUAGE: Language = Language::new::<ast::Tree>(About {
    name: "spl",
    title: "SPL",
    summary: "the University of Pretoria's COS341 (2025): numbers, loops, procedures and functions",
    signs: &["glob", "proc {", "func {", "main {", "var {", "local {"],
    system: &types::SYSTEM,
    rule_examples: include!(concat!(env!("OUT_DIR"), "/rule-examples.rs")),
    course: &emit::COURSE,
});

impl Frontend for ast::Tree {
    fn check<'a>(&'a self, cx: Context<'a>) -> Checked {
        check::check(cx, self)
    }

    fn lower(&self, source: &Source, facts: &Facts) -> engine::Program {
        lower::lower(source, self, facts)
    }
}
