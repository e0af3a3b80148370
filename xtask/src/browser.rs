//! Headless Chromium, driven by the DevTools protocol over a pipe, so that no port is opened.

use std::fmt::Write as _;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result, bail};
use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::workspace::tool;

const OTHER_NAMES: [&str; 2] = ["chromium-browser", "google-chrome"];
const PATIENCE: Duration = Duration::from_secs(120);
const FLAGS: &[&str] = &[
    "--headless",
    "--remote-debugging-pipe",
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
];

/// Chromium talks on descriptors 3 and 4, and will not start as root with its sandbox on.
const LAUNCH: &str = r#"[ "$(id -u)" = 0 ] && set -- "$@" --no-sandbox
exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1"#;

/// A browser with one tab.
pub(crate) struct Browser {
    child: Child,
    messages: Receiver<Value>,
    last_id: u64,
    tab: Option<Value>,
    /// What the tab has reported since it opened its page.
    events: Vec<Value>,
    _profile: TempDir,
}

impl Browser {
    pub(crate) fn start() -> Result<Browser> {
        let profile = TempDir::new()?;
        let mut child = Command::new("sh")
            .args(["-c", LAUNCH, "sh"])
            .arg(find()?)
            .args(FLAGS)
            .arg(format!("--user-data-dir={}", profile.path().display()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .context("cannot start chromium through sh")?;
        let messages = listen(child.stdout.take().context("chromium has no pipe")?);
        let mut browser =
            Browser { child, messages, last_id: 0, tab: None, events: vec![], _profile: profile };
        let target = browser.call("Target.createTarget", json!({"url": "about:blank"}))?;
        let attach = json!({"targetId": target["targetId"], "flatten": true});
        browser.tab = Some(browser.call("Target.attachToTarget", attach)?["sessionId"].take());
        for domain in ["Page", "Runtime", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}))?;
        }
        browser.call("Emulation.setFocusEmulationEnabled", json!({"enabled": true}))?;
        Ok(browser)
    }

    /// Opens a local file in a window of this width, and waits until it has loaded.
    pub(crate) fn open(&mut self, page: &Path, width: u32) -> Result<()> {
        let size = json!({"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false});
        self.call("Emulation.setDeviceMetricsOverride", size)?;
        self.events.clear();
        self.call("Page.navigate", json!({"url": file_url(page)}))?;
        while self.reported("Page.loadEventFired").next().is_none() {
            let event = self.receive()?;
            self.events.push(event);
        }
        Ok(())
    }

    /// The value of a JavaScript expression in the page.
    pub(crate) fn evaluate(&mut self, expression: &str) -> Result<Value> {
        let request =
            json!({"expression": expression, "returnByValue": true, "awaitPromise": true});
        let mut reply = self.call("Runtime.evaluate", request)?;
        if reply.get("exceptionDetails").is_some() {
            bail!("`{expression}` threw {}", reply["result"]["description"]);
        }
        Ok(reply["result"]["value"].take())
    }

    /// The top of the page, down to `height`, as a PNG file.
    pub(crate) fn screenshot(&mut self, height: u32) -> Result<Vec<u8>> {
        self.call("Emulation.setScrollbarsHidden", json!({"hidden": true}))?;
        let width = self.evaluate("innerWidth")?;
        let clip = json!({"x": 0, "y": 0, "width": width, "height": height, "scale": 1});
        let reply = self.call("Page.captureScreenshot", json!({"clip": clip}))?;
        Ok(BASE64_STANDARD.decode(reply["data"].as_str().context("chromium gave no picture")?)?)
    }

    /// Presses and releases a key, named as in `KeyboardEvent.key`.
    pub(crate) fn press(&mut self, key: &str) -> Result<()> {
        let (code, text) = match key {
            "Tab" => (9, ""),
            "Enter" => (13, "\r"),
            "Escape" => (27, ""),
            "ArrowLeft" => (37, ""),
            "ArrowUp" => (38, ""),
            "ArrowRight" => (39, ""),
            "ArrowDown" => (40, ""),
            _ => bail!("unknown key `{key}`"),
        };
        for (kind, text) in [("keyDown", text), ("keyUp", "")] {
            let event =
                json!({"type": kind, "key": key, "windowsVirtualKeyCode": code, "text": text});
            self.call("Input.dispatchKeyEvent", event)?;
        }
        Ok(())
    }

    /// Moves the mouse onto the element that a JavaScript expression gives, and returns where.
    pub(crate) fn point_at(&mut self, element: &str) -> Result<Value> {
        let mut place = self.evaluate(&format!(
            "(e => {{ e.scrollIntoView({{block: 'center'}}); const r = e.getClientRects()[0];
                return {{x: r.x + r.width / 2, y: r.y + r.height / 2}}; }})({element})"
        ))?;
        place["type"] = json!("mouseMoved");
        self.call("Input.dispatchMouseEvent", place.clone())?;
        Ok(place)
    }

    /// Clicks the element that a JavaScript expression gives.
    pub(crate) fn click(&mut self, element: &str) -> Result<()> {
        let mut event = self.point_at(element)?;
        event["button"] = json!("left");
        event["clickCount"] = json!(1);
        for kind in ["mousePressed", "mouseReleased"] {
            event["type"] = json!(kind);
            self.call("Input.dispatchMouseEvent", event.clone())?;
        }
        Ok(())
    }

    /// The parameters of each event of this kind since the page was opened.
    pub(crate) fn reported(&self, method: &str) -> impl Iterator<Item = &Value> {
        self.events.iter().filter(move |event| event["method"] == method).map(|e| &e["params"])
    }

    fn call(&mut self, method: &str, params: Value) -> Result<Value> {
        self.last_id += 1;
        let mut request = json!({"id": self.last_id, "method": method, "params": params});
        if let Some(tab) = &self.tab {
            request["sessionId"] = tab.clone();
        }
        let pipe = self.child.stdin.as_mut().context("chromium has no pipe")?;
        pipe.write_all(format!("{request}\0").as_bytes()).context("chromium has ended")?;
        loop {
            let mut message = self.receive().with_context(|| format!("during {method}"))?;
            if message["id"] != self.last_id {
                self.events.push(message);
            } else if let Some(error) = message.get("error") {
                bail!("chromium refused {method}: {error}");
            } else {
                return Ok(message["result"].take());
            }
        }
    }

    fn receive(&self) -> Result<Value> {
        self.messages.recv_timeout(PATIENCE).context("chromium does not answer")
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // A browser that closes by itself takes its helper processes along.
        self.tab = None;
        if self.call("Browser.close", json!({})).is_err() {
            self.child.kill().ok();
        }
        self.child.wait().ok();
    }
}

fn find() -> Result<PathBuf> {
    let named = |name| tool(name, "Debian's chromium");
    named("chromium").or_else(|error| OTHER_NAMES.into_iter().flat_map(named).next().ok_or(error))
}

/// Reads on a thread of its own, so that waiting for a message can time out.
fn listen(pipe: ChildStdout) -> Receiver<Value> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let messages = BufReader::new(pipe).split(0).map_while(Result::ok);
        messages
            .filter_map(|bytes| serde_json::from_slice(&bytes).ok())
            .all(|message| sender.send(message).is_ok())
    });
    receiver
}

fn file_url(path: &Path) -> String {
    let mut url = String::from("file://");
    for &byte in path.as_os_str().as_encoded_bytes() {
        if byte.is_ascii_alphanumeric() || b"/.-_".contains(&byte) {
            url.push(byte.into());
        } else {
            write!(url, "%{byte:02X}").ok();
        }
    }
    url
}
