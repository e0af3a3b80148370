//! Fuzzes all that `recspl` does with a program.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| typelab_fuzz::program(&recspl::LANGUAGE, text));
