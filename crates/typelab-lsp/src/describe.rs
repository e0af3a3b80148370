//! `lsp --describe`: what an editor must know about each language before it opens a file.
//!
//! No language declares any of this. Its lexer is asked about each of the usual forms.

use driver::{Language, Session};
use serde_json::{Value, json};
use syntax_core::{Class, Diagnostics, Source};

const LINE_COMMENTS: &[&str] = &["//", "#", "--", "%", ";", "!"];
const BLOCK_COMMENTS: &[[&str; 2]] = &[["/*", "*/"], ["(*", "*)"], ["{-", "-}"], ["{", "}"]];
const BRACKETS: &[[&str; 2]] = &[["(", ")"], ["[", "]"], ["{", "}"], ["begin", "end"]];
const QUOTES: &[&str] = &["\"", "'"];

pub(crate) fn describe(session: &Session) -> Value {
    let languages: Vec<Value> = session.languages().iter().map(|it| settings(it)).collect();
    json!({
        "program": session.program(),
        "version": env!("CARGO_PKG_VERSION"),
        "languages": languages,
    })
}

fn settings(language: &Language) -> Value {
    let scans_as =
        |text: &str, wanted: &[Class]| classes(language, text).as_deref() == Some(wanted);
    let is_mark =
        |text: &&str| scans_as(text, &[Class::Symbol]) || scans_as(text, &[Class::Keyword]);
    let line_comment = LINE_COMMENTS.iter().find(|start| scans_as(&format!("{start} a\n"), &[]));
    // Where `{ }` is a comment so is `{- -}`, and the shorter form is the real one.
    let block_comment =
        BLOCK_COMMENTS.iter().rfind(|[start, end]| scans_as(&format!("{start} a\na {end}"), &[]));
    let brackets: Vec<_> = BRACKETS.iter().filter(|pair| pair.iter().all(is_mark)).collect();
    let strings = QUOTES.iter().filter_map(|quote| {
        let may_hold = |text: &str| scans_as(&format!("{quote}{text}{quote}"), &[Class::String]);
        may_hold("A").then(|| {
            json!({
                "quote": quote,
                "spans_lines": may_hold("A\nA"),
                "escapes_quote": may_hold(&format!("A\\{quote}A")),
            })
        })
    });
    json!({
        "name": language.name(),
        "title": language.title(),
        "runs": language.runs(),
        "line_comment": line_comment,
        "block_comment": block_comment,
        "brackets": brackets,
        "strings": strings.collect::<Vec<_>>(),
    })
}

/// The sorts of the tokens of `text`, unless it has a lexical error.
fn classes(language: &Language, text: &str) -> Option<Vec<Class>> {
    let mut faults = Diagnostics::default();
    let words = language.words(&Source::new("", text), &mut faults);
    faults.all().is_empty().then(|| words.iter().map(|word| word.class).collect())
}
