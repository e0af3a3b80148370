//! Fuzzes all that `yasl` does with a program.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| typelab_fuzz::program(&yasl::LANGUAGE, text));
