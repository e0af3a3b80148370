//! What gets saved as RecSPL by mistake. The course has another language nearly every year.

use driver::Lookalike;

const THIS_EDITION: &str =
    "this compiler takes the RecSPL of 2024, in which a program is at least `main begin end`";

pub(crate) const LOOKALIKES: &[Lookalike] = &[
    Lookalike::language("SPL", &["glob {", "proc {", "func {", "var {", "local {"]).advising(
        "SPL is the course's language of 2025: check it with `spl`, and name the file `.spl`",
    ),
    Lookalike::language("the course's 2026 edition", &["#…", ": :", ": #…", "( #…"])
        .advising(THIS_EDITION),
    Lookalike::language(
        "an edition of SPL from before 2024",
        &["proc @ {", "call @", "output (", "output : =", "} , main"],
    )
    .advising(THIS_EDITION),
    Lookalike::language("BPL", &["void main (", "( void )", "write (", "writeln ("]),
    Lookalike::language("YASL", &["program @ ;", "end .", "var @ :", "prompt \""]),
    Lookalike::language("Cuppa4", &["put @", "put \"", "get @", "float @", "int @ ="]),
];
