//! Diagnostics in the page's terms.

use serde_json::{Value, json};
use syntax_core::{Diagnostic, Edit, Label, Phase};

use crate::text::Text;

/// The page is sent this many diagnostics, and a count of them all.
const MOST_SHOWN: usize = 100;

pub(crate) fn list(text: &Text, diagnostics: &[Diagnostic]) -> Value {
    diagnostics.iter().take(MOST_SHOWN).map(|diagnostic| one(text, diagnostic)).collect()
}

pub(crate) fn one(text: &Text, diagnostic: &Diagnostic) -> Value {
    let Diagnostic { severity, phase, rule, span, .. } = *diagnostic;
    let fix = diagnostic.fix.as_ref().map(|fix| {
        let edits = edits(text, &fix.edits);
        json!({"title": fix.title, "isMechanical": fix.is_mechanical, "edits": edits})
    });
    json!({
        "severity": severity.name(),
        "tag": rule.unwrap_or(phase.name()),
        "isExplained": rule.is_some() && phase != Phase::Refused,
        "place": text.place(span),
        "line": text.source.line(span.start),
        "message": diagnostic.message,
        "label": diagnostic.label,
        "related": labels(text, &diagnostic.related),
        "calls": labels(text, &diagnostic.calls),
        "help": diagnostic.help,
        "fix": fix,
    })
}

pub(crate) fn edits(text: &Text, edits: &[Edit]) -> Value {
    edits.iter().map(|edit| json!({"place": text.place(edit.span), "text": edit.text})).collect()
}

fn labels(text: &Text, labels: &[Label]) -> Value {
    let label = |Label { span, message, .. }: &Label| {
        let line = text.source.line(span.start);
        json!({"place": text.place(*span), "line": line, "message": message})
    };
    labels.iter().take(MOST_SHOWN).map(label).collect()
}
