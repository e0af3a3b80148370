//! A student's folder with the fake compiler in it, and `typelab grade` started from there.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::LazyLock;
use std::{env, fs};

use serde_json::Value;
use tempfile::TempDir;

pub(crate) const TYPELAB: &str = env!("CARGO_BIN_EXE_typelab");
pub(crate) const OK: &str = "verdict = 'ok'";
pub(crate) const UNDECLARED: &str = "verdict = 'scope'\nrule = 'declare-before-use'";

static FAKE: LazyLock<PathBuf> = LazyLock::new(|| {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/grade/fake.rs");
    let fake = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("fake-compiler{EXE_SUFFIX}"));
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    assert!(
        rustc.args(["--edition=2024", "-o"]).arg(&fake).arg(source).status().unwrap().success()
    );
    fake
});

pub(crate) struct Student {
    folder: TempDir,
}

impl Student {
    /// A folder that has `./fake`, and these Cuppa4 programs and expectations under `cases`.
    pub(crate) fn with(cases: &[(&str, &str, &str)]) -> Student {
        // The name is awkward on purpose: nothing may pass through a shell.
        let mut builder = tempfile::Builder::new();
        let folder = builder.prefix("a b'; $(x) {} ").tempdir_in(env!("CARGO_TARGET_TMPDIR"));
        let student = Student { folder: folder.unwrap() };
        fs::hard_link(&*FAKE, student.path(&format!("fake{EXE_SUFFIX}"))).unwrap();
        fs::create_dir(student.path("cases")).unwrap();
        fs::create_dir(student.path("tmp")).unwrap();
        for (name, program, expectations) in cases {
            fs::write(student.path(&format!("cases/{name}.txt")), program).unwrap();
            fs::write(student.path(&format!("cases/{name}.toml")), expectations).unwrap();
        }
        student
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    /// `typelab grade` with `args`, which are split as a shell would split them.
    pub(crate) fn command(&self, args: &str) -> Command {
        let mut command = Command::new(TYPELAB);
        command.arg("grade").args(shlex::split(args).unwrap());
        command.current_dir(self.folder.path()).env("TMPDIR", self.path("tmp"));
        command
    }

    /// Grades on the folder's cases alone.
    pub(crate) fn grade(&self, args: &str) -> Output {
        self.command(&format!("{OWN_CASES} {args}")).output().unwrap()
    }

    /// The outcome of each of the folder's cases, in the order of their names.
    pub(crate) fn outcomes(&self, args: &str) -> Vec<String> {
        let report = json(&self.grade(&format!("--format json {args}")));
        let cases = report["cases"].as_array().unwrap();
        cases.iter().map(|case| case["outcome"].as_str().unwrap().to_owned()).collect()
    }
}

pub(crate) const OWN_CASES: &str = "--lang cuppa4 --no-corpus --cases cases";

pub(crate) fn json(output: &Output) -> Value {
    serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("no JSON: {output:?}"))
}

pub(crate) fn text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap()
}

/// The expectations for a valid program that is run.
pub(crate) fn prints(stdout: &str, more: &str) -> String {
    format!("{OK}\n[run]\nstdout = {stdout:?}\n{more}")
}
