//! What the client can do, and what the server offers it.

use lsp_types::{
    CodeActionOptions, CompletionItemKind, CompletionOptions, OneOf, RenameOptions,
    SemanticTokensFullOptions, SemanticTokensOptions, ServerCapabilities, TextDocumentSyncKind,
    TextDocumentSyncOptions,
};
use serde_json::{Value, json};

use crate::text::Encoding;
use crate::{actions, colours};

/// The abilities of a client that change the server's answers.
#[derive(Clone, Copy)]
pub(crate) struct Client {
    pub(crate) encoding: Encoding,
    pub(crate) shows_markdown: bool,
    pub(crate) shows_related: bool,
    pub(crate) nests_symbols: bool,
    prepares_rename: bool,
    takes_action_kinds: bool,
    /// A bit for each kind of completion item that it can show.
    completion_kinds: u64,
}

impl Client {
    /// Reads the parameters of `initialize` one by one: an odd field elsewhere does no harm.
    pub(crate) fn new(parameters: &Value) -> Client {
        let capabilities = &parameters["capabilities"];
        let document = &capabilities["textDocument"];
        let mut encodings = strings(&capabilities["general"]["positionEncodings"]);
        Client {
            encoding: encodings.find_map(Encoding::named).unwrap_or(Encoding::Utf16),
            shows_markdown: strings(&document["hover"]["contentFormat"]).any(|it| it == "markdown"),
            shows_related: document["publishDiagnostics"]["relatedInformation"] == true,
            nests_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            prepares_rename: document["rename"]["prepareSupport"] == true,
            takes_action_kinds: document["codeAction"]["codeActionLiteralSupport"].is_object(),
            completion_kinds: completion_kinds(
                &document["completion"]["completionItemKind"]["valueSet"],
            ),
        }
    }

    pub(crate) fn shows(self, kind: CompletionItemKind) -> bool {
        json!(kind).as_u64().is_some_and(|number| self.completion_kinds >> number & 1 == 1)
    }

    /// The result of `initialize`, from the command called `server`.
    pub(crate) fn offer(self, server: &str) -> Value {
        let sync = TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            ..Default::default()
        };
        let colours = SemanticTokensOptions {
            legend: colours::legend(),
            range: Some(true),
            full: Some(SemanticTokensFullOptions::Bool(true)),
            ..Default::default()
        };
        let rename = match self.prepares_rename {
            true => OneOf::Right(RenameOptions {
                prepare_provider: Some(true),
                work_done_progress_options: Default::default(),
            }),
            false => OneOf::Left(true),
        };
        let actions = match self.takes_action_kinds {
            true => CodeActionOptions {
                code_action_kinds: Some(actions::KINDS.into()),
                ..Default::default()
            }
            .into(),
            false => true.into(),
        };
        let capabilities = ServerCapabilities {
            position_encoding: Some(self.encoding.name().into()),
            text_document_sync: Some(sync.into()),
            hover_provider: Some(true.into()),
            definition_provider: Some(OneOf::Left(true)),
            references_provider: Some(OneOf::Left(true)),
            document_highlight_provider: Some(OneOf::Left(true)),
            document_symbol_provider: Some(OneOf::Left(true)),
            rename_provider: Some(rename),
            code_action_provider: Some(actions),
            completion_provider: Some(CompletionOptions::default()),
            semantic_tokens_provider: Some(colours.into()),
            ..Default::default()
        };
        let about = json!({ "name": server, "version": env!("CARGO_PKG_VERSION") });
        json!({ "capabilities": capabilities, "serverInfo": about })
    }
}

/// A client that declares no kinds has the eighteen of the protocol's first version.
fn completion_kinds(declared: &Value) -> u64 {
    let numbers: Vec<u64> = match declared.as_array() {
        Some(kinds) => kinds.iter().filter_map(Value::as_u64).collect(),
        None => (1..=18).collect(),
    };
    numbers.into_iter().filter(|&number| number < 64).fold(0, |bits, number| bits | 1 << number)
}

fn strings(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().into_iter().flatten().filter_map(Value::as_str)
}
