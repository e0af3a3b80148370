//! Finds a Rust toolchain that can build for another platform.
//!
//! The usual toolchain serves if `rustup target add` has given it that platform's standard library.
//! Where rustup cannot be used, a toolchain that has the library's source builds it too.

use std::env::{self, consts::EXE_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

/// Names the folder that holds the `cargo` and `rustc` of a toolchain with the library's source.
const SETTING: &str = "TYPELAB_TOOLCHAIN";

/// A Cargo and a compiler that can build for one target.
#[derive(Debug)]
pub struct Toolchain {
    target: String,
    /// The folder of its programs, if it must build the standard library.
    from_source: Option<PathBuf>,
}

impl Toolchain {
    /// A toolchain for `target`, such as `wasm32-unknown-unknown`. The error says what to install.
    pub fn find(target: &str) -> Result<Toolchain> {
        let found = |from_source| Ok(Toolchain { target: target.to_owned(), from_source });
        if let Some(folder) = env::var_os(SETTING).map(PathBuf::from) {
            check_source(&folder, target)
                .with_context(|| format!("{SETTING} names {}", folder.display()))?;
            return found(Some(folder));
        }
        let rustc = env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
        if printed_path(Path::new(&rustc), "target-libdir", target)?.is_dir() {
            return found(None);
        }
        let path = env::var_os("PATH").unwrap_or_default();
        let folder = env::split_paths(&path).find(|folder| check_source(folder, target).is_ok());
        ensure!(
            folder.is_some(),
            "no Rust toolchain here can build for {target}. Install one:\n  \
             with rustup:  rustup target add {target}\n  \
             on Debian:    apt-get install rustc-web cargo-web rust-web-src"
        );
        found(folder)
    }

    /// Whether it builds the standard library. Such a toolchain brings no linker of its own.
    pub fn is_from_source(&self) -> bool {
        self.from_source.is_some()
    }

    /// Cargo with `verb`, such as `build`, set to work for the target.
    pub fn cargo(&self, verb: &str) -> Command {
        let Some(folder) = &self.from_source else {
            let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
            cargo.args([verb, "--target", &self.target]);
            return cargo;
        };
        let panic = if self.target.starts_with("wasm") { "panic_abort" } else { "panic_unwind" };
        let mut cargo = Command::new(program(folder, "cargo"));
        cargo.args([verb, "--target", &self.target, &format!("-Zbuild-std=std,{panic}")]);
        // A stable Cargo takes the flag `-Z` only with the second variable.
        cargo.env("RUSTC", program(folder, "rustc")).env("RUSTC_BOOTSTRAP", "1");
        cargo
    }
}

/// Fails unless the toolchain in `folder` can build the standard library.
fn check_source(folder: &Path, target: &str) -> Result<()> {
    let has_both = ["cargo", "rustc"].iter().all(|name| program(folder, name).is_file());
    ensure!(has_both, "it does not hold both `cargo` and `rustc`");
    let root = printed_path(&program(folder, "rustc"), "sysroot", target)?;
    let has_source = root.join("lib/rustlib/src/rust/library").is_dir();
    ensure!(has_source, "it lacks the source of the standard library");
    Ok(())
}

fn printed_path(rustc: &Path, what: &str, target: &str) -> Result<PathBuf> {
    let output = Command::new(rustc).args(["--print", what, "--target", target]).output();
    let output = output.with_context(|| format!("cannot start `{}`", rustc.display()))?;
    ensure!(
        output.status.success(),
        "`{}` does not know the target `{target}`; `rustc --print target-list` lists them",
        rustc.display()
    );
    Ok(String::from_utf8_lossy(&output.stdout).trim().into())
}

fn program(folder: &Path, name: &str) -> PathBuf {
    folder.join(format!("{name}{EXE_SUFFIX}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unknown_target_is_named() {
        let error = printed_path(Path::new("rustc"), "sysroot", "abacus").unwrap_err();
        assert!(error.to_string().contains("does not know the target `abacus`"), "{error}");
    }

    #[test]
    fn only_a_toolchain_without_the_library_builds_it() {
        let arguments = |target: &str, from_source: Option<&str>| {
            let from_source = from_source.map(PathBuf::from);
            let cargo = Toolchain { target: target.to_owned(), from_source }.cargo("check");
            cargo.get_args().map(|word| word.display().to_string()).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(arguments("a-b", None), "check --target a-b");
        assert_eq!(
            arguments("a-b", Some("bin")),
            "check --target a-b -Zbuild-std=std,panic_unwind"
        );
        assert!(arguments("wasm32-unknown-unknown", Some("bin")).ends_with("panic_abort"));
    }
}
