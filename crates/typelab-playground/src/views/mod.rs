//! What the panes beside the editor show. Each piece has the place that it lights in the source.

pub(crate) mod checker;
pub(crate) mod derivation;
pub(crate) mod listings;
pub(crate) mod tree;

/// Why a view has nothing to show.
const UNPARSED: &str = "this needs a program that parses, and is within the limits";
