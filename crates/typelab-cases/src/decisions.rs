//! The points that a course leaves open, and that the reference has had to decide.

use std::collections::BTreeMap;

use driver::Language;
use serde::Deserialize;
use syntax_core::Source;

use crate::error::unknown;
use crate::toml_file::read_toml;

/// The file in a language's corpus that lists its decisions. It is no case.
pub(crate) const DECISIONS: &str = "decisions.toml";

/// One open point.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Decision {
    /// What the reference does, for the reader of the file.
    #[serde(rename = "about")]
    _about: String,
    /// Whether it concerns only what a program does when it is run.
    #[serde(default)]
    pub run: bool,
    /// Whether it is that tokens may touch. Any program can be kept clear of that by blanks.
    #[serde(default)]
    pub touching_tokens: bool,
}

/// A language's decisions, by name.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Decisions {
    #[serde(default, rename = "format")]
    _format: u32,
    #[serde(default)]
    decisions: BTreeMap<String, Decision>,
}

impl Decisions {
    /// Those that the corpus of `language` lists, and those that its dialect inherits.
    pub fn of(language: &Language) -> Result<Decisions, String> {
        let mut all = Decisions::default();
        if let Some((_, bytes)) = language.corpus().iter().find(|(path, _)| *path == DECISIONS) {
            let file = Source::decode(DECISIONS, bytes.to_vec())
                .map_err(|error| format!("{DECISIONS}: {error}"))?;
            all = read_toml(&file, 1).map_err(|problem| problem.to_string())?;
        }
        for name in language.dialect().iter().flat_map(|dialect| dialect.decisions()) {
            all.decisions.entry(name.to_owned()).or_default();
        }
        Ok(all)
    }

    /// Each with its name, sorted.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Decision)> {
        self.decisions.iter().map(|(name, decision)| (name.as_str(), decision))
    }

    /// The names that a user has asked for, where `all` stands for every one.
    pub fn select(&self, asked: &[String]) -> Result<Vec<String>, String> {
        let known: Vec<&str> = self.iter().map(|(name, _)| name).collect();
        match asked.iter().find(|&name| name != "all" && !known.contains(&name.as_str())) {
            Some(name) if known.is_empty() => {
                Err(format!("unknown decision `{name}`; the language lists none"))
            }
            Some(name) => Err(unknown("decision", name, &known)),
            None => {
                let is_asked = |name: &&str| asked.iter().any(|each| each == name || each == "all");
                Ok(known.into_iter().filter(is_asked).map(str::to_owned).collect())
            }
        }
    }
}
