//! Finding and reading the files that a command is given.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use syntax_core::{DecodeError, Source};

use super::farewell;
use crate::detect::has_extension;
use crate::language::Language;

/// How messages name the file at `path`.
pub(crate) fn display_name(path: &Path) -> String {
    if is_standard_input(path) { "<stdin>".to_owned() } else { path.to_string_lossy().into_owned() }
}

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Reads and decodes `path`. The error is a message about the file, without its name.
pub(crate) fn read(path: &Path) -> Result<Source, String> {
    decode(path, read_bytes(path)?)
}

/// The bytes of the file at `path`, for a command that writes them back.
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, String> {
    farewell::will_name(path);
    let bytes = read_within_limit(path).map_err(|error| describe(&error))?;
    bytes.ok_or_else(|| DecodeError::TooLarge.to_string())
}

pub(crate) fn decode(path: &Path, bytes: Vec<u8>) -> Result<Source, String> {
    Source::decode(display_name(path), bytes).map_err(|error| error.to_string())
}

/// `None` if the file is too large. Of a stream, one byte past the limit is read to find that out.
fn read_within_limit(path: &Path) -> io::Result<Option<Vec<u8>>> {
    const LIMIT: u64 = Source::MAX_BYTES as u64;
    let mut bytes = Vec::new();
    if is_standard_input(path) {
        io::stdin().lock().take(LIMIT + 1).read_to_end(&mut bytes)?;
        return Ok(Some(bytes));
    }
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    if size > LIMIT {
        return Ok(None);
    }
    bytes.reserve_exact(size as usize + 1);
    file.take(LIMIT + 1).read_to_end(&mut bytes)?;
    Ok(Some(bytes))
}

fn describe(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        io::ErrorKind::IsADirectory => {
            "this is a folder, and this command takes one file".to_owned()
        }
        _ => format!("cannot read the file: {error}"),
    }
}

/// One thing to judge: a file, or a path with the reason why it yields none.
pub(crate) struct Entry {
    pub(crate) path: PathBuf,
    pub(crate) problem: Option<String>,
}

/// The files that `paths` stand for. A folder means the programs under it, in order of name.
pub(crate) fn expand(paths: &[PathBuf], languages: &[&Language]) -> Vec<Entry> {
    let mut extensions: Vec<&str> = languages.iter().map(|language| language.name()).collect();
    extensions.push("txt");
    let mut entries = Vec::new();
    for path in paths {
        if is_standard_input(path) || !path.is_dir() {
            entries.push(Entry { path: path.clone(), problem: None });
            continue;
        }
        let before = entries.len();
        entries.extend(programs_under(path, &extensions));
        if entries.len() == before {
            let sorts =
                syntax_core::either(extensions.iter().map(|extension| format!("`.{extension}`")));
            entries.push(Entry {
                path: path.clone(),
                problem: Some(format!("this folder holds no {sorts} files")),
            });
        }
    }
    entries
}

fn programs_under<'a>(
    folder: &'a Path,
    extensions: &'a [&str],
) -> impl Iterator<Item = Entry> + 'a {
    let walk = walkdir::WalkDir::new(folder)
        .sort_by(|a, b| a.path().as_os_str().cmp(b.path().as_os_str()));
    walk.into_iter().filter_map(move |found| match found {
        Ok(found) => {
            let is_program =
                extensions.iter().any(|extension| has_extension(found.path(), extension));
            // The `._` files that macOS adds to archives are not programs.
            let is_shadow = found.file_name().as_encoded_bytes().starts_with(b"._");
            let is_file =
                found.file_type().is_file() || found.path_is_symlink() && found.path().is_file();
            (is_program && is_file && !is_shadow)
                .then(|| Entry { path: found.into_path(), problem: None })
        }
        Err(error) => {
            let path = error.path().unwrap_or(folder).to_owned();
            Some(Entry { path, problem: Some(describe(&error.into())) })
        }
    })
}
