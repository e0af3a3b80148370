//! `expect`: writes what the reference makes of a teacher's programs, so that they become cases.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use driver::{Language, Session, Status};
use syntax_core::{Diagnostic, Phase, Source, count};

use crate::compiler::{Attempt, Compiler, Task};
use crate::files::{files_under, read_file};
use crate::reference::Reference;
use crate::{Expectation, FurtherError, Run, Verdict, parse};

/// Far more work than suits a test, and used up within seconds by a program that never ends.
const FUEL: u64 = 20_000_000;

const EXAMPLES: &str = "\
A program's input is the file NAME.in beside it. Read what is written before you grade with it: \
it is what the reference does, which may not be what you meant the program to do.

Examples:
  {program} expect my-cases/
  {program} expect{lang} sum.txt --force";

/// Write NAME.toml beside each program, from the reference, to make it a test case
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The programs, or folders of them
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,

    /// Replace expectations that exist; their note, decisions and input are kept
    #[arg(long)]
    force: bool,
}

/// Carries out the command. A program that cannot be used does not hold up the others.
pub fn run(args: &Args, session: &Session) -> Result<Status> {
    let mut programs = Vec::new();
    for path in &args.paths {
        if path.is_dir() {
            let files = files_under(path)?.into_iter().map(|(_, file)| file);
            programs.extend(files.filter(|file| is_program(file, session)));
        } else {
            programs.push(path.clone());
        }
    }
    ensure!(
        !programs.is_empty(),
        "found no programs; their extension is the language's name, or `txt`"
    );
    let (mut status, mut kept) = (Status::Accepted, 0);
    for program in &programs {
        if !args.force
            && program.with_extension("toml").symlink_metadata().is_ok()
            && is_program(program, session)
        {
            kept += 1;
            continue;
        }
        match write(program, session) {
            Ok(summary) => drop(writeln!(
                io::stdout(),
                "wrote {}: {summary}",
                program.with_extension("toml").display()
            )),
            Err(error) => status = session.refuse(format!("{}: {error:#}", program.display())),
        }
    }
    if kept > 0 {
        let kept = count(kept, "program");
        writeln!(io::stdout(), "kept the expectations of {kept}; `--force` replaces them").ok();
    }
    Ok(status)
}

fn is_program(file: &Path, session: &Session) -> bool {
    let extension = file.extension().unwrap_or_default().to_string_lossy();
    let named = Language::named(session.languages(), &extension);
    extension.eq_ignore_ascii_case("txt")
        || named.is_some_and(|named| session.chosen().is_none_or(|chosen| chosen == named))
}

fn decode(file: &Path) -> Result<Source> {
    let bytes = read_file(file).with_context(|| format!("cannot read {}", file.display()))?;
    Ok(Source::decode(file.display().to_string(), bytes)?)
}

/// Writes the expectations for `program`, and sums them up.
fn write(program: &Path, session: &Session) -> Result<String> {
    ensure!(
        is_program(program, session),
        "the extension of a case is its language's name, or `txt`"
    );
    let source = decode(program)?;
    let language = session.language_of(&source).map_err(anyhow::Error::msg)?;
    let (target, input) = (program.with_extension("toml"), program.with_extension("in"));
    let old =
        decode(&target).ok().and_then(|file| parse::parse(&file, language.system().rules).ok());
    let old = old.unwrap_or(Expectation::new(Verdict::Ok));
    let stdin = match old.run {
        _ if input.exists() => decode(&input)?.text().to_owned(),
        Some(run) => run.stdin,
        None => String::new(),
    };
    let (mut expect, summary) = expectation(language, &source, &stdin)?;
    (expect.note, expect.decisions) = (old.note, old.decisions);
    fs::write(&target, expect.to_string())
        .with_context(|| format!("cannot write {}", target.display()))?;
    Ok(summary)
}

fn attempt(language: &'static Language, strict: bool, task: Task<'_>) -> Result<Attempt> {
    let reference = Reference { strict, ..Reference::bounded(language, FUEL) };
    match reference.attempt(task) {
        Ok(attempt) if attempt.accepted.is_ok() => Ok(attempt),
        _ => bail!("the program passes a limit of the reference"),
    }
}

fn expectation(
    language: &'static Language,
    source: &Source,
    stdin: &str,
) -> Result<(Expectation, String)> {
    let task = Task { source, input: stdin, run: true };
    let strict = attempt(language, true, task)?;
    let errors = |attempt: &Attempt| -> Vec<Diagnostic> {
        attempt.diagnostics.iter().flatten().filter(|found| found.is_error()).cloned().collect()
    };
    let place =
        |error: &Diagnostic| (error.rule.map(str::to_owned), Some(source.line(error.span.start)));
    let found = errors(&strict);
    if let Some((first, rest)) = found.split_first().filter(|(first, _)| first.phase != Phase::Run)
    {
        let mut expect = Expectation::new(Verdict::of(first.phase).unwrap_or(Verdict::Type));
        (expect.rule, expect.line) = place(first);
        expect.also =
            rest.iter().map(place).map(|(rule, line)| FurtherError { rule, line }).collect();
        let lenient = errors(&attempt(language, false, Task { run: false, ..task })?);
        expect.strict = lenient.iter().map(place).ne(found.iter().map(place)).then_some(true);
        let several =
            if rest.is_empty() { "" } else { "; it has several, so a rejection proves little" };
        let (verdict, line) = (expect.verdict.name(), source.line(first.span.start));
        return Ok((expect, format!("a {verdict} error on line {line}{several}")));
    }
    let only_checked = |why: &str| Ok((Expectation::new(Verdict::Ok), format!("valid{why}")));
    let Some(execution) = strict.execution else { return only_checked("") };
    if execution.status.is_err() {
        return only_checked(", but only to be checked, as its run does not end");
    }
    let mut run = Run::new(stdin, execution.stdout);
    let mut summary = format!("valid, and prints {}", count(run.stdout.lines().count(), "line"));
    if let Some(error) = found.first() {
        if error.rule == Some("bad-input") && stdin.is_empty() {
            return only_checked(
                ", but only to be checked, as it reads input and has no `.in` file",
            );
        }
        run.exit = crate::expectation::RUN_TIME_ERROR;
        (run.error, run.line) = place(error);
        summary += &format!(" before a run-time error: {}", error.message);
    }
    Ok((Expectation::running(run), summary))
}
