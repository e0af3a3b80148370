//! Question files: one question, with a small program for each language that can express it.
//!
//! A question without programs of its own takes those that the languages keep under its name.

use std::collections::BTreeMap;
use std::io;

use anyhow::{Result, bail};
use driver::render::printable;
use driver::{Files, Language};
use serde::Deserialize;
use syntax_core::{Source, either, quoted};
use typelab_cases::toml_file::{problem_at, read_toml};
use typelab_cases::{ANSWERS, Problem};

use crate::corpus_file;

/// The newest version of the file format. Every older one must stay readable.
const FORMAT: u32 = 1;

/// At most this many faulty files are listed.
const MOST_PROBLEMS: usize = 50;

/// One question, with what each language says to it. In its prose, backticks mark code.
pub struct Question {
    /// The file's path in its folder, without `.toml`.
    pub name: String,
    /// The question itself.
    pub text: String,
    /// The heading that it stands under.
    pub topic: Option<String>,
    /// What to learn from the answers. It may give them away.
    pub note: Option<String>,
    /// The standard input of every program.
    pub stdin: String,
    programs: BTreeMap<String, Source>,
    inexpressible: BTreeMap<String, String>,
    remarks: BTreeMap<String, String>,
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
    #[serde(default)]
    remarks: BTreeMap<String, String>,
}

/// What one language's corpus says to questions, by their names.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Answers {
    #[serde(rename = "format")]
    _format: Option<u32>,
    programs: BTreeMap<String, String>,
    inexpressible: BTreeMap<String, String>,
    remarks: BTreeMap<String, String>,
}

/// The languages at hand, each with its answers.
struct Panel(Vec<(&'static Language, Answers)>);

impl Panel {
    fn new(languages: &[&'static Language]) -> Result<Panel, Problem> {
        let members = languages.iter().map(|&language| {
            let file = corpus_file(language, ANSWERS)?;
            let answers = file.map(|file| read_toml(&file, FORMAT)).transpose()?;
            Ok((language, answers.unwrap_or_default()))
        });
        members.collect::<Result<_, _>>().map(Panel)
    }

    fn names(&self) -> impl Iterator<Item = &'static str> {
        self.0.iter().map(|(language, _)| language.name())
    }

    fn has_program(&self, question: &str) -> bool {
        self.0.iter().any(|(_, answers)| answers.programs.contains_key(question))
    }

    fn answer(&self, question: &str, file: &mut File) {
        for (language, answers) in &self.0 {
            let entry = |text: &String| (language.name().to_owned(), text.clone());
            file.programs.extend(answers.programs.get(question).map(entry));
            file.inexpressible.extend(answers.inexpressible.get(question).map(entry));
            if let Some((name, remark)) = answers.remarks.get(question).map(entry) {
                file.remarks.entry(name).or_insert(remark);
            }
        }
    }
}

impl Question {
    /// The program that puts the question to `language`.
    pub fn program(&self, language: &Language) -> Option<&Source> {
        self.programs.get(language.name())
    }

    /// Why `language` cannot express the question.
    pub fn reason(&self, language: &Language) -> Option<&str> {
        self.inexpressible.get(language.name()).map(String::as_str)
    }

    /// What there is to say about the answer of `language` alone.
    pub fn remark(&self, language: &Language) -> Option<&str> {
        self.remarks.get(language.name()).map(String::as_str).filter(|remark| !remark.is_empty())
    }

    fn parse(name: &str, source: &Source, panel: &Panel) -> Result<Question, Problem> {
        let mut file: File = read_toml(source, FORMAT)?;
        if file.programs.is_empty() {
            panel.answer(name, &mut file);
        }
        file.check(panel).map_err(|(keys, message)| problem_at(source, &keys, message))?;
        let program = |(language, text): (String, String)| {
            let source = Source::new(format!("{name}.{language}"), text);
            (language, source)
        };
        let prose = |text: Option<String>| Some(one_line(&text?)).filter(|text| !text.is_empty());
        let entry = |(language, text): (String, String)| (language, one_line(&text));
        Ok(Question {
            name: name.to_owned(),
            text: prose(file.question).unwrap_or_default(),
            topic: prose(file.topic),
            note: prose(file.note),
            stdin: file.stdin,
            programs: file.programs.into_iter().map(program).collect(),
            inexpressible: file.inexpressible.into_iter().map(entry).collect(),
            remarks: file.remarks.into_iter().map(entry).collect(),
        })
    }
}

impl File {
    /// A fault is the path of the key to point at, and the cause.
    fn check(&self, panel: &Panel) -> Result<(), (Vec<&str>, String)> {
        for (table, entries) in [
            ("programs", &self.programs),
            ("inexpressible", &self.inexpressible),
            ("remarks", &self.remarks),
        ] {
            let is_known = |key: &&String| panel.names().any(|known| known == *key);
            if let Some(key) = entries.keys().find(|key| !is_known(key)) {
                return Err((vec![table, key], unknown_language(key, table, panel)));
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
            let language = panel.names().next().unwrap_or_default();
            let message = format!(
                "there is no program; below a line `[programs]`, write one as `{language} = '''...'''`"
            );
            return Err((vec!["programs"], message));
        }
        Ok(())
    }
}

fn unknown_language(key: &str, table: &str, panel: &Panel) -> String {
    if ["question", "topic", "note", "stdin"].contains(&key) {
        return format!("`{key}` belongs at the top of the file, above `[{table}]`");
    }
    let names = either(panel.names().map(quoted));
    format!("unknown language {}, expected {names}", quoted(key))
}

fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The built-in questions that at least one of `languages` has a program for, by topic and name.
pub fn built_in(languages: &[&'static Language]) -> Result<Vec<Question>> {
    static QUESTIONS: Files = include!(concat!(env!("OUT_DIR"), "/questions.rs"));
    let panel = Panel::new(languages)?;
    let files = QUESTIONS.iter().filter_map(|&(path, bytes)| {
        let name = without_extension(path).filter(|name| panel.has_program(name))?;
        Some((name, path.to_owned(), Ok(bytes.to_vec())))
    });
    let questions = load_for(&panel, files)?;
    if questions.is_empty() {
        let names = either(panel.names().map(str::to_owned));
        bail!(
            "the corpus of {names} has no answers (`{ANSWERS}`); ask your own with `--questions`"
        );
    }
    Ok(questions)
}

pub(super) fn without_extension(path: &str) -> Option<&str> {
    let (name, extension) = path.rsplit_once('.')?;
    extension.eq_ignore_ascii_case("toml").then_some(name)
}

/// Reads `(name, path, bytes)` triples, and sorts them by topic and then by name.
pub(super) fn load<'a>(
    languages: &[&'static Language],
    files: impl Iterator<Item = (&'a str, String, io::Result<Vec<u8>>)>,
) -> Result<Vec<Question>> {
    let panel = Panel::new(languages)?;
    load_for(&panel, files)
}

fn load_for<'a>(
    panel: &Panel,
    files: impl Iterator<Item = (&'a str, String, io::Result<Vec<u8>>)>,
) -> Result<Vec<Question>> {
    let (mut questions, mut problems) = (Vec::new(), Vec::new());
    for (name, path, bytes) in files {
        let question = bytes
            .map_err(|error| Problem::new(&path, format!("cannot read this: {error}")))
            .and_then(|bytes| Source::decode(&path, bytes).map_err(|e| Problem::new(&path, e)))
            .and_then(|source| Question::parse(name, &source, panel));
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
