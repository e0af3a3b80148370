//! `generate`: writes cases to a folder, or prints one program.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{fs, iter};

use driver::Language;
use syntax_core::count;
use typelab_cases::{Case, Decisions};

use crate::{DEFAULT_SIZE, Error, LARGEST_SIZE, Request, SYNTAX, breakable_rules, case};

const EXAMPLES: &str = "\
Examples:
  {program} generate{lang}
  {program} generate{lang} --count 100 --out tests
  {program} generate{lang} --break {rule}
  {program} generate{lang} --break all --count 3 --out tests";

/// Generate test programs, valid or with exactly one error
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Chooses the programs; the same seed gives the same files on any machine
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,

    /// How many programs to write (with --break, for each rule)
    #[arg(long, value_name = "K", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    count: u32,

    /// The folder for the programs and their expectations; without it, one program is printed
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// About how many statements and declarations a program has
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SIZE)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=i64::from(LARGEST_SIZE)))]
    size: u32,

    /// Break this rule, once; `syntax` makes a syntax error, and `all` takes each in turn
    #[arg(long = "break", value_name = "RULE", value_delimiter = ',')]
    rules: Vec<String>,

    /// Let programs recurse even where the course's target code cannot
    #[arg(long)]
    recursion: bool,

    /// Let programs rest on this decision, where the course leaves a point open; `all` is every one
    #[arg(long = "decision", value_name = "NAME", value_delimiter = ',')]
    decisions: Vec<String>,

    /// Replace files that exist and hold something else
    #[arg(long, requires = "out")]
    force: bool,
}

/// Carries out the command.
pub fn run(args: &Args, language: &'static Language) -> Result<(), Error> {
    crate::dialect(language)?;
    let faults = args.faults(language)?;
    let decisions = Decisions::of(language).and_then(|all| all.select(&args.decisions));
    let decisions = decisions.map_err(Error::Decision)?;
    let requests = || faults.iter().flat_map(|fault| args.requests(*fault, &decisions));
    let Some(folder) = args.out.as_ref().filter(|folder| folder.as_os_str() != "-") else {
        return match &requests().take(2).collect::<Vec<_>>()[..] {
            [only] => print(case(language, only)?.text()),
            _ => Err(Error::NoFolder),
        };
    };
    if folder.exists() && !folder.is_dir() {
        return Err(Error::NotAFolder(folder.clone()));
    }
    fs::create_dir_all(folder).map_err(|error| Error::File(folder.clone(), error))?;
    if !args.force {
        // All is checked before anything is written, so that a refusal leaves the folder as it was.
        requests().try_for_each(|request| refuse_to_replace(folder, language, &request))?;
    }
    for request in requests() {
        for (path, text) in files(folder, &case(language, &request)?) {
            fs::write(&path, text).map_err(|error| Error::File(path, error))?;
        }
    }
    print(&format!("wrote {} to {}\n", count(requests().count(), "case"), folder.display()))
}

impl Args {
    /// What to break, each once. `None` stands for valid programs.
    fn faults(&self, language: &'static Language) -> Result<Vec<Option<&str>>, Error> {
        let known = || breakable_rules(language).into_iter().chain(iter::once(SYNTAX));
        let asked = |name: &str| self.rules.iter().any(|rule| rule == name);
        for rule in self.rules.iter().filter(|&rule| rule != "all" && rule != SYNTAX) {
            super::faults(language, rule)?;
        }
        let faults: Vec<_> = known().filter(|name| asked(name) || asked("all")).map(Some).collect();
        Ok(if faults.is_empty() { vec![None] } else { faults })
    }

    fn requests(&self, fault: Option<&str>, decisions: &[String]) -> impl Iterator<Item = Request> {
        (1..=u64::from(self.count)).map(move |index| Request {
            seed: self.seed,
            index,
            size: self.size,
            fault: fault.map(str::to_owned),
            recursion: self.recursion,
            decisions: decisions.to_vec(),
        })
    }
}

fn files(folder: &Path, case: &Case) -> [(PathBuf, String); 2] {
    [
        (folder.join(case.path()), case.text().to_owned()),
        (case.file(folder, "toml"), case.expect.to_string()),
    ]
}

/// Fails if writing the case would change a file.
fn refuse_to_replace(
    folder: &Path,
    language: &'static Language,
    request: &Request,
) -> Result<(), Error> {
    let exists = |path: &Path| path.symlink_metadata().is_ok();
    let stem = folder.join(request.name());
    if !exists(&stem.with_extension(language.name())) && !exists(&stem.with_extension("toml")) {
        return Ok(());
    }
    for (path, text) in files(folder, &case(language, request)?) {
        let same_size = fs::metadata(&path).is_ok_and(|file| file.len() == text.len() as u64);
        if exists(&path) && !(same_size && fs::read(&path).is_ok_and(|old| old == text.as_bytes()))
        {
            return Err(Error::Exists(path));
        }
    }
    Ok(())
}

fn print(text: &str) -> Result<(), Error> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::File("to standard output".into(), error))
        }
        _ => Ok(()),
    }
}
