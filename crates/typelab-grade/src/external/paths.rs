//! Makes a command that works in the user's folder work in a case's folder too.
//!
//! Paths that lead up to the program's file name the compiler and its parts, and are made absolute.
//! Files after it may be outputs, so they are copied: cases never write over the user's files.
//! Either way, a file that an earlier command is seen to make is from then on the case's own.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fs::File;
use std::path::{Component, Path, PathBuf};
use std::sync::Mutex;
use std::{env, fs, io};

use walkdir::WalkDir;

use super::template::{Step, names_program};

/// A word after one of these is a path, even without a `/` or `.` to show it.
const BEFORE_A_PATH: &[&str] =
    &["sh", "bash", "python", "python2", "python3", "ruby", "perl", "node", "-jar"];
const BEFORE_A_PATH_LIST: &[&str] = &["-cp", "-classpath", "--class-path", "--module-path"];
const BEFORE_AN_OUTPUT: &[&str] = &["-o", "--out", "--output"];
/// Stands before a path that exists in the user's folder, until a step is about to start.
const FOUND: &str = "{found}/";
const LIST_SEPARATOR: &str = if cfg!(windows) { ";" } else { ":" };

/// The folder in which grading was started, and what the cases need from it.
#[derive(Debug)]
pub(super) struct Home {
    pub(super) here: PathBuf,
    /// What to copy, and where to in a case's folder.
    copies: Vec<(PathBuf, PathBuf)>,
    /// Those of the copies that a step names.
    brought: Vec<PathBuf>,
    /// Names that belong to a case's folder, whatever an earlier compilation has left here.
    local: Vec<PathBuf>,
    input_name: String,
    /// Whether a link among the copies may lead out of this folder.
    trusts_links: bool,
    /// How many steps have been anchored.
    steps: usize,
    /// The paths that exist here and that a step names, each with the step's number.
    named: Vec<(usize, PathBuf)>,
    /// Those of them that a step has made in a case's folder, with the first such step's number.
    outputs: Mutex<HashMap<PathBuf, usize>>,
}

impl Home {
    pub(super) fn new(here: PathBuf, input_name: &str, trusts_links: bool) -> Home {
        let local = vec![here.join(input_name)];
        let (copies, brought, named, outputs) = Default::default();
        Home {
            here,
            copies,
            brought,
            local,
            input_name: input_name.to_owned(),
            trusts_links,
            steps: 0,
            named,
            outputs,
        }
    }

    /// Has every case's folder hold a copy of `path`: at the same place, if it lies below here.
    pub(super) fn copy(&mut self, path: &Path) -> io::Result<()> {
        let from = self.here.join(path).canonicalize()?;
        if stays_below(path) && !self.may_copy(&from, &self.here) {
            return Err(io::Error::other("it is a link that leads out of the submission"));
        }
        let to =
            if stays_below(path) { path } else { Path::new(from.file_name().unwrap_or_default()) };
        self.copies.push((from.clone(), to.to_owned()));
        Ok(())
    }

    /// Rewrites the relative paths of `step`. Steps must be given in the order in which they run.
    pub(super) fn anchor(&mut self, step: &mut Step) {
        let (mut previous, mut past_program) = (None::<String>, false);
        step.number = self.steps;
        for word in &mut step.words {
            let written = word.clone();
            // A file that an earlier step was given a copy of is that same copy.
            let is_copy = self.brought.contains(&plain(&written));
            past_program |= names_program(word) || Path::new(word).ends_with(&self.input_name);
            let follows = |words: &[&str]| previous.as_deref().is_some_and(|p| words.contains(&p));
            if let Some((rest, home)) = written.strip_prefix("~/").zip(env::home_dir()) {
                *word = home.join(rest).to_string_lossy().into_owned();
            } else if previous.is_none() {
                // The program is looked for when it starts: an earlier step may have made it.
                self.note(&written);
            } else if follows(BEFORE_AN_OUTPUT) {
                self.local.push(self.here.join(&written));
            } else if follows(BEFORE_A_PATH_LIST) {
                let paths = written.split(LIST_SEPARATOR).map(|path| self.point_at(path));
                *word = paths.collect::<Vec<_>>().join(LIST_SEPARATOR);
            } else {
                let option = written.find('=').filter(|_| written.starts_with('-'));
                let (option, path) = written.split_at(option.map_or(0, |at| at + 1));
                if follows(BEFORE_A_PATH) || path.contains(['/', '.', std::path::MAIN_SEPARATOR]) {
                    let path = if past_program || is_copy {
                        self.bring(path)
                    } else {
                        self.point_at(path)
                    };
                    *word = format!("{option}{path}");
                }
            }
            previous = Some(written);
        }
        step.stdin = step.stdin.as_deref().map(|path| self.bring(path));
        self.local.extend(step.stdout.iter().map(|path| self.here.join(path)));
        self.steps += 1;
    }

    fn note(&mut self, path: &str) {
        if self.holds(path) && stays_below(Path::new(path)) && !plain(path).as_os_str().is_empty() {
            self.named.push((self.steps, plain(path)));
        }
    }

    /// Learns which of the paths that later steps name `step` has made or changed in `folder`.
    pub(super) fn notice_outputs(&self, step: &Step, folder: &Path) {
        let modified = |path: PathBuf| fs::metadata(path).and_then(|file| file.modified()).ok();
        for (_, path) in self.named.iter().filter(|(number, _)| *number > step.number) {
            let is_made =
                match folder.join(path) {
                    own if own.is_dir() => {
                        !self.copies.iter().any(|(_, to)| {
                            path.starts_with(plain(to)) || plain(to).starts_with(path)
                        }) && !Path::new(&self.input_name).starts_with(path)
                    }
                    // A copy has the time of its original.
                    own => own.exists() && modified(own) != modified(self.here.join(path)),
                };
            if is_made && let Ok(mut outputs) = self.outputs.lock() {
                let first = outputs.entry(path.clone()).or_insert(step.number);
                *first = step.number.min(*first);
            }
        }
    }

