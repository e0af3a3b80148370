//! Makes a command that works in the user's folder work in a case's folder too.
//!
//! Paths that lead up to the program's file name the compiler and its parts, and are made absolute.
//! Files after it may be outputs, so they are copied: cases never write over the user's files.

use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};
use std::{env, fs, io};

use walkdir::WalkDir;

use super::template::{Step, names_program};

/// A word after one of these is a path, even without a `/` or `.` to show it.
const BEFORE_A_PATH: &[&str] =
    &["sh", "bash", "python", "python2", "python3", "ruby", "perl", "node", "-jar"];
const BEFORE_A_PATH_LIST: &[&str] = &["-cp", "-classpath", "--class-path", "--module-path"];
const BEFORE_AN_OUTPUT: &[&str] = &["-o", "--out", "--output"];
const LIST_SEPARATOR: &str = if cfg!(windows) { ";" } else { ":" };

/// The folder in which grading was started, and what the cases need from it.
#[derive(Debug)]
pub(super) struct Home {
    pub(super) here: PathBuf,
    /// What to copy, and where to in a case's folder.
    copies: Vec<(PathBuf, PathBuf)>,
    /// Names that belong to a case's folder, whatever an earlier compilation has left here.
    local: Vec<PathBuf>,
    input_name: String,
}

impl Home {
    pub(super) fn new(here: PathBuf, input_name: &str) -> Home {
        let local = vec![here.join(input_name)];
        Home { here, copies: Vec::new(), local, input_name: input_name.to_owned() }
    }

    /// Has every case's folder hold a copy of `path`: at the same place, if it lies below here.
    pub(super) fn copy(&mut self, path: &Path) -> io::Result<()> {
        let from = self.here.join(path).canonicalize()?;
        let to =
            if stays_below(path) { path } else { Path::new(from.file_name().unwrap_or_default()) };
        self.copies.push((from.clone(), to.to_owned()));
        Ok(())
    }

    /// Rewrites the relative paths of `step`. Steps must be given in the order in which they run.
    pub(super) fn anchor(&mut self, step: &mut Step) {
        let (mut previous, mut past_program) = (None::<String>, false);
        for word in &mut step.words {
            let written = word.clone();
            past_program |= names_program(word) || Path::new(word).ends_with(&self.input_name);
            let follows = |words: &[&str]| previous.as_deref().is_some_and(|p| words.contains(&p));
            if let Some((rest, home)) = written.strip_prefix("~/").zip(env::home_dir()) {
                *word = home.join(rest).to_string_lossy().into_owned();
            } else if previous.is_none() {
                // The program is looked for when it starts: an earlier step may have made it.
            } else if follows(BEFORE_AN_OUTPUT) {
                self.local.push(self.here.join(&written));
            } else if follows(BEFORE_A_PATH_LIST) {
                let paths = written.split(LIST_SEPARATOR).map(|path| self.point_at(path));
                *word = paths.collect::<Vec<_>>().join(LIST_SEPARATOR);
            } else {
                let option = written.find('=').filter(|_| written.starts_with('-'));
                let (option, path) = written.split_at(option.map_or(0, |at| at + 1));
                if follows(BEFORE_A_PATH) || path.contains(['/', '.', std::path::MAIN_SEPARATOR]) {
                    let path = if past_program { self.bring(path) } else { self.point_at(path) };
                    *word = format!("{option}{path}");
                }
            }
            previous = Some(written);
        }
        step.stdin = step.stdin.as_deref().map(|path| self.bring(path));
        self.local.extend(step.stdout.iter().map(|path| self.here.join(path)));
    }

    fn holds(&self, path: &str) -> bool {
        let full = self.here.join(path.trim_end_matches('*'));
        Path::new(path).is_relative() && full.exists() && !self.local.contains(&full)
    }

    fn point_at(&self, path: &str) -> String {
        if self.holds(path) { format!("{{here}}/{path}") } else { path.to_owned() }
    }

