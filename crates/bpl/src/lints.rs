//! Warnings about valid programs that cannot mean what they say.

use syntax_core::{Phase, Warning};

/// Every warning that a program can get.
pub(crate) const WARNINGS: &[Warning] = &[
    Warning::MISSING_RETURN
        .shown_by("int sign(int n) {\n  if (n > 0) return 1;\n}\nvoid main(void) { }\n"),
    COMPARE_NON_INT,
];

pub(crate) const COMPARE_NON_INT: Warning = Warning::new("compare-non-int", Phase::Type)
    .states("A comparison has operands that are not ints.")
    .because("The type rules allow it, but most BPL compilers reject it.")
    .shown_by("void main(void) {\n  if (\"a\" == \"b\") write(1);\n}\n");
