//! A reference compiler for BPL. [`LANGUAGE`] is all that the driver needs.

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

/// BPL, the language of Oberlin College's CS 331.
pub static LANGUAGE: Language = Language::new::<ast::Tree>(About {
    name: "bpl",
    title: "BPL",
    summary: "Oberlin College's CS 331: a small C with strings and pointers",
    signs: &["void main", "(void)", "write(", "writeln(", "read()", "/*"],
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
