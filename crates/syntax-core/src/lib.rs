//! What every front end needs before it can think about types.

mod arena;
mod decode;
mod diagnostic;
mod source;
mod span;

pub use arena::{Arena, Id, List, OpenList};
pub use decode::DecodeError;
pub use diagnostic::{Diagnostic, Label, Phase, Severity};
pub use source::{Position, Source};
pub use span::Span;
