//! `cargo xtask bench`: speed and memory, as ratios to a peer measured in the same run.

mod check;
pub(crate) mod programs;
mod run;
mod timing;

use std::path::PathBuf;

use anyhow::Result;
use clap::ValueEnum;

use crate::workspace::{self, Binaries};

/// Measure the release build beside tcc, gcc and CPython
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cargo xtask bench check --rounds 11")]
pub(crate) struct Args {
    /// The parts to run; all by default
    parts: Vec<Part>,

    /// How many times each command is run; the median counts
    #[arg(long, default_value_t = 7, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
}

#[derive(Clone, Copy, ValueEnum)]
enum Part {
    /// Checking huge files beside `tcc -c`, and a folder of small ones
    Check,
    /// Running kernels beside gcc, and starting up beside `tcc -run`
    Run,
    /// Interpreting kernels beside CPython
    Interpret,
}

/// What every part works with.
struct Bench {
    binaries: Binaries,
    /// Generated programs are left here, for profiling.
    folder: PathBuf,
    rounds: u32,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let bench = Bench {
        binaries: Binaries::build(true)?,
        folder: workspace::target().join("bench"),
        rounds: args.rounds,
    };
    std::fs::create_dir_all(&bench.folder)?;
    let parts = if args.parts.is_empty() { Part::value_variants() } else { &args.parts };
    parts.iter().try_for_each(|part| match part {
        Part::Check => check::run(&bench),
        Part::Run => run::run(&bench),
        Part::Interpret => run::interpret::run(&bench),
    })
}
