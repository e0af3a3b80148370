//! Somebody's compiler, as commands that run in a temporary folder for each program.

mod account;
mod build;
mod family;
mod paths;
mod process;
mod reading;
mod recipe;
mod step;
mod template;

use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result};
use tempfile::TempDir;
use typelab_cases::compiler::{Attempt, Compiler, Execution, Failure, Halt, Task};
use walkdir::WalkDir;

pub(crate) use self::account::Account;
pub(crate) use self::build::{Workplace, build};
use self::family::Family;
use self::paths::Home;
use self::process::Limits;
pub(crate) use self::reading::pattern;
use self::recipe::Commands;
pub(crate) use self::recipe::Recipe;
pub(crate) use self::step::Reply;
use crate::clock::Clock;
use crate::settings::{Settings, seconds};

pub(crate) struct External {
    recipe: Recipe,
    home: Home,
    account: Option<Account>,
    limits: Limits,
    clock: Clock,
    /// It holds the cases' folders.
    root: TempDir,
    /// The path of `root` as a child sees it, with links resolved.
    root_path: PathBuf,
}

impl External {
    /// The compiler whose commands are given from the folder `here`.
    pub(crate) fn new(
        mut recipe: Recipe,
        here: &Path,
        settings: &Settings,
        account: Option<&Account>,
        clock: Clock,
    ) -> Result<External> {
        let mut home = Home::new(here.to_owned(), &recipe.input_name, account.is_none());
        for path in &recipe.copies {
            home.copy(path).with_context(|| format!("cannot copy {}", path.display()))?;
        }
        let runs = recipe.run.iter_mut().flat_map(|run| &mut run.steps);
        recipe.check.steps.iter_mut().chain(runs).for_each(|step| home.anchor(step));
        let root = account::passable_folder().context("cannot make a temporary folder")?;
        let root_path = if cfg!(unix) { root.path().canonicalize()? } else { root.path().into() };
        let limits = Limits::new(seconds(settings.limits.timeout, 10), settings);
        Ok(External { recipe, home, account: account.cloned(), limits, clock, root, root_path })
    }

    fn prepare_folder(&self, task: Task<'_>) -> Result<TempDir, Halt> {
        self.clock.check()?;
        let prepare = || -> io::Result<TempDir> {
            let folder = tempfile::Builder::new().prefix("case-").tempdir_in(&self.root_path)?;
            let file = folder.path().join(&self.recipe.input_name);
            fs::create_dir_all(file.parent().unwrap_or(folder.path()))?;
            fs::write(file, task.source.text())?;
            self.home.furnish(folder.path())?;
            self.account.iter().try_for_each(|account| account.take_over(folder.path()))?;
            Ok(folder)
        };
        prepare().map_err(|error| {
            Halt::CannotStart(format!("cannot prepare a temporary folder: {error}"))
        })
    }

    /// Only checks a program. Gives the raw reply, and the files that the compiler made.
    pub(crate) fn observe(&self, task: Task<'_>) -> Result<(Reply, Vec<String>), Halt> {
        let folder = self.prepare_folder(task)?;
        let before = files_in(folder.path());
        let (reply, _) = self.perform(&self.recipe.check, task, folder.path())?;
        let mut made = files_in(folder.path());
        made.retain(|name| !before.contains(name));
        Ok((reply, made))
    }

    /// Runs the steps until one fails. Gives that step's reply or the last, and whether it is last.
    fn perform(
        &self,
        commands: &Commands,
        task: Task<'_>,
        folder: &Path,
    ) -> Result<(Reply, bool), Halt> {
        let mut index = 0;
        loop {
            let is_last = index + 1 == commands.steps.len();
            let input = match index {
                0 if commands.is_fed_program => task.source.text(),
                _ if is_last => task.input,
                _ => "",
            };
            let step = &commands.steps[index];
            let reply = match self.step(step, input, folder) {
                Ok(finished) => self.reply(finished, folder)?,
                Err(error) => self.cannot_start(step, &error)?,
            };
            self.home.notice_outputs(step, folder);
            if is_last || reply.status != Ok(0) {
                return Ok((reply, is_last));
            }
            index += 1;
        }
    }

    fn execute(
        &self,
        run: &Commands,
        task: Task<'_>,
        folder: &Path,
    ) -> Result<(Execution, String), Halt> {
        let (reply, is_last) = self.perform(run, task, folder)?;
        if is_last {
            let status = reading::reported_death(&reply.stderr).map_or(reply.status, Err);
            let stdout = self.recipe.patterns.without_ignored_lines(reply.stdout);
            return Ok((Execution { stdout, status }, reply.stderr));
        }
        let messages = reply.text();
        let failure = match reply.status {
            Ok(status) => Failure::behind_status(status).unwrap_or(Failure::NotBuilt(format!(
                "failed with exit status {status} before the program could run"
            ))),
            Err(failure) => failure,
        };
        Ok((Execution { stdout: String::new(), status: Err(failure) }, messages))
    }
}

impl Compiler for External {
    fn attempt(&self, task: Task<'_>) -> Result<Attempt, Halt> {
        let folder = self.prepare_folder(task)?;
        let (reply, _) = self.perform(&self.recipe.check, task, folder.path())?;
        let messages = reply.text();
        let accepted = match reading::reported_death(&reply.stderr) {
            Some(death) => Err(death),
            None => {
                reply.status.and_then(|status| self.recipe.patterns.accepted(status, &messages))
            }
        };
        let mut attempt = Attempt { accepted, messages, diagnostics: None, execution: None };
        if let Some(run) =
            self.recipe.run.as_ref().filter(|_| task.run && attempt.accepted == Ok(true))
        {
            let (execution, messages) = self.execute(run, task, folder.path())?;
            attempt = Attempt { execution: Some(execution), messages, ..attempt };
        }
        Ok(attempt)
    }
}

impl Drop for External {
    fn drop(&mut self) {
        Family(&self.root_path).end_strays();
    }
}

/// The paths of the files under `folder`, from there and with `/`.
fn files_in(folder: &Path) -> Vec<String> {
    let files = WalkDir::new(folder)
        .sort_by_file_name()
        .into_iter()
        .flatten()
        .filter(|entry| entry.file_type().is_file());
    files
        .filter_map(|file| {
            Some(file.path().strip_prefix(folder).ok()?.to_str()?.replace('\\', "/"))
        })
        .collect()
}
