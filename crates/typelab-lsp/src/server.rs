//! The conversation with the client: its life cycle, its documents, and who answers what.

use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::time::Duration;

use anyhow::Context;
use driver::{Session, Status};
use indexmap::IndexMap;
use lsp_server::{ErrorCode, Message, Notification, Request, Response, ResponseError};
use lsp_types::notification::{self as notifications, Notification as _};
use lsp_types::request::{self as requests, Request as _};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    LogMessageParams, MessageType, PublishDiagnosticsParams, Uri,
};
use serde_json::{Value, json};
use syntax_core::quoted;

use crate::client::Client;
use crate::document::Document;
use crate::program::Program;
use crate::transport::{self, Inbox, Incoming};
use crate::{actions, colours, completion, diagnostics, hover, navigation, outline, rename};

/// Edits that follow one another this closely are analysed as one.
const PAUSE: Duration = Duration::from_millis(5);

/// Serves until `exit` or the end of the input. The protocol wants status 1 unless `shutdown` came.
pub(crate) fn serve(
    session: &Session,
    mut inbox: Inbox,
    output: &mut impl Write,
) -> anyhow::Result<Status> {
    let mut server = Server { session, phase: Phase::Starting, documents: IndexMap::new() };
    loop {
        while server.documents.values().any(|it| !it.is_published) && inbox.stays_empty(PAUSE) {
            send(output, server.publish_one())?;
        }
        match inbox.next() {
            None => break,
            Some(incoming) if incoming.is_exit() => break,
            Some(Incoming::Broken(error)) => Err(error).context("cannot read from the editor")?,
            Some(Incoming::Malformed(answer)) => transport::write_raw(output, &answer)?,
            Some(Incoming::Message(Message::Response(_))) => {}
            Some(Incoming::Message(Message::Notification(it))) => send(output, server.notice(it))?,
            Some(Incoming::Message(Message::Request(Request { id, method, params }))) => {
                let response_result = match inbox.cancels(&id) {
                    true => Err(error(ErrorCode::RequestCanceled, "the request was cancelled")),
                    false => guarded(|| server.answer(&method, params)).unwrap_or_else(|| {
                        let message = format!("the request met a fault in {}", session.program());
                        Err(error(ErrorCode::InternalError, message))
                    }),
                };
                Message::from(Response { id, response_result }).write(output)?;
            }
        }
    }
    Ok(if matches!(server.phase, Phase::ShutDown) { Status::Accepted } else { Status::Rejected })
}

struct Server<'a> {
    session: &'a Session,
    phase: Phase,
    documents: IndexMap<String, Document>,
}

#[derive(Clone, Copy)]
enum Phase {
    Starting,
    Serving(Client),
    ShutDown,
}

type Answer = Result<Value, ResponseError>;

