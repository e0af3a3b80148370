//! A service shows only the report, so even a wrong option has to end up there.

use std::ffi::OsString;
use std::fs::File;
use std::io::Write;

use clap::Parser;
use driver::render::Style;
use typelab_cases::compiler::Halt;

use crate::args::{Reporting, Stage};
use crate::format;
use crate::report::{Report, Stop};

#[derive(Parser)]
#[command(no_binary_name = true)]
struct Destinations {
    #[command(flatten)]
    reporting: Reporting,
}

/// If the process was asked to grade into reports, writes `error` as the reason why it did not.
/// The command line is faulty, so no existing file is replaced on its word.
pub fn report_misuse(error: &clap::Error) {
    let arguments: Vec<OsString> = std::env::args_os().collect();
    let has = |word: &str| arguments.iter().any(|argument| argument == word);
    if !error.use_stderr() || !has("grade") || has("--class") {
        return;
    }
    let Ok(Destinations { reporting }) = Destinations::try_parse_from(destinations(&arguments))
    else {
        return;
    };
    let message = error.to_string();
    let reason = message.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
    let stop = Some(Stop::Halted(Halt::CannotStart(reason.to_owned())));
    let report = Report { stop, ..Report::empty("", Stage::Type) };
    for (&format, path) in reporting.formats.iter().zip(&reporting.outputs) {
        // The error goes to standard error in any case.
        if let Ok(mut file) = File::create_new(path) {
            file.write_all(format::render(&report, format, &reporting, Style::Plain).as_bytes())
                .ok();
        }
    }
}

/// Just the options that say which reports go where.
fn destinations(arguments: &[OsString]) -> impl Iterator<Item = &OsString> {
    let is_option = |word: &str| matches!(word, "--format" | "--output" | "-o");
    let kept = arguments.windows(2).filter(move |pair| {
        let (before, word) = (pair[0].to_string_lossy(), pair[1].to_string_lossy());
        is_option(&before) || is_option(word.split('=').next().unwrap_or_default())
    });
    kept.map(|pair| &pair[1])
}
