//! Fuzzes the reader of `grade`'s settings, with the commands and patterns in them.
#![no_main]

use std::sync::LazyLock;

use clap::{Args as _, Command, FromArgMatches};
use driver::{Common, Session};
use tempfile::NamedTempFile;
use typelab_grade::Args;

static FILE: LazyLock<NamedTempFile> =
    LazyLock::new(|| NamedTempFile::new().expect("there is a temporary folder"));

static ARGS: LazyLock<Args> = LazyLock::new(|| {
    let words = ["grade".as_ref(), "--settings".as_ref(), FILE.path().as_os_str()];
    let matches = Args::augment_args(Command::new("grade")).get_matches_from(words);
    Args::from_arg_matches(&matches).expect("the arguments are valid")
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    std::fs::write(FILE.path(), bytes).expect("the temporary file can be written");
    let session = Session::new("fuzz", &typelab_fuzz::LANGUAGES, None, Common::default());
    if let Err(error) = typelab_grade::read_settings(&ARGS, &session) {
        assert!(!format!("{error:#}").is_empty());
    }
});
