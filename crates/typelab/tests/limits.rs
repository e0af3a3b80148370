//! Deep, long and mangled input, in all five languages. Nothing here is timed.

use std::io;

use driver::derive::View;
use driver::render::{self, Style};
use driver::{Language, Options, Verdict};
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};
use syntax_core::{MAX_DEPTH, Severity, Source};
use typelab::LANGUAGES;
use typing_core::Record;

/// A language, and a program as: head, what opens a level, the core, what closes a level, tail.
const NESTINGS: &[(&str, [&str; 5])] = &[
    ("recspl", ["main num V_a, begin V_a = ", "add(1,", "1", ")", "; end"]),
    ("recspl", ["main begin ", "if eq(1,1) then begin end else begin ", "", "end;", " end"]),
    ("spl", ["glob{a} proc{} func{} main{var{} a = ", "(neg ", "1", ")", "}"]),
    ("spl", ["glob{} proc{} func{} main{var{} ", "if (1 eq 1) {", "halt", "}", "}"]),
    ("yasl", ["program p; begin print 1", "+1", "", "", "; end."]),
    ("yasl", ["program p; ", "var x: int; proc q; ", "begin end", "; begin q; end", "."]),
    ("bpl", ["void main(void) { write(", "(", "1", ")", "); }"]),
    ("bpl", ["void main(void) {", "if (0) ; else ", ";", "", "}"]),
    ("cuppa4", ["", "{ int x = 1; ", "put x;", "}", ""]),
    ("cuppa4", ["", "void f() ", "put 1;", "", ""]),
];

fn nested([head, open, core, close, tail]: [&str; 5], depth: usize) -> Source {
    Source::new("t", [head, &open.repeat(depth), core, &close.repeat(depth), tail].concat())
}

/// Does all that commands do with a program, and returns the verdict.
fn exercise(language: &'static Language, source: &Source) -> Verdict {
    let analysis =
        language.analyze(source, Options::default().tolerant().recording(Record::Derivation));
    let shown = render::human(language, source, analysis.diagnostics(), Style::Plain);
    assert_eq!(shown.contains("error["), analysis.verdict() != Verdict::Ok, "{shown}");
    if let Some(view) = View::new(&analysis) {
        assert_eq!(analysis.derivation().unwrap().root().holds, analysis.verdict() == Verdict::Ok);
        view.write_text(&mut io::sink(), Style::Plain).unwrap();
    }
    analysis.verdict()
}

#[test]
fn ten_thousand_levels_work_and_more_than_the_limit_is_refused() {
    for &(name, parts) in NESTINGS {
        let language = typelab::language(name).unwrap();
        assert_eq!(exercise(language, &nested(parts, 10_000)), Verdict::Ok, "{parts:?}");
        let source = nested(parts, MAX_DEPTH as usize + 1);
        let analysis = language.analyze(&source, Options::default());
        assert_eq!(analysis.verdict(), Verdict::Refused, "{parts:?}");
        assert!(analysis.errors().all(|error| error.message.contains("nesting limit of 50000")));
    }
}

#[test]
fn people_see_a_hundred_errors_and_a_count() {
    let language = typelab::language("cuppa4").unwrap();
    let source =
        Source::new("t", String::from_iter((0..1000).map(|number| format!("put x{number};"))));
    let analysis = language.analyze(&source, Options::default());
    assert_eq!(analysis.diagnostics().count(Severity::Error), 1000);
    let shown = render::human(language, &source, analysis.diagnostics(), Style::Plain);
    assert_eq!(shown.matches("error[").count(), 100);
    assert!(shown.ends_with("... and 900 more errors\n"));
    assert!(shown.lines().all(|line| line.chars().count() < 200));
}

#[test]
fn a_huge_name_is_cut_short_in_messages() {
    let source = Source::new("t", format!("put {};", "x".repeat(1 << 20)));
    let analysis = typelab::language("cuppa4").unwrap().analyze(&source, Options::default());
    assert_eq!(
        analysis.errors().next().unwrap().message,
        format!("`{}…` is not declared", "x".repeat(64))
    );
}

#[test]
fn mangled_programs_never_panic() {
    let piece = prop_oneof![any::<char>().prop_map(String::from), "[ -~\n]{0,3}", "[(){};,\"“”]"];
    let edit = (any::<prop::sample::Index>(), 0..12_usize, piece);
    let strategy = (any::<prop::sample::Index>(), prop::collection::vec(edit, 1..4));
    let config = ProptestConfig {
        cases: 120,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    for language in LANGUAGES {
        let outcome = TestRunner::new(config.clone()).run(&strategy, |(example, edits)| {
            let example = language
                .valid_example(
                    language.system().rules[example.index(language.system().rules.len())],
                )
                .unwrap();
            let mut characters: Vec<char> = example.text().chars().collect();
            for (place, length, piece) in edits {
                let start = place.index(characters.len() + 1);
                characters.splice(start..characters.len().min(start + length), piece.chars());
            }
            prop_assert_ne!(
                exercise(language, &Source::new("t", String::from_iter(characters))),
                Verdict::Refused
            );
            Ok(())
        });
        outcome.unwrap();
    }
}

#[test]
fn inlining_leaves_room_for_the_promised_depth_of_recursion() {
    let locals = "num V_d, num V_e, num V_f,";
    let calls: String = (0..1500).map(|n| format!("V_e = F_max(V_e, {n}, 0);")).collect();
    let text = format!(
        "main num V_x, begin V_x = F_down(99990, 0, 0); print V_x; end
         num F_down(V_a, V_b, V_c) {{ {locals} begin
           if grt(V_a, 0) then begin
             V_e = V_a; {calls} V_d = sub(V_a, 1); V_d = F_down(V_d, V_e, 0);
           end else begin end;
           return V_e;
         end }}
           num F_max(V_a, V_b, V_c) {{ {locals} begin
             if grt(V_a, V_b) then begin return V_a; end else begin return V_b; end;
           end }} end
         end"
    );
    let (source, mut output) = (Source::new("t", text), Vec::new());
    let analysis = typelab::language("recspl").unwrap().analyze(&source, Options::default());
    analysis.run(&mut io::empty(), &mut output, engine::Options::default()).unwrap();
    assert_eq!(output, b"99990\n");
}
