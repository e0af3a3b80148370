//! `grade` with real tools: each course's own route earns full marks, and another user is kept out.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::workspace::{self, Binaries, tool};

const BWBASIC: &str = "Bywater|Copyright|^bwBASIC:|Program interrupted";
const PCBASIC: &str = r"^\? |^Break in";

/// A language, what runs the target code in `out.EXTENSION`, and the lines that this prints besides.
const ROUTES: [(&str, &str, &str, Option<&str>); 5] = [
    ("recspl", "bas", "bwbasic out.bas", Some(BWBASIC)),
    ("spl", "bas", "bwbasic out.bas", Some(BWBASIC)),
    ("yasl", "yasm", "typelab run out.yasm", None),
    ("bpl", "s", "gcc out.s -o prog && ./prog", None),
    ("recspl", "bas", "sh pcbasic.sh out.bas", Some(PCBASIC)),
];

pub(super) fn run(binaries: &Binaries, generated: u32) -> Result<()> {
    #[cfg(unix)]
    user::run(binaries)?;
    tool("gcc", "Debian's gcc")?;
    tool("bwbasic", "Debian's bwbasic")?;
    tool("pcbasic", "PyPI's pcbasic")?;
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("pcbasic.sh"), script_in_manual()?)?;
    let generated = generated.to_string();
    for (language, extension, run, banner) in ROUTES {
        let check = format!("{language} --strict compile {{}} -o out.{extension}");
        let mut options =
            vec!["--lang", language, "--check", &check, "--run", run, "--generated", &generated];
        options.extend(banner.iter().flat_map(|lines| ["--loose-output", "--ignore-lines", lines]));
        full_marks(
            &format!("{language} through `{run}`"),
            &grade(binaries, folder.path(), &options)?,
        )?;
    }
    // This course has an interpreter, and no target.
    let run = "cuppa4 run {}";
    let options = ["--lang", "cuppa4", "--check", run, "--run", run, "--generated", &generated];
    full_marks("cuppa4 as an interpreter", &grade(binaries, folder.path(), &options)?)?;
    Ok(())
}

/// The script that the manual gives for PC-BASIC, so that it is the one that is tested.
fn script_in_manual() -> Result<String> {
    let manual = fs::read_to_string(workspace::root().join("docs/grading.md"))?;
    let script = manual.split("```").find(|block| block.contains("exec pcbasic"));
    Ok(script
        .context("the manual has no script for PC-BASIC")?
        .trim_start_matches("sh\n")
        .to_owned())
}

fn grade(binaries: &Binaries, folder: &Path, options: &[&str]) -> Result<Value> {
    let typelab = binaries.path("typelab");
    let others = std::env::var_os("PATH").unwrap_or_default();
    let path =
        typelab.parent().map(Path::to_owned).into_iter().chain(std::env::split_paths(&others));
    let mut command = Command::new(&typelab);
    command
        .args(["grade", "--format", "json", "--timeout", "60", "--shrink-time", "0"])
        .args(options);
    let output = command.current_dir(folder).env("PATH", std::env::join_paths(path)?).output()?;
    serde_json::from_slice(&output.stdout)
        .with_context(|| String::from_utf8_lossy(&output.stderr).into_owned())
}

fn full_marks(title: &str, report: &Value) -> Result<()> {
    let (score, stopped, findings) = (&report["score"], &report["stopped"], &report["findings"]);
    ensure!(
        score == 1.0 && report["failed"] == 0,
        "{title} scores {score}; stopped: {stopped}\n{findings:#}"
    );
    println!("grade, {title}: all {} cases pass", report["passed"]);
    Ok(())
}

#[cfg(unix)]
mod user {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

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
        let rights =
            |path: &Path| fs::metadata(path).map(|about| about.permissions().mode() & 0o777);
        for (path, mode) in
            [(course.path(), 0o755), (&cases, 0o755), (&cases.join("a.toml"), 0o644)]
        {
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
}
