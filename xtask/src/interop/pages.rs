//! Drives the pages of `compare` and `derive` in headless Chromium, from local files.

mod teaching;

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::browser::Browser;
use crate::workspace::Binaries;

const DESKTOP: u32 = 1280;
const PHONE: u32 = 360;

/// Text that would become markup or run as a script if it were not escaped.
const MARKUP: &str = "</script><img src=x onerror=injected=1><!-- &amp; 😀 100% \\";

/// The panel that is shown in the open dialog.
const PANEL: &str = "document.querySelector('dialog[open] section:not([hidden])')";

type Check = fn(&mut Pages) -> Result<()>;

pub(super) fn run(binaries: &Binaries) -> Result<()> {
    let mut pages = Pages {
        browser: Browser::start()?,
        typelab: binaries.path("typelab"),
        folder: TempDir::new()?,
    };
    let checks: [(&str, Check); 7] = [
        ("the table works by keyboard", table_by_keyboard),
        ("the table works by mouse", table_by_mouse),
        ("a teacher's text stays text", teachers_text),
        ("a step lights its source", steps_light_their_source),
        ("a derivation works by keyboard", derivation_by_keyboard),
        ("a step has scopes and a tree", scopes_and_tree),
        ("the pages fit a phone", pages_fit_a_phone),
    ];
    for (name, check) in checks.into_iter().chain(teaching::CHECKS.iter().copied()) {
        check(&mut pages)
            .and_then(|()| pages.is_quiet())
            .with_context(|| format!("not so: {name}"))?;
        println!("pages: {name}");
    }
    Ok(())
}

struct Pages {
    browser: Browser,
    typelab: PathBuf,
    folder: TempDir,
}

impl Pages {
    fn write(&self, name: &str, text: &str) -> Result<()> {
        Ok(fs::write(self.folder.path().join(name), text)?)
    }

    /// Opens the page that `typelab` writes when given these arguments.
    fn open(&mut self, arguments: &[&str], width: u32) -> Result<()> {
        let page = self.folder.path().join(format!("{}.html", arguments[0]));
        let mut command = Command::new(&self.typelab);
        command.args(arguments).args(["--format", "html"]).current_dir(self.folder.path());
        let status = command.stdout(File::create(&page)?).stderr(Stdio::null()).status()?;
        ensure!(matches!(status.code(), Some(0 | 1)), "{command:?} failed: {status}");
        self.browser.open(&page, width)
    }

    fn press(&mut self, keys: &[&str]) -> Result<()> {
        keys.iter().try_for_each(|key| self.browser.press(key))
    }

    fn expect(&mut self, expression: &str, expected: impl Into<Value>) -> Result<()> {
        let (found, expected) = (self.browser.evaluate(expression)?, expected.into());
        ensure!(found == expected, "`{expression}` is {found}, not {expected}");
        Ok(())
    }

    /// Expects these words to be visible in an element.
    fn shows(&mut self, element: &str, words: &[&str]) -> Result<()> {
        let text = self.browser.evaluate(&format!("{element}.innerText"))?;
        let missing =
            words.iter().find(|&word| !text.as_str().is_some_and(|text| text.contains(word)));
        ensure!(missing.is_none(), "{missing:?} is not in {text}");
        Ok(())
    }

    /// No script has failed or been let in, and the page has asked for no other file.
    fn is_quiet(&mut self) -> Result<()> {
        self.expect("[typeof injected, document.images.length]", json!(["undefined", 0]))?;
        let thrown = self.browser.reported("Runtime.exceptionThrown").next();
        ensure!(thrown.is_none(), "a script failed: {thrown:?}");
        let requests = self.browser.reported("Network.requestWillBeSent");
        let files: Vec<_> = requests.map(|event| &event["request"]["url"]).collect();
        ensure!(files.len() == 1, "the page asked for more than itself: {files:?}");
        Ok(())
    }
}

