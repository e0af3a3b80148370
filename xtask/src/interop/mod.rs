//! `cargo xtask interop`: the tests that need outside tools. A missing tool is a failure.

mod editor;
mod grading;
mod latex;
mod pages;
mod platforms;
mod playground;
mod targets;
mod vscode;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::ValueEnum;

use crate::workspace::Binaries;

/// Test with outside tools: gcc, BASIC interpreters, Chromium, LaTeX, editors, Wine and qemu
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cargo xtask interop targets --cases my-cases")]
pub(crate) struct Args {
    /// The parts to run; all by default
    parts: Vec<Part>,

    /// Test the release build
    #[arg(long)]
    release: bool,

    /// For `targets`: a folder of further cases
    #[arg(long, value_name = "DIR")]
    cases: Option<PathBuf>,

    /// For `targets` and `grading`: how many generated programs to try in each language
    #[arg(long, value_name = "K", default_value_t = 25)]
    generated: u32,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Part {
    /// Assembly through gcc, and BASIC through real interpreters
    Targets,
    /// `grade` through each course's target code, and as another user
    Grading,
    /// The HTML pages in Chromium
    Pages,
    /// The playground in Chromium, and the lints of its TypeScript
    Playground,
    /// Derivations through pdflatex
    Latex,
    /// The language server in Neovim
    Editor,
    /// The extension in VS Code
    Vscode,
    /// Windows through Wine, and ARM through qemu
    Platforms,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let binaries = Binaries::build(args.release)?;
    let parts = if args.parts.is_empty() { Part::value_variants() } else { &args.parts };
    let mut failed = Vec::new();
    for part in parts {
        let outcome = match part {
            Part::Grading => grading::run(&binaries, args.generated),
            Part::Targets => targets::run(&binaries, args.cases.as_deref(), args.generated),
            Part::Pages => pages::run(&binaries),
            Part::Playground => playground::run(&binaries),
            Part::Latex => latex::run(&binaries),
            Part::Editor => editor::run(&binaries),
            Part::Vscode => vscode::run(&binaries),
            Part::Platforms => platforms::run(),
        };
        if let Err(error) = outcome {
            eprintln!("{part:?} failed: {error:#}");
            failed.push(part);
        }
    }
    ensure!(failed.is_empty(), "these parts failed: {failed:?}");
    Ok(())
}
