//! The `platforms` part: `typelab` on Windows through Wine and on ARM Linux through qemu. What
//! cannot be run here is at least compiled.

mod grade;
mod server;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::cross::{ARM_LINUX, Platform, Runner, WINDOWS};
use crate::workspace::{self, output};

const ONLY_CHECKED: &[&str] = &["aarch64-pc-windows-msvc", "aarch64-apple-darwin"];

type Trial = (&'static str, fn(&Guest) -> Result<()>);

const EVERYWHERE: &[Trial] = &[("the corpus", corpus), ("assembly for another host", assembly)];
const ON_WINDOWS: &[Trial] = &[
    ("grade, of a right compiler", grade::right_compiler),
    ("grade, of batch files", grade::batch_files),
    ("grade, of a compiler that leaves a process behind", grade::stray_process),
    ("the language server", server::session),
];

pub(super) fn run() -> Result<()> {
    Guest::build(WINDOWS)?.try_all(&[EVERYWHERE, ON_WINDOWS].concat())?;
    Guest::build(ARM_LINUX)?.try_all(EVERYWHERE)?;
    for target in ONLY_CHECKED {
        Platform::new(target)?.check()?;
        println!("{target}: compiles");
    }
    Ok(())
}

/// `typelab` as built for another platform.
struct Guest {
    target: &'static str,
    runner: Runner,
    typelab: PathBuf,
    /// The trials' folder. Its name has what a student's may have.
    folder: tempfile::TempDir,
}

impl Guest {
    fn build(target: &'static str) -> Result<Guest> {
        let platform = Platform::new(target)?;
        let runner = platform.runner()?;
        let name = platform.file_name("typelab");
        let folder = tempfile::Builder::new().prefix("Zoë's work ").tempdir()?;
        let typelab = folder.path().join(&name);
        fs::copy(platform.build(&["typelab"], false)?.join(name), &typelab)?;
        Ok(Guest { target, runner, typelab, folder })
    }

    fn try_all(&self, trials: &[Trial]) -> Result<()> {
        for (name, trial) in trials {
            trial(self).with_context(|| format!("{}: {name}", self.target))?;
            println!("{}: {name}: passed", self.target);
        }
        Ok(())
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = self.runner.command(&self.typelab);
        command.args(arguments).current_dir(&self.folder);
        command
    }

    fn write(&self, name: &str, text: &str) -> Result<()> {
        Ok(fs::write(self.folder.path().join(name), text)?)
    }
}

/// From the folder, and not the built-in copy, so that paths and renderings are tried too.
fn corpus(guest: &Guest) -> Result<()> {
    let report = output(guest.command(&["test", "corpus"]).current_dir(workspace::root()))?;
    println!("{}: {}", guest.target, report.lines().last().unwrap_or_default());
    Ok(())
}

fn assembly(guest: &Guest) -> Result<()> {
    guest.write("one.bpl", "void main(void) { write(1); }\r\n")?;
    let ended = guest.command(&["compile", "one.bpl"]).output()?;
    let said = String::from_utf8_lossy(&ended.stderr);
    ensure!(ended.status.success() && guest.folder.path().join("one.s").is_file(), "{said}");
    ensure!(said.contains("note: this is assembly for x86-64 Linux"), "it says only: {said}");
    Ok(())
}
