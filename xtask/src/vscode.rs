//! Calls the scripts of the VS Code extension.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use crate::workspace::{self, Binaries, output};

/// Installs the locked packages, and packs the extension for the languages of `typelab`.
pub(crate) fn pack(binaries: &Binaries, file: &Path) -> Result<()> {
    output(npm().args(["ci", "--ignore-scripts", "--no-audit", "--no-fund"]))
        .context("cannot install the extension's packages; that takes Node.js 20 or later")?;
    output(npm().args(["run", "vsix", "--"]).arg(binaries.path("typelab")).arg(file))?;
    Ok(())
}

/// npm, set to run in the extension's folder.
pub(crate) fn npm() -> Command {
    let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    npm.current_dir(workspace::root().join("crates/typelab-lsp/vscode"));
    npm
}
