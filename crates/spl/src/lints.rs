//! Warnings about valid programs that cannot mean what they say.

use syntax_core::Warning;

/// Every warning that a program can get.
pub(crate) const WARNINGS: &[Warning] = &[basic::LONG_BASIC];
