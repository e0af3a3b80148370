//! Writing a file without losing anything: the source is never touched unasked, and an existing
//! file is replaced in one step, once all has gone well.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::farewell;
use super::input::is_standard_input as is_dash;
use super::terminal::Escaping;
use crate::render::printable;

/// Where `compile`, `derive` and `fix` write.
pub(super) enum Destination {
    /// Standard output, a device or a pipe. None of these can be replaced.
    Stream(Box<dyn Write>),
    /// A new file that is to take the place of the one at this path.
    Draft(NamedTempFile, PathBuf),
}

impl Destination {
    /// Prepares to write to `path`, unless that would harm the program at `source`.
    pub(super) fn open(path: &Path, source: &Path) -> io::Result<Destination> {
        let existing = if is_dash(path) { system::standard_output() } else { path.metadata().ok() };
        if existing.as_ref().is_some_and(|file| system::is_source(path, file, source)) {
            return Err(io::Error::other(
                "this is the program itself; name another file with `-o`",
            ));
        }
        if is_dash(path) || existing.as_ref().is_some_and(system::is_standard_output) {
            return Ok(Destination::Stream(standard_output()));
        }
        Destination::replace(path)
    }

    /// Prepares to write to the file at `path`, whatever it holds.
    pub(super) fn replace(path: &Path) -> io::Result<Destination> {
        match (path.metadata().ok(), resolve(path)?) {
            (Some(file), _) if file.is_dir() => {
                Err(io::Error::other("this is a folder; name a file with `-o`"))
            }
            (None, Some(path)) => Ok(Destination::Draft(draft(&path)?, path)),
            (Some(file), Some(path)) if file.is_file() => {
                if file.permissions().readonly() {
                    return Err(io::Error::other("the file is read-only"));
                }
                let draft = draft(&path)?;
                // Not every file system has permissions to keep.
                draft.as_file().set_permissions(file.permissions()).ok();
                Ok(Destination::Draft(draft, path))
            }
            _ => Ok(Destination::Stream(Box::new(OpenOptions::new().append(true).open(path)?))),
        }
    }

    pub(super) fn writer(&mut self) -> &mut dyn Write {
        match self {
            Destination::Stream(stream) => stream,
            Destination::Draft(draft, _) => draft.as_file_mut(),
        }
    }

    /// Puts a draft in its place, and says whether there was one. Dropping it deletes it instead.
    pub(super) fn save(self) -> io::Result<bool> {
        let Destination::Draft(draft, path) = self else { return Ok(false) };
        draft.persist(path).map_err(|failure| failure.error)?;
        Ok(true)
    }
}

/// How messages name the output at `path`.
pub(super) fn name(path: &Path) -> String {
    if is_dash(path) {
        return "to standard output".to_owned();
    }
    printable(&path.to_string_lossy()).to_string()
}

/// Whether `path` is an ordinary file in a folder.
pub(super) fn is_stored(path: &Path) -> bool {
    !is_dash(path) && path.is_file() && matches!(resolve(path), Ok(Some(_)))
}

/// Standard output, if possible without the search for line ends that [`io::Stdout`] makes.
pub(super) fn standard_output() -> Box<dyn Write> {
    if io::stdout().is_terminal() {
        return Box::new(Escaping::new(io::stdout()));
    }
    match system::raw_output() {
        Some(file) => Box::new(file),
        None => Box::new(io::stdout()),
    }
}

/// Follows symbolic links to the file, which need not exist. `None` if `path` stands for an open
/// descriptor, as `/dev/stderr` does.
fn resolve(path: &Path) -> io::Result<Option<PathBuf>> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let folder = folder(&path).canonicalize().map_err(|error| match error.kind() {
            ErrorKind::NotFound => io::Error::other("its folder does not exist"),
            _ => error,
        })?;
        if folder.starts_with("/proc") || folder == Path::new("/dev/fd") {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(link) => path = folder.join(link),
            Err(_) => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A new file beside `path`, with the permissions that new files usually get.
fn draft(path: &Path) -> io::Result<NamedTempFile> {
    let draft = tempfile::Builder::new().make_in(folder(path), |name| File::create_new(name))?;
    farewell::will_remove(draft.path());
    Ok(draft)
}

#[cfg(unix)]
mod system {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;

    use super::*;

    pub(super) fn raw_output() -> Option<File> {
        duplicate(io::stdout())
    }

    pub(super) fn standard_output() -> Option<Metadata> {
        raw_output()?.metadata().ok()
    }

    pub(super) fn is_standard_output(file: &Metadata) -> bool {
        standard_output().is_some_and(|output| is_same(file, &output))
    }

    /// A terminal may well be both the source and the output, so only files count.
    pub(super) fn is_source(_: &Path, file: &Metadata, source: &Path) -> bool {
        let source = match is_dash(source) {
            true => duplicate(io::stdin()).and_then(|input| input.metadata().ok()),
            false => source.metadata().ok(),
        };
        file.is_file() && source.is_some_and(|source| is_same(file, &source))
    }

    fn is_same(one: &Metadata, other: &Metadata) -> bool {
        (one.dev(), one.ino()) == (other.dev(), other.ino())
    }

    fn duplicate(stream: impl AsFd) -> Option<File> {
        stream.as_fd().try_clone_to_owned().ok().map(File::from)
    }
}

#[cfg(not(unix))]
mod system {
    use super::*;

    pub(super) fn raw_output() -> Option<File> {
        None
    }

    pub(super) fn standard_output() -> Option<Metadata> {
        None
    }

    pub(super) fn is_standard_output(_: &Metadata) -> bool {
        false
    }

    /// This misses a hard link, but replacing one leaves the source as it is.
    pub(super) fn is_source(path: &Path, _: &Metadata, source: &Path) -> bool {
        path.canonicalize().is_ok_and(|path| source.canonicalize().is_ok_and(|found| found == path))
    }
}
