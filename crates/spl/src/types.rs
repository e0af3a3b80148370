//! The types of SPL: a flat lattice of two. Procedures and functions have neither.

use syntax_core::Phase;
use typing_core::{Blame, Lattice, TypeSystem};

use crate::{hints, rules};

typing_core::types! {
    NUMERIC = "numeric",
    BOOLEAN = "boolean",
}

static LATTICE: Lattice = Lattice::flat(TYPES);

pub(crate) static SYSTEM: TypeSystem = TypeSystem::new(&LATTICE, rules::ALL)
    .with_figures(rules::FIGURES)
    .blaming(Blame::Part)
    .in_text_order(&[Phase::Scope])
    .advising(hints::ADVICE)
    .foreign_words(hints::FOREIGN_WORDS);
