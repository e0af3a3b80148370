//! Bundles the TypeScript in this crate's folder `web` with its packages from npm.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use serde_json::Value;

use super::{output_of, read, write};

/// Cargo may share this folder between projects, so nothing is written to it.
const WEB: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/web");

const LOCK: &str = "package-lock.json";

/// The parts of the page that are the same for any languages.
pub(super) struct Web {
    pub(super) template: String,
    pub(super) style: String,
    pub(super) script: String,
    pub(super) worker: String,
    /// The licences of the packages in the script.
    pub(super) licences: String,
}

/// Installs the locked packages in `folder`, unless they are there, and gives that folder.
pub(super) fn install(folder: &Path) -> Result<PathBuf> {
    let (lock, stamp) = (read(&Path::new(WEB).join(LOCK))?, folder.join("installed.json"));
    if read(&stamp).ok().as_ref() != Some(&lock) {
        for file in ["package.json", LOCK] {
            write(&folder.join(file), &read(&Path::new(WEB).join(file))?)?;
        }
        let flags = ["--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
        output_of(npm(folder).arg("ci").args(flags)).context(
            "cannot install the page's packages; that takes Node.js 20 or later, with npm",
        )?;
        write(&stamp, &lock)?;
    }
    Ok(folder.to_owned())
}

pub(super) fn build(packages: &Path, glue: &Path, out: &Path) -> Result<Web> {
    let source = Path::new(WEB).join("src");
    let mut esbuild = npm(packages);
    esbuild.env("NODE_PATH", packages.join("node_modules"));
    esbuild.args(["exec", "--no", "--", "esbuild", "--bundle", "--minify", "--log-level=error"]);
    esbuild.args(["main.ts", "worker.ts", "style/page.css"].map(|entry| source.join(entry)));
    esbuild.args(["--target=es2022", "--entry-names=[name]"]);
    esbuild.arg(format!("--alias:compilers={}", glue.display()));
    output_of(esbuild.arg(format!("--outdir={}", out.display())))?;
    Ok(Web {
        template: read(&source.join("page.html"))?,
        style: read(&out.join("page.css"))?,
        script: read(&out.join("main.js"))?,
        worker: read(&out.join("worker.js"))?,
        licences: licences(packages)?,
    })
}

/// Each licence once, after the packages that have it. The bundler itself is not in the page.
fn licences(packages: &Path) -> Result<String> {
    let lock: Value = serde_json::from_str(&read(&packages.join(LOCK))?)?;
    let mut holders: BTreeMap<String, Vec<&str>> = BTreeMap::new();
    for path in lock["packages"].as_object().into_iter().flat_map(|all| all.keys()) {
        if let Some(name) = path.strip_prefix("node_modules/")
            && let Ok(licence) = fs::read_to_string(packages.join(path).join("LICENSE"))
        {
            holders.entry(licence).or_default().push(name);
        }
    }
    let parts = holders.iter().map(|(licence, names)| format!("{}\n\n{licence}", names.join(", ")));
    Ok(parts.collect::<Vec<_>>().join("\n\n"))
}

fn npm(folder: &Path) -> Command {
    let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    npm.current_dir(folder);
    npm
}
