//! Question files: one question, with a small program for each language that can express it.

use std::collections::BTreeMap;
use std::io;
use std::path::Path;

use anyhow::{Result, bail};
use driver::Language;
use driver::render::printable;
use serde::Deserialize;
use syntax_core::{Source, Suggester, either, quoted};

use crate::LANGUAGES;
use crate::cases::Problem;
use crate::cases::files::{files_under, read_file};
use crate::cases::toml_file::{problem_at, read_toml};

/// The newest version of the file format. Every older one must stay readable.
const FORMAT: u32 = 1;

/// At most this many faulty files are listed.
const MOST_PROBLEMS: usize = 50;

pub(super) struct Question {
    /// The file's path in its folder, without `.toml`.
    pub(super) name: String,
    pub(super) text: String,
    pub(super) topic: Option<String>,
    pub(super) note: Option<String>,
    pub(super) stdin: String,
    programs: BTreeMap<String, Source>,
    inexpressible: BTreeMap<String, String>,
}

/// A question as it is written.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "format")]
    _format: Option<u32>,
    question: Option<String>,
    topic: Option<String>,
    note: Option<String>,
    #[serde(default)]
    stdin: String,
    #[serde(default)]
    programs: BTreeMap<String, String>,
    #[serde(default)]
    inexpressible: BTreeMap<String, String>,
}

impl Question {
    pub(super) fn program(&self, language: &Language) -> Option<&Source> {
        self.programs.get(language.name())
    }

    /// Why `language` cannot express the question.
    pub(super) fn reason(&self, language: &Language) -> Option<&str> {
        self.inexpressible.get(language.name()).map(String::as_str)
    }

    fn parse(name: &str, source: &Source) -> Result<Question, Problem> {
        let file: File = read_toml(source, FORMAT)?;
        file.check().map_err(|(keys, message)| problem_at(source, &keys, message))?;
        let program = |(language, text): (String, String)| {
            let source = Source::new(format!("{name}.{language}"), text);
            (language, source)
        };
        let prose = |text: Option<String>| Some(one_line(&text?)).filter(|text| !text.is_empty());
        let reason = |(language, reason): (String, String)| (language, one_line(&reason));
        Ok(Question {
            name: name.to_owned(),
            text: prose(file.question).unwrap_or_default(),
            topic: prose(file.topic),
            note: prose(file.note),
            stdin: file.stdin,
            programs: file.programs.into_iter().map(program).collect(),
            inexpressible: file.inexpressible.into_iter().map(reason).collect(),
        })
    }
}

impl File {
    /// A fault is the path of the key to point at, and the cause.
    fn check(&self) -> Result<(), (Vec<&str>, String)> {
        for (table, entries) in
            [("programs", &self.programs), ("inexpressible", &self.inexpressible)]
        {
            let is_known = |key: &&String| LANGUAGES.iter().any(|known| known.name() == *key);
            if let Some(key) = entries.keys().find(|key| !is_known(key)) {
                return Err((vec![table, key], unknown_language(key, table)));
            }
        }
        if let Some(key) = self.inexpressible.keys().find(|&key| self.programs.contains_key(key)) {
            let message = format!("`{key}` has a program, so it cannot also be inexpressible");
            return Err((vec!["inexpressible", key], message));
        }
        if self.question.as_ref().is_none_or(|text| text.trim().is_empty()) {
            let message = "there is no question; start with a line such as \
                `question = \"Can strings be compared?\"`";
            return Err((vec!["question"], message.to_owned()));
        }
        if self.programs.is_empty() {
            let message = "there is no program; below a line `[programs]`, \
                write one such as `cuppa4 = '''put 1;'''`";
            return Err((vec!["programs"], message.to_owned()));
        }
        Ok(())
    }
}

fn unknown_language(key: &str, table: &str) -> String {
    if ["question", "topic", "note", "stdin"].contains(&key) {
        return format!("`{key}` belongs at the top of the file, above `[{table}]`");
    }
    let names = either(LANGUAGES.iter().map(|language| quoted(language.name())));
    format!("unknown language {}, expected {names}", quoted(key))
}

fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

pub(super) fn built_in() -> Result<Vec<Question>> {
    load(crate::built_in("compare").filter_map(|(path, bytes)| {
        let name = without_extension(path.strip_prefix("compare/")?)?;
        Some((name, path.to_owned(), Ok(bytes.to_vec())))
    }))
}

/// The questions under `folder`, at any depth, or the one that it is. Other files are passed over.
pub(super) fn in_folder(folder: &Path) -> Result<Vec<Question>> {
    let files = match folder.file_name().filter(|_| folder.is_file()) {
        Some(name) => vec![(name.to_string_lossy().into_owned(), folder.to_owned())],
        None => files_under(folder).or_else(|problem| bail!(printable(&problem.to_string())))?,
    };
    let questions = load(files.iter().filter_map(|(relative, path)| {
        // Some editors add `.txt` to whatever name they are given.
        let name = without_extension(relative.strip_suffix(".txt").unwrap_or(relative))?;
        Some((name, path.display().to_string(), read_file(path)))
    }))?;
    if questions.is_empty() {
        let folder = printable(&folder.display().to_string());
        bail!("{folder}: there are no questions here; a question is a file `NAME.toml`");
    }
    Ok(questions)
}

fn without_extension(path: &str) -> Option<&str> {
    let (name, extension) = path.rsplit_once('.')?;
    extension.eq_ignore_ascii_case("toml").then_some(name)
}

/// Reads `(name, path, bytes)` triples, and sorts them by topic and then by name.
fn load<'a>(
    files: impl Iterator<Item = (&'a str, String, io::Result<Vec<u8>>)>,
) -> Result<Vec<Question>> {
    let (mut questions, mut problems) = (Vec::new(), Vec::new());
    for (name, path, bytes) in files {
        let question = bytes
            .map_err(|error| Problem::new(&path, format!("cannot read this: {error}")))
            .and_then(|bytes| Source::decode(&path, bytes).map_err(|e| Problem::new(&path, e)))
            .and_then(|source| Question::parse(name, &source));
        match question {
            Ok(question) => questions.push(question),
            Err(problem) => problems.push(printable(&problem.to_string())),
        }
    }
    match problems.len() {
        0 => questions.sort_by(|a, b| (&a.topic, &a.name).cmp(&(&b.topic, &b.name))),
        1 => bail!(problems.concat()),
        total => {
            problems.truncate(MOST_PROBLEMS);
            bail!("{total} question files cannot be used\n  {}", problems.join("\n  "))
        }
    }
    Ok(questions)
}

/// The questions with these names, in this order. With no names, all of them.
pub(super) fn select(mut all: Vec<Question>, names: &[String]) -> Result<Vec<Question>> {
    if names.is_empty() {
        return Ok(all);
    }
    let mut chosen: Vec<Question> = Vec::new();
    for name in names {
        let name = without_extension(name).unwrap_or(name);
        match all.iter().position(|question| question.name == name) {
            Some(index) => chosen.push(all.remove(index)),
            None if chosen.iter().any(|question| question.name == name) => {}
            None => bail!(unknown_question(name, &all)),
        }
    }
    Ok(chosen)
}

fn unknown_question(name: &str, all: &[Question]) -> String {
    let names = || all.iter().map(|question| question.name.as_str());
    let closest = Suggester::default().closest(name, names().map(|name| (name, name)));
    let word = name.to_lowercase();
    let mut similar = indexmap::IndexSet::<&str>::from_iter(closest);
    similar.extend(names().filter(|known| known.contains(&word)));
    let advice = match crate::language(name) {
        Some(language) => format!("to pick a language, write `--lang {}`", language.name()),
        None if Path::new(name).is_dir() => "a folder of questions goes after `--questions`".into(),
        None if similar.is_empty() => "`typelab compare` gives their names in brackets".into(),
        None => format!("did you mean {}?", either(similar.into_iter().take(5).map(quoted))),
    };
    format!("there is no question {}; {advice}", quoted(name))
}
