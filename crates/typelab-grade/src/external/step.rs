//! Starting one command in a case's folder.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use typelab_cases::compiler::{Failure, Halt};

use super::External;
use super::family::Family;
use super::process::{self, Finished};
use super::template::{self, Places, Step};

/// How a step ended, and what it printed.
pub(crate) struct Reply {
    pub(crate) status: Result<i32, Failure>,
    pub(super) stdout: String,
    pub(super) stderr: String,
}

impl Reply {
    pub(crate) fn text(&self) -> String {
        let apart = self.stdout.is_empty() || self.stdout.ends_with('\n');
        format!("{}{}{}", self.stdout, if apart { "" } else { "\n" }, self.stderr)
    }
}

impl External {
    pub(super) fn step(&self, step: &Step, input: &str, folder: &Path) -> io::Result<Finished> {
        let file = folder.join(&self.recipe.input_name);
        let stem = file.with_extension("");
        let here = self.home.here.as_os_str();
        let places = Places { file: file.as_os_str(), stem: stem.as_os_str(), here };
        let fill = |word: &str| places.fill(&self.home.resolve(word, step));
        let mut command = Command::new(self.home.program(fill(&step.words[0]), step, folder));
        command.args(step.words[1..].iter().map(|word| fill(word)));
        command.current_dir(folder).env("PWD", folder).envs(self.home.search_path(step));
        command.stdin(match &step.stdin {
            Some(name) => self.open(&folder.join(fill(name)), folder).map_err(about(name))?.into(),
            None => self.stdin_from(input)?,
        });
        self.account.iter().for_each(|account| account.adopt(&mut command, folder));
        let mut finished = process::run(command, Family(folder), self.limits, self.clock)?;
        // The file is written from the pipe, so that the limit on output holds for it too.
        if let Some(name) = step.stdout.as_ref().filter(|_| finished.succeeded()) {
            let stdout = std::mem::take(&mut finished.stdout);
            self.write(&folder.join(places.fill(name)), &stdout, folder).map_err(about(name))?;
        }
        Ok(finished)
    }

    /// Under another user's name we have more rights than the compiler, so a link that it has left
    /// in its folder must not lead us out of there.
    fn stay_inside(&self, path: &Path, folder: &Path) -> io::Result<()> {
        if self.account.is_some()
            && path.starts_with(folder)
            && !path.canonicalize()?.starts_with(folder)
        {
            return Err(io::Error::other("this leads out of the case's folder"));
        }
        Ok(())
    }

    fn open(&self, path: &Path, folder: &Path) -> io::Result<File> {
        self.stay_inside(path, folder)?;
        File::open(path)
    }

    fn write(&self, path: &Path, bytes: &[u8], folder: &Path) -> io::Result<()> {
        let Some(account) = self.account.as_ref().filter(|_| path.starts_with(folder)) else {
            return fs::write(path, bytes);
        };
        self.stay_inside(path.parent().unwrap_or(folder), folder)?;
        let _ = fs::remove_file(path);
        let mut file = File::create_new(path)?;
        account.own(&file)?;
        file.write_all(bytes)
    }

    pub(super) fn reply(&self, finished: Finished, folder: &Path) -> Result<Reply, Halt> {
        let status = finished.ending.status(self.limits)?;
        let [stdout, stderr] = [finished.stdout, finished.stderr].map(|bytes| text(&bytes, folder));
        Ok(Reply { status, stdout, stderr })
    }

    /// A file, unlike a pipe, needs nobody to feed it, and can be opened again as `/dev/stdin`.
    fn stdin_from(&self, input: &str) -> io::Result<Stdio> {
        if input.is_empty() {
            return Ok(Stdio::null());
        }
        let mut file = tempfile::tempfile_in(self.root.path())?;
        file.write_all(input.as_bytes())?;
        file.rewind()?;
        self.account.iter().try_for_each(|account| account.own(&file))?;
        Ok(file.into())
    }

    /// A file that an earlier step should have made fails one case. All else fails the set-up.
    pub(super) fn cannot_start(&self, step: &Step, error: &io::Error) -> Result<Reply, Halt> {
        let is_first = step.number == 0;
        let program = &step.words[0];
        let is_bare =
            Path::new(program).components().count() < 2 && !template::names_program(program);
        let exists = self.home.here.join(program).is_file();
        let is_about_program = error.get_ref().is_none();
        let advice = match error.kind() {
            _ if !is_about_program => String::new(),
            io::ErrorKind::NotFound if exists && is_bare => format!("; write `./{program}`"),
            io::ErrorKind::NotFound if exists => {
                "; check its `#!` line, which must not end in a Windows line end".into()
            }
            io::ErrorKind::PermissionDenied if self.account.is_some() => {
                "; the user after --user must be able to reach and execute it".into()
            }
            io::ErrorKind::PermissionDenied if exists => {
                "; make it executable with `chmod +x`".into()
            }
            _ => String::new(),
        };
        let message = format!("start `{program}`: {error}{advice}");
        let is_given_program = step.words[1..].iter().any(|word| word.contains("{}"));
        if is_first || is_about_program && (is_bare || is_given_program) {
            return Err(Halt::CannotStart(format!("cannot {message}")));
        }
        let (stdout, stderr) = Default::default();
        Ok(Reply { status: Err(Failure::Crashed(format!("could not {message}"))), stdout, stderr })
    }
}

/// Adds a file's name to an error about it.
fn about(name: &str) -> impl Fn(io::Error) -> io::Error {
    move |error| io::Error::new(error.kind(), format!("{name}: {error}"))
}

/// Output as text with LF line ends. The folder's name is left out, as it changes every time.
pub(super) fn text(bytes: &[u8], folder: &Path) -> String {
    let folder = format!("{}{}", folder.display(), std::path::MAIN_SEPARATOR);
    String::from_utf8_lossy(bytes).replace("\r\n", "\n").replace(&folder, "")
}
