//! Reads the part of the page's address after `#`, such as `lang=NAME&code=...&stdin=...`.
//!
//! Links are kept in lecture notes for years, so their format is a promise; `docs/playground.md`
//! is its reference. The page stores drafts in it too. Any text can be read: what is damaged is
//! named, and the rest is kept.

use std::collections::BTreeMap;

use driver::Language;
use percent_encoding::percent_decode_str;
use serde::Serialize;
use syntax_core::{Source, quoted};

/// The newest format. A link without `v` is of format 1.
const FORMAT: u32 = 1;

const PAGES: &[&str] = &["edit", "compare", "lattices", "practice"];
const VIEWS: &[&str] = &["derivation", "tree", "symbols", "tokens", "listings", "steps", "checker"];

/// A message names this many faults.
const MOST_FAULTS: usize = 3;

/// The state that a link holds. The fields have the names of its parts. This type is no promise:
/// it is public for the tests and the fuzzer.
#[derive(Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
#[allow(missing_docs, reason = "docs/playground.md describes each part")]
pub struct Link {
    pub page: Option<String>,
    pub lang: Option<String>,
    pub code: Option<String>,
    pub stdin: Option<String>,
    pub view: Option<String>,
    pub listing: Option<String>,
    pub step: Option<u32>,
    pub question: Option<String>,
    /// The parts `code.NAME`, by language.
    pub programs: BTreeMap<String, String>,
    pub shown: Vec<String>,
    pub kind: Option<String>,
    pub seed: Option<u32>,
    /// The parts `answer`, in order.
    pub answers: Vec<String>,
    /// What is wrong with the link, as phrases.
    pub faults: Vec<String>,
}

/// Reads `fragment`, with or without its `#`, for a page that has `languages`.
pub fn read(fragment: &str, languages: &[&'static Language]) -> Link {
    let mut reader = Reader { languages, link: Link::default(), promised: None, found: 0 };
    let parts = fragment.strip_prefix('#').unwrap_or(fragment).split('&');
    for part in parts.filter(|part| !part.is_empty()) {
        if let Err(fault) = reader.part(part) {
            reader.link.faults.push(fault);
        }
    }
    reader.finish()
}

struct Reader<'a> {
    languages: &'a [&'static Language],
    link: Link,
    /// How many bytes the values after `bytes` are said to have, and how many they do have.
    promised: Option<u32>,
    found: usize,
}

impl Reader<'_> {
    fn part(&mut self, part: &str) -> Result<(), String> {
        let (name, value) = part.split_once('=').ok_or_else(|| unknown(part))?;
        let value = self.decode(name, value);
        self.found += value.len();
        let (link, languages) = (&mut self.link, self.languages);
        match name {
            "v" if number(name, &value)? > FORMAT => {
                return Err("it was made by a newer playground".to_owned());
            }
            "v" => {}
            "bytes" => (self.promised, self.found) = (Some(number(name, &value)?), 0),
            "page" => set(&mut link.page, name, one_of(PAGES, name, value)?)?,
            "lang" => set(&mut link.lang, name, language(languages, &value)?)?,
            "code" => set(&mut link.code, name, program(value))?,
            "stdin" => set(&mut link.stdin, name, value)?,
            "view" => set(&mut link.view, name, one_of(VIEWS, name, value)?)?,
            "listing" => set(&mut link.listing, name, value)?,
            "step" => set(&mut link.step, name, number(name, &value)?)?,
            "question" => set(&mut link.question, name, value)?,
            "shown" => link.shown.push(language(languages, &value)?),
            "kind" => set(&mut link.kind, name, value)?,
            "seed" => set(&mut link.seed, name, number(name, &value)?)?,
            "answer" => link.answers.push(value),
            _ => {
                let owner = name.strip_prefix("code.").ok_or_else(|| unknown(name))?;
                link.programs.insert(language(languages, owner)?, program(value));
            }
        }
        Ok(())
    }

    /// A `+` stays a plus, as programs are full of them.
    fn decode(&mut self, name: &str, value: &str) -> String {
        let is_escape =
            |rest: &str| rest.bytes().take(2).filter(u8::is_ascii_hexdigit).count() == 2;
        let decoded = percent_decode_str(value);
        if !value.split('%').skip(1).all(is_escape) {
            let fault = format!("{} has a `%` without two hexadecimal digits", quoted(name));
            self.link.faults.push(fault);
        } else if decoded.clone().decode_utf8().is_err() {
            self.link.faults.push(format!("{} is not UTF-8", quoted(name)));
        }
        decoded.decode_utf8_lossy().into_owned()
    }

    fn finish(mut self) -> Link {
        if self.promised.is_some_and(|promised| promised as usize != self.found) {
            self.link.faults.insert(0, "it has been cut short or changed".to_owned());
        }
        if let (None, Some(code)) = (&self.link.lang, &self.link.code) {
            let guess = Language::detect(self.languages, &Source::new("", code));
            self.link.lang = guess.map(|language| language.name().to_owned());
        }
        self.link.faults.truncate(MOST_FAULTS);
        self.link
    }
}

/// The first of two parts with one name counts.
fn set<T>(field: &mut Option<T>, name: &str, value: T) -> Result<(), String> {
    if field.is_some() {
        return Err(format!("it has `{name}` twice"));
    }
    *field = Some(value);
    Ok(())
}

fn unknown(name: &str) -> String {
    format!("it has the unknown part {}", quoted(name))
}

fn number(name: &str, value: &str) -> Result<u32, String> {
    value.parse().map_err(|_| format!("`{name}` should be a whole number, not {}", quoted(value)))
}

fn one_of(known: &[&str], name: &str, value: String) -> Result<String, String> {
    if !known.contains(&value.as_str()) {
        return Err(format!("there is no {name} {}", quoted(&value)));
    }
    Ok(value)
}

fn language(languages: &[&'static Language], name: &str) -> Result<String, String> {
    match Language::named(languages, name) {
        Some(language) => Ok(language.name().to_owned()),
        None => Err(format!("this page has no language {}", quoted(name))),
    }
}

/// With the line ends that the compilers and the editor both use.
fn program(code: String) -> String {
    Source::new("", code).text().to_owned()
}
