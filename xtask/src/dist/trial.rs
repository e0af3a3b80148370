//! Tries what has been packed, once it is unpacked outside the repository.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::cross::{Platform, Runner};
use crate::workspace::{output, tool};

/// Each compiler must accept a valid program, and `typelab` must pass the corpus beside it.
pub(super) fn run(platform: &Platform, runner: &Runner, folder: &Path) -> Result<()> {
    let try_command = |name: &str, arguments: &[&str]| {
        let program = folder.join("bin").join(platform.file_name(name));
        if platform.os() == "linux" {
            check_static(&program)?;
        }
        output(runner.command(&program).args(arguments).current_dir(folder))
    };
    for language in typelab::LANGUAGES {
        let mut rules = language.system().rules.iter();
        let example = rules.find_map(|rule| language.valid_example(rule)).context("no example")?;
        fs::write(folder.join(example.name()), example.text())?;
        try_command(language.name(), &[example.name()])?;
    }
    try_command("typelab", &["test", "corpus"])?;
    Ok(())
}

/// A program that asks for a loader needs the C library of the system that built it, or a later
/// one.
fn check_static(program: &Path) -> Result<()> {
    let mut readelf = Command::new(tool("readelf", "Debian's binutils")?);
    let headers = output(readelf.arg("--program-headers").arg(program))?;
    ensure!(
        !headers.contains("INTERP"),
        "{} is not linked statically; RUSTFLAGS must be unset",
        program.display()
    );
    Ok(())
}

/// The manifest must list each language, and the files that it names must be there.
/// `cargo xtask interop vscode` tries the same package in the editor.
pub(super) fn check_extension(folder: &Path) -> Result<()> {
    let manifest: Value = serde_json::from_slice(&fs::read(folder.join("package.json"))?)?;
    let contributes = &manifest["contributes"];
    let mut files = vec![&manifest["main"]];
    for (index, language) in typelab::LANGUAGES.iter().enumerate() {
        let entry = &contributes["languages"][index];
        ensure!(entry["id"] == language.name(), "the extension lacks {}", language.title());
        files.extend([&entry["configuration"], &contributes["grammars"][index]["path"]]);
    }
    for file in files {
        let is_there = file.as_str().is_some_and(|file| folder.join(file).is_file());
        ensure!(is_there, "the extension lacks the file {file}");
    }
    Ok(())
}
