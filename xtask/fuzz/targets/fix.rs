//! Fuzzes `fix` on the bytes of a file. The first byte chooses the language.
#![no_main]

use driver::{Options, Verdict};
use syntax_core::{Edit, Source};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((language, bytes)) = typelab_fuzz::choose_language(input) else { return };
    let Ok(source) = Source::decode("fuzz", bytes.to_vec()) else { return };
    let fixed = language.fix(&source, Options::default());
    assert_eq!(Edit::apply(source.text(), &fixed.edits), fixed.source.text());
    let rewritten = syntax_core::rewrite(bytes, &fixed.edits).expect("these bytes were decoded");
    if fixed.edits.is_empty() {
        assert_eq!(rewritten, bytes);
    } else {
        assert_ne!(language.analyze(&source, Options::default()).verdict(), Verdict::Ok);
    }
});
