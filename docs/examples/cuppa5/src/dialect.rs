//! Cuppa5 for the generator: Cuppa4's programs with arrays, and ways to break the new rules.

use typelab_dialect::Ty::{Int, Real, Sized, Text, Void};
use typelab_dialect::{Dialect, Fault, Feature, Named, Op, Place, Slot, Ty, Use};

const INTS: Ty = Sized(&Int, 3);
const STORED: &[Ty] = &[Int, Int, Int, Real, Text, INTS, INTS, Sized(&Real, 2), Sized(&Text, 2)];
const SCALARS: &[Named] = &[Named::Variable(Int), Named::Variable(Text)];

pub(crate) static DIALECT: Dialect = Dialect::extending(cuppa4::LANGUAGE.dialect().unwrap())
    .features(&[Feature::ArrayLists, Feature::ArrayCopies, Feature::PrintsArrays])
    .variables(STORED)
    .parameters(STORED)
    .results(&[Int, Int, Real, Text, INTS, Void, Void])
    .type_faults(&[
        ("array-size", &[Fault::EmptyArray]),
        ("list-length", &[Fault::ListLength]),
        ("list-assignable", &[Fault::Mismatch(Slot::ListItem, &[Real, Text], &[Int, Real])]),
        ("index-array", &[Fault::Name(SCALARS, &[Use::Index])]),
        ("index-int", &[Fault::Misplaced(Place::Index, &[Real, Text])]),
        ("cell-assignable", &[Fault::Mismatch(Slot::Cell, &[Real, Text], &[Int, Real])]),
        ("get-scalar", &[Fault::Name(&[Named::Variable(INTS)], &[Use::Input])]),
        ("assign-assignable", &[Fault::Mismatch(Slot::Assignment, &[Sized(&Int, 4)], &[INTS])]),
        ("add-operands", &[Fault::Operand(&[Op::Add], &[INTS])]),
    ]);
