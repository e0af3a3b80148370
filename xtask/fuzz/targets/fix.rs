//! Fuzzes `fix` on the bytes of a file. The first byte chooses the language.
#![no_main]

use driver::{Options, Verdict};
use syntax_core::{Edit, Source};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((language, bytes)) = typelab_fuzz::choose_language(input) else { return };
    let Ok(source) = Source::decode("fuzz", bytes.to_vec()) else { return };
    let analysis = language.analyze(&source, Options::default());
    // An editor applies any one fix, guesses too.
    for fix in analysis.diagnostics().all().iter().filter_map(|found| found.fix.as_ref()) {
        assert!(fix.edits.is_sorted_by(|one, next| one.span.end <= next.span.start), "{fix:?}");
    }
    let fixed = language.fix(&source, Options::default());
    assert_eq!(Edit::apply(source.text(), &fixed.edits), fixed.source.text());
    let rewritten = syntax_core::rewrite(bytes, &fixed.edits).expect("these bytes were decoded");
    if fixed.edits.is_empty() {
        assert_eq!(rewritten, bytes);
    } else {
        assert_ne!(analysis.verdict(), Verdict::Ok);
    }
});
