//! The checker at work: its symbol table after each thing that it does with it.

use std::collections::BTreeSet;

use anyhow::{Context, Result};
use serde_json::{Value, json};
use syntax_core::{Span, quoted};
use typing_core::{DeclId, Event, Facts, Record, ScopeId};

use super::UNPARSED;
use crate::text::Text;

/// A scope shows its last names, and the one that is being looked up.
const NAMES: usize = 40;

/// The open scopes, outermost first, each with its declarations so far.
type Table = Vec<(ScopeId, Vec<DeclId>)>;

/// The table after `step` steps. The first step opens the outermost scope.
pub(crate) fn at(text: &Text, step: usize) -> Result<Value> {
    let analysis = text.analyze(Record::Derivation);
    let (facts, derivation) = analysis.facts().zip(analysis.derivation()).context(UNPARSED)?;
    let events = [&[Event::Enter(ScopeId::OUTERMOST)], derivation.events()].concat();
    let step = step.clamp(1, events.len());
    let (scene, event) = (Scene { text, facts }, events[step - 1]);
    let (span, subject) = scene.focus(event);
    Ok(json!({
        "count": events.len(),
        "says": scene.describe(event),
        "fails": matches!(event, Event::Duplicate(..) | Event::LookUp(_, None)),
        "place": text.place(span),
        "declaration": subject.map(|id| text.place(facts.symbols()[id].name.span)),
        "scopes": scene.scopes(&replay(facts, &events[..step]), subject),
    }))
}

fn replay(facts: &Facts, events: &[Event]) -> Table {
    let mut table = Table::new();
    for &event in events {
        match event {
            Event::Enter(scope) => table.push((scope, Vec::new())),
            Event::Leave(_) => _ = table.pop(),
            Event::Declare(id) => {
                let home = table.iter_mut().rfind(|(scope, _)| *scope == facts.symbols()[id].scope);
                home.into_iter().for_each(|(_, names)| names.push(id));
            }
            _ => {}
        }
    }
    table
}

struct Scene<'a> {
    text: &'a Text,
    facts: &'a Facts,
}

impl Scene<'_> {
    /// Where in the source `event` happens, and the declaration that it is about.
    fn focus(&self, event: Event) -> (Span, Option<DeclId>) {
        let symbols = self.facts.symbols();
        match event {
            Event::Enter(scope) | Event::Leave(scope) => (symbols[scope].span, None),
            Event::Declare(id) => (symbols[id].name.span, Some(id)),
            Event::Duplicate(span, id) => (span, Some(id)),
            Event::LookUp(span, found) => (span, found),
            _ => (Span::at(0), None),
        }
    }

    fn describe(&self, event: Event) -> String {
        let (symbols, source) = (self.facts.symbols(), &self.text.source);
        let name = quoted(source.slice(self.focus(event).0));
        let declared = |id: DeclId| {
            let (kind, line) = (symbols[id].kind.name(), source.line(symbols[id].name.span.start));
            format!("the {kind} of line {line}")
        };
        match event {
            Event::Enter(scope) => format!("Open a scope: {}.", symbols[scope].title),
            Event::Leave(scope) => {
                format!("Close the scope, and forget its names: {}.", symbols[scope].title)
            }
            Event::Declare(id) => format!("Declare the {} {name}.", symbols[id].kind.name()),
            Event::Duplicate(_, id) => format!("Refuse {name}: it is already {}.", declared(id)),
            Event::LookUp(_, Some(id)) => format!("Look up {name}: it is {}.", declared(id)),
            Event::LookUp(_, None) => format!("Look up {name}: no declaration is in reach."),
            _ => String::new(),
        }
    }

    fn scopes(&self, table: &Table, subject: Option<DeclId>) -> Vec<Value> {
        let (symbols, mut seen) = (self.facts.symbols(), BTreeSet::new());
        let mut scopes = Vec::new();
        for (scope, members) in table.iter().rev() {
            let mut rows = Vec::new();
            for (age, &id) in members.iter().rev().enumerate() {
                let (kind, span) = (symbols[id].kind, symbols[id].name.span);
                let name = self.text.source.slice(span);
                let is_hidden = !seen.insert(name);
                if age < NAMES || Some(id) == subject {
                    rows.push(json!({
                        "name": name,
                        "kind": kind.name(),
                        "type": self.facts.signature(id),
                        "place": self.text.place(span),
                        "isHidden": is_hidden,
                        "isSubject": Some(id) == subject,
                    }));
                }
            }
            rows.reverse();
            scopes.push(json!({
                "title": symbols[*scope].title,
                "place": self.text.place(symbols[*scope].span),
                "leftOut": members.len() - rows.len(),
                "symbols": rows,
            }));
        }
        scopes.reverse();
        scopes
    }
}
