//! npm, for the playground's web code and for the VS Code extension.

use std::process::Command;

use anyhow::{Context, Result};

use crate::workspace::{self, output};

/// npm, set to run in this `folder` of the repository.
pub(crate) fn command(folder: &str) -> Command {
    let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    npm.current_dir(workspace::root().join(folder));
    npm
}

/// Installs the locked packages of `folder`, and runs none of their scripts.
pub(crate) fn install(folder: &str) -> Result<()> {
    let cause =
        || format!("cannot install the packages of {folder}; that takes Node.js 20 or later");
    output(command(folder).args(["ci", "--ignore-scripts", "--no-audit", "--no-fund"]))
        .with_context(cause)?;
    Ok(())
}