/// The button of a question (column 0) or of one of its answers.
fn cell(question: &str, column: usize) -> String {
    format!("document.querySelectorAll('tr[data-question={question}] button')[{column}]")
}

/// The first step inside `parent` whose text holds these words.
fn step(parent: &str, words: &str) -> String {
    let words = Value::from(words);
    format!(
        "[...{parent}.querySelectorAll('.step')].find(step => step.textContent.includes({words}))"
    )
}

fn table_by_keyboard(pages: &mut Pages) -> Result<()> {
    pages.open(&["compare", "negative-division", "int-as-condition"], DESKTOP)?;
    pages.press(&["Tab", "Tab", "ArrowDown", "ArrowRight", "Enter"])?;
    pages.shows(
        PANEL,
        &["✗ type error", "if add(1, 2)", "error[cond-bool]", "expected bool, found num"],
    )?;
    pages.press(&["ArrowRight", "ArrowRight", "ArrowRight"])?;
    pages.shows(PANEL, &["✓ ok", "write(\"Yes\")", "Output"])?;
    pages.press(&["Escape"])?;
    pages.expect("document.querySelector('dialog[open]')", Value::Null)?;
    pages.expect(&format!("document.activeElement === {}", cell("int-as-condition", 1)), true)?;
    pages.press(&["Tab"])?;
    pages.expect("document.activeElement.closest('table')", Value::Null)
}

fn table_by_mouse(pages: &mut Pages) -> Result<()> {
    pages.open(&["compare"], DESKTOP)?;
    pages
        .expect("document.querySelectorAll('svg[aria-label]').length", typelab::LANGUAGES.len())?;
    let has_sign = "cell => /^[✓✗!–] \\w/.test(cell.innerText)";
    pages.expect(
        &format!("[...document.querySelectorAll('.answers td')].every({has_sign})"),
        true,
    )?;

    pages.browser.click(&cell("negative-division", 0))?;
    pages.shows(PANEL, &["div(-7, 2)", "-3.5", "put -7 / 2;", "-4"])?;
    pages.browser.click("document.querySelector('dialog[open] form button')")?;

    pages.browser.click("document.getElementById('quiz')")?;
    let answer = cell("string-into-number", 5);
    pages.expect(&format!("{answer}.innerText"), "")?;
    pages.browser.click(&answer)?;
    pages.browser.click(&format!("{PANEL}.querySelector('.reveal')"))?;
    pages.browser.point_at(&step(PANEL, "found string"))?;
    pages.expect(&format!("{PANEL}.querySelector('mark.used').textContent"), "\"Ten\"")?;
    pages.press(&["Escape"])?;
    pages.shows(&answer, &["assign-assignable"])?;

    pages.browser.evaluate(
        "new Promise(done => { addEventListener('hashchange', () => done()); \
         location.hash = 'tenths'; })",
    )?;
    pages.shows(PANEL, &["put 0.1 + 0.2;"])
}

fn teachers_text(pages: &mut Pages) -> Result<()> {
    let prose = ["question", "topic", "note", "stdin"].map(|key| format!("{key} = '{MARKUP}'\n"));
    let programs = format!(
        "[programs]\ncuppa4 = 'put \"{MARKUP}\";'\nbpl = '{MARKUP}'\n\
         [inexpressible]\nspl = '{MARKUP}'"
    );
    pages.write("a'b&c.toml", &(prose.concat() + &programs))?;
    pages.open(&["compare", "--questions", ".", "--lang", "cuppa4,bpl,spl"], DESKTOP)?;
    pages.shows("document.querySelector('.answers')", &[MARKUP])?;
    pages.press(&["Tab", "Tab", "Enter"])?;
    for _panel in 0..4 {
        pages.shows(PANEL, &[MARKUP])?;
        pages.press(&["ArrowRight"])?;
    }
    Ok(())
}

