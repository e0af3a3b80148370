//! Somebody's compiler, as commands that run in a temporary folder for each program.

mod family;
mod paths;
mod process;
mod reading;
mod template;

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::Context;
use tempfile::TempDir;

use self::family::Family;
use self::paths::Home;
pub(super) use self::paths::stays_below;
use self::process::{Ending, Finished, Limits};
pub(super) use self::reading::Patterns;
pub(super) use self::template::Template;
use self::template::{Places, Step};
use super::Args;
use super::clock::Clock;
use typelab_cases::compiler::{Attempt, Compiler, Execution, Failure, Halt, Task};

pub(super) struct External {
    check: Commands,
    run: Option<Commands>,
    home: Home,
    input_name: String,
    patterns: Patterns,
    limits: Limits,
    clock: Clock,
    /// It holds the cases' folders.
    root: TempDir,
    /// The path of `root` as a child sees it, with links resolved.
    root_path: PathBuf,
}

struct Commands {
    steps: Vec<Step>,
    /// Nothing tells the first step where the program is, so it gets it on standard input.
    is_fed_program: bool,
}

/// How a step ended, and what it printed.
struct Reply {
    status: Result<i32, Failure>,
    stdout: String,
    stderr: String,
}

impl Reply {
    fn text(&self) -> String {
        let apart = self.stdout.is_empty() || self.stdout.ends_with('\n');
        format!("{}{}{}", self.stdout, if apart { "" } else { "\n" }, self.stderr)
    }
}

impl External {
    pub(super) fn new(args: &Args, language: &str, clock: Clock) -> anyhow::Result<External> {
        let input_name = args.input_name.clone().unwrap_or_else(|| format!("program.{language}"));
        let here = std::env::current_dir().context("cannot find the current folder")?;
        let mut home = Home::new(here, &input_name);
        for path in &args.copy {
            home.copy(path).with_context(|| format!("cannot copy {}", path.display()))?;
        }
        let reads_stdin = args.input_name.is_none() && !args.check.names_program();
        let mut prepare = |template: &Template, is_fed_program| {
            let mut steps = template.steps.clone();
            steps.iter_mut().for_each(|step| home.anchor(step));
            Commands { steps, is_fed_program }
        };
        let check = prepare(&args.check, reads_stdin);
        // Any other executable is taken to run what the checker has left in the folder.
        let run = args.run.as_ref().map(|run| {
            let is_checker = run.steps[0].words[0] == args.check.steps[0].words[0];
            prepare(run, reads_stdin && is_checker && !run.names_program())
        });
        let root = tempfile::Builder::new().prefix("typelab-").tempdir();
        let root = root.context("cannot make a temporary folder")?;
        let root_path = if cfg!(unix) { root.path().canonicalize()? } else { root.path().into() };
        let limits = Limits {
            time: args.limits.timeout,
            output: args.limits.max_output.get().saturating_mul(1024),
        };
        let patterns = args.patterns.clone();
        Ok(External { check, run, home, input_name, patterns, limits, clock, root, root_path })
    }

    /// Whether a program that is run can be given input.
    pub(super) fn passes_input(&self) -> bool {
        let is_taken = |run: &Commands| match &run.steps[..] {
            [only] => run.is_fed_program || only.stdin.is_some(),
            steps => steps.last().is_some_and(|last| last.stdin.is_some()),
        };
        !self.run.as_ref().is_some_and(is_taken)
    }

