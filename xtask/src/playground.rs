//! `cargo xtask playground`: the page of the five languages, its pictures and its timings.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::bench::programs;
use crate::npm;
use crate::workspace::{self, succeed, tool};

/// Build the playground, as target/playground/index.html
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cargo xtask playground --pictures target/pictures")]
pub(crate) struct Args {
    /// Take screenshots of every view into a folder, or a small one into a .png file
    #[arg(long, value_name = "PATH")]
    pictures: Option<PathBuf>,

    /// Measure how soon it opens, and how soon a keystroke gets its diagnostics
    #[arg(long)]
    measure: bool,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let page = build()?;
    if let Some(out) = &args.pictures {
        take_pictures(&page, out)?;
    }
    if args.measure {
        measure(&page)?;
    }
    Ok(())
}

/// Builds the page, and gives its path.
pub(crate) fn build() -> Result<PathBuf> {
    build_package("xtask/playground", "index.html")
}

/// Has the playground's package in `folder` write its page, just as a teacher does.
pub(crate) fn build_package(folder: &str, name: &str) -> Result<PathBuf> {
    let page = workspace::target().join("playground").join(name);
    let mut cargo = workspace::cargo();
    cargo.env("CARGO_TARGET_DIR", workspace::target());
    cargo.args(["run", "--all-features", "--manifest-path", &format!("{folder}/Cargo.toml")]);
    succeed(cargo.args(["--", "--out"]).arg(&page))?;
    Ok(page)
}

/// One small screenshot of `page` if `out` ends in `.png`, and otherwise a folder of all its views.
pub(crate) fn take_pictures(page: &Path, out: &Path) -> Result<()> {
    succeed(in_browser("pictures", page)?.env("OUT", std::path::absolute(out)?))
}

fn measure(page: &Path) -> Result<()> {
    const LINES: usize = 1000;
    let folder = tempfile::tempdir()?;
    let (file, mut texts) = (folder.path().join("programs.json"), serde_json::Map::new());
    for language in typelab::LANGUAGES {
        programs::write(&file, language.name(), LINES)?;
        texts.insert(language.name().to_owned(), fs::read_to_string(&file)?.into());
    }
    fs::write(&file, serde_json::to_string(&texts)?)?;
    println!("size: {} bytes", fs::metadata(page)?.len());
    succeed(in_browser("measure", page)?.env("PROGRAMS", file))
}

/// The npm script called `name`, which opens `page` in Chromium.
pub(crate) fn in_browser(name: &str, page: &Path) -> Result<Command> {
    let mut script = script(name)?;
    script.env("PLAYGROUND", page).env("CHROMIUM", tool("chromium", "Debian's chromium")?);
    Ok(script)
}

/// The npm script called `name` of the page's web code, with the locked packages installed.
pub(crate) fn script(name: &str) -> Result<Command> {
    const WEB: &str = "crates/typelab-playground/web";
    let web = workspace::root().join(WEB);
    let changed = |file: &str| fs::metadata(web.join(file)).and_then(|it| it.modified()).ok();
    if changed("node_modules/.package-lock.json") < changed("package-lock.json") {
        npm::install(WEB)?;
    }
    let mut script = npm::command(WEB);
    script.args(["run", "--silent", name]);
    Ok(script)
}