fn steps_light_their_source(pages: &mut Pages) -> Result<()> {
    let program = format!("\nint count = 2;\nput \"{MARKUP}\" + (count * 1.5);");
    pages.write("a&b.cuppa4", &program)?;
    pages.open(&["derive", "a&b.cuppa4"], DESKTOP)?;
    pages.browser.click("document.querySelector('[data-unfold=true]')")?;
    let lit = "[...document.querySelectorAll('mark')].map(mark => mark.textContent)";
    pages.browser.point_at(&step("document", "⊢ count * 1.5 : float"))?;
    pages.expect(lit, json!(["count * 1.5"]))?;
    pages.browser.point_at(&step("document", "Γ₂(count)"))?;
    pages.expect(lit, json!(["count", "count"]))?;
    pages.expect("document.querySelector('.declared').previousSibling.data", " ")?;
    pages.expect("document.querySelector('.source .keyword').textContent", "int")?;
    pages.expect("document.querySelector('.source code').textContent", program)
}

fn derivation_by_keyboard(pages: &mut Pages) -> Result<()> {
    pages.write("bad.cuppa4", "put 1 + 2;\nint n = 2.5;")?;
    pages.open(&["derive", "bad.cuppa4"], DESKTOP)?;
    pages.shows(
        "document.querySelector('.steps')",
        &["✗ float ≤ int", "expected int, found float"],
    )?;
    // Past the buttons, the source, the program's own step and its scope, to the first statement.
    pages.press(&["Tab"; 7])?;
    pages.expect("document.querySelector('mark').textContent", "put 1 + 2;")?;
    pages.expect("document.activeElement.parentElement.open", false)?;
    pages.press(&["Enter", "Tab"])?;
    pages.expect("document.querySelector('mark').textContent", "1 + 2")
}

fn scopes_and_tree(pages: &mut Pages) -> Result<()> {
    pages.write("hide.cuppa4", "int x = 1;\n{ string x = \"s\"; put x + 2; }")?;
    pages.open(&["derive", "hide.cuppa4"], DESKTOP)?;
    pages.browser.click("document.querySelector('[data-unfold=true]')")?;
    pages.browser.point_at(&step("document", "(x) = string"))?;
    let names =
        "[...document.querySelectorAll('.scopes code')].map(it => [it.className, it.textContent])";
    pages.expect(names, json!([["hidden", "x : int"], ["found", "x : string"]]))?;
    pages.browser.click(&step("document", "⊢ x + 2 : string"))?;
    pages.browser.click("document.querySelector('[data-view=tree]')")?;
    let conclusion = "document.querySelector('.tree > .node > .step code').textContent";
    pages.expect(conclusion, "Γ₄ ⊢ x + 2 : string")?;
    pages.shows("document.querySelector('.tree')", &["string ⊔ int = string", "int ≤ string"])?;
    pages.browser.click("document.querySelector('[data-view=down]')")?;
    pages.expect(conclusion, "Γ₄ ⊢ put x + 2; ok")?;
    pages.browser.click("document.querySelector('[data-view=outline]')")?;
    pages.expect("document.querySelector('.steps').hidden", false)
}

fn pages_fit_a_phone(pages: &mut Pages) -> Result<()> {
    let fits = |element: &str| format!("(e => e.scrollWidth <= e.clientWidth)({element})");
    pages.write("long.cuppa4", &format!("put {}1;", "1 + ".repeat(40)))?;
    for arguments in [
        &["derive", "long.cuppa4"][..],
        &["explain"],
        &["compare", "--concept", "call"],
        &["compare"],
    ] {
        pages.open(arguments, PHONE)?;
        pages.expect(&fits("document.documentElement"), true)?;
    }
    pages.shows(&cell("mutual-recursion", 1), &["RecSPL", "call-self-or-child"])?;
    pages.browser.click(&cell("mutual-recursion", 1))?;
    pages.expect(&fits("document.querySelector('dialog[open]')"), true)
}
