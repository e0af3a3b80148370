//! A Wine of the project's own, which leaves the user's alone.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::Result;

use crate::workspace::{self, succeed, tool};

/// Rust's standard library gets its random numbers from a library that Wine 8 lacks.
const RANDOM_LIBRARY: &str = "drive_c/windows/system32/bcryptprimitives.dll";
const RANDOM_SOURCE: &str = "
    unsigned char SystemFunction036(void *buffer, unsigned long length);
    __declspec(dllexport) int ProcessPrng(void *buffer, unsigned long long length) {
        return SystemFunction036(buffer, length);
    }";

/// It runs until this is dropped.
pub(crate) struct Wine {
    wine: PathBuf,
    server: PathBuf,
    /// The folder that holds its drive and its registry.
    prefix: PathBuf,
}

impl Wine {
    pub(super) fn start() -> Result<Wine> {
        let source = "Debian's wine and wine64";
        let prefix = workspace::target().join("wine");
        let wine =
            Wine { wine: tool("wine", source)?, server: tool("wineserver", source)?, prefix };
        fs::create_dir_all(&wine.prefix)?;
        // The first program starts services that keep its streams open, so they must not be pipes.
        // This one fails if an interrupted run has left its server behind, which serves as well.
        silent(wine.in_prefix(&wine.server).arg("--persistent")).status()?;
        succeed(silent(wine.command().arg("wineboot")))?;
        if !wine.prefix.join(RANDOM_LIBRARY).exists() {
            wine.supply_random_library()?;
        }
        Ok(wine)
    }

    pub(super) fn command(&self) -> Command {
        self.in_prefix(&self.wine)
    }

    fn in_prefix(&self, program: &Path) -> Command {
        let mut command = Command::new(program);
        command.env("WINEPREFIX", &self.prefix).env("WINEDEBUG", "-all").env("LC_ALL", "C.UTF-8");
        // It must not offer to download .NET and a browser, or add to the desktop's menus.
        command.env("WINEDLLOVERRIDES", "mscoree,mshtml,winemenubuilder.exe=");
        command
    }

    fn supply_random_library(&self) -> Result<()> {
        let source = self.prefix.join("random.c");
        fs::write(&source, RANDOM_SOURCE)?;
        let mut gcc = Command::new(super::mingw()?);
        gcc.arg("-shared").arg(source).arg("-ladvapi32");
        succeed(gcc.arg("-o").arg(self.prefix.join(RANDOM_LIBRARY)))
    }
}

impl Drop for Wine {
    fn drop(&mut self) {
        for order in ["--kill", "--wait"] {
            // It fails only if the server has ended already.
            silent(self.in_prefix(&self.server).arg(order)).status().ok();
        }
    }
}

fn silent(command: &mut Command) -> &mut Command {
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null())
}
