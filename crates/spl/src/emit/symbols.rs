//! The names that variables have in the intermediate code.

use driver::emit::{Column, Job};
use typing_core::DeclId;

use crate::ast::Tree;

/// The variables that exist once, in the order of their numbers: the globals, then main's. Those
/// of a definition get new numbers in each inlined copy.
pub(super) fn lasting(job: &Job) -> impl Iterator<Item = (DeclId, u32)> {
    let tree: &Tree = job.tree();
    let names = tree[tree.program.globals].iter().chain(&tree[tree.program.main.variables]);
    names.map(|&name| job.link(name)).zip(1..)
}

pub(super) fn columns(job: &Job) -> Vec<Column> {
    vec![Column::new("internal", lasting(job).map(|(id, number)| (id, format!("V{number}"))))]
}
