//! The maintainers' chores: `cargo xtask --help` lists them.

mod bench;
mod browser;
mod corpus;
mod cross;
mod dist;
mod docs;
mod interop;
mod npm;
mod pictures;
mod playground;
mod vscode;
mod workspace;

use clap::Parser;

/// The maintainers' chores
#[derive(Parser)]
#[command(name = "cargo xtask", after_help = "Example:\n  cargo xtask corpus bpl/rules")]
enum Chore {
    Corpus(corpus::Args),
    Bench(bench::Args),
    Interop(interop::Args),
    Docs(docs::Args),
    Playground(playground::Args),
    Dist(dist::Args),
}

fn main() -> anyhow::Result<()> {
    match Chore::parse() {
        Chore::Corpus(args) => corpus::run(&args),
        Chore::Bench(args) => bench::run(&args),
        Chore::Interop(args) => interop::run(&args),
        Chore::Docs(args) => docs::run(&args),
        Chore::Playground(args) => playground::run(&args),
        Chore::Dist(args) => dist::run(&args),
    }
}
