//! From a name to its declaration and to its uses.

use lsp_types::{
    DocumentHighlight, GotoDefinitionResponse, Location, ReferenceParams,
    TextDocumentPositionParams as Place,
};
use syntax_core::Span;

use crate::program::Program;

pub(crate) fn definition(program: &Program, place: &Place) -> Option<GotoDefinitionResponse> {
    let (link, facts) = program.link_at(place.position)?;
    Some(locate(program, place, facts.symbols()[link.id].name.span).into())
}

pub(crate) fn references(program: &Program, request: &ReferenceParams) -> Option<Vec<Location>> {
    let place = &request.text_document_position;
    let (link, facts) = program.link_at(place.position)?;
    let declared = facts.symbols()[link.id].name.span;
    let is_wanted = |&span: &Span| request.context.include_declaration || span != declared;
    let spans = program.occurrences(link.id).filter(is_wanted);
    Some(spans.map(|span| locate(program, place, span)).collect())
}

pub(crate) fn highlights(program: &Program, place: &Place) -> Option<Vec<DocumentHighlight>> {
    let (link, _) = program.link_at(place.position)?;
    let highlight = |span| DocumentHighlight { range: program.text.range(span), kind: None };
    Some(program.occurrences(link.id).map(highlight).collect())
}

fn locate(program: &Program, place: &Place, span: Span) -> Location {
    Location::new(place.text_document.uri.clone(), program.text.range(span))
}
