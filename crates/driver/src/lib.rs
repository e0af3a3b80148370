//! What a language gets for implementing [`Frontend`]: analysis in one call, the command line, and
//! every way of showing a result. The crate names no language.
//!
//! [`Language::analyze`] is the way in for tools; [`main`] is a whole compiler.

mod analysis;
mod cli;
mod commands;
pub mod derive;
mod detect;
pub mod emit;
mod input;
mod language;
pub mod parallel;
pub mod render;
mod session;
mod stack;
mod suggest;

pub use analysis::{Analysis, Findings, Options, Verdict};
pub use cli::{Common, Verb, command, main, parse_arguments};
pub use language::{About, Frontend, Language};
pub use session::{Session, Status};
pub use stack::with_deep_stack;
pub use suggest::{Suggestion, Suggestions};
