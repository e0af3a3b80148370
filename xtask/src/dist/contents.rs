//! What an archive holds: the commands with their completions and manual pages, and the documents.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use clap_complete::Shell;
use walkdir::{DirEntry, WalkDir};

use crate::cross::Platform;
use crate::workspace;

/// Where each shell looks below `share`, if it looks anywhere, and what it calls `NAME`'s file.
const COMPLETIONS: &[(Shell, &str)] = &[
    (Shell::Bash, "bash-completion/completions/NAME"),
    (Shell::Zsh, "zsh/site-functions/_NAME"),
    (Shell::Fish, "fish/vendor_completions.d/NAME.fish"),
    (Shell::Elvish, "elvish/lib/NAME.elv"),
    (Shell::PowerShell, "powershell/NAME.ps1"),
];

/// Builds the commands, and fills the folder `stage`.
pub(super) fn gather(platform: &Platform, release: bool, stage: &Path) -> Result<()> {
    let compilers = typelab::LANGUAGES.iter().map(|language| driver::command(language));
    let commands: Vec<_> = compilers.chain([typelab::command()]).collect();
    let names: Vec<_> = commands.iter().map(clap::Command::get_name).collect();
    let built = platform.build(&names, release)?;
    for file in names.iter().map(|name| platform.file_name(name)) {
        fs::copy(built.join(&file), with_folder(stage.join("bin").join(&file))?)?;
    }
    for command in commands {
        add_help(stage, command)?;
    }
    add_documents(workspace::root(), stage)
}

fn add_help(stage: &Path, command: clap::Command) -> Result<()> {
    let name = command.get_name().to_owned();
    for &(shell, place) in COMPLETIONS {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut command.clone(), &name, &mut script);
        fs::write(with_folder(stage.join("share").join(place.replace("NAME", &name)))?, script)?;
    }
    let pages = stage.join("share/man/man1");
    fs::create_dir_all(&pages)?;
    Ok(clap_mangen::generate_to(command, pages)?)
}

/// The README, the licences, the manual, and the grammars and programs to which the manual links.
fn add_documents(root: &Path, stage: &Path) -> Result<()> {
    let is_wanted = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        match entry.depth() {
            1 => {
                ["README.md", "docs", "grammars", "corpus"].contains(&&*name)
                    || name.starts_with("LICENSE")
            }
            _ => !name.starts_with('.') && !is_built(entry.path()),
        }
    };
    for entry in WalkDir::new(root).min_depth(1).into_iter().filter_entry(is_wanted) {
        let path = entry?.into_path();
        if path.is_file() {
            fs::copy(&path, with_folder(stage.join(path.strip_prefix(root)?))?)?;
        }
    }
    Ok(())
}

/// Whether building an example has left this folder. Cargo tags its own, whatever their names.
fn is_built(folder: &Path) -> bool {
    ["target", "node_modules"].iter().any(|name| folder.ends_with(name))
        || folder.join("CACHEDIR.TAG").exists()
}

/// Makes the folder that is to hold `file`.
fn with_folder(file: PathBuf) -> Result<PathBuf> {
    file.parent().map(fs::create_dir_all).transpose()?;
    Ok(file)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_was_built_is_left_out() {
        let kept = ["LICENSE-MIT", "README.md", "docs/examples/a/src/main.rs"];
        let left_out = [
            "Cargo.toml",
            "docs/.page.md.swp",
            "docs/examples/a/target/debug/a",
            "docs/examples/a/web/node_modules/b/index.js",
            "docs/examples/a/out/CACHEDIR.TAG",
            "docs/examples/a/out/debug/a",
        ];
        let [root, stage] = [(); 2].map(|()| tempfile::tempdir().unwrap());
        for file in kept.iter().chain(&left_out) {
            fs::write(with_folder(root.path().join(file)).unwrap(), "").unwrap();
        }
        add_documents(root.path(), stage.path()).unwrap();
        let is_packed = |file: &str| stage.path().join(file).exists();
        assert_eq!(kept.map(is_packed), [true; 3]);
        assert_eq!(left_out.map(is_packed), [false; 6]);
    }
}
