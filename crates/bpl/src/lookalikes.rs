//! What gets saved as BPL by mistake.

use driver::Lookalike;

pub(crate) const LOOKALIKES: &[Lookalike] = &[
    Lookalike::language("Cuppa4", &["put @", "put \"", "put (", "get @", "= <"]),
    Lookalike::language("YASL", &["program @ ;", "end .", "var @ :", "prompt \""]),
    Lookalike::language("RecSPL", &["V_…", "F_…", "main begin", "main num", "main text"]),
    Lookalike::language("SPL", &["glob {", "proc {", "func {", "var {", "local {"]),
];
