//! `explain`: one rule, warning or run-time error, the list of them all, or a rule sheet.

use std::io::{self, Write};

use syntax_core::{Suggester, either, quoted};
use typing_core::FigureError;

use super::Session;
use crate::language::Language;
use crate::sheet::{self, Sheet, Topic};
use crate::status::Status;

/// The arguments of `explain`.
#[derive(clap::Args)]
pub struct Args {
    /// The name of a rule, a warning or a run-time error, as a diagnostic gives it
    rule: Option<String>,

    /// How to show it; without a name, all but `text` give the whole type system as a rule sheet
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// For the terminal
    Text,
    /// A LaTeX document
    Latex,
    /// One offline page
    Html,
    /// Markdown
    Markdown,
    /// One JSON object a line, for each language
    Json,
}

/// A language, and the topic that is asked of it; `None` for all of them.
type Subject = (&'static Language, Option<Topic>);

pub(crate) fn run(args: &Args, session: &Session) -> io::Result<Status> {
    let languages = session.candidates();
    let wanted = args.rule.as_ref().map(|name| name.to_lowercase().replace('_', "-"));
    let subject = |&language: &&'static Language| match &wanted {
        Some(name) => Topic::named(language, name).map(|topic| (language, Some(topic))),
        None => Some((language, None)),
    };
    let subjects: Vec<Subject> = languages.iter().filter_map(subject).collect();
    if let (Some(name), Some(wanted), []) = (&args.rule, &wanted, &subjects[..]) {
        return Ok(session.refuse(unknown_name(name, wanted, languages, session)));
    }
    match document(&subjects, args.format, session) {
        Ok(text) => io::stdout().write_all(text.as_bytes()).map(|()| Status::Accepted),
        Err(error) => Ok(session.refuse(error)),
    }
}

fn document(
    subjects: &[Subject],
    format: Format,
    session: &Session,
) -> Result<String, FigureError> {
    let json = |&(language, topic): &Subject| match topic {
        Some(topic) => sheet::topic_json(language, topic),
        None => sheet::language_json(language),
    };
    let sheet = || sheet(subjects, format, session);
    Ok(match format {
        Format::Text if subjects.iter().all(|(_, topic)| topic.is_none()) => format!(
            "{}\nA rule marked * can fail. `{program} explain NAME` tells more, and\n\
             `{program} explain --format html` gives a rule sheet with all the figures.\n",
            sheet()?.text(session.output_style()),
            program = session.program
        ),
        Format::Text => sheet()?.text(session.output_style()),
        Format::Latex => sheet()?.latex(),
        Format::Html => sheet()?.html_page(),
        Format::Markdown => sheet()?.markdown(),
        Format::Json => {
            subjects.iter().map(|it| Ok(format!("{}\n", json(it)?))).collect::<Result<_, _>>()?
        }
    })
}

fn sheet(subjects: &[Subject], format: Format, session: &Session) -> Result<Sheet, FigureError> {
    let mut sheet = Sheet::default();
    for &(language, topic) in subjects {
        sheet.append(match topic {
            Some(topic) => Sheet::explaining(language, topic)?,
            None if format == Format::Text => Sheet::index(language),
            None => Sheet::of(language)?,
        });
    }
    if let Some((_, Some(Topic::Rule(rule)))) = subjects.first() {
        let mut others = session.languages.clone();
        others.retain(|other| subjects.iter().all(|(shown, _)| shown != other));
        sheet.append(Sheet::counterparts(rule, &others));
    }
    Ok(sheet)
}

fn unknown_name(name: &str, wanted: &str, languages: &[&Language], session: &Session) -> String {
    if let Some(owner) =
        session.languages.iter().find(|other| Topic::named(other, wanted).is_some())
    {
        let command = session.explain_command(owner);
        return format!(
            "{} belongs to {}; `{command} {wanted}` explains it",
            quoted(name),
            owner.title()
        );
    }
    if let Some(advice) = languages.iter().find_map(|it| figure_advice(wanted, it, session)) {
        return advice;
    }
    let topics: Vec<Topic> = languages.iter().flat_map(|language| Topic::all(language)).collect();
    let closest = Suggester::default()
        .closest(wanted, topics.iter().map(|topic| (topic.name(), topic.name())));
    let shares_word = |topic: &&Topic| {
        let is_concept = |word| matches!(topic, Topic::Rule(rule) if rule.concept.name() == word);
        wanted
            .split('-')
            .any(|word| word.len() > 2 && (topic.name().contains(word) || is_concept(word)))
    };
    let mut similar = indexmap::IndexSet::<&str>::from_iter(closest);
    similar.extend(topics.iter().filter(shares_word).map(|topic| topic.name()));
    let advice = match similar.len() {
        0 => String::new(),
        _ => format!("did you mean {}? ", either(similar.into_iter().take(5).map(quoted))),
    };
    format!(
        "there is no rule, warning or run-time error {}; {advice}`{} explain` lists them all \
         (the message of a syntax or target error says all there is)",
        quoted(name),
        session.program
    )
}

/// Derivations name figures as well as rules. A figure is shown on the page of each of its rules.
fn figure_advice(name: &str, language: &Language, session: &Session) -> Option<String> {
    let figures = language.system().figures().ok()?;
    let figure = figures.iter().find(|figure| figure.name == name)?;
    let rule = language.system().rules.iter().find(|rule| figure.mentions(rule))?;
    let (title, command) = (language.title(), session.explain_command(language));
    Some(format!("`{name}` is a figure of {title}; `{command} {}` shows it", rule.name))
}
