//! What a [`Language`] gets for describing itself: analysis in one call, the command line, and
//! every way of showing a result. The crate names no language.
//!
//! [`Language::analyze`] is the way in for tools; `main` is a whole compiler.
//!
//! | Feature | Adds |
//! |---|---|
//! | `cli` | the command line, and with it files and threads |
//! | `jit` | machine code; without it programs are interpreted |

#![cfg_attr(not(feature = "cli"), allow(dead_code, reason = "some parts serve only the verbs"))]

mod analysis;
pub mod assist;
#[cfg(feature = "cli")]
mod cli;
pub mod derive;
mod detect;
mod fix;
mod frontend;
mod language;
mod listing;
mod lookalike;
#[cfg(feature = "cli")]
pub mod parallel;
pub mod render;
mod review;
pub mod sheet;
mod stack;
mod status;
mod suggest;

pub use analysis::{Analysis, Findings, Options, Verdict};
#[cfg(feature = "cli")]
pub use cli::{
    Common, Session, Verb, command, fill_in_help, main, parse_arguments, try_parse_arguments,
};
pub use fix::{Applied, Fixed};
pub use frontend::{Check, Frontend, Meaning};
pub use language::{About, Files, Language};
pub use lookalike::Lookalike;
pub use review::{Lint, Review};
pub use stack::with_deep_stack;
pub use status::Status;
pub use suggest::{Suggestion, Suggestions};

/// Listings and target code: `emit` and `compile`.
///
/// A language describes what its course has students write in a [`Course`](emit::Course).
pub mod emit {
    #[cfg(feature = "cli")]
    pub use crate::cli::{CompileArgs, EmitArgs};
    pub use crate::listing::*;
}