    fn prepare_folder(&self, task: Task<'_>) -> io::Result<TempDir> {
        let folder = tempfile::Builder::new().prefix("case-").tempdir_in(&self.root_path)?;
        let file = folder.path().join(&self.input_name);
        fs::create_dir_all(file.parent().unwrap_or(folder.path()))?;
        fs::write(file, task.source.text())?;
        self.home.furnish(folder.path())?;
        Ok(folder)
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
            if is_last || reply.status != Ok(0) {
                return Ok((reply, is_last));
            }
            index += 1;
        }
    }

    fn step(&self, step: &Step, input: &str, folder: &Path) -> io::Result<Finished> {
        let file = folder.join(&self.input_name);
        let stem = file.with_extension("");
        let here = self.home.here.as_os_str();
        let places = Places { file: file.as_os_str(), stem: stem.as_os_str(), here };
        let mut command = Command::new(self.home.program(places.fill(&step.words[0]), folder));
        command.args(step.words[1..].iter().map(|word| places.fill(word)));
        command.current_dir(folder).env("PWD", folder).envs(self.home.search_path(step));
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        command.stdin(match &step.stdin {
            Some(name) => File::open(folder.join(places.fill(name))).map_err(about(name))?.into(),
            None => self.stdin_from(input)?,
        });
        let mut finished = process::run(&mut command, Family(folder), self.limits, self.clock)?;
        // The file is written from the pipe, so that the limit on output holds for it too.
        if let Some(name) = step.stdout.as_ref().filter(|_| finished.succeeded()) {
            let stdout = std::mem::take(&mut finished.stdout);
            fs::write(folder.join(places.fill(name)), stdout).map_err(about(name))?;
        }
        Ok(finished)
    }

    fn reply(&self, finished: Finished, folder: &Path) -> Result<Reply, Halt> {
        let status = match finished.ending {
            Ending::Halted(halt) => return Err(halt),
            Ending::Exited(status) => reading::exit_code(status),
            Ending::TimedOut => Err(Failure::TimedOut(format!(
                "did not finish in {} s",
                self.limits.time.as_secs_f64()
            ))),
            Ending::Flooded => Err(Failure::Crashed(format!(
                "printed more than {} KiB",
                self.limits.output / 1024
            ))),
        };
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
        Ok(file.into())
    }

    /// A file that an earlier step should have made fails one case. All else fails the set-up.
    fn cannot_start(&self, step: &Step, error: &io::Error) -> Result<Reply, Halt> {
        let is_first = std::ptr::eq(step, &self.check.steps[0]);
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

    fn execute(
        &self,
        run: &Commands,
        task: Task<'_>,
        folder: &Path,
    ) -> Result<(Execution, String), Halt> {
        let (reply, is_last) = self.perform(run, task, folder)?;
        if is_last {
            let stdout = self.patterns.without_ignored_lines(reply.stdout);
            return Ok((Execution { stdout, status: reply.status }, reply.stderr));
        }
        let messages = reply.text();
        let failure = reply.status.map_or_else(
            |failure| failure,
            |status| {
                Failure::Crashed(format!(
                    "failed with exit status {status} before the program could run"
                ))
            },
        );
        Ok((Execution { stdout: String::new(), status: Err(failure) }, messages))
    }
}

impl Compiler for External {
    fn attempt(&self, task: Task<'_>) -> Result<Attempt, Halt> {
        self.clock.check()?;
        let folder = self.prepare_folder(task).map_err(|error| {
            Halt::CannotStart(format!("cannot prepare a temporary folder: {error}"))
        })?;
        let (reply, _) = self.perform(&self.check, task, folder.path())?;
        let messages = reply.text();
        let accepted = reply.status.and_then(|status| self.patterns.accepted(status, &messages));
        let mut attempt = Attempt { accepted, messages, diagnostics: None, execution: None };
        if let Some(run) = self.run.as_ref().filter(|_| task.run && attempt.accepted == Ok(true)) {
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

/// Adds a file's name to an error about it.
fn about(name: &str) -> impl Fn(io::Error) -> io::Error {
    move |error| io::Error::new(error.kind(), format!("{name}: {error}"))
}

/// Output as text with LF line ends. The folder's name is left out, as it changes every time.
fn text(bytes: &[u8], folder: &Path) -> String {
    let folder = format!("{}{}", folder.display(), std::path::MAIN_SEPARATOR);
    String::from_utf8_lossy(bytes).replace("\r\n", "\n").replace(&folder, "")
}
