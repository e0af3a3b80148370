//! A reference compiler for RecSPL. [`LANGUAGE`] is all that the driver needs.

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

/// RecSPL, the language of the University of Pretoria's COS341 (2024).
pub static LANGUAGE: Language = Language::new::<ast::Tree>(About {
    name: "recspl",
    title: "RecSPL",
    summary: "the University of Pretoria's COS341 (2024): nested functions, and recursion for loops",
    signs: &["V_", "F_", "main num", "main text", "main begin", "< input"],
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
