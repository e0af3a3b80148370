//! A reference compiler for YASL. [`LANGUAGE`] is all that the driver needs.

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

/// YASL, the language of DePauw University's CSC426 (Fall 2015).
pub static LANGUAGE: Language = Language::new::<ast::Tree>(About {
    name: "yasl",
    title: "YASL",
    summary: "DePauw University's CSC426 (Fall 2015): a small Pascal with nested procedures",
    signs: &["program ", "end.", ": int", ": bool", "prompt "],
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
