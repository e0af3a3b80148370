//! The five languages in one list, and the `typelab` command over them.
//!
//! The tools live in crates of their own and take any language. The modules here bind them to the
//! five, which they know by name.

pub mod cases;
pub mod compare;
pub mod generate;

use std::process::ExitCode;

use driver::Language;
use typelab_toolbox::Toolbox;

/// Every language, in the order of the manual.
pub static LANGUAGES: &[&Language] =
    &[&recspl::LANGUAGE, &spl::LANGUAGE, &yasl::LANGUAGE, &bpl::LANGUAGE, &cuppa4::LANGUAGE];

/// The language whose command is called `name`.
pub fn language(name: &str) -> Option<&'static Language> {
    Language::named(LANGUAGES, name)
}

/// The command line, for completions and manual pages.
pub fn command() -> clap::Command {
    toolbox().command()
}

/// The whole `typelab` command.
pub fn main() -> ExitCode {
    toolbox().main()
}

fn toolbox() -> Toolbox {
    Toolbox::new("typelab", LANGUAGES).about(
        "Reference compilers for five teaching languages, and tools to compare and grade with them",
    )
}
