//! A small client, with one open document.

use std::io::{BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

pub(crate) const URI: &str = "file:///course/prog.txt";

pub(crate) struct Editor {
    server: Child,
    output: BufReader<ChildStdout>,
    /// The result of `initialize`.
    pub(crate) offer: Value,
    pub(crate) uri: String,
    /// The document as it was opened.
    pub(crate) text: String,
    pub(crate) cursor: Value,
    version: i64,
    requests: i64,
    published: Value,
}

impl Editor {
    /// Starts a server, and says nothing to it.
    pub(crate) fn spawn(arguments: &[&str]) -> Editor {
        let mut command = Command::new(env!("CARGO_BIN_EXE_typelab"));
        command.arg("lsp").args(arguments);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut server = command.spawn().unwrap();
        let output = BufReader::new(server.stdout.take().unwrap());
        let (offer, cursor, published) = Default::default();
        let (uri, text) = (URI.to_owned(), String::new());
        Editor { server, output, offer, uri, text, cursor, version: 0, requests: 0, published }
    }

    pub(crate) fn with(arguments: &[&str], capabilities: Value) -> Editor {
        let mut editor = Editor::spawn(arguments);
        let answer = editor.request("initialize", json!({ "capabilities": capabilities }));
        editor.offer = answer["result"].clone();
        editor.notify("initialized", json!({}));
        editor
    }

    /// A client that can show everything.
    pub(crate) fn start() -> Editor {
        let document = json!({
            "hover": { "contentFormat": ["markdown", "plaintext"] },
            "publishDiagnostics": { "relatedInformation": true },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            "rename": { "prepareSupport": true },
        });
        Editor::with(&["--stdio"], json!({ "textDocument": document }))
    }

    pub(crate) fn open(&mut self, language: &str, marked: &str) -> &mut Editor {
        self.text = marked.replacen('$', "", 1);
        self.cursor = position(&self.text, marked.find('$').unwrap_or(0));
        self.version += 1;
        let document = json!({
            "uri": self.uri, "languageId": language, "version": self.version, "text": self.text,
        });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
        self
    }

    pub(crate) fn change(&mut self, changes: Value) -> &mut Editor {
        self.version += 1;
        let document = json!({ "uri": self.uri, "version": self.version });
        let parameters = json!({ "textDocument": document, "contentChanges": changes });
        self.notify("textDocument/didChange", parameters);
        self
    }

    /// Waits for the diagnostics of the latest version.
    pub(crate) fn diagnostics(&mut self) -> Vec<Value> {
        while self.published["version"] != self.version {
            let message = self.receive();
            assert_ne!(message["method"], "window/logMessage", "{message}");
        }
        list(&self.published["diagnostics"]).to_vec()
    }

    /// The whole response to a request about the cursor, with the `further` parameters.
    pub(crate) fn try_ask(&mut self, method: &str, mut further: Value) -> Value {
        further["textDocument"] = json!({ "uri": self.uri });
        further["position"] = self.cursor.clone();
        self.request(&format!("textDocument/{method}"), further)
    }

    /// The result of a request about the cursor.
    pub(crate) fn ask(&mut self, method: &str) -> Value {
        let response = self.try_ask(
            method,
            json!({ "context": {
                "includeDeclaration": true, "triggerKind": 1,
            }}),
        );
        response.get("result").unwrap_or_else(|| panic!("{response} in\n{}", self.text)).clone()
    }

    pub(crate) fn request(&mut self, method: &str, parameters: Value) -> Value {
        self.requests += 1;
        let id = self.requests;
        self.send(json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": parameters }));
        std::iter::repeat_with(|| self.receive()).find(|message| message["id"] == id).unwrap()
    }

    pub(crate) fn notify(&mut self, method: &str, parameters: Value) {
        self.send(json!({ "jsonrpc": "2.0", "method": method, "params": parameters }));
    }

    pub(crate) fn send(&mut self, body: impl ToString) {
        let body = body.to_string();
        self.write(&format!("Content-Length: {}\r\n\r\n{body}", body.len()));
    }

    pub(crate) fn write(&mut self, bytes: &str) {
        self.server.stdin.as_mut().unwrap().write_all(bytes.as_bytes()).unwrap();
    }

    pub(crate) fn receive(&mut self) -> Value {
        let mut header = Vec::new();
        while !header.ends_with(b"\r\n\r\n") {
            header.push(self.output.by_ref().bytes().next().expect("the server ended").unwrap());
        }
        let header = String::from_utf8(header).unwrap();
        let length = header.trim().strip_prefix("Content-Length: ").unwrap();
        let mut body = vec![0; length.parse().unwrap()];
        self.output.read_exact(&mut body).unwrap();
        let message: Value = serde_json::from_slice(&body).unwrap();
        if message["method"] == "textDocument/publishDiagnostics" {
            self.published = message["params"].clone();
        }
        message
    }

    /// Closes the server's input. Returns its exit status and its standard error.
    pub(crate) fn finish(mut self) -> (Option<i32>, String) {
        drop(self.server.stdin.take());
        let complaints = std::io::read_to_string(self.server.stderr.take().unwrap()).unwrap();
        (self.server.wait().unwrap().code(), complaints)
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.server.kill().ok();
        self.server.wait().ok();
    }
}

/// The position of `offset` in a text whose lines end in LF, in UTF-16.
pub(crate) fn position(text: &str, offset: usize) -> Value {
    let line = text[..offset].rsplit('\n').next().unwrap();
    json!({ "line": text[..offset].matches('\n').count(), "character": line.encode_utf16().count() })
}

pub(crate) fn range(line: u32, start: u32, end: u32) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } })
}

pub(crate) fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value} is not a list"))
}

pub(crate) fn string(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is not a string"))
}

/// A RecSPL function whose locals are `V_d`, `V_e` and `V_f`.
pub(crate) fn recspl_function(name: &str, commands: &str, children: &str) -> String {
    format!(
        "void {name}(V_a, V_b, V_c) {{ num V_d, num V_e, num V_f, begin {commands} end }} \
         {children} end\n"
    )
}
