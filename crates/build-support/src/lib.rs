//! Steps for build scripts: generating a parser, and embedding corpus files.
//!
//! Grammars and the corpus live at the top of the repository, but Cargo packs only what lies
//! inside a crate. So a crate reaches them through a symbolic link, which Cargo packs as the real
//! thing. A Windows checkout may hold such a link as a text file; that is followed too.

mod flatten;
mod parser;
mod tokens;

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// What a build script returns.
pub type Outcome = Result<(), Box<dyn Error>>;

/// Builds what a language crate needs: `grammar.rs` from its `grammar.lalrpop`, and a table of
/// the files in its `corpus` folder, or in `rule-examples` if it keeps only those.
///
/// A grammar without an `extern` block gets the tokens of `src/lexer.rs`: keywords and symbols in
/// quotes, and any other by its name in capitals, such as `INT_LITERAL`. It also gets these rules:
///
/// ```text
#[doc = include_str!("prelude.lalrpop")]
/// ```
pub fn language() -> Outcome {
    parser::generate(&follow("grammar.lalrpop")?)?;
    let has = |folder: &&str| Path::new(folder).exists();
    ["corpus", "rule-examples"].into_iter().filter(has).try_for_each(embed)
}

/// Writes `FOLDER.rs` to `OUT_DIR`: a `&[(&str, &[u8])]` of the files under `folder`, each with
/// its relative path, in order of those paths. Blessed renderings are left out.
pub fn embed(folder: &str) -> Outcome {
    let root = follow(folder)?;
    let mut table = String::from("&[\n");
    for entry in walkdir::WalkDir::new(&root).sort_by_file_name() {
        let path = entry?.into_path();
        if path.is_file() && path.extension().is_none_or(|extension| extension != "stderr") {
            let name = path.strip_prefix(&root)?.to_string_lossy().replace('\\', "/");
            writeln!(table, "    ({name:?}, include_bytes!({path:?})),")?;
        }
    }
    Ok(fs::write(out_dir()?.join(format!("{folder}.rs")), table + "]\n")?)
}

/// Finds what `link`, a path in the crate being built, stands for.
fn follow(link: &str) -> Result<PathBuf, Box<dyn Error>> {
    let crate_dir = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    let path = crate_dir.join(link);
    let target = match fs::read_to_string(&path) {
        Ok(text) if text.starts_with("../") && text.lines().count() == 1 => {
            crate_dir.join(text.trim_end())
        }
        _ => path,
    };
    println!("cargo::rerun-if-changed={}", target.strip_prefix(&crate_dir)?.display());
    Ok(target)
}

fn out_dir() -> Result<PathBuf, env::VarError> {
    env::var("OUT_DIR").map(PathBuf::from)
}
