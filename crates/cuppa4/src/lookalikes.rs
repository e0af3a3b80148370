//! What gets saved as Cuppa4 by mistake. The course builds up a series of such languages.

use driver::Lookalike;

pub(crate) const LOOKALIKES: &[Lookalike] = &[
    Lookalike::edition(
        "Cuppa3 or Cuppa2, which come earlier in the course",
        &["declare @ =", "declare @ ;", "declare @ ("],
        &["int @", "float @", "string @", "void @"],
    )
    .advising("in Cuppa4 a declaration starts with its type, as in `int x = 1;` or `int f(int n)`"),
    Lookalike::edition(
        "Cuppa5, which comes next in the course",
        &["int [", "float [", "string [", "] @ = {", "] @ ;"],
        &[],
    )
    .advising("Cuppa5 adds arrays; Cuppa4 has none"),
    Lookalike::language("BPL", &["void main ( void", "write (", "writeln (", "read ( )"]),
    Lookalike::language("RecSPL", &["V_…", "F_…", "main begin", "main num", "main text"]),
    Lookalike::language("YASL", &["program @ ;", "end .", "var @ :", "prompt \""]),
    Lookalike::language("SPL", &["glob {", "proc {", "func {", "var {", "local {"]),
];
