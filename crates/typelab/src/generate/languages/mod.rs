//! Each language's description and printer.

mod bpl;
mod cuppa4;
mod recspl;
mod spl;
mod yasl;

use super::dialect::Dialect;

pub(super) const ALL: [&Dialect; 5] =
    [&recspl::DIALECT, &spl::DIALECT, &yasl::DIALECT, &bpl::DIALECT, &cuppa4::DIALECT];
