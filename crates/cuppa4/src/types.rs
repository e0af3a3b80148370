//! The types of Cuppa4: the chain int < float < string, along which values are converted.

use syntax_core::Phase;
use typing_core::{Lattice, TypeSystem};

use crate::{hints, rules};

typing_core::types! {
    INT = "int",
    FLOAT = "float",
    STRING = "string",
    VOID = "void",
}

static LATTICE: Lattice =
    Lattice::flat(TYPES).below(INT, FLOAT).below(FLOAT, STRING).valueless(VOID).converting();

pub(crate) static SYSTEM: TypeSystem = TypeSystem::new(&LATTICE, rules::ALL)
    .with_figures(rules::FIGURES)
    .in_text_order(&[Phase::Scope])
    .shadowing(rules::SHADOWING)
    .widening(rules::WIDENING_ONLY)
    .advising(hints::ADVICE)
    .foreign_words(hints::FOREIGN_WORDS);
