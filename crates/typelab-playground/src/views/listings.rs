//! What `emit` and `compile` give: the tokens and symbols as tables, and any listing as text.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use driver::emit;
use serde_json::{Value, json};
use syntax_core::{Span, shorten};

use crate::text::{Place, Text};
use crate::{limits, problems};

/// The page shows this many tokens, symbols or lines of a listing, and counts the rest.
const MOST_ROWS: usize = 3000;

pub(crate) fn tokens(text: &Text) -> Value {
    let words = text.draft().words();
    let tokens = words.iter().take(MOST_ROWS).map(|word| {
        json!({
            "kind": emit::token_kind(text.language, word),
            "text": shorten(text.source.slice(word.span)),
            "class": format!("{:?}", word.class).to_lowercase(),
            "line": text.source.line(word.span.start),
            "place": text.place(word.span),
        })
    });
    json!({"tokens": tokens.collect::<Vec<_>>(), "leftOut": words.len().saturating_sub(MOST_ROWS)})
}

/// The scopes of `emit symbols --format json`. Each symbol gains its signature, place and uses.
pub(crate) fn symbols(text: &Text) -> Result<Value> {
    const UNSOUND: &str = "this needs a program without syntax or scope errors";
    let listing = emit::json(text.language, "symbols", &text.source, limits::checking());
    let mut listing: Value =
        serde_json::from_str(&listing.unwrap_or_default()).ok().context(UNSOUND)?;
    let (draft, mut uses) = (text.draft(), BTreeMap::<_, Vec<Place>>::new());
    let facts = draft.facts.as_ref().context(UNSOUND)?;
    for link in draft.links() {
        uses.entry(link.id).or_default().push(text.place(link.span));
    }
    let mut additions = BTreeMap::new();
    for (id, declaration) in facts.symbols().declarations() {
        let (span, at) = (declaration.name.span, text.source.position(declaration.name.span.start));
        let more = json!({
            "signature": facts.signature(id),
            "place": text.place(span),
            "uses": uses.get(&id),
        });
        additions.insert(json!([at.line, at.column]).to_string(), more);
    }
    let scopes = listing["scopes"].as_array_mut().context(UNSOUND)?;
    for (scope, (_, known)) in scopes.iter_mut().zip(facts.symbols().scopes()) {
        scope["place"] = json!(text.place(known.span));
        for symbol in scope["symbols"].as_array_mut().into_iter().flatten() {
            let at = json!([symbol["line"], symbol["column"]]).to_string();
            symbol["more"] = additions.remove(&at).unwrap_or_default();
        }
    }
    Ok(listing["scopes"].take())
}

/// A listing's text, and its first lines in pieces that each come from one place.
pub(crate) fn listing(text: &Text, kind: &str) -> Result<Value> {
    let traced = emit::traced(text.language, kind, &text.source, limits::checking());
    let traced = traced.with_context(|| format!("there is no listing `{kind}`"))?;
    let shown: usize = traced.text.split_inclusive('\n').take(MOST_ROWS).map(str::len).sum();
    let shown = traced.text.floor_char_boundary(shown.min(limits::OUTPUT_BYTES));
    let (mut pieces, mut start, mut origin) = (Vec::new(), 0, None::<Span>);
    for (end, next) in traced.origins.iter().copied().chain([(shown, None)]) {
        let end = end.min(shown);
        if start < end {
            let place = origin.map(|span| text.place(text.token_at(span)));
            pieces.push(json!([&traced.text[start..end], place]));
        }
        (start, origin) = (end, next);
    }
    Ok(json!({
        "pieces": pieces,
        "leftOut": traced.text[shown..].lines().count(),
        "problems": problems::list(text, &traced.diagnostics),
    }))
}
