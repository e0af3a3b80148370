//! Compiles a package to WebAssembly, and has wasm-bindgen write the JavaScript that calls it.

use std::env::{self, consts::EXE_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::Value;
use typelab_toolchain::Toolchain;
use wasm_bindgen_cli_support::Bindgen;

use super::output_of;

/// A profile given from outside, so that a package needs no settings of its own. Small code loads
/// sooner; only the interpreter is worth more bytes.
const PROFILE: &[&str] = &["inherits='release'", "opt-level='s'", "package.engine.opt-level=3"];

/// The stack in the module's memory. It is large, so that the browser's own stack always fills
/// first: that overflow is caught, and this one would not be.
const STACK_BYTES: usize = 8 << 20;

pub(super) struct Module {
    pub(super) bytes: Vec<u8>,
    /// The JavaScript module through which the worker calls it.
    pub(super) glue: PathBuf,
}

/// A toolchain for WebAssembly, with a linker if it brings none.
pub(super) struct Compiler {
    toolchain: Toolchain,
    linker: Option<PathBuf>,
}

impl Compiler {
    pub(super) fn find() -> Result<Compiler> {
        let toolchain = Toolchain::find("wasm32-unknown-unknown")?;
        let linker = toolchain.is_from_source().then(newest_linker).transpose()?;
        Ok(Compiler { toolchain, linker })
    }

    pub(super) fn build(&self, manifest: &Path, work: &Path) -> Result<Module> {
        let compiled = self.compile(manifest, &work.join("cargo"))?;
        let folder = work.join("bindings");
        Bindgen::new()
            .input_path(compiled)
            .out_name("compilers")
            .web(true)?
            .omit_default_module_path(true)
            .remove_name_section(true)
            .remove_producers_section(true)
            .generate(&folder)?;
        let bytes =
            fs::read(folder.join("compilers_bg.wasm")).context("wasm-bindgen wrote nothing")?;
        Ok(Module { bytes, glue: folder.join("compilers.js") })
    }

    fn compile(&self, manifest: &Path, target_folder: &Path) -> Result<PathBuf> {
        let mut cargo = self.toolchain.cargo("rustc");
        if let Some(linker) = &self.linker {
            cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
        }
        cargo.arg("--manifest-path").arg(manifest).arg("--target-dir").arg(target_folder);
        cargo.args(["--all-features", "--profile=web", "--message-format=json-render-diagnostics"]);
        for setting in PROFILE {
            cargo.args(["--config", &format!("profile.web.{setting}")]);
        }
        cargo.args(["--", &format!("-Clink-arg=-zstack-size={STACK_BYTES}")]);
        let messages = output_of(&mut cargo)?;
        let mut messages = messages.lines().flat_map(serde_json::from_str::<Value>);
        let program =
            messages.find_map(|message| message["executable"].as_str().map(PathBuf::from));
        program.context("the package has no program")
    }
}

/// Distributions put the version in the linker's name, as in `wasm-ld-22`.
fn newest_linker() -> Result<PathBuf> {
    let path = env::var_os("PATH").unwrap_or_default();
    let files = env::split_paths(&path).flat_map(fs::read_dir).flatten().flatten();
    let versions = files.filter_map(|file| {
        let name = file.file_name().into_string().ok()?;
        let version: u32 = match name.strip_suffix(EXE_SUFFIX)?.strip_prefix("wasm-ld")? {
            "" => 0,
            suffix => suffix.strip_prefix('-')?.parse().ok()?,
        };
        Some((version, file.path()))
    });
    let newest = versions.max().map(|(_, linker)| linker);
    newest.context("there is no `wasm-ld` on the PATH; install LLVM's lld, such as Debian's lld-22")
}
