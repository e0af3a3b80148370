//! A reference compiler for Cuppa4. [`LANGUAGE`] is all that the driver needs.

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

/// Cuppa4, the language of the University of Rhode Island's CSC402.
pub static LANGUAGE: Language = Language::new::<ast::Tree>(About {
    name: "cuppa4",
    title: "Cuppa4",
    summary: "the University of Rhode Island's CSC402: nested functions, and values that widen",
    signs: &["put ", "get ", "float ", "=<"],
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
