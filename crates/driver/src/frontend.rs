//! What a language's syntax tree can do once it is parsed.

use std::any::Any;

use syntax_core::Source;
use typing_core::{Checked, Context, Facts};

/// A tree that can be checked. Every language needs this.
pub trait Check: Any + Send + Sync {
    /// Applies the scope and type rules.
    fn check<'a>(&'a self, cx: Context<'a>) -> Checked;
}

/// A tree that can be run.
pub trait Meaning: Check {
    /// Gives the meaning of an accepted program.
    fn lower(&self, source: &Source, facts: &Facts) -> engine::Program;
}

/// [`Check`] and [`Meaning`] in one, for [`Language::new`](crate::Language::new). A language that
/// is only checked implements just the first.
pub trait Frontend: Any + Send + Sync {
    /// Applies the scope and type rules.
    fn check<'a>(&'a self, cx: Context<'a>) -> Checked;

    /// Gives the meaning of an accepted program.
    fn lower(&self, source: &Source, facts: &Facts) -> engine::Program;
}

impl<T: Frontend> Check for T {
    fn check<'a>(&'a self, cx: Context<'a>) -> Checked {
        Frontend::check(self, cx)
    }
}

impl<T: Frontend> Meaning for T {
    fn lower(&self, source: &Source, facts: &Facts) -> engine::Program {
        Frontend::lower(self, source, facts)
    }
}
