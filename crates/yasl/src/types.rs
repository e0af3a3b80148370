//! The types of YASL. A variable can stand wherever a value can, so it lies below its value type:
//! these four are the course's IntVal, BoolVal, IntVar and BoolVar.

use syntax_core::Phase;
use typing_core::{Blame, Lattice, Type, TypeSystem};

use crate::{hints, rules};

typing_core::types! {
    INT = "int",
    BOOL = "bool",
    INT_VARIABLE = "int variable",
    BOOL_VARIABLE = "bool variable",
}

pub(crate) static LATTICE: Lattice =
    Lattice::flat(TYPES).below(INT_VARIABLE, INT).below(BOOL_VARIABLE, BOOL);

pub(crate) static SYSTEM: TypeSystem = TypeSystem::new(&LATTICE, rules::ALL)
    .with_figures(rules::FIGURES)
    .blaming(Blame::Part)
    .in_text_order(&[Phase::Scope, Phase::Type])
    .shadowing(rules::INNER_HIDES_OUTER)
    .advising(hints::ADVICE)
    .foreign_words(hints::FOREIGN_WORDS);

/// The class of a variable that is declared with the type `written`.
pub(crate) fn variable_of(written: Type) -> Type {
    if written == BOOL { BOOL_VARIABLE } else { INT_VARIABLE }
}
