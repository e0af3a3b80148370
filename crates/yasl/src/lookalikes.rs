//! What gets saved as YASL by mistake.

use driver::Lookalike;

pub(crate) const LOOKALIKES: &[Lookalike] = &[
    Lookalike::edition(
        "the 2013 edition of YASL",
        &["function @ (", "function @ ;", "cout <", "cin >", "; int @", "; bool @", "( int @"],
        &[
            "void @ (",
            "int @ (",
            "put @",
            "put \"",
            "var @ :",
            "proc @",
            "print \"",
            "print @",
            "prompt \"",
        ],
    )
    .advising(
        "this compiler takes the edition of Fall 2015, which has `var x: int;`, `proc`, `print` \
         and `prompt`, and a `;` before `end`",
    ),
    Lookalike::edition(
        "the 2018 edition of YASL",
        &[
            "val @ =", "fun @ (", ") : void", ") : int", ") : bool", "let var", "let val",
            "input \"",
        ],
        &["const @ =", "proc @", "prompt \""],
    )
    .advising(
        "this compiler takes the edition of Fall 2015, which has `const`, `proc` without a \
         result, and `prompt`, and a `;` before `end`",
    ),
    Lookalike::language("Cuppa4", &["put @", "put \"", "get @", "float @", "int @ ="]),
    Lookalike::language("BPL", &["void main (", "( void )", "write (", "read ( )"]),
    Lookalike::language("SPL", &["glob {", "proc {", "func {", "var {", "local {"]),
    Lookalike::language("RecSPL", &["V_…", "F_…", "main begin", "main num", "main text"]),
];
