//! The repository, its binaries, and the outside tools that chores call.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

/// The top of the repository.
pub(crate) fn root() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.parent().unwrap_or(xtask)
}

/// Where Cargo builds.
pub(crate) fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into()))
}

/// Cargo, set to run at the top of the repository.
pub(crate) fn cargo() -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    cargo.current_dir(root());
    cargo
}

/// The folder of the freshly built commands.
pub(crate) struct Binaries(PathBuf);

impl Binaries {
    pub(crate) fn build(release: bool) -> Result<Binaries> {
        let mut build = cargo();
        build.args(["build", "--quiet", "--workspace", "--exclude", "xtask", "--bins"]);
        // Asking for examples gives the libraries the features that they have in the tests, so
        // that what those have built is not built again.
        build.arg(if release { "--release" } else { "--examples" });
        succeed(&mut build)?;
        Ok(Binaries(target().join(if release { "release" } else { "debug" })))
    }

    /// The PATH with this folder in front.
    pub(crate) fn search_path(&self) -> Result<OsString> {
        let others = env::var_os("PATH").unwrap_or_default();
        Ok(env::join_paths([self.0.clone()].into_iter().chain(env::split_paths(&others)))?)
    }

    /// The path of the command called `name`.
    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.join(name).with_extension(env::consts::EXE_EXTENSION)
    }
}

/// Finds `name` on the PATH. `source` says where to get it, such as "Debian's tcc".
pub(crate) fn tool(name: &str, source: &str) -> Result<PathBuf> {
    let folders = env::var_os("PATH").unwrap_or_default();
    let mut paths = env::split_paths(&folders)
        .map(|folder| folder.join(name).with_extension(env::consts::EXE_EXTENSION));
    paths
        .find(|path| path.is_file())
        .with_context(|| format!("`{name}` is not on the PATH; install {source}"))
}

/// Runs `command`, and fails unless it succeeds.
pub(crate) fn succeed(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| format!("cannot start {command:?}"))?;
    ensure!(status.success(), "{command:?} failed: {status}");
    Ok(())
}

/// What `command` prints, if it succeeds. If not, the error quotes both its streams.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    let output = command.stdin(Stdio::null()).output();
    let output = output.with_context(|| format!("cannot start {command:?}"))?;
    let [stdout, stderr] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    ensure!(output.status.success(), "{command:?} failed: {}\n{stdout}{stderr}", output.status);
    Ok(stdout.into_owned())
}
