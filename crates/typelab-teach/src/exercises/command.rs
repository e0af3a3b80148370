//! The verb `exercises`.

use std::io::{self, Write};

use anyhow::Result;
use driver::{Session, Status};
use typing_core::Concept;

use super::audit::audit;
use super::format::{Sheet, html, json, latex, markdown};
use super::kinds::Kind;
use super::material::Material;
use super::sheet::{Request, sheet};
use crate::options::{chosen_languages, concept_parser, one_of};

const EXAMPLES: &str = "Examples:
  {program} exercises{lang} --seed 7 --count 5
  {program} exercises{lang} --seed 7 --format latex > sheet.tex
  {program} exercises{lang} --seed 7 --format latex --answers > key.tex
  {program} exercises --concept assignment --kind find-error";

/// Make a problem sheet, or its key; each seed gives another sheet
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The languages to take in turn, separated by commas; by default all
    #[arg(long = "lang", value_name = "LANGUAGE", value_delimiter = ',', ignore_case = true)]
    languages: Vec<String>,

    /// Chooses the sheet, such as a student's number; the same seed gives the same sheet anywhere
    #[arg(long, value_name = "N", default_value_t = 1, allow_negative_numbers = true)]
    seed: u64,

    /// How many exercises the sheet has
    #[arg(long, value_name = "K", default_value_t = 5, allow_negative_numbers = true)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1000))]
    count: u16,

    /// The kinds to take in turn, separated by commas; by default all that can be made
    #[arg(long = "kind", value_name = "KIND", value_delimiter = ',', ignore_case = true)]
    #[arg(value_parser = one_of(Kind::ALL, Kind::name, Kind::title))]
    kinds: Vec<Kind>,

    /// Keep to exercises on one concept
    #[arg(long, ignore_case = true, value_parser = concept_parser())]
    concept: Option<Concept>,

    /// Write the key: the same sheet, with its answers and their reasons
    #[arg(long)]
    answers: bool,

    /// How to write the sheet; `html` is one page that needs no other file
    #[arg(long, value_enum, default_value_t = Format::Markdown)]
    format: Format,

    /// Make no sheet, but try every program and slip in the languages' `exercises.toml`
    #[arg(long, conflicts_with_all = ["count", "kinds", "concept", "answers", "format"])]
    check: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Markdown,
    Latex,
    Html,
    Json,
}

/// Carries out `exercises`.
pub fn run(args: &Args, session: &Session) -> Result<Status> {
    driver::with_deep_stack(|| {
        let languages = chosen_languages(&args.languages, session);
        if args.check {
            for language in languages {
                writeln!(io::stdout(), "{}", audit(&Material::of(language)?, args.seed)?)?;
            }
            return Ok(Status::Accepted);
        }
        let (seed, kinds, concept) = (args.seed, args.kinds.clone(), args.concept);
        let exercises =
            sheet(&languages, &Request { seed, count: args.count.into(), kinds, concept })?;
        let sheet = Sheet { exercises: &exercises, seed, is_key: args.answers };
        let text = match args.format {
            Format::Markdown => markdown::write(&sheet),
            Format::Latex => latex::write(&sheet),
            Format::Html => html::write(&sheet),
            Format::Json => json::write(&sheet),
        };
        io::stdout().write_all(text.as_bytes())?;
        Ok(Status::Accepted)
    })
}
