//! Runs a command that may never end.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};

const PATIENCE: Duration = Duration::from_secs(60);
const MOST_OUTPUT: u64 = 64 << 20;

pub(super) struct Ended {
    pub(super) status: ExitStatus,
    pub(super) stdout: String,
    pub(super) stderr: String,
}

impl Ended {
    pub(super) fn succeeded(self) -> Result<Ended> {
        ensure!(self.status.success(), "a command ended with {}: {}", self.status, self.stderr);
        Ok(self)
    }
}

/// Runs `command` in `folder`, where its streams are files. Without `stdin`, the input stays open.
pub(super) fn execute(command: &mut Command, folder: &Path, stdin: Option<&str>) -> Result<Ended> {
    let [input, output, errors] = ["stdin", "stdout", "stderr"].map(|name| folder.join(name));
    command.current_dir(folder).stdin(Stdio::piped());
    if let Some(stdin) = stdin {
        fs::write(&input, stdin)?;
        command.stdin(File::open(input)?);
    }
    command.stdout(File::create(&output)?).stderr(File::create(&errors)?);
    let mut child = command.spawn().with_context(|| format!("cannot start {command:?}"))?;
    let start = Instant::now();
    let status = loop {
        if let Some(status) = child.try_wait()? {
            break status;
        }
        if start.elapsed() > PATIENCE || output.metadata()?.len() > MOST_OUTPUT {
            child.kill()?;
            child.wait()?;
            bail!("{:?} does not end", command.get_program());
        }
        thread::sleep(Duration::from_millis(2));
    };
    Ok(Ended { status, stdout: text(&output)?, stderr: text(&errors)? })
}

fn text(path: &Path) -> Result<String> {
    Ok(String::from_utf8_lossy(&fs::read(path)?).into_owned())
}
