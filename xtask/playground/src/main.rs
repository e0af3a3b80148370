//! The playground of the five languages.

use std::process::ExitCode;

use typelab_playground::{Language, Playground};

/// The list of the crate `typelab`, which itself needs files and threads.
static LANGUAGES: &[&Language] =
    &[&recspl::LANGUAGE, &spl::LANGUAGE, &yasl::LANGUAGE, &bpl::LANGUAGE, &cuppa4::LANGUAGE];

fn main() -> ExitCode {
    Playground::new("typelab", LANGUAGES)
        .opening_with(&cuppa4::LANGUAGE, include_str!("opening.cuppa4"))
        .main()
}
