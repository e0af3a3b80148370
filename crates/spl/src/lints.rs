//! Warnings about valid programs that cannot mean what they say, and advice on errors.

use driver::{Lint, Review};
use syntax_core::Warning;

use crate::ast::Tree;

/// Every warning that a program can get.
pub(crate) const WARNINGS: &[Warning] = &[basic::LONG_BASIC];

impl Lint for Tree {
    fn lint(&self, review: &mut Review) {
        review.advise_declaring(|name, following| {
            if following.starts_with('(') {
                format!("define `{name}` in `proc {{ }}`, or in `func {{ }}` if it has a result")
            } else {
                format!(
                    "declare it: `var {{ {name} }}` in `main`, `local {{ {name} }}` in a procedure \
                     or function, or `glob {{ {name} }}`"
                )
            }
        });
    }
}
