//! Fuzzes all that `cuppa4` does with a program.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| typelab_fuzz::program(&cuppa4::LANGUAGE, text));
