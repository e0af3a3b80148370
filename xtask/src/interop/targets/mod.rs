//! The `targets` part: every runnable case must give its result through its course's target code.

mod basic;
mod process;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;
use std::{fs, thread};

use anyhow::{Context, Result, ensure};
use driver::Language;
use typelab::cases::{Case, Loader, Run};
use typelab::generate::{self, Request};

use crate::workspace::{self, Binaries, tool};
use process::{Ended, execute};

const SEED: u64 = 1;

/// The commands that a trial may call.
struct Tools<'a> {
    binaries: &'a Binaries,
    gcc: PathBuf,
    bwbasic: PathBuf,
    pcbasic: PathBuf,
}

/// One case, in a folder of its own.
struct Trial<'a> {
    tools: &'a Tools<'a>,
    language: &'static Language,
    run: &'a Run,
    folder: &'a Path,
}

/// How a case that did not fail was settled.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    /// It gave its result through this.
    Agrees(&'static str),
    /// The target cannot give its result, for this reason.
    Excluded(String),
}

/// Tries a case through one target.
type Route = fn(&Trial) -> Result<Outcome>;

const ROUTES: [(&str, Route); 4] =
    [("recspl", basic::with_stack), ("spl", basic::inlined), ("yasl", yasm), ("bpl", assembly)];

pub(super) fn run(binaries: &Binaries, folder: Option<&Path>, generated: u32) -> Result<()> {
    let tools = Tools {
        binaries,
        gcc: tool("gcc", "Debian's gcc")?,
        bwbasic: tool("bwbasic", "Debian's bwbasic")?,
        pcbasic: tool("pcbasic", "PyPI's pcbasic")?,
    };
    let (mut failures, mut in_folder) = (0, 0);
    for (name, route) in ROUTES {
        let language = typelab::language(name).context("a route names no language")?;
        let loader = Loader::new(name, language.system().rules);
        let requests = (0..generated).map(|index| Request::new(SEED, index.into()));
        let mut sets = vec![
            ("corpus", loader.folder(&workspace::root().join("corpus").join(name))?),
            (
                "generated",
                requests.map(|found| generate::case(name, &found)).collect::<Result<_, _>>()?,
            ),
        ];
        if let Some(folder) = folder {
            let cases = loader.folder(folder)?;
            in_folder += cases.iter().filter(|case| case.expect.run.is_some()).count();
            sets.push(("folder", cases));
        }
        for (title, cases) in sets {
            failures +=
                report(&format!("{name} {title}"), try_all(&tools, language, route, &cases));
        }
    }
    ensure!(folder.is_none() || in_folder > 0, "the folder holds no case to run through a target");
    ensure!(failures == 0, "cases whose target code gives another result: {failures}");
    Ok(())
}

/// The runnable cases by path, each with how it went.
fn try_all<'a>(
    tools: &Tools,
    language: &'static Language,
    route: Route,
    cases: &'a [Case],
) -> BTreeMap<&'a str, Result<Outcome>> {
    let waiting =
        Mutex::new(cases.iter().filter_map(|case| Some((case, case.expect.run.as_ref()?))));
    let attempt = |case: &Case, run: &Run| {
        if let Some(gap) = &run.gap {
            return Ok(Outcome::Excluded(gap.clone()));
        }
        let folder = tempfile::tempdir()?;
        fs::write(folder.path().join("program.txt"), case.text())?;
        route(&Trial { tools, language, run, folder: folder.path() })
    };
    let work = || {
        let next = || waiting.lock().expect("no worker panics").next();
        let tried = std::iter::from_fn(next).map(|(case, run)| (case.path(), attempt(case, run)));
        tried.collect::<Vec<_>>()
    };
    thread::scope(|scope| {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        workers.into_iter().flat_map(|worker| worker.join().expect("no worker panics")).collect()
    })
}

/// Prints the counts and each failure, and gives the number of failures.
fn report(title: &str, results: BTreeMap<&str, Result<Outcome>>) -> usize {
    let (mut counts, mut failures) = (BTreeMap::new(), 0);
    println!("{title}: {}", syntax_core::count(results.len(), "runnable case"));
    for (path, result) in results {
        match result {
            Ok(outcome) => *counts.entry(outcome).or_insert(0) += 1,
            Err(error) => {
                println!("  FAILED {path}: {error:#}");
                failures += 1;
            }
        }
    }
    for (outcome, count) in counts {
        match outcome {
            Outcome::Agrees(tool) => println!("{count:>6} agree through {tool}"),
            Outcome::Excluded(gap) => println!("{count:>6} excluded: {gap}"),
        }
    }
    failures
}

fn yasm(trial: &Trial) -> Result<Outcome> {
    trial.compile("program.yasm", &[])?.succeeded()?;
    let ended = trial.execute(trial.compiler().args(["run", "program.yasm"]), &trial.run.stdin)?;
    trial.matches_exactly(&ended)?;
    Ok(Outcome::Agrees("the YASM machine"))
}

fn assembly(trial: &Trial) -> Result<Outcome> {
    trial.compile("program.s", &[])?.succeeded()?;
    let linked = trial.execute(Command::new(&trial.tools.gcc).arg("program.s"), "")?.succeeded()?;
    ensure!(linked.stderr.is_empty(), "gcc warns: {}", linked.stderr);
    let ended = trial.execute(&mut Command::new(trial.folder.join("a.out")), &trial.run.stdin)?;
    trial.matches_exactly(&ended)?;
    let place = trial.run.line.map(|line| format!("program.txt:{line}:")).unwrap_or_default();
    ensure!(ended.stderr.starts_with(&place), "expected {place}, got {:?}", ended.stderr);
    Ok(Outcome::Agrees("gcc"))
}

impl Trial<'_> {
    fn compiler(&self) -> Command {
        Command::new(self.tools.binaries.path(self.language.name()))
    }

    fn compile(&self, output: &str, options: &[&str]) -> Result<Ended> {
        self.execute(
            self.compiler().args(["compile", "program.txt", "-o", output]).args(options),
            "",
        )
    }

    fn execute(&self, command: &mut Command, stdin: &str) -> Result<Ended> {
        execute(command, self.folder, Some(stdin))
    }

    fn matches_exactly(&self, ended: &Ended) -> Result<()> {
        let Run { stdout, exit, error, .. } = self.run;
        ensure!(ended.stdout == *stdout, "expected {stdout:?}, got {:?}", ended.stdout);
        let status = ended.status;
        ensure!(status.code() == Some((*exit).into()), "expected status {exit}, got {status}");
        let tag = error.as_ref().map(|name| format!("error[{name}]")).unwrap_or_default();
        ensure!(ended.stderr.contains(&tag), "expected {tag}, got {:?}", ended.stderr);
        Ok(())
    }
}
