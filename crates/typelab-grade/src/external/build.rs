//! Building a submission, in a copy of it where the original has to stay as it is.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, io};

use tempfile::TempDir;
use typelab_cases::compiler::{Failure, Halt};
use walkdir::WalkDir;

use super::account::{Account, passable_folder};
use super::family::Family;
use super::paths::copy_with_time;
use super::process::{self, Limits};
use super::step::{Reply, text};
use crate::clock::Clock;
use crate::format::excerpt;
use crate::report::Stop;
use crate::settings::{Settings, seconds};

/// A copy of a submission, which is removed with this.
pub(crate) struct Workplace {
    pub(crate) path: PathBuf,
    _root: TempDir,
}

impl Workplace {
    /// Copies `submission`, but for what lies under the paths in `secrets`. A link stays a link,
    /// so it gives no more rights than its user has.
    pub(crate) fn new(
        submission: &Path,
        secrets: &[PathBuf],
        account: Option<&Account>,
    ) -> io::Result<Workplace> {
        let (root, submission) = (passable_folder()?, submission.canonicalize()?);
        let (path, itself) = (root.path().join("submission"), root.path().canonicalize()?);
        let is_part = |entry: &walkdir::DirEntry| {
            entry.path() != itself && !secrets.iter().any(|secret| secret == entry.path())
        };
        for entry in WalkDir::new(&submission).into_iter().filter_entry(is_part) {
            let entry = entry?;
            let target = path.join(entry.path().strip_prefix(&submission).unwrap_or(entry.path()));
            match entry.file_type() {
                kind if kind.is_dir() => fs::create_dir_all(target)?,
                kind if kind.is_file() => copy_with_time(entry.path(), &target)?,
                #[cfg(unix)]
                kind if kind.is_symlink() => {
                    std::os::unix::fs::symlink(fs::read_link(entry.path())?, target)?
                }
                _ => {}
            }
        }
        account.iter().try_for_each(|account| account.take_over(&path))?;
        Ok(Workplace { path, _root: root })
    }
}

/// Runs the shell command `script` in `folder`.
pub(crate) fn build(
    script: &str,
    folder: &Path,
    settings: &Settings,
    account: Option<&Account>,
    clock: Clock,
) -> Result<(), Stop> {
    const LINES_SHOWN: usize = 60;
    let cannot_start =
        |error| Stop::Halted(Halt::CannotStart(format!("cannot start the build: {error}")));
    // Its name marks the build's processes, so it must be no folder above those of other gradings.
    let scratch = passable_folder().map_err(cannot_start)?;
    let mut command = shell(script);
    command
        .current_dir(folder)
        .env("PWD", folder)
        .env("SETTINGS", &settings.folder)
        .stdin(Stdio::null());
    if let Some(account) = account {
        account.take_over(scratch.path()).map_err(cannot_start)?;
        account.adopt(&mut command, scratch.path());
    }
    let limits = Limits::new(seconds(settings.limits.build_timeout, 300), settings);
    let finished =
        process::run(command, Family(scratch.path()), limits, clock).map_err(cannot_start)?;
    Family(scratch.path()).end_strays();
    let status = finished.ending.status(limits).map_err(Stop::Halted)?;
    let how = match &status {
        Ok(0) => return Ok(()),
        Ok(status) => format!("failed with exit status {status}"),
        Err(Failure::Crashed(how) | Failure::NotBuilt(how) | Failure::TimedOut(how)) => how.clone(),
    };
    let [stdout, stderr] = [finished.stdout, finished.stderr].map(|bytes| text(&bytes, folder));
    Err(Stop::Unbuilt(
        how,
        excerpt(Reply { status, stdout, stderr }.text().trim_end(), LINES_SHOWN).join("\n"),
    ))
}

#[cfg(not(windows))]
fn shell(script: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", script]);
    command
}

#[cfg(windows)]
fn shell(script: &str) -> Command {
    let mut command = Command::new("cmd");
    // `cmd` reads its line by rules of its own, so the script must reach it unquoted.
    std::os::windows::process::CommandExt::raw_arg(&mut command, format!("/S /C \"{script}\""));
    command
}
