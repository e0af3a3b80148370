//! What gets saved as SPL by mistake. The course has called several languages by that name.

use driver::Lookalike;

const THIS_EDITION: &str = "this compiler takes the SPL of 2025, in which a program is \
    `glob { } proc { } func { } main { var { } ... }`";

pub(crate) const LOOKALIKES: &[Lookalike] = &[
    Lookalike::language("RecSPL", &["V_…", "F_…", "main begin", "main num", "main text", "; end"])
        .advising(
            "RecSPL is the course's language of 2024: \
         check it with `recspl`, and name the file `.recspl`",
        ),
    Lookalike::edition("the 2026 edition of SPL", &["#…", ": :", ": #…", "( #…"], &["glob {"])
        .advising(THIS_EDITION),
    Lookalike::edition(
        "an edition of SPL from before 2024",
        &["proc @ {", "call @", "return ; }", "output (", "output : =", "} , main"],
        &["glob {", "V_…"],
    )
    .advising(THIS_EDITION),
    Lookalike::language("YASL", &["program @ ;", "end .", "var @ :", "prompt \""]),
    Lookalike::language("BPL", &["void main (", "( void )", "write (", "writeln ("]),
    Lookalike::language("Cuppa4", &["put @", "put \"", "get @", "float @", "int @ ="]),
];
