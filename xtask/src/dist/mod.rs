//! `cargo xtask dist`: an archive of the commands, with completions, manual pages and the docs.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use clap_complete::Shell;
use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use walkdir::WalkDir;

use crate::workspace::{self, Binaries};

/// Pack the release binaries with shell completions, manual pages and the docs
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cargo xtask dist --out /tmp")]
pub(crate) struct Args {
    /// The folder for the archive; by default target/dist
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

/// Where each shell looks below `share`, if it looks anywhere, and what it calls `NAME`'s file.
const COMPLETIONS: &[(Shell, &str)] = &[
    (Shell::Bash, "bash-completion/completions/NAME"),
    (Shell::Zsh, "zsh/site-functions/_NAME"),
    (Shell::Fish, "fish/vendor_completions.d/NAME.fish"),
    (Shell::Elvish, "elvish/lib/NAME.elv"),
    (Shell::PowerShell, "powershell/NAME.ps1"),
];

pub(crate) fn run(args: &Args) -> Result<()> {
    use std::env::consts::{ARCH, OS};
    let name = format!("typelab-{}-{ARCH}-{OS}", env!("CARGO_PKG_VERSION"));
    let stage = tempfile::tempdir()?;
    add_documents(stage.path())?;
    let binaries = Binaries::build(true)?;
    for command in commands() {
        add_command(stage.path(), command, &binaries)?;
    }
    let out = args.out.clone().unwrap_or_else(|| workspace::target().join("dist"));
    let archive = out.join(format!("{name}.tar.gz"));
    pack(stage.path(), &name, &archive)
        .with_context(|| format!("cannot write {}", archive.display()))?;
    try_out(&archive, &name)?;
    println!("{}", archive.display());
    Ok(())
}

fn commands() -> impl Iterator<Item = clap::Command> {
    let compilers = typelab::LANGUAGES.iter().map(|language| driver::command(language));
    compilers.chain([typelab::command()])
}

/// The README, the licences, the manual, and the grammars to which the manual links.
fn add_documents(stage: &Path) -> Result<()> {
    let root = workspace::root();
    let mut wanted = ["README.md", "docs", "grammars"].map(|name| root.join(name)).to_vec();
    for entry in fs::read_dir(root)? {
        let entry = entry?;
        let is_licence = entry.file_name().to_string_lossy().starts_with("LICENSE");
        wanted.extend(is_licence.then(|| entry.path()));
    }
    for entry in wanted.into_iter().flat_map(WalkDir::new) {
        let path = entry?.into_path();
        if path.is_file() {
            fs::copy(&path, with_folder(stage.join(path.strip_prefix(root)?))?)?;
        }
    }
    Ok(())
}

fn add_command(stage: &Path, command: clap::Command, binaries: &Binaries) -> Result<()> {
    let name = command.get_name().to_owned();
    let binary = binaries.path(&name);
    let file_name = binary.file_name().context("a command has no file name")?;
    fs::copy(&binary, with_folder(stage.join("bin").join(file_name))?)?;
    for &(shell, place) in COMPLETIONS {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut command.clone(), &name, &mut script);
        fs::write(with_folder(stage.join("share").join(place.replace("NAME", &name)))?, script)?;
    }
    let pages = stage.join("share/man/man1");
    fs::create_dir_all(&pages)?;
    Ok(clap_mangen::generate_to(command, pages)?)
}

/// Makes the folder that is to hold `file`.
fn with_folder(file: PathBuf) -> Result<PathBuf> {
    file.parent().map(fs::create_dir_all).transpose()?;
    Ok(file)
}

/// The same files give the same archive, whoever packs them and when.
fn pack(stage: &Path, name: &str, archive: &Path) -> Result<()> {
    let file = File::create(with_folder(archive.to_owned())?)?;
    let mut tar = tar::Builder::new(GzEncoder::new(file, Compression::default()));
    tar.mode(tar::HeaderMode::Deterministic);
    for entry in WalkDir::new(stage).sort_by_file_name() {
        let path = entry?.into_path();
        tar.append_path_with_name(&path, Path::new(name).join(path.strip_prefix(stage)?))?;
    }
    tar.into_inner()?.finish()?;
    Ok(())
}

/// Unpacks the archive outside the repository. There each command must accept a valid program.
fn try_out(archive: &Path, name: &str) -> Result<()> {
    let folder = tempfile::tempdir()?;
    tar::Archive::new(GzDecoder::new(File::open(archive)?)).unpack(folder.path())?;
    for language in typelab::LANGUAGES {
        let mut rules = language.system().rules.iter();
        let example = rules.find_map(|rule| language.valid_example(rule)).context("no example")?;
        fs::write(folder.path().join(example.name()), example.text())?;
        for command in [language.name(), "typelab"] {
            let mut check = Command::new(folder.path().join(name).join("bin").join(command));
            let output = check
                .arg(example.name())
                .current_dir(folder.path())
                .stdin(Stdio::null())
                .output()?;
            let complaint = String::from_utf8_lossy(&output.stderr);
            ensure!(output.status.success(), "the packed `{command}` fails: {complaint}");
        }
    }
    Ok(())
}
