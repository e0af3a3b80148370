//! Finding, reading and writing the files of a folder that a teacher keeps.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use syntax_core::Source;
use walkdir::{DirEntry, WalkDir};

use crate::error::{LoadError, Problem};
use crate::{Case, Loader};

impl Loader<'_> {
    /// The cases under `folder`, at any depth, sorted by name. Hidden files are passed over.
    pub fn folder(&self, folder: &Path) -> Result<Vec<Case>, LoadError> {
        let files = files_under(folder).map_err(|problem| LoadError { problems: vec![problem] })?;
        self.load(files, |path| read_file(path)).map_err(|mut error| {
            for problem in &mut error.problems {
                problem.file = folder.join(&problem.file).display().to_string();
            }
            error
        })
    }
}

impl Case {
    /// Writes the program and its expectations under `folder`, replacing files of those names.
    pub fn write(&self, folder: &Path) -> io::Result<()> {
        let program = folder.join(self.path());
        fs::create_dir_all(program.parent().unwrap_or(folder))?;
        fs::write(program, self.text())?;
        fs::write(self.file(folder, "toml"), self.expect.to_string())
    }
}

/// Every file under `folder` but the hidden ones, sorted: its path from there with `/`, and in
/// full.
pub fn files_under(folder: &Path) -> Result<Vec<(String, PathBuf)>, Problem> {
    let problem = |path: &Path, cause: &str| Problem::new(path.display().to_string(), cause);
    if folder.is_file() {
        return Err(problem(folder, "this is a file; name the folder that holds it"));
    }
    let mut files = Vec::new();
    let walk = WalkDir::new(folder).follow_links(true).sort_by_file_name();
    for entry in walk.into_iter().filter_entry(|entry| entry.depth() == 0 || !is_hidden(entry)) {
        let entry = entry.map_err(|error| {
            let cause = error.io_error().map_or(error.to_string(), io::Error::to_string);
            problem(error.path().unwrap_or(folder), &format!("cannot read this: {cause}"))
        })?;
        if entry.file_type().is_file() {
            let relative = entry.path().strip_prefix(folder).unwrap_or(entry.path());
            let parts: Vec<_> = relative.iter().map(|part| part.to_string_lossy()).collect();
            files.push((parts.join("/"), entry.into_path()));
        }
    }
    Ok(files)
}

/// Version control and macOS archives leave such files behind.
fn is_hidden(entry: &DirEntry) -> bool {
    let name = entry.file_name().as_encoded_bytes();
    name.starts_with(b".") || name == b"__MACOSX"
}

/// A file's bytes. Of an oversized file there are just enough for the decoder to refuse it.
pub fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(Source::MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