    fn bring(&mut self, path: &str) -> String {
        if !stays_below(Path::new(path)) {
            return self.point_at(path);
        }
        if self.holds(path) && self.here.join(path).is_file() {
            self.copies.push((self.here.join(path), path.into()));
            self.local.push(self.here.join(path));
        }
        path.to_owned()
    }

    /// What to start for a step's first word. A bare name is left for the system to find.
    pub(super) fn program(&self, word: OsString, folder: &Path) -> PathBuf {
        let path = PathBuf::from(word);
        let here = self.here.join(&path);
        if path.components().count() < 2 {
            path
        } else if folder.join(&path).exists() || self.local.contains(&here) {
            folder.join(path)
        } else {
            here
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
        Some((variable, env::join_paths(paths.chain([self.here.clone()])).ok()?))
    }

    /// Puts the copies into a case's folder.
    pub(super) fn furnish(&self, folder: &Path) -> io::Result<()> {
        for (from, to) in &self.copies {
            // Should the temporary folders lie below what is copied, they are not part of it.
            let outside = |entry: &walkdir::DirEntry| Some(entry.path()) != folder.parent();
            for entry in WalkDir::new(from).follow_links(true).into_iter().filter_entry(outside) {
                let entry = entry?;
                let below = entry.path().strip_prefix(from).unwrap_or(entry.path());
                let target: PathBuf = folder.join(to).join(below).components().collect();
                if entry.file_type().is_dir() {
                    fs::create_dir_all(target)?;
                } else if entry.file_type().is_file() && !target.exists() {
                    fs::create_dir_all(target.parent().unwrap_or(folder))?;
                    fs::copy(entry.path(), target)?;
                }
            }
        }
        Ok(())
    }
}

/// Whether `path` is relative and has no `..`.
pub(crate) fn stays_below(path: &Path) -> bool {
    path.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir))
}

#[cfg(test)]
mod tests {
    use super::super::template::Template;
    use super::*;

    /// The template's words, and the files that it has copied, in a folder that has them all.
    fn anchored(template: &str) -> (String, Vec<PathBuf>) {
        let here = tempfile::tempdir().unwrap();
        fs::create_dir(here.path().join("lib")).unwrap();
        for file in ["main.py", "main", "run", "in.txt", "out.s"] {
            fs::write(here.path().join(file), "").unwrap();
        }
        let mut home = Home::new(here.path().to_owned(), "in.txt");
        let mut steps = template.parse::<Template>().unwrap().steps;
        steps.iter_mut().for_each(|step| home.anchor(step));
        let words: Vec<_> = steps.iter().map(|step| step.words.join(" ")).collect();
        (words.join(" && "), home.copies.into_iter().map(|(_, to)| to).collect())
    }

    #[test]
    fn the_parts_of_the_compiler_are_found_from_any_folder() {
        assert_eq!(anchored("python3 main.py {}").0, "python3 {here}/main.py {}");
        assert_eq!(anchored("python3 main in.txt").0, "python3 {here}/main in.txt");
        assert_eq!(anchored("cc run --rules=main.py {}").0, "cc run --rules={here}/main.py {}");
        let list = anchored(&format!("java -cp lib/*{LIST_SEPARATOR}. Main")).0;
        assert_eq!(list, format!("java -cp {{here}}/lib/*{LIST_SEPARATOR}{{here}}/. Main"));
    }

    #[test]
    fn no_case_is_pointed_at_an_old_output() {
        for template in ["cc -o out.s {} && as out.s", "cc {} && vm in.txt"] {
            assert_eq!(anchored(template), (template.into(), vec![]));
        }
        assert_eq!(anchored("cc {} > out.s && as out.s").0, "cc {} && as out.s");
        let copied = "cc {} out.s && as out.s";
        assert_eq!(anchored(copied), (copied.into(), vec!["out.s".into()]));
    }
}
