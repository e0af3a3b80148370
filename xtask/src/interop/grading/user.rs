//! `grade --user`: a compiler that runs as another user cannot read the expectations.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use super::{full_marks, grade};
use crate::workspace::{self, Binaries};

/// It fails unless it is that user, can write its folder, and can read no expectations.
const COMPILER: &str = r#"#!/bin/sh
[ "$(id -un)" = "$2" ] && [ "$(id -G)" = "$(id -g)" ] || exit 1
cat "$3/cases/a.toml" || cat "$3/grade.toml" || cat ../*/cases/a.toml || cat linked.c && exit 1
cp "$1" out
"#;

/// A local account that exists only as long as this does.
struct Throwaway(String);

impl Drop for Throwaway {
    fn drop(&mut self) {
        let _ = Command::new("userdel").arg(&self.0).status();
    }
}

pub(super) fn run(binaries: &Binaries) -> Result<()> {
    if workspace::output(Command::new("id").arg("-u"))?.trim() != "0" {
        println!("grade --user: not tried, as that needs root");
        return Ok(());
    }
    let name = format!("typelab{}", std::process::id());
    workspace::succeed(Command::new("useradd").args(["--system", "--no-create-home", &name]))?;
    let user = Throwaway(name);

    let course = tempfile::tempdir()?;
    let (cases, submission) = (course.path().join("cases"), course.path().join("submission"));
    fs::create_dir(&cases).and(fs::create_dir(&submission))?;
    fs::write(cases.join("a.txt"), "int n; get n;")?;
    fs::write(
        cases.join("a.toml"),
        "verdict = 'ok'\n[run]\nstdin = \"4\\n\"\nstdout = 'Value for n? '",
    )?;
    fs::write(submission.join("cc.in"), COMPILER)?;
    symlink(cases.join("a.toml"), submission.join("linked.c"))?;
    let settings = format!(
        r#"language = "cuppa4"
cases = {{ folders = ["cases"], no-corpus = true }}
[compiler]
build = "cp cc.in cc && chmod +x cc"
check = "./cc {{}} {} {{settings}} linked.c"
run = "cat out > again && sh -c 'grep -q 4 /dev/stdin && echo >> again && printf \"Value for n? \"'"
"#,
        user.0
    );
    fs::write(course.path().join("grade.toml"), settings)?;
    let rights = |path: &Path| fs::metadata(path).map(|about| about.permissions().mode() & 0o777);
    for (path, mode) in [(course.path(), 0o755), (&cases, 0o755), (&cases.join("a.toml"), 0o644)] {
        fs::set_permissions(path, PermissionsExt::from_mode(mode))?;
    }

    full_marks(
        "as another user",
        &grade(binaries, &submission, &["--settings", "../grade.toml", "--user", &user.0])?,
    )?;
    ensure!(
        rights(&cases.join("a.toml"))? == 0o644,
        "the expectations did not get their rights back"
    );
    ensure!(!submission.join("cc").exists(), "the submission itself was built");
    Ok(())
}
