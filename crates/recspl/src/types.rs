//! The types of RecSPL: a flat lattice, as nothing converts.

use syntax_core::Phase;
use typing_core::{Lattice, TypeSystem};

use crate::{hints, rules};

typing_core::types! {
    NUM = "num",
    TEXT = "text",
    BOOL = "bool",
    VOID = "void",
}

static LATTICE: Lattice = Lattice::flat(TYPES).valueless(VOID);

pub(crate) static SYSTEM: TypeSystem = TypeSystem::new(&LATTICE, rules::ALL)
    .with_figures(rules::FIGURES)
    .in_text_order(&[Phase::Scope])
    .shadowing(rules::VAR_NEAREST)
    .advising(hints::ADVICE);
