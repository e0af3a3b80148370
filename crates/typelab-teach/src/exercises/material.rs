//! What a language's exercises are made from: the `exercises.toml` of its corpus, or else the
//! examples of its rules.

use std::collections::BTreeMap;

use driver::Language;
use serde::Deserialize;
use syntax_core::{Diagnostics, Source, quoted};
use typelab_cases::toml_file::{problem_at, read_toml};
use typelab_cases::{EXERCISES, Problem};
use typing_core::{Concept, Rule};

use super::holes::Choices;
use crate::corpus_file;

/// The newest version of the file format. Every older one must stay readable.
const FORMAT: u32 = 1;

/// What a version is said to break if the grammar rejects it.
pub(super) const SYNTAX: &str = "syntax";

pub(super) struct Material {
    pub(super) language: &'static Language,
    pub(super) programs: BTreeMap<String, Template>,
    pub(super) versions: BTreeMap<String, Version>,
    /// Whether the programs were written for exercises, and are not just the rules' examples.
    pub(super) is_written: bool,
}

/// A valid program with holes.
#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Template {
    pub(super) text: String,
    #[serde(default)]
    pub(super) stdin: String,
    #[serde(default)]
    pub(super) vary: Choices,
    /// What running it teaches.
    #[serde(default)]
    concepts: Vec<String>,
    #[serde(default)]
    pub(super) slips: Vec<Slip>,
}

/// A mistake: with `wrong` in place of every `right`, the program breaks `rule` once.
#[derive(Deserialize)]
#[serde(from = "(String, String, String)")]
pub(super) struct Slip {
    pub(super) rule: String,
    pub(super) right: String,
    pub(super) wrong: String,
}

/// This language's wording of a program that other languages have under the same name.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Version {
    pub(super) text: String,
    #[serde(default)]
    pub(super) vary: Choices,
    /// A rule, or [`SYNTAX`]. A valid version has neither.
    pub(super) breaks: Option<String>,
    /// A sentence for the key.
    pub(super) why: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct File {
    #[serde(rename = "format")]
    _format: Option<u32>,
    programs: BTreeMap<String, Template>,
    versions: BTreeMap<String, Version>,
}

impl From<(String, String, String)> for Slip {
    fn from((rule, right, wrong): (String, String, String)) -> Slip {
        Slip { rule, right, wrong }
    }
}

impl Template {
    pub(super) fn teaches(&self, concept: Concept) -> bool {
        self.concepts.iter().any(|name| name == concept.name())
    }
}

impl Material {
    pub(super) fn of(language: &'static Language) -> Result<Material, Problem> {
        if let Some(source) = corpus_file(language, EXERCISES)? {
            return Material::read(language, &source);
        }
        let named = |rule: &&Rule| Some((rule.name.to_owned(), from_examples(language, rule)?));
        let programs = language.system().rules.iter().filter_map(named).collect();
        Ok(Material { language, programs, versions: BTreeMap::new(), is_written: false })
    }

    pub(super) fn read(language: &'static Language, source: &Source) -> Result<Material, Problem> {
        let File { programs, versions, .. } = read_toml(source, FORMAT)?;
        let material = Material { language, programs, versions, is_written: true };
        material.check().map_err(|(keys, message)| problem_at(source, &keys, message))?;
        Ok(material)
    }

    /// Whether the rule called `name` is on `concept`. Without a concept, any will do.
    pub(super) fn is_on(&self, name: &str, concept: Option<Concept>) -> bool {
        let rule = self.language.system().rule(name);
        concept.is_none_or(|concept| rule.is_some_and(|rule| rule.concept == concept))
    }

    /// A fault is the path of the key to point at, and the cause.
    fn check(&self) -> Result<(), ([&str; 3], String)> {
        for (name, template) in &self.programs {
            let is_known = |name: &&String| Concept::ALL.iter().any(|known| known.name() == *name);
            if let Some(unknown) = template.concepts.iter().find(|name| !is_known(name)) {
                let message = format!("there is no concept {}", quoted(unknown));
                return Err((["programs", name, "concepts"], message));
            }
            for slip in &template.slips {
                let keys = ["programs", name, "slips"];
                self.check_rule(&slip.rule).map_err(|message| (keys, message))?;
                if slip.right.is_empty() || !template.text.contains(&slip.right) {
                    return Err((keys, format!("the text has no {}", quoted(&slip.right))));
                }
            }
        }
        for (name, version) in &self.versions {
            if let Some(rule) = version.breaks.as_ref().filter(|rule| *rule != SYNTAX) {
                self.check_rule(rule).map_err(|message| (["versions", name, "breaks"], message))?;
            }
        }
        Ok(())
    }

    fn check_rule(&self, name: &str) -> Result<(), String> {
        if self.language.system().rule(name).is_some_and(Rule::can_fail) {
            return Ok(());
        }
        Err(format!("{} has no rule {} that can be broken", self.language.title(), quoted(name)))
    }
}

/// The valid example of `rule`, with the breaking one as its only slip.
fn from_examples(language: &Language, rule: &Rule) -> Option<Template> {
    let plain = |example: Source| without_comments(language, &example).replace('$', "$$");
    let text = plain(language.valid_example(rule)?);
    let slip = |example| Slip::from((rule.name.to_owned(), text.clone(), plain(example)));
    let slips = language.breaking_example(rule).map(slip).into_iter().collect();
    let concepts = vec![rule.concept.name().to_owned()];
    Some(Template { text, slips, concepts, ..Template::default() })
}

/// An example's comments may well say what is wrong with it.
fn without_comments(language: &Language, example: &Source) -> String {
    let (mut text, mut end) = (String::new(), 0);
    for word in language.words(example, &mut Diagnostics::default()) {
        let gap = &example.text()[end..word.span.range().start];
        match gap.rsplit_once('\n') {
            _ if gap.trim().is_empty() => text += gap,
            Some((_, last)) => text.extend(["\n", &last[..last.len() - last.trim_start().len()]]),
            None => text.push(' '),
        }
        text += example.slice(word.span);
        end = word.span.range().end;
    }
    text.trim_start().to_owned() + "\n"
}
