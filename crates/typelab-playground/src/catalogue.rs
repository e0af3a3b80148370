//! The languages of a playground, and the programs that it offers in each.

use anyhow::{Context, Result};
use driver::{Language, emit};
use serde::Serialize;
use serde_json::{Value, json};
use typelab_cases::{Case, Loader};

use crate::{Playground, limits, practice};

/// The folders of a corpus that are offered, with their headings.
const GROUPS: [(&str, &str); 2] = [("programs/", "Programs"), ("rules/", "Rules")];

#[derive(Serialize)]
struct Example<'a> {
    group: &'a str,
    title: String,
    code: &'a str,
    stdin: &'a str,
}

pub(crate) fn describe(playground: &Playground) -> Result<Value> {
    let first = playground.opening.map(|(language, _)| language);
    let first = first.or(playground.languages.first().copied());
    let languages = playground.languages.iter().map(|language| {
        let listings = emit::kinds(language).map(|(name, about)| [name, about]);
        json!({
            "name": language.name(),
            "title": language.title(),
            "runs": language.runs(),
            "listings": listings.collect::<Vec<_>>(),
        })
    });
    Ok(json!({
        "title": playground.title,
        "version": env!("CARGO_PKG_VERSION"),
        "first": first.context("this playground has no language")?.name(),
        "languages": languages.collect::<Vec<_>>(),
        "exercises": practice::kinds(playground.languages.len()),
        "limits": limits::all(),
    }))
}

/// The programs on offer. The first is the one to start on.
pub(crate) fn examples(playground: &Playground, language: &'static Language) -> Result<Value> {
    let mut examples = Vec::new();
    if let Some((_, code)) = playground.opening.filter(|(own, _)| *own == language) {
        let title = "a first program".to_owned();
        examples.push(Example { group: GROUPS[0].1, title, code, stdin: "" });
    }
    let groups = GROUPS.map(|(folder, group)| (folder, group, cases(language, folder)));
    for (folder, group, cases) in &groups {
        let cases = cases.as_ref().map_err(|error| anyhow::anyhow!("{error}"))?;
        examples.extend(cases.iter().map(|case| Example {
            group,
            title: title(case, folder),
            code: case.text(),
            stdin: case.expect.run.as_ref().map_or("", |run| &run.stdin),
        }));
    }
    Ok(json!(examples))
}

/// Whole programs come from the shortest to the longest, and a rule's valid example comes first.
fn cases(language: &Language, folder: &str) -> Result<Vec<Case>> {
    let files = language.corpus().iter().copied().filter(|(path, _)| path.starts_with(folder));
    let mut cases = Loader::new(language.name(), language.system().rules).files(files)?;
    if folder == GROUPS[0].0 {
        cases.sort_by_key(|case| case.text().len());
    } else {
        cases.sort_by_cached_key(|case| title(case, folder));
    }
    Ok(cases)
}

fn title(case: &Case, folder: &str) -> String {
    let name = case.name().trim_start_matches(folder);
    match (name.rsplit_once('-'), &case.expect.note) {
        (Some((rule, "ok")), _) => rule.to_owned(),
        (Some((rule, "broken")), _) => format!("{rule} (broken)"),
        (_, Some(note)) => format!("{name}: {}", note.replace('`', "")),
        (_, None) => name.to_owned(),
    }
}
