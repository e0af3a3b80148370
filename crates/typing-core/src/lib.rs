//! The typing core.

mod rule;

pub use rule::{Concept, Rule};
