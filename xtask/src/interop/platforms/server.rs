//! The language server on Windows, spoken to as VS Code speaks there.

use std::io::BufReader;
use std::process::{ChildStdin, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use lsp_server::Message;
use serde_json::{Value, json};

use super::Guest;

const URI: &str = "file:///c%3A/Users/Zo%C3%AB/my%20work/prog.yasl";
const TEXT: &str = "program p;\r\nvar count: int;\r\nbegin\r\n  print cuont;\r\nend.\r\n";
const PATIENCE: Duration = Duration::from_secs(120);

pub(super) fn session(guest: &Guest) -> Result<()> {
    let mut command = guest.command(&["lsp", "--stdio", "--clientProcessId=8"]);
    let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let mut output = BufReader::new(server.stdout.take().context("no output")?);
    let (sender, messages) = mpsc::channel();
    thread::spawn(move || {
        while let Ok(Some(message)) = Message::read(&mut output) {
            sender.send(json!(message)).ok();
        }
    });
    let outcome = converse(Client { input: server.stdin.take().context("no input")?, messages });
    if outcome.is_err() {
        server.kill()?;
    }
    let status = server.wait()?;
    outcome?;
    ensure!(status.success(), "after `shutdown` and `exit` it ends with {status}");
    Ok(())
}

fn converse(mut client: Client) -> Result<()> {
    const KEYWORD: u8 = 14;
    let abilities = json!({ "textDocument": {
        "completion": { "completionItemKind": { "valueSet": [1, KEYWORD] } },
        "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } } },
    }});
    client.ask("initialize", json!({ "capabilities": abilities }))?;
    let document = json!({ "uri": URI, "languageId": "plaintext", "version": 1, "text": TEXT });
    client.tell("textDocument/didOpen", json!({ "textDocument": document }))?;

    let published = client.next()?["params"].take();
    let diagnostic = &published["diagnostics"][0];
    let misspelt = json!({ "line": 3, "character": 8 });
    ensure!(published["uri"] == URI && diagnostic["range"]["start"] == misspelt, "{published}");

    let at = |position: &Value| json!({ "textDocument": { "uri": URI }, "position": position });
    let hover = client.ask("textDocument/hover", at(&json!({ "line": 1, "character": 5 })))?;
    ensure!(hover["contents"].to_string().contains("int"), "{hover}");

    let items = client.ask("textDocument/completion", at(&misspelt))?;
    let items = items.as_array().context("there are no completions")?;
    let is_declared = |kind: &Value| kind.is_null() || *kind == 1 || *kind == KEYWORD;
    ensure!(items.iter().any(|item| item["label"] == "count"), "{items:?}");
    ensure!(items.iter().all(|item| is_declared(&item["kind"])), "{items:?}");

    let place = json!({
        "textDocument": { "uri": URI },
        "range": diagnostic["range"],
        "context": { "diagnostics": [diagnostic] },
    });
    let fixes = client.ask("textDocument/codeAction", place)?;
    ensure!(fixes[0]["edit"].to_string().contains(r#""newText":"count""#), "{fixes}");

    client.ask("shutdown", Value::Null)?;
    client.tell("exit", Value::Null)
}

struct Client {
    input: ChildStdin,
    messages: Receiver<Value>,
}

impl Client {
    fn ask(&mut self, method: &str, parameters: Value) -> Result<Value> {
        self.send(json!({ "id": method, "method": method, "params": parameters }))?;
        let mut answer = self.next()?;
        ensure!(answer["id"] == method && answer["error"].is_null(), "{method} gives {answer}");
        Ok(answer["result"].take())
    }

    fn tell(&mut self, method: &str, parameters: Value) -> Result<()> {
        self.send(json!({ "method": method, "params": parameters }))
    }

    fn send(&mut self, message: Value) -> Result<()> {
        Ok(serde_json::from_value::<Message>(message)?.write(&mut self.input)?)
    }

    fn next(&self) -> Result<Value> {
        self.messages.recv_timeout(PATIENCE).context("the server does not answer")
    }
}
