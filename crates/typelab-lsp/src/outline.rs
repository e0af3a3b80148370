//! The declarations of a document, each under the function that holds it.

use lsp_types::{
    DocumentSymbol, DocumentSymbolResponse, Location, SymbolInformation, SymbolKind, Uri,
};
use syntax_core::Span;
use typing_core::{DeclId, Facts, Kind};

use crate::client::Client;
use crate::program::Program;

/// Clients' JSON readers give up on deep nesting, so deeper symbols are listed at this level.
const DEEPEST: usize = 32;

pub(crate) fn symbols(
    program: &Program,
    uri: &Uri,
    client: Client,
) -> Option<DocumentSymbolResponse> {
    let facts = program.facts.as_ref()?;
    let entries = entries(facts);
    Some(match client.nests_symbols {
        true => nest(program, facts, &entries).into(),
        false => {
            entries.iter().map(|it| flat(program, facts, it.id, uri)).collect::<Vec<_>>().into()
        }
    })
}

struct Entry {
    id: DeclId,
    /// A function's whole text, or else the name.
    extent: Span,
}

/// The declarations that have a name, in the order of the text.
fn entries(facts: &Facts) -> Vec<Entry> {
    let symbols = facts.symbols();
    let entry =
        |(id, declared): (_, &typing_core::Declaration)| Entry { id, extent: declared.name.span };
    let mut entries: Vec<Entry> = symbols.declarations().map(entry).collect();
    for (_, scope) in symbols.scopes() {
        // A function's own scope comes before its blocks, and is the one that holds its name.
        if let Some(entry) = scope.function.map(|id| &mut entries[id.index()])
            && scope.span.contains(entry.extent)
        {
            entry.extent = scope.span;
        }
    }
    entries.retain(|entry| !symbols[entry.id].name.span.is_empty());
    entries.sort_by_key(|entry| entry.extent.start);
    entries
}

fn nest(program: &Program, facts: &Facts, entries: &[Entry]) -> Vec<DocumentSymbol> {
    fn close(open: &mut Vec<(Span, DocumentSymbol)>, top: &mut Vec<DocumentSymbol>) {
        let done = open.pop().map(|(_, symbol)| symbol);
        open.last_mut().map_or(top, |(_, up)| up.children.get_or_insert_default()).extend(done);
    }
    let (mut open, mut top) = (Vec::<(Span, _)>::new(), Vec::new());
    for entry in entries {
        while open.len() >= DEEPEST || open.last().is_some_and(|it| !it.0.contains(entry.extent)) {
            close(&mut open, &mut top);
        }
        open.push((entry.extent, nested(program, facts, entry)));
    }
    while !open.is_empty() {
        close(&mut open, &mut top);
    }
    top
}

#[expect(deprecated, reason = "the field `deprecated` must be given")]
fn nested(program: &Program, facts: &Facts, entry: &Entry) -> DocumentSymbol {
    let declaration = facts.symbols()[entry.id];
    DocumentSymbol {
        name: program.source().slice(declaration.name.span).to_owned(),
        detail: Some(facts.signature(entry.id)),
        kind: symbol_kind(declaration.kind),
        range: program.text.range(entry.extent),
        selection_range: program.text.range(declaration.name.span),
        children: None,
        tags: None,
        deprecated: None,
    }
}

#[expect(deprecated, reason = "the field `deprecated` must be given")]
fn flat(program: &Program, facts: &Facts, id: DeclId, uri: &Uri) -> SymbolInformation {
    let (source, symbols) = (program.source(), facts.symbols());
    let function = symbols[symbols[id].scope].function.map(|it| symbols[it].name.span);
    SymbolInformation {
        name: source.slice(symbols[id].name.span).to_owned(),
        kind: symbol_kind(symbols[id].kind),
        location: Location::new(uri.clone(), program.text.range(symbols[id].name.span)),
        container_name: function.map(|name| syntax_core::shorten(source.slice(name)).into_owned()),
        tags: None,
        deprecated: None,
    }
}

fn symbol_kind(kind: Kind) -> SymbolKind {
    match kind {
        Kind::Constant => SymbolKind::CONSTANT,
        kind if kind.is_callable() => SymbolKind::FUNCTION,
        _ => SymbolKind::VARIABLE,
    }
}
