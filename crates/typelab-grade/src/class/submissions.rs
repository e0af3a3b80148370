//! Finding the submissions in a class's folder.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use typelab_cases::unknown;

use crate::format::printable;
use crate::grader::Submission;
use crate::settings::Settings;

const ARCHIVES: &[&str] = &["zip", "gz", "tgz", "tar", "7z", "rar"];

/// The folders to grade by name, sorted. A fault in any one's commands is found before the first
/// starts.
pub(super) fn find(
    settings: &Settings,
    folder: &Path,
    out: &Path,
) -> Result<Vec<(String, Submission)>> {
    let cannot_read = || format!("cannot read the class's folder {}", folder.display());
    let own = settings.selection.folders.iter().map(PathBuf::as_path).chain([out]);
    let own: Vec<PathBuf> = own.filter_map(|path| path.canonicalize().ok()).collect();
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).with_context(cannot_read)? {
        let path = entry.with_context(cannot_read)?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let is_hidden = name.starts_with('.') || name == "__MACOSX";
        if is_hidden || path.canonicalize().is_ok_and(|path| own.contains(&path)) {
            continue;
        }
        let shown = printable(&name);
        if path.is_dir() {
            let submission = Submission::new(path, Some(&name), settings)
                .with_context(|| format!("for the submission `{shown}`"))?;
            found.push((name, submission));
        } else if path.extension().is_some_and(|it| ARCHIVES.iter().any(|each| it == *each)) {
            writeln!(io::stderr(), "warning: {shown} is not graded; unpack it into a folder").ok();
        }
    }
    found.sort_by(|(a, _), (b, _)| a.cmp(b));
    ensure!(
        !found.is_empty(),
        "{} holds no folders; each submission needs one of its own",
        folder.display()
    );
    let names: Vec<&str> = found.iter().map(|(name, _)| name.as_str()).collect();
    if let Some(name) = settings.submissions.keys().find(|name| !names.contains(&name.as_str())) {
        bail!("in the settings: {}", unknown("submission", name, &names));
    }
    Ok(found)
}
