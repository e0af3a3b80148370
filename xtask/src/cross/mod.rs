//! Builds for a named target, and runs what was built: directly, under Wine or under qemu.

mod wine;

use std::env::consts::{ARCH, OS};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, bail};
use typelab_toolchain::Toolchain;

use crate::workspace::{self, tool};
use wine::Wine;

pub(crate) const WINDOWS: &str = "x86_64-pc-windows-gnu";
pub(crate) const ARM_LINUX: &str = "aarch64-unknown-linux-gnu";

/// A target, with a toolchain that can build for it.
pub(crate) struct Platform {
    target: String,
    toolchain: Toolchain,
}

impl Platform {
    pub(crate) fn new(target: &str) -> Result<Platform> {
        Ok(Platform { target: target.to_owned(), toolchain: Toolchain::find(target)? })
    }

    /// This computer's own target.
    pub(crate) fn host_target() -> Result<String> {
        let target = workspace::output(Command::new("rustc").args(["--print", "host-tuple"]))?;
        Ok(target.trim().to_owned())
    }

    pub(crate) fn arch(&self) -> &str {
        self.target.split('-').next().unwrap_or_default()
    }

    /// The system, named as in `std::env::consts`.
    pub(crate) fn os(&self) -> &str {
        match self.target.split('-').nth(2).unwrap_or_default() {
            "darwin" => "macos",
            os => os,
        }
    }

    /// The file name of the command called `name`.
    pub(crate) fn file_name(&self, name: &str) -> String {
        if self.os() == "windows" { format!("{name}.exe") } else { name.to_owned() }
    }

    /// Checks that `typelab` compiles, which needs no linker.
    pub(crate) fn check(&self) -> Result<()> {
        workspace::succeed(self.cargo("check").args(["--package", "typelab"]))
    }

    /// Builds the commands of `packages`, and gives the folder that holds them.
    pub(crate) fn build(&self, packages: &[&str], release: bool) -> Result<PathBuf> {
        let mut cargo = self.cargo("build");
        cargo.args(packages.iter().flat_map(|package| ["--package", package]));
        cargo.args(release.then_some("--release"));
        let setting =
            |key: &str, value: &str| format!("--config=target.{}.{key}={value}", self.target);
        if let Some(linker) = self.linker()? {
            cargo.arg(setting("linker", &format!("'{linker}'")));
        }
        // With its C library inside, a command starts on systems older than the one that built it.
        if self.os() == "linux" || self.target.ends_with("-msvc") {
            cargo.arg(setting("rustflags", "['-Ctarget-feature=+crt-static']"));
        }
        workspace::succeed(&mut cargo)?;
        Ok(folder().join(&self.target).join(if release { "release" } else { "debug" }))
    }

    /// What runs this platform's programs on this computer.
    pub(crate) fn runner(&self) -> Result<Runner> {
        match (self.arch() == ARCH, self.os(), OS) {
            (true, wanted, here) if wanted == here => Ok(Runner::Direct),
            (true, "windows", _) => Ok(Runner::Wine(Wine::start()?)),
            (false, "linux", "linux") => {
                Ok(Runner::Qemu(tool(&format!("qemu-{}", self.arch()), "Debian's qemu-user")?))
            }
            _ => bail!("this computer cannot run programs for {}", self.target),
        }
    }

    fn cargo(&self, verb: &str) -> Command {
        let mut cargo = self.toolchain.cargo(verb);
        cargo.current_dir(workspace::root()).args(["--quiet", "--locked"]);
        cargo.arg("--target-dir").arg(folder());
        // These builds are rare and nobody debugs them, so all that counts is their time from cold.
        cargo.env("CARGO_PROFILE_DEV_DEBUG", "false").env("CARGO_INCREMENTAL", "0");
        cargo.env("CARGO_PROFILE_RELEASE_STRIP", "true");
        cargo
    }

    /// The linker, if Cargo must be told of one. It fails early if one that we know is missing.
    fn linker(&self) -> Result<Option<&'static str>> {
        match self.target.as_str() {
            _ if (self.arch(), self.os()) == (ARCH, OS) => Ok(None),
            WINDOWS => mingw().map(|_| None),
            ARM_LINUX => {
                let name = "aarch64-linux-gnu-gcc";
                tool(name, "Debian's gcc-aarch64-linux-gnu and libc6-dev-arm64-cross")?;
                Ok(Some(name))
            }
            _ => Ok(None),
        }
    }
}

fn mingw() -> Result<PathBuf> {
    tool("x86_64-w64-mingw32-gcc", "Debian's gcc-mingw-w64-x86-64-win32")
}

/// Apart from the usual builds, whose settings differ. All targets share the build scripts here.
fn folder() -> PathBuf {
    workspace::target().join("cross")
}

/// A way to run a platform's programs.
pub(crate) enum Runner {
    Direct,
    Wine(Wine),
    Qemu(PathBuf),
}

impl Runner {
    pub(crate) fn command(&self, program: &Path) -> Command {
        let mut command = match self {
            Runner::Direct => return Command::new(program),
            Runner::Wine(wine) => wine.command(),
            Runner::Qemu(qemu) => Command::new(qemu),
        };
        command.arg(program);
        command
    }
}
