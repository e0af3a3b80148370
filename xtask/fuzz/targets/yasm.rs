//! Fuzzes the YASM reader, and runs what it accepts.
#![no_main]

use driver::render::{self, Style};
use syntax_core::{Diagnostics, Source};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (source, mut diagnostics) = (Source::new("fuzz.yasm", text), Diagnostics::default());
    if let Some(code) = driver::emit::load(&yasl::LANGUAGE, &source, &mut diagnostics) {
        let ending =
            code.run(&mut &*typelab_fuzz::INPUT, &mut std::io::sink(), typelab_fuzz::bounded());
        if let Err(engine::Stop::Error(error)) = ending {
            diagnostics.push(*error);
        }
    }
    render::human(&yasl::LANGUAGE, &source, &diagnostics, Style::Plain);
});