    /// Whether a step before the one of this number is known to make `path`.
    fn is_output(&self, path: impl AsRef<Path>, before: usize) -> bool {
        self.outputs
            .lock()
            .is_ok_and(|outputs| outputs.get(&plain(path)).is_some_and(|&maker| maker < before))
    }

    /// An anchored word, pointing at the user's folder unless an earlier step makes the file.
    pub(super) fn resolve(&self, word: &str, step: &Step) -> String {
        let resolve = |part: &str| match part.split_once(FOUND) {
            Some((option, path)) if self.is_output(path, step.number) => format!("{option}{path}"),
            _ => part.replace(FOUND, "{here}/"),
        };
        word.split(LIST_SEPARATOR).map(resolve).collect::<Vec<_>>().join(LIST_SEPARATOR)
    }

    fn may_copy(&self, path: &Path, top: &Path) -> bool {
        let real = |path: &Path| path.canonicalize().unwrap_or_default();
        self.trusts_links || real(path).starts_with(real(top))
    }

    fn holds(&self, path: &str) -> bool {
        let full = self.here.join(path.trim_end_matches('*'));
        Path::new(path).is_relative() && full.exists() && !self.local.contains(&full)
    }

    fn point_at(&mut self, path: &str) -> String {
        self.note(path);
        if self.holds(path) { format!("{FOUND}{path}") } else { path.to_owned() }
    }

    fn bring(&mut self, path: &str) -> String {
        if !stays_below(Path::new(path)) {
            return self.point_at(path);
        }
        let full = self.here.join(path);
        if self.holds(path) && full.is_file() && self.may_copy(&full, &self.here) {
            self.note(path);
            self.copies.push((full, path.into()));
            self.brought.push(plain(path));
        }
        path.to_owned()
    }

    /// What to start for a step's first word. A bare name is left for the system to find.
    pub(super) fn program(&self, word: OsString, step: &Step, folder: &Path) -> PathBuf {
        let path = PathBuf::from(word);
        let here = self.here.join(&path);
        let own = executable(folder.join(&path));
        if path.components().count() < 2 {
            executable(path)
        } else if own.exists() || self.local.contains(&here) || self.is_output(&path, step.number) {
            own
        } else {
            executable(here)
        }
    }

    /// `java Main` and `python -m main` search the current folder, which is no longer this one.
    pub(super) fn search_path(&self, step: &Step) -> Option<(&'static str, OsString)> {
        let program = Path::new(&step.words[0]).file_stem()?.to_str()?;
        let variable = match program {
            "java" => "CLASSPATH",
            _ if program.starts_with("py") && step.words.iter().any(|w| w == "-m") => "PYTHONPATH",
            _ => return None,
        };
        let set = env::var_os(variable).unwrap_or_default();
        let paths = env::split_paths(&set).map(|path| self.here.join(path));
        // The case's own folder comes first, for what an earlier step has compiled into it.
        let own = (step.number > 0).then(|| PathBuf::from("."));
        Some((
            variable,
            env::join_paths(own.into_iter().chain(paths).chain([self.here.clone()])).ok()?,
        ))
    }

    /// Puts the copies into a case's folder.
    pub(super) fn furnish(&self, folder: &Path) -> io::Result<()> {
        for (from, to) in &self.copies {
            // Should the temporary folders lie below what is copied, they are not part of it.
            let outside = |entry: &walkdir::DirEntry| {
                Some(entry.path()) != folder.parent() && self.may_copy(entry.path(), from)
            };
            for entry in WalkDir::new(from).follow_links(true).into_iter().filter_entry(outside) {
                let entry = entry?;
                let below = entry.path().strip_prefix(from).unwrap_or(entry.path());
                let target: PathBuf = folder.join(to).join(below).components().collect();
                if self.is_output(to.join(below), usize::MAX) {
                    // It is left from an earlier compilation.
                } else if entry.file_type().is_dir() {
                    fs::create_dir_all(target)?;
                } else if entry.file_type().is_file() && !target.exists() {
                    fs::create_dir_all(target.parent().unwrap_or(folder))?;
                    copy_with_time(entry.path(), &target)?;
                }
            }
        }
        Ok(())
    }
}

/// Copies a file, with its rights and the time of its last change.
pub(super) fn copy_with_time(from: &Path, to: &Path) -> io::Result<()> {
    let (mut original, mut copy) = (File::open(from)?, File::create(to)?);
    io::copy(&mut original, &mut copy)?;
    let about = original.metadata()?;
    copy.set_modified(about.modified()?)?;
    copy.set_permissions(about.permissions())
}

/// Windows itself finds only `.exe` files by their stem, and not the others of `PATHEXT`.
#[cfg(windows)]
fn executable(path: PathBuf) -> PathBuf {
    which::which(&path).unwrap_or(path)
}

#[cfg(not(windows))]
fn executable(path: PathBuf) -> PathBuf {
    path
}

/// `path` without any `.` among its parts.
fn plain(path: impl AsRef<Path>) -> PathBuf {
    path.as_ref().components().filter(|part| *part != Component::CurDir).collect()
}

/// Whether `path` is relative and has no `..`.
pub(super) fn stays_below(path: &Path) -> bool {
    path.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir))
}

#[cfg(test)]
mod tests;
