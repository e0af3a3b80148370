//! The run-time meaning of BPL, as the engine's IR.

use syntax_core::Source;
use typing_core::Facts;

use crate::ast::Tree;

pub(crate) fn lower(_source: &Source, _tree: &Tree, _facts: &Facts) -> engine::Program {
    unimplemented!("the lowering of BPL")
}
