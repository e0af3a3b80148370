//! Fuzzes the decoder and the line index.
#![no_main]

use syntax_core::Source;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = Source::decode("fuzz", bytes.to_vec()) else { return };
    let text = source.text();
    assert!(!text.contains('\r') && !text.starts_with('\u{FEFF}'));
    let end = source.position(text.len() as u32);
    let last_line = text.rsplit('\n').next().unwrap_or_default();
    assert_eq!(end.line as usize, text.matches('\n').count() + 1);
    assert_eq!(end.column as usize, last_line.chars().count() + 1);
});
