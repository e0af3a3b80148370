//! Calls the scripts of the VS Code extension.

use std::path::Path;
use std::process::Command;

use anyhow::Result;

use crate::npm;
use crate::workspace::{Binaries, output};

const FOLDER: &str = "crates/typelab-lsp/vscode";

/// Installs the locked packages, and packs the extension for the languages of `typelab`.
pub(crate) fn pack(binaries: &Binaries, file: &Path) -> Result<()> {
    npm::install(FOLDER)?;
    output(npm().args(["run", "vsix", "--"]).arg(binaries.path("typelab")).arg(file))?;
    Ok(())
}

/// npm, set to run in the extension's folder.
pub(crate) fn npm() -> Command {
    npm::command(FOLDER)
}