impl Server<'_> {
    fn answer(&mut self, method: &str, parameters: Value) -> Answer {
        match (self.phase, method) {
            (Phase::Starting, requests::Initialize::METHOD) => {
                let client = Client::new(&parameters);
                self.phase = Phase::Serving(client);
                Ok(client.offer(self.session.program()))
            }
            (Phase::Starting, _) => {
                Err(error(ErrorCode::ServerNotInitialized, "`initialize` must come first"))
            }
            (Phase::Serving(_), requests::Initialize::METHOD) => {
                Err(error(ErrorCode::InvalidRequest, "the server is already initialized"))
            }
            (Phase::Serving(_), requests::Shutdown::METHOD) => {
                (self.phase, self.documents) = (Phase::ShutDown, IndexMap::new());
                Ok(Value::Null)
            }
            (Phase::Serving(client), _) => self.query(client, method, parameters),
            (Phase::ShutDown, _) => {
                Err(error(ErrorCode::InvalidRequest, "the server has shut down"))
            }
        }
    }

    fn query(&mut self, client: Client, method: &str, raw: Value) -> Answer {
        use requests::*;
        match method {
            HoverRequest::METHOD => self.ask::<HoverRequest>(raw, |program, it| {
                Ok(hover::hover(program, it.text_document_position_params.position, client))
            }),
            GotoDefinition::METHOD => self.ask::<GotoDefinition>(raw, |program, it| {
                Ok(navigation::definition(program, &it.text_document_position_params))
            }),
            References::METHOD => {
                self.ask::<References>(raw, |program, it| Ok(navigation::references(program, &it)))
            }
            DocumentHighlightRequest::METHOD => {
                self.ask::<DocumentHighlightRequest>(raw, |program, it| {
                    Ok(navigation::highlights(program, &it.text_document_position_params))
                })
            }
            DocumentSymbolRequest::METHOD => self
                .ask::<DocumentSymbolRequest>(raw, |program, it| {
                    Ok(outline::symbols(program, &it.text_document.uri, client))
                }),
            Completion::METHOD => self.ask::<Completion>(raw, |program, it| {
                Ok(Some(
                    completion::complete(program, it.text_document_position.position, client)
                        .into(),
                ))
            }),
            CodeActionRequest::METHOD => self.ask::<CodeActionRequest>(raw, |program, it| {
                Ok(Some(actions::actions(program, &it, client)))
            }),
            PrepareRenameRequest::METHOD => self.ask::<PrepareRenameRequest>(raw, |program, it| {
                rename::prepare(program, it.position)
            }),
            Rename::METHOD => {
                self.ask::<Rename>(raw, |program, it| rename::rename(program, &it).map(Some))
            }
            SemanticTokensFullRequest::METHOD => self
                .ask::<SemanticTokensFullRequest>(raw, |program, _| {
                    Ok(Some(colours::tokens(program, None).into()))
                }),
            SemanticTokensRangeRequest::METHOD => self
                .ask::<SemanticTokensRangeRequest>(raw, |program, it| {
                    Ok(Some(colours::tokens(program, Some(it.range)).into()))
                }),
            _ => {
                Err(error(ErrorCode::MethodNotFound, format!("unknown method {}", quoted(method))))
            }
        }
    }

    /// Answers a request about one document. If that is not analysed, the answer is null.
    fn ask<R: requests::Request>(
        &mut self,
        parameters: Value,
        answer: impl FnOnce(&Program, R::Params) -> Result<R::Result, String>,
    ) -> Answer {
        let invalid = |message| error(ErrorCode::InvalidParams, message);
        let uri = parameters["textDocument"]["uri"].as_str().unwrap_or_default().to_owned();
        let parameters = parse(parameters).map_err(invalid)?;
        let document = self.documents.get_mut(&uri).ok_or_else(|| invalid(not_open(&uri)))?;
        let Ok(program) = document.program(self.session) else { return Ok(Value::Null) };
        let result = answer(program, parameters);
        result.map(|it| json!(it)).map_err(|reason| error(ErrorCode::RequestFailed, reason))
    }

    /// Handles a notification. It has no answer, so what is wrong with it goes to the client's log.
    fn notice(&mut self, notification: Notification) -> Option<Notification> {
        let Phase::Serving(client) = self.phase else { return None };
        let Notification { method, params } = notification;
        self.follow(client, &method, params)
            .unwrap_or_else(|problem| Some(log(format!("{method}: {problem}"))))
    }

    fn follow(
        &mut self,
        client: Client,
        method: &str,
        raw: Value,
    ) -> Result<Option<Notification>, String> {
        match method {
            notifications::DidOpenTextDocument::METHOD => {
                let item = parse::<DidOpenTextDocumentParams>(raw)?.text_document;
                let uri = item.uri.to_string();
                self.documents.insert(uri, Document::new(item, self.session, client.encoding));
            }
            notifications::DidChangeTextDocument::METHOD => {
                let change: DidChangeTextDocumentParams = parse(raw)?;
                let uri = change.text_document.uri.as_str();
                let document = self.documents.get_mut(uri).ok_or_else(|| not_open(uri))?;
                document.edit(change.text_document.version, change.content_changes);
            }
            notifications::DidCloseTextDocument::METHOD => {
                let uri = parse::<DidCloseTextDocumentParams>(raw)?.text_document.uri;
                self.documents.shift_remove(uri.as_str());
                return Ok(Some(publication(uri, Vec::new(), None)));
            }
            _ => {}
        }
        Ok(None)
    }

    /// The diagnostics of one document that has changed.
    fn publish_one(&mut self) -> Option<Notification> {
        let (uri, document) = self.documents.iter_mut().find(|(_, it)| !it.is_published)?;
        document.is_published = true;
        let (Phase::Serving(client), Ok(uri)) = (self.phase, uri.parse()) else { return None };
        let server = self.session.program();
        let check = || diagnostics::of(document.program(self.session), &uri, client, server);
        Some(match guarded(check) {
            Some(found) => publication(uri, found, Some(document.version)),
            None => log(format!("checking {} met a fault in {server}", uri.as_str())),
        })
    }
}

