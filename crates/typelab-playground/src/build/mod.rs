//! Builds the page: the running package as WebAssembly, the web code, and both in one file.

mod bundle;
mod page;
mod wasm;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use clap::Parser;

/// Build the playground as one HTML file
#[derive(Parser)]
struct Args {
    /// The file to write; by default playground/index.html in Cargo's target folder
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub(crate) fn main(title: &str) -> ExitCode {
    match build(title, Args::parse()) {
        Ok(page) => {
            println!("{}", page.display());
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error:#}");
            driver::Status::NotJudged.into()
        }
    }
}

fn build(title: &str, args: Args) -> Result<PathBuf> {
    let manifest = env::var_os("CARGO_MANIFEST_PATH")
        .context("this program compiles its own package, so start it with `cargo run`")?;
    let manifest = Path::new(&manifest);
    let target = target_folder(manifest)?;
    let work = target.join("playground-build");

    // A missing tool shows in these two, before the long wait for the compiler.
    let compiler = wasm::Compiler::find()?;
    let packages = bundle::install(&work.join("npm"))?;

    let module = compiler.build(manifest, &work)?;
    let web = bundle::build(&packages, &module.glue, &work.join("bundle"))?;
    let out = args.out.unwrap_or_else(|| target.join("playground").join("index.html"));
    write(&out, &page::assemble(title, &web, &module.bytes)?)?;
    Ok(out)
}

fn target_folder(manifest: &Path) -> Result<PathBuf> {
    let mut metadata = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    metadata.args(["metadata", "--no-deps", "--format-version=1", "--manifest-path"]).arg(manifest);
    let metadata: serde_json::Value = serde_json::from_str(&output_of(&mut metadata)?)?;
    Ok(metadata["target_directory"].as_str().context("Cargo names no target folder")?.into())
}

/// Runs `command` and gives what it prints. Its complaints go to the terminal.
fn output_of(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.stdin(Stdio::null()).stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot start `{program}`"))?;
    ensure!(output.status.success(), "`{program}` failed: {}", output.status);
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

fn read(file: &Path) -> Result<String> {
    fs::read_to_string(file).with_context(|| format!("cannot read {}", file.display()))
}

fn write(file: &Path, text: &str) -> Result<()> {
    let folder = file.parent().unwrap_or(file);
    fs::create_dir_all(folder)
        .and_then(|()| fs::write(file, text))
        .with_context(|| format!("cannot write {}", file.display()))
}
