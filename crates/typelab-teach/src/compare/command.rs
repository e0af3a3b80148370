//! The verb `compare`.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use driver::render::printable;
use driver::{Language, Session, Status};
use syntax_core::{Suggester, either, quoted};
use typelab_cases::files::{files_under, read_file};
use typing_core::Concept;

use super::question::{self, Question, without_extension};
use super::{Subject, answer, document, html, json, latex, markdown, text};
use crate::options::{chosen_languages, concept_parser};

const EXAMPLES: &str = "Examples:
  {program} compare
  {program} compare negative-division{lang}
  {program} compare --concept assignment --format latex > assignment.tex
  {program} compare --questions week3/ --format html > week3.html";

const LATEX_NEEDS_A_CONCEPT: &str = "`--format latex` is for the figures of `--concept`; \
    questions and lattices come as `text`, `markdown`, `html` or `json`";

/// Put the same questions to every language, or set their types or rules side by side
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Show the programs and diagnostics of these questions; the table gives their names
    #[arg(value_name = "QUESTION")]
    names: Vec<String>,

    /// The languages to show, in this order and separated by commas; by default all
    #[arg(long = "lang", value_name = "LANGUAGE", value_delimiter = ',')]
    #[arg(ignore_case = true)]
    languages: Vec<String>,

    /// Ask the questions in this folder, a TOML file each, instead of the built-in ones
    #[arg(long, value_name = "DIR")]
    questions: Option<PathBuf>,

    /// Draw the order of each language's types, with its joins and what is assignable
    #[arg(long, conflicts_with_all = ["names", "questions", "concept"])]
    lattices: bool,

    /// Set the languages' figures and rules on one concept side by side
    #[arg(long, conflicts_with_all = ["names", "questions"])]
    #[arg(ignore_case = true, value_parser = concept_parser())]
    concept: Option<Concept>,

    /// How to write the result; `html` is one page that needs no other file, and `latex` is for
    /// --concept
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Markdown,
    Html,
    Latex,
    Json,
}

/// Carries out `compare`. A rejected program is an answer, and no failure.
pub fn run(args: &Args, session: &Session) -> Result<Status> {
    driver::with_deep_stack(|| {
        let languages = chosen_languages(&args.languages, session);
        let (questions, rows);
        let subject = if let Some(concept) = args.concept {
            Subject::Concept(concept)
        } else if args.lattices {
            Subject::Lattices
        } else {
            let all = match &args.questions {
                Some(folder) => in_folder(folder, session.languages())?,
                None => question::built_in(session.languages())?,
            };
            questions = select(all, &args.names, session)?;
            rows = answer::ask(&questions, &languages, session.options());
            if args.names.is_empty() { Subject::Table(&rows) } else { Subject::Questions(&rows) }
        };
        let mut out = BufWriter::new(io::stdout());
        let blocks = || document::blocks(subject, &languages);
        match args.format {
            Format::Text => text::write(&mut out, &blocks()?, session.output_style(), width())?,
            Format::Markdown => markdown::write(&mut out, &blocks()?)?,
            Format::Html => html::write(&mut out, &document::page(subject, &languages)?)?,
            Format::Latex => {
                let concept = args.concept.context(LATEX_NEEDS_A_CONCEPT)?;
                write!(out, "{}", latex::document(concept, &languages)?)?
            }
            Format::Json => json::write(&mut out, subject, &languages)?,
        }
        out.flush()?;
        Ok(Status::Accepted)
    })
}

/// The terminal's width. A pipe has none, so that no name is broken there.
fn width() -> Option<usize> {
    let terminal = terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0.into());
    terminal.or_else(|| std::env::var("COLUMNS").ok()?.parse().ok())
}

/// The questions under `folder`, at any depth, or the one that it is. Other files are passed over.
fn in_folder(folder: &Path, languages: &[&'static Language]) -> Result<Vec<Question>> {
    let files = match folder.file_name().filter(|_| folder.is_file()) {
        Some(name) => vec![(name.to_string_lossy().into_owned(), folder.to_owned())],
        None => files_under(folder).or_else(|problem| bail!(printable(&problem.to_string())))?,
    };
    let questions = question::load(
        languages,
        files.iter().filter_map(|(relative, path)| {
            // Some editors add `.txt` to whatever name they are given.
            let name = without_extension(relative.strip_suffix(".txt").unwrap_or(relative))?;
            Some((name, path.display().to_string(), read_file(path)))
        }),
    )?;
    if questions.is_empty() {
        let folder = printable(&folder.display().to_string());
        bail!("{folder}: there are no questions here; a question is a file `NAME.toml`");
    }
    Ok(questions)
}

/// The questions with these names, in this order. With no names, all of them.
fn select(mut all: Vec<Question>, names: &[String], session: &Session) -> Result<Vec<Question>> {
    if names.is_empty() {
        return Ok(all);
    }
    let mut chosen: Vec<Question> = Vec::new();
    for name in names {
        let name = without_extension(name).unwrap_or(name);
        match all.iter().position(|question| question.name == name) {
            Some(index) => chosen.push(all.remove(index)),
            None if chosen.iter().any(|question| question.name == name) => {}
            None => bail!(unknown_question(name, &all, session)),
        }
    }
    Ok(chosen)
}

fn unknown_question(name: &str, all: &[Question], session: &Session) -> String {
    let names = || all.iter().map(|question| question.name.as_str());
    let closest = Suggester::default().closest(name, names().map(|name| (name, name)));
    let word = name.to_lowercase();
    let mut similar = indexmap::IndexSet::<&str>::from_iter(closest);
    similar.extend(names().filter(|known| known.contains(&word)));
    let advice = match Language::named(session.languages(), name) {
        Some(language) => format!("to pick a language, write `--lang {}`", language.name()),
        None if Path::new(name).is_dir() => "a folder of questions goes after `--questions`".into(),
        None if similar.is_empty() => {
            format!("`{} compare` gives their names in brackets", session.program())
        }
        None => format!("did you mean {}?", either(similar.into_iter().take(5).map(quoted))),
    };
    format!("there is no question {}; {advice}", quoted(name))
}
