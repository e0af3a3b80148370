//! `cargo xtask dist`: the files of a release, each with its checksum.

mod archive;
mod contents;
mod trial;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use sha2::{Digest, Sha256};

use crate::cross::{self, Platform};
use crate::workspace::{self, Binaries};
use crate::{playground, vscode};

/// How the name of each file starts.
const RELEASE: &str = concat!("typelab-", env!("CARGO_PKG_VERSION"));

/// Pack the commands for Linux and Windows, the VS Code extension and the playground
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cargo xtask dist --out /tmp
  cargo xtask dist archives --target aarch64-unknown-linux-gnu")]
pub(crate) struct Args {
    /// The parts to make; all by default
    parts: Vec<Part>,

    /// The target of an archive; may be repeated [default: this computer's, and Windows from Linux]
    #[arg(long = "target", value_name = "T")]
    targets: Vec<String>,

    /// The folder for the files; by default target/dist
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// Pack debug builds, to test the packing itself quickly
    #[arg(long)]
    debug: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Part {
    /// The commands, with completions, manual pages, the docs and the corpus
    Archives,
    /// The VS Code extension
    Vscode,
    /// The playground
    Playground,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let out = args.out.clone().unwrap_or_else(|| workspace::target().join("dist"));
    let out = std::path::absolute(out)?;
    fs::create_dir_all(&out).with_context(|| format!("cannot make {}", out.display()))?;
    // A part whose tools are missing does not keep the others from being made.
    let mut failed = Vec::new();
    let mut make = |name: &str, work: &dyn Fn(&Path) -> Result<PathBuf>| {
        if let Err(error) = deliver(work, &out) {
            eprintln!("{name} failed: {error:#}");
            failed.push(name.to_owned());
        }
    };
    for part in if args.parts.is_empty() { Part::value_variants() } else { &args.parts } {
        match part {
            Part::Archives => {
                for target in targets(args)? {
                    make(&target, &|folder| archive(&target, !args.debug, folder));
                }
            }
            Part::Vscode => make("vscode", &extension),
            Part::Playground => make("playground", &page),
        }
    }
    ensure!(failed.is_empty(), "these were not made: {}", failed.join(", "));
    Ok(())
}

fn targets(args: &Args) -> Result<Vec<String>> {
    if !args.targets.is_empty() {
        return Ok(args.targets.clone());
    }
    let windows = cfg!(target_os = "linux").then(|| cross::WINDOWS.to_owned());
    Ok([Platform::host_target()?].into_iter().chain(windows).collect())
}

/// `work` makes a file and tries it in a scratch folder, so that only a sound one reaches `out`.
fn deliver(work: &dyn Fn(&Path) -> Result<PathBuf>, out: &Path) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let made = work(scratch.path())?;
    let name = made.file_name().context("the file has no name")?.display();
    let bytes = fs::read(&made)?;
    let write = |name: String, bytes: &[u8]| {
        let file = out.join(name);
        fs::write(&file, bytes).with_context(|| format!("cannot write {}", file.display()))
    };
    write(name.to_string(), &bytes)?;
    // This is the form that `sha256sum --check` reads.
    write(format!("{name}.sha256"), format!("{:x}  {name}\n", Sha256::digest(&bytes)).as_bytes())?;
    println!("{}", out.join(name.to_string()).display());
    Ok(())
}

fn archive(target: &str, release: bool, scratch: &Path) -> Result<PathBuf> {
    let platform = Platform::new(target)?;
    let runner = platform.runner()?;
    let name = format!("{RELEASE}-{}-{}", platform.arch(), platform.os());
    let (stage, unpacked) = (scratch.join(&name), scratch.join("unpacked"));
    contents::gather(&platform, release, &stage)?;
    let format = archive::Format::for_system(platform.os());
    let file = scratch.join(format!("{name}.{}", format.extension()));
    format.pack(&stage, &file)?;
    format.unpack(&file, &unpacked)?;
    trial::run(&platform, &runner, &unpacked.join(name))?;
    Ok(file)
}

fn page(scratch: &Path) -> Result<PathBuf> {
    let file = scratch.join(format!("{RELEASE}-playground.html"));
    fs::copy(playground::build()?, &file)?;
    Ok(file)
}

fn extension(scratch: &Path) -> Result<PathBuf> {
    let file = scratch.join(format!("{RELEASE}.vsix"));
    vscode::pack(&Binaries::build(false)?, &file)?;
    archive::Format::Zip.unpack(&file, scratch)?;
    trial::check_extension(&scratch.join("extension"))?;
    Ok(file)
}
