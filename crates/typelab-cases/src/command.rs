//! `test`: tries a folder of cases on the built-in compilers.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use driver::{Language, Session, Status};

use crate::audit::Demands;
use crate::{Audit, Case, Loader, Renderings};

const EXAMPLES: &str = "Examples:
  {program} test
  {program} test{lang} my-cases/
  {program} test corpus/ --filter rules/ --bless";

/// Try a folder of cases on the built-in compiler: verdicts, rules, lines and output
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The cases, or a folder with a folder of them for each language [default: the built-in ones]
    #[arg(value_name = "DIR")]
    folder: Option<PathBuf>,

    /// Try only the cases whose path contains this text
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
    filter: String,

    /// Rewrite the renderings (NAME.stderr) of the cases that otherwise pass
    #[arg(long, requires = "folder")]
    bless: bool,
}

/// Carries out the command. The status is that of a rejection if a case fails.
pub fn run(args: &Args, session: &Session) -> Result<Status> {
    let languages = session.chosen().map_or(session.languages().to_vec(), |chosen| vec![chosen]);
    let filter = &args.filter.replace('\\', "/");
    let renderings = if args.bless { Renderings::Bless } else { Renderings::Compare };
    let (mut tried, mut failures) = (0, 0);
    for language in languages {
        let (folder, cases) = load(args.folder.as_deref(), language, session)?;
        // A folder with examples of rules is a corpus, and so needs them for every rule.
        let is_corpus = cases.iter().any(|case| is_example_of_rule(case, language));
        let audit =
            Audit::of_cases(language, cases, &folder, Demands { filter, renderings, is_corpus })?;
        if audit.cases() + audit.failures() > 0 {
            // The exit status tells the result even if nobody is reading.
            writeln!(io::stdout(), "{audit}").ok();
        }
        tried += audit.cases();
        failures += audit.failures();
    }
    if failures > 0 {
        writeln!(io::stdout(), "cases that failed or are missing: {failures}").ok();
        return Ok(Status::Rejected);
    }
    ensure!(tried > 0, why_none(args));
    writeln!(io::stdout(), "cases passed: all {tried}").ok();
    Ok(Status::Accepted)
}

/// The folder that holds the cases of `language`, and those cases.
fn load(
    given: Option<&Path>,
    language: &Language,
    session: &Session,
) -> Result<(PathBuf, Vec<Case>)> {
    let loader = Loader::new(language.name(), language.system().rules).among(session.languages());
    let Some(given) = given else {
        return Ok((PathBuf::new(), loader.files(language.corpus().iter().copied())?));
    };
    let is_sorted = session.languages().iter().any(|each| given.join(each.name()).is_dir());
    let folder = if is_sorted { given.join(language.name()) } else { given.to_owned() };
    if is_sorted && !folder.is_dir() {
        return Ok((folder, Vec::new()));
    }
    let cases = loader.folder(&folder)?;
    if !is_sorted
        && session.chosen().is_none()
        && let Some(case) = cases.iter().find(|case| !case.path().ends_with(language.name()))
    {
        let file = folder.join(case.path());
        bail!("cannot tell which language {} is in; choose it with `--lang`", file.display());
    }
    Ok((folder, cases))
}

fn is_example_of_rule(case: &Case, language: &Language) -> bool {
    let rule = case.name().strip_prefix("rules/").and_then(|name| name.strip_suffix("-broken"));
    rule.is_some_and(|rule| language.system().rule(rule).is_some())
}

fn why_none(args: &Args) -> String {
    match &args.folder {
        _ if !args.filter.is_empty() => format!("no case has `{}` in its path", args.filter),
        Some(folder) => format!(
            "{} holds no cases; a case is a program with NAME.toml beside it",
            folder.display()
        ),
        None => "the language has no corpus; name a folder of cases".to_owned(),
    }
}
