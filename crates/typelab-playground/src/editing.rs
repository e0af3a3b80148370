//! What the editor asks as one types: the verdict, colours, hovers, completions and fixes.

use anyhow::{Result, anyhow};
use driver::Language;
use driver::assist::Colour;
use serde_json::{Value, json};
use syntax_core::{Severity, Source};

use crate::text::Text;
use crate::{limits, problems};

/// The colours in the order of `COLOURS` in `web/src/editor/marks.ts`. Plain names have none.
const COLOURS: [Colour; 9] = [
    Colour::Keyword,
    Colour::Type,
    Colour::Operator,
    Colour::Number,
    Colour::String,
    Colour::Comment,
    Colour::Parameter,
    Colour::Function,
    Colour::Constant,
];

pub(crate) fn check(text: &Text) -> Value {
    let draft = text.draft();
    json!({
        "verdict": draft.verdict.name(),
        "errors": draft.diagnostics.count(Severity::Error),
        "warnings": draft.diagnostics.count(Severity::Warning),
        "problems": problems::list(text, draft.diagnostics.all()),
        "colours": colours(text),
    })
}

/// Three numbers for each coloured stretch: its start, its end and its colour.
pub(crate) fn colours(text: &Text) -> Vec<u32> {
    let mut numbers = Vec::new();
    for coloured in text.draft().colours(text.source.span()) {
        if let Some(index) = COLOURS.iter().position(|&colour| colour == coloured.colour) {
            numbers.extend(text.place(coloured.span));
            numbers.push(index as u32);
        }
    }
    numbers
}

pub(crate) fn hover(text: &Text, at: u32) -> Value {
    let Some(card) = text.draft().hover(text.offset(at)) else { return Value::Null };
    json!({
        "place": text.place(card.span),
        "judgement": card.judgement,
        "notes": card.notes.join(" "),
        "rule": card.rule.map(|rule| json!({"name": rule.name, "statement": rule.statement})),
    })
}

pub(crate) fn complete(text: &Text, at: u32) -> Value {
    let Some((typed, found)) = text.draft().complete(text.offset(at)) else { return Value::Null };
    let names = found.names.iter().map(|name| {
        let kind = if name.kind.is_callable() { "function" } else { "variable" };
        json!({"label": name.name, "type": kind, "detail": name.signature})
    });
    let keywords = found.keywords.iter().map(|word| json!({"label": word, "type": "keyword"}));
    json!({"from": text.place(typed)[0], "options": names.chain(keywords).collect::<Vec<_>>()})
}

/// What the verb `fix` does.
pub(crate) fn fix_all(text: &Text) -> Value {
    let fixed = text.language.fix(&text.source, limits::checking());
    let titles: Vec<_> = fixed.applied.iter().map(|applied| &applied.title).collect();
    json!({"edits": problems::edits(text, &fixed.edits), "titles": titles})
}

/// The text of a file in any encoding that the command line reads, and its language if that shows.
pub(crate) fn open(languages: &[&'static Language], name: &str, bytes: Vec<u8>) -> Result<Value> {
    limits::check_size("the file", bytes.len())?;
    let source = Source::decode(name, bytes).map_err(|error| anyhow!("{error}"))?;
    let language = Language::detect(languages, &source);
    Ok(json!({"code": source.text(), "lang": language.map(Language::name)}))
}
