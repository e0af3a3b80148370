//! Fixes as code actions: one for each diagnostic at the cursor, and one for them all.

use std::collections::HashMap;

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, TextEdit, Uri, WorkspaceEdit,
};
use syntax_core::{Diagnostic, Edit};

use crate::client::Client;
use crate::diagnostics::{self, MOST_SHOWN};
use crate::program::Program;

pub(crate) const KINDS: [CodeActionKind; 2] =
    [CodeActionKind::QUICKFIX, CodeActionKind::SOURCE_FIX_ALL];

pub(crate) fn actions(
    program: &Program,
    asked: &CodeActionParams,
    client: Client,
) -> Vec<CodeActionOrCommand> {
    let uri = &asked.text_document.uri;
    // Asking for `source` includes `source.fixAll`.
    let is_wanted = |kind: &CodeActionKind| {
        let includes = |asked: &CodeActionKind| {
            format!("{}.", kind.as_str()).starts_with(&format!("{}.", asked.as_str()))
        };
        asked.context.only.as_ref().is_none_or(|only| only.iter().any(includes))
    };
    let mut actions = Vec::new();
    if is_wanted(&CodeActionKind::QUICKFIX) {
        let all = program.diagnostics.all().iter().filter(|it| is_on_lines(program, it, asked));
        actions.extend(all.filter_map(|it| quick_fix(program, it, uri, client)).take(MOST_SHOWN));
    }
    if is_wanted(&CodeActionKind::SOURCE_FIX_ALL) {
        actions.extend(fix_all(program, uri));
    }
    actions.into_iter().map(CodeActionOrCommand::CodeAction).collect()
}

/// Whether `diagnostic` or one of its labels is on a line that was asked about.
fn is_on_lines(program: &Program, diagnostic: &Diagnostic, asked: &CodeActionParams) -> bool {
    let labels = diagnostic.related.iter().map(|label| label.span);
    let mut ranges = labels.chain([diagnostic.span]).map(|span| program.text.range(span));
    ranges.any(|it| it.start.line <= asked.range.end.line && asked.range.start.line <= it.end.line)
}

fn quick_fix(
    program: &Program,
    diagnostic: &Diagnostic,
    uri: &Uri,
    client: Client,
) -> Option<CodeAction> {
    let fix = diagnostic.fix.as_ref()?;
    Some(CodeAction {
        title: fix.title.clone(),
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: Some(vec![diagnostics::convert(program, diagnostic, uri, client)]),
        edit: Some(workspace_edit(program, uri, &fix.edits)),
        is_preferred: Some(fix.is_mechanical),
        ..Default::default()
    })
}

/// What the command `fix` would do.
fn fix_all(program: &Program, uri: &Uri) -> Option<CodeAction> {
    let is_fixable = |it: &Diagnostic| it.fix.as_ref().is_some_and(|fix| fix.is_mechanical);
    if !program.diagnostics.all().iter().any(|it| it.is_error() && is_fixable(it)) {
        return None;
    }
    let fixed = program.language.fix(program.source(), program.options);
    (!fixed.edits.is_empty()).then(|| CodeAction {
        title: format!("apply all mechanical fixes ({})", fixed.applied.len()),
        kind: Some(CodeActionKind::SOURCE_FIX_ALL),
        edit: Some(workspace_edit(program, uri, &fixed.edits)),
        ..Default::default()
    })
}

fn workspace_edit(program: &Program, uri: &Uri, edits: &[Edit]) -> WorkspaceEdit {
    let text = &program.text;
    let convert =
        |it: &Edit| TextEdit::new(text.range(it.span), it.text.replace('\n', text.line_end));
    WorkspaceEdit::new(HashMap::from([(uri.clone(), edits.iter().map(convert).collect())]))
}
