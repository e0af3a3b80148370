//! Warnings about valid programs that cannot mean what they say.

use syntax_core::{Phase, Warning};

/// Every warning that a program can get.
pub(crate) const WARNINGS: &[Warning] = &[EMPTY_FILE, DUPLICATE_LABEL, MISSING_LABEL];

pub(crate) const EMPTY_FILE: Warning = Warning::new("empty-file", Phase::Syntax)
    .states("A YASM file holds no instruction.")
    .because("Running it does nothing. The compiler that wrote it has probably failed.");

pub(crate) const DUPLICATE_LABEL: Warning = Warning::new("duplicate-label", Phase::Scope)
    .states("A YASM file defines a label twice.")
    .because("Every jump goes to the first, so some jump probably lands in the wrong place.");

pub(crate) const MISSING_LABEL: Warning = Warning::new("missing-label", Phase::Scope)
    .states("A YASM instruction jumps to a label that is not defined.")
    .because("The machine stops without a message if it takes that jump.");