/// A fault in one answer must not take the editor's server away.
fn guarded<T>(work: impl FnOnce() -> T) -> Option<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).ok()
}

fn parse<T: serde::de::DeserializeOwned>(parameters: Value) -> Result<T, String> {
    serde_json::from_value(parameters).map_err(|problem| format!("invalid parameters: {problem}"))
}

fn not_open(uri: &str) -> String {
    format!("the document {} is not open", quoted(uri))
}

fn error(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}

fn publication(uri: Uri, found: Vec<lsp_types::Diagnostic>, version: Option<i32>) -> Notification {
    let parameters = PublishDiagnosticsParams::new(uri, found, version);
    Notification::new(notifications::PublishDiagnostics::METHOD.into(), parameters)
}

fn log(message: String) -> Notification {
    let parameters = LogMessageParams { typ: MessageType::ERROR, message };
    Notification::new(notifications::LogMessage::METHOD.into(), parameters)
}

fn send(output: &mut impl Write, notification: Option<Notification>) -> io::Result<()> {
    notification.map_or(Ok(()), |it| Message::from(it).write(output))
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::*;

    /// The answers to `messages`, all of which have arrived before the first is handled.
    fn backlog(messages: Vec<Value>, answers: usize) -> Vec<Value> {
        let (sender, receiver) = mpsc::channel();
        let document = json!({ "uri": "a:b", "languageId": "cuppa4", "version": 0, "text": "" });
        let start = [
            json!({ "id": 0, "method": "initialize" }),
            json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        ];
        for message in start.into_iter().chain(messages) {
            sender.send(Incoming::Message(serde_json::from_value(message).unwrap())).unwrap();
        }
        let session = Session::new("course", &[&cuppa4::LANGUAGE], None, Default::default());
        let (reader, mut writer) = io::pipe().unwrap();
        std::thread::spawn(move || serve(&session, Inbox::new(receiver), &mut writer));
        let mut reader = io::BufReader::new(reader);
        (0..=answers).map(|_| json!(Message::read(&mut reader).unwrap())).skip(1).collect()
    }

    #[test]
    fn of_a_burst_of_edits_only_the_last_is_analysed() {
        let edit = |version: i32| {
            json!({ "method": "textDocument/didChange", "params": {
                "textDocument": { "uri": "a:b", "version": version },
                "contentChanges": [{ "text": format!("put x{version};") }],
            }})
        };
        let first = &backlog((1..=50).map(edit).collect(), 1)[0]["params"];
        assert_eq!(first["version"], 50);
        assert!(first["diagnostics"][0]["message"].as_str().unwrap().contains("`x50`"));
    }

    #[test]
    fn a_notice_bears_the_name_of_the_command() {
        let text: String = (0..101).map(|number| format!("int v{number} = 1.5;\n")).collect();
        let edit = json!({ "method": "textDocument/didChange", "params": {
            "textDocument": { "uri": "a:b", "version": 1 },
            "contentChanges": [{ "text": text }],
        }});
        let found = &backlog(vec![edit], 1)[0]["params"]["diagnostics"];
        assert_eq!([&found[99]["source"], &found[100]["source"]], ["cuppa4", "course"]);
    }

    #[test]
    fn a_cancelled_request_is_not_worked_on() {
        let ask = |id: i32| {
            let parameters = json!({ "textDocument": { "uri": "a:b" } });
            json!({ "id": id, "method": "textDocument/documentSymbol", "params": parameters })
        };
        let cancel = json!({ "method": "$/cancelRequest", "params": { "id": 1 } });
        let answers = backlog(vec![ask(1), ask(2), cancel], 2);
        assert_eq!(answers[0]["error"]["code"], -32800);
        assert_eq!(answers[1]["result"], json!([]));
    }
}
