//! The types of Cuppa5: those of Cuppa4, and `T[n]` for each of them and each size.

use typing_core::{Constructor, Type, TypeSystem, Variance};

pub(crate) const CUPPA4: &TypeSystem = cuppa4::LANGUAGE.system();

pub(crate) const INT: Type = CUPPA4.lattice.named("int");
pub(crate) const FLOAT: Type = CUPPA4.lattice.named("float");
pub(crate) const STRING: Type = CUPPA4.lattice.named("string");
pub(crate) const VOID: Type = CUPPA4.lattice.named("void");

/// Cells can be written, so an array fits only the very same type.
pub(crate) const ARRAY: &Constructor =
    &Constructor::new("array", "T[n]", &[Variance::Invariant]).without_joins();

pub(crate) static SYSTEM: TypeSystem = CUPPA4
    .extended(crate::rules::ALL)
    .constructing(&[ARRAY])
    .with_figures(include_str!("figures.txt"));
