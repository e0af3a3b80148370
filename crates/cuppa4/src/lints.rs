//! Warnings about valid programs that cannot mean what they say.

use syntax_core::Warning;

/// Every warning that a program can get.
pub(crate) const WARNINGS: &[Warning] =
    &[Warning::MISSING_RETURN.shown_by("int sign(int n) {\n  if (n =< 0) return 0;\n}\n")];
