//! Warnings about valid programs that cannot mean what they say.

use syntax_core::Warning;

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
