//! `cargo xtask docs`: the parts of the manual that are computed from the code.

use std::fmt::Write;
use std::fs;

use anyhow::{Context, Result, ensure};
use driver::Language;
use syntax_core::Phase;
use typing_core::Rule;

use crate::{pictures, workspace};

/// Write the rule tables, the comparison and the pictures into docs/
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cargo xtask docs --check")]
pub(crate) struct Args {
    /// Change nothing, and fail if a page is stale
    #[arg(long)]
    check: bool,

    /// Also take the screenshots anew, which needs Chromium and builds the playground
    #[arg(long, conflicts_with = "check")]
    pictures: bool,
}

const START: &str = "<!-- generated: rules -->\n";
const END: &str = "<!-- end generated -->";

pub(crate) fn run(args: &Args) -> Result<()> {
    let mut pages = vec![("docs/comparison.md".to_owned(), typelab::compare::manual_page()?)];
    for language in typelab::LANGUAGES {
        let page = format!("docs/languages/{}.md", language.name());
        let text = with_rules(&read(&page), language)
            .with_context(|| format!("{page} lacks its markers"))?;
        pages.push((page, text));
    }
    pages.retain(|(page, text)| read(page) != *text);
    for (page, text) in pages {
        ensure!(!args.check, "{page} is stale; run `cargo xtask docs`");
        fs::write(workspace::root().join(&page), text)?;
        println!("wrote {page}");
    }
    if args.pictures {
        pictures::take(&workspace::root().join("docs/pictures"))?;
    }
    Ok(())
}

fn read(page: &str) -> String {
    fs::read_to_string(workspace::root().join(page)).unwrap_or_default()
}

fn with_rules(page: &str, language: &Language) -> Option<String> {
    let (before, rest) = page.split_once(START)?;
    let (_, after) = rest.split_once(END)?;
    Some(format!("{before}{START}{}{END}{after}", tables(language).ok()?))
}

fn tables(language: &Language) -> Result<String> {
    let mut text = String::new();
    for (phase, title) in [(Phase::Scope, "Scope rule"), (Phase::Type, "Type rule")] {
        writeln!(text, "\n| {title} | Can fail | Statement |\n|---|---|---|")?;
        for rule in language.system().rules.iter().filter(|rule| rule.phase == phase) {
            writeln!(text, "{}", row(language, rule))?;
        }
    }
    Ok(text + "\n")
}

/// The row links to the rule's example: the one that breaks it, if it can fail.
fn row(language: &Language, rule: &Rule) -> String {
    let (name, extension) = (rule.name, language.name());
    let (sort, can_fail) = if rule.can_fail() { ("broken", "yes") } else { ("ok", "") };
    let example = format!("../../corpus/{extension}/rules/{name}-{sort}.{extension}");
    format!("| [`{name}`]({example}) | {can_fail} | {} |", rule.statement.replace('|', "\\|"))
}
