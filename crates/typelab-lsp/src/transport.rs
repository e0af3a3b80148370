//! Reads messages. Unlike `lsp_server`'s reader, this one carries on after a malformed message.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use lsp_server::{ErrorCode, Message, RequestId};
use regex::{Captures, Regex};
use serde_json::{Value, json};

/// What the client sent.
pub(crate) enum Incoming {
    Message(Message),
    /// Something that is no message, with the error that answers it.
    Malformed(Value),
    /// The start of the next message cannot be found.
    Broken(io::Error),
}

impl Incoming {
    pub(crate) fn is_exit(&self) -> bool {
        matches!(self, Incoming::Message(Message::Notification(it)) if it.method == "exit")
    }
}

/// The messages that have arrived and are not yet handled.
pub(crate) struct Inbox {
    receiver: Receiver<Incoming>,
    queue: VecDeque<Incoming>,
}

impl Inbox {
    pub(crate) fn new(receiver: Receiver<Incoming>) -> Inbox {
        Inbox { receiver, queue: VecDeque::new() }
    }

    /// Waits for the next message. There is none after the end of the input.
    pub(crate) fn next(&mut self) -> Option<Incoming> {
        self.queue.pop_front().or_else(|| self.receiver.recv().ok())
    }

    /// Whether no message comes within `pause`.
    pub(crate) fn stays_empty(&mut self, pause: Duration) -> bool {
        if self.queue.is_empty() {
            self.queue.extend(self.receiver.recv_timeout(pause));
        }
        self.queue.is_empty()
    }

    /// Whether one of the next few messages cancels the request `id`.
    pub(crate) fn cancels(&mut self, id: &RequestId) -> bool {
        const REACH: usize = 256;
        self.queue.extend(self.receiver.try_iter());
        let id = json!(id);
        self.queue.iter().take(REACH).any(|incoming| {
            matches!(incoming, Incoming::Message(Message::Notification(it))
                if it.method == "$/cancelRequest" && it.params["id"] == id)
        })
    }
}

/// Reads standard input on a thread of its own, so that a client never waits to write. The thread
/// ends with the last message, so it can be joined before the process ends.
pub(crate) fn listen() -> io::Result<(Inbox, JoinHandle<()>)> {
    let (sender, receiver) = mpsc::channel();
    let reader = thread::Builder::new().spawn(move || {
        let mut input = io::stdin().lock();
        while let Some(body) = read_body(&mut input).transpose() {
            let incoming = body.map_or_else(Incoming::Broken, |body| decode(&body));
            let is_last = incoming.is_exit() || matches!(incoming, Incoming::Broken(_));
            if sender.send(incoming).is_err() || is_last {
                break;
            }
        }
    })?;
    Ok((Inbox::new(receiver), reader))
}

/// Sends what [`Message`] cannot hold: an error whose id is null or out of range.
pub(crate) fn write_raw(output: &mut impl Write, message: &Value) -> io::Result<()> {
    let body = message.to_string();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}

/// The body of the next message, or `None` if the input ends first.
fn read_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    const LONGEST_HEADER: u64 = 4096;
    let invalid = |problem: String| io::Error::new(io::ErrorKind::InvalidData, problem);
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.by_ref().take(LONGEST_HEADER).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line);
        let line = line.trim();
        let bad_header = || invalid(format!("invalid header {}", syntax_core::quoted(line)));
        match line.split_once(':') {
            None if line.is_empty() => break,
            Some((name, value)) if name.eq_ignore_ascii_case("Content-Length") => {
                length = Some(value.trim().parse::<u64>().map_err(|_| bad_header())?);
            }
            Some((name, _)) if name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-') => {}
            _ => return Err(bad_header()),
        }
    }
    let length = length.ok_or_else(|| invalid("a message has no Content-Length".into()))?;
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    Ok((body.len() as u64 == length).then_some(body))
}

fn decode(body: &[u8]) -> Incoming {
    let malformed = |id: Value, code: ErrorCode, message: String| {
        let error = json!({ "code": code as i32, "message": message });
        Incoming::Malformed(json!({ "jsonrpc": "2.0", "id": id, "error": error }))
    };
    let text = String::from_utf8_lossy(body);
    let parsed = serde_json::from_str::<Value>(&text)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(&text)));
    let mut value = match parsed {
        Ok(value) => value,
        Err(error) => {
            return malformed(Value::Null, ErrorCode::ParseError, format!("invalid JSON: {error}"));
        }
    };
    if let Some(Value::String(uri)) = value.pointer_mut("/params/textDocument/uri") {
        *uri = escape_uri(uri);
    }
    let id = value.get("id").filter(|id| id.is_number() || id.is_string()).cloned();
    match serde_json::from_value(value) {
        Ok(message) if id.is_none() || !matches!(message, Message::Notification(_)) => {
            Incoming::Message(message)
        }
        _ => {
            let message = "a request needs a method, and a string or a 32-bit integer as its id";
            malformed(id.unwrap_or_default(), ErrorCode::InvalidRequest, message.into())
        }
    }
}

/// An editor's buffer can hold half a surrogate pair. U+FFFD takes up the same one column.
fn without_lone_surrogates(json: &str) -> String {
    let escapes = r"(?i)\\\\|\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}|(\\ud[89a-f][0-9a-f]{2})";
    let mend = |found: &Captures| found.get(1).map_or(&found[0], |_| "\u{FFFD}").to_owned();
    Regex::new(escapes).expect("the pattern is valid").replace_all(json, mend).into_owned()
}

/// Some editors leave characters such as `[` in a file's URI, which `lsp_types` rejects.
fn escape_uri(uri: &str) -> String {
    let is_allowed = |byte: u8| byte.is_ascii_graphic() && !b"\"<>[\\]^`{|}".contains(&byte);
    let escape = |byte: u8| match is_allowed(byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    uri.bytes().map(escape).collect()
}
