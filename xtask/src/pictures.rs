//! The manual's screenshots.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use crate::browser::Browser;
use crate::playground;
use crate::workspace::{Binaries, succeed};

const WIDTH: u32 = 1000;
const HEIGHT: u32 = 680;

/// The program of the teacher's tutorial.
const PROGRAM: &str = "int count = 7;\nfloat half = count / 2.0;\n";

/// Each submission of a made-up class, with the rules that its compiler lacks.
const CLASS: &[(&str, &str)] = &[
    ("s101", "call-arity"),
    ("s102", "nothing"),
    ("s103", "call-arity|var-arg|proc-not-value"),
    ("s104", "unique-in-scope|test-bool"),
];

pub(crate) fn take(out: &Path) -> Result<()> {
    let (typelab, folder) = (Binaries::build(false)?.path("typelab"), tempfile::tempdir()?);
    let run =
        |arguments: &[&str]| succeed(Command::new(&typelab).args(arguments).current_dir(&folder));
    let mut browser = Browser::start()?;
    fs::create_dir_all(out)?;

    fs::write(folder.path().join("half.cuppa4"), PROGRAM)?;
    run(&["derive", "half.cuppa4", "-o", "half.html"])?;
    browser.open(&folder.path().join("half.html"), WIDTH)?;
    browser.evaluate("document.querySelector('button').click()")?;
    fs::write(out.join("derivation.png"), browser.screenshot(HEIGHT)?)?;

    for (name, rules) in CLASS {
        let submission = folder.path().join("class").join(name);
        let errors =
            format!("'{}' --format short \"$1\" 2>&1 | grep 'error\\['", typelab.display());
        fs::create_dir_all(&submission)?;
        fs::write(submission.join("mycc.sh"), format!("! {errors} | grep -Ev '{rules}'\n"))?;
    }
    run(&["grade", "--lang", "yasl", "--check", "sh mycc.sh {}", "--class", "class"])?;
    browser.open(&folder.path().join("marks/index.html"), WIDTH)?;
    fs::write(out.join("class.png"), browser.screenshot(HEIGHT)?)?;

    playground::take_pictures(&playground::build()?, &out.join("playground.png"))
}
