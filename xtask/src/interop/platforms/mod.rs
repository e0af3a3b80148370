//! The `platforms` part: `typelab` on Windows through Wine and on ARM Linux through qemu. What
//! cannot be run here is at least compiled.

mod grade;
mod server;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};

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

/// The builds are slow, so one failure does not hide the next.
pub(super) fn run() -> Result<()> {
    let mut failures = 0;
    let mut report = |target: &str, name: &str, outcome: Result<()>| match outcome {
        Ok(()) => println!("{target}: {name}: passed"),
        Err(error) => {
            eprintln!("{target}: {name}: {error:#}");
            failures += 1;
        }
    };
    for (target, further) in [(WINDOWS, ON_WINDOWS), (ARM_LINUX, &[])] {
        match Guest::build(target) {
            Ok(guest) => {
                for (name, trial) in EVERYWHERE.iter().chain(further) {
                    report(target, name, trial(&guest));
                }
            }
            Err(error) => report(target, "building", Err(error)),
        }
    }
    for target in ONLY_CHECKED {
        report(target, "cargo check", Platform::new(target).and_then(|platform| platform.check()));
    }
    ensure!(failures == 0, "trials that failed: {failures}");
    Ok(())
}

/// `typelab` as built for another platform.
struct Guest {
    runner: Runner,
    typelab: PathBuf,
    /// The trials' folder. Its name has what a student's may have.
    folder: tempfile::TempDir,
}

impl Guest {
    fn build(target: &str) -> Result<Guest> {
        let platform = Platform::new(target)?;
        let runner = platform.runner()?;
        let name = platform.file_name("typelab");
        let folder = tempfile::Builder::new().prefix("Zoë's work ").tempdir()?;
        let typelab = folder.path().join(&name);
        fs::copy(platform.build(&["typelab"], false)?.join(name), &typelab)?;
        Ok(Guest { runner, typelab, folder })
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
    println!("{}", report.lines().last().unwrap_or_default());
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
