//! Warnings about valid programs that cannot mean what they say, and advice on errors.

use driver::{Lint, Review};
use syntax_core::Warning;

use crate::ast::Tree;

/// Every warning that a program can get.
pub(crate) const WARNINGS: &[Warning] = &[
    Warning::OMITTED_MARK.shown_by("main\nbegin\n  halt\nend\n"),
    Warning::MISSING_RETURN.shown_by(
        "\
main begin end
num F_sign(V_a, V_b, V_c) {
  num V_d, num V_e, num V_f,
  begin
    if grt(V_a, 0) then begin return 1 ; end else begin end ;
  end
} end
",
    ),
    basic::LONG_BASIC,
];

impl Lint for Tree {
    fn lint(&self, review: &mut Review) {
        review.advise_declaring(|name, following| {
            let is_text = following.trim_start_matches(['=', ' ']).starts_with('"');
            let ty = if is_text { "text" } else { "num" };
            format!(
                "declare it as `{ty} {name} ,` after `main`, or as one of a function's three locals"
            )
        });
    }
}
