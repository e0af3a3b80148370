//! Holds the interpreter against the compiled run. The first byte chooses the language.
#![no_main]

use driver::Options;
use engine::{Program, Stop};
use libfuzzer_sys::Corpus;
use syntax_core::Source;

/// What a run writes, and how it ends.
fn run(program: &Program, interpret: bool) -> (Vec<u8>, String) {
    let (mut options, mut output) = (typelab_fuzz::bounded(), Vec::new());
    options.interpret = interpret;
    let mut ending = engine::run(program, &mut &*typelab_fuzz::INPUT, &mut output, options);
    if let Err(Stop::Error(error)) = &mut ending {
        // Only the interpreter lists the active calls.
        error.calls.clear();
    }
    (output, format!("{ending:?}"))
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| -> Corpus {
    let Some((language, bytes)) = typelab_fuzz::choose_language(input) else {
        return Corpus::Reject;
    };
    let source = Source::new("fuzz", String::from_utf8_lossy(bytes));
    let analyze = || language.analyze(&source, Options::default()).lower();
    // Keeping only valid programs steers the fuzzer away from the error messages.
    let Some(program) = language.parses(&source).then(analyze).flatten() else {
        return Corpus::Reject;
    };
    assert_eq!(run(&program, true), run(&program, false));
    Corpus::Keep
});
