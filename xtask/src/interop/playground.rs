//! The playground in Chromium. The tests are TypeScript, in `crates/typelab-playground/web/tests`;
//! this builds the pages, and asks the command line for what they must show.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use anyhow::Result;
use driver::Language;
use serde_json::{Map, Value, json};
use typelab::cases::{Case, Loader};

use crate::playground;
use crate::workspace::{self, Binaries, succeed};

pub(super) fn run(binaries: &Binaries) -> Result<()> {
    succeed(&mut playground::script("lint")?)?;
    let page = playground::build()?;
    let example = playground::build_package("docs/examples/cuppa5/playground", "cuppa5.html")?;

    let (folder, mut corpus) = (tempfile::tempdir()?, Map::new());
    for language in typelab::LANGUAGES {
        corpus.insert(language.name().to_owned(), results(binaries, language, folder.path())?);
    }
    let cases = folder.path().join("cases.json");
    fs::write(&cases, serde_json::to_string(&corpus)?)?;

    let mut tests = playground::in_browser("test", &page)?;
    tests.env("EXAMPLE_PLAYGROUND", example).env("TYPELAB", binaries.path("typelab"));
    succeed(tests.env("CASES", cases))
}

/// What the command line says about each case of the corpus.
fn results(binaries: &Binaries, language: &Language, scratch: &Path) -> Result<Value> {
    let folder = workspace::root().join("corpus").join(language.name());
    let cases = Loader::new(language.name(), language.system().rules).folder(&folder)?;
    let command = |verb: &str, case: &Case| {
        let mut command = Command::new(binaries.path(language.name()));
        command.arg(verb).arg(folder.join(case.path()));
        command
    };
    let result = |case: &Case| {
        let report = command("check", case).args(["--format", "json"]).output()?;
        let verdict = serde_json::from_slice::<Value>(&report.stdout)?["verdict"].take();
        let mut result = json!({
            "name": case.name(), "code": case.text(), "verdict": verdict, "stdin": "", "run": null,
        });
        if let Some(run) = &case.expect.run {
            let input = scratch.join("input");
            fs::write(&input, &run.stdin)?;
            let ran = command("run", case).stdin(File::open(input)?).output()?;
            let status = ran.status.code().unwrap_or(-1).to_string();
            result["stdin"] = json!(run.stdin);
            result["run"] = json!([String::from_utf8_lossy(&ran.stdout), status]);
        }
        Ok(result)
    };
    cases.iter().map(result).collect()
}
