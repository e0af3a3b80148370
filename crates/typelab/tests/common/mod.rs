//! What several of the test programs need.
#![allow(dead_code, reason = "each of them uses a part")]

use std::fs;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use driver::Language;
use tempfile::TempDir;
use typelab::cases::{Case, Loader};

pub(crate) fn corpus(language: &Language) -> Vec<Case> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../corpus").join(language.name());
    Loader::new(language.name(), language.system().rules).folder(&folder).unwrap()
}

/// How a command has ended.
pub(crate) struct Outcome {
    pub(crate) status: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

/// A folder in which `typelab` runs.
pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn with(files: &[(&str, impl AsRef<[u8]>)]) -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        for (name, bytes) in files {
            fs::create_dir_all(folder.path(name).parent().unwrap()).unwrap();
            fs::write(folder.path(name), bytes).unwrap();
        }
        folder
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn file_count(&self) -> usize {
        fs::read_dir(&self.0).unwrap().count()
    }

    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_typelab"));
        command.current_dir(&self.0).args(line.split(' '));
        command
    }

    pub(crate) fn outcome(&self, line: &str, stdin: &str) -> Outcome {
        let mut input = tempfile::tempfile().unwrap();
        input.write_all(stdin.as_bytes()).and_then(|()| input.rewind()).unwrap();
        let output = self.command(line).stdin(input).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        Outcome { status: output.status.code().unwrap(), out, err }
    }

    /// Runs `line`, which must end with `status`, and gives its standard output and error.
    pub(crate) fn run(&self, line: &str, status: i32) -> [String; 2] {
        let outcome = self.outcome(line, "");
        assert_eq!(outcome.status, status, "{line}: {}", outcome.err);
        [outcome.out, outcome.err]
    }

    pub(crate) fn refuses(&self, line: &str, words: &str) {
        let [stdout, stderr] = self.run(line, 2);
        assert!(stdout.is_empty() && stderr.contains(words), "{line}: {stderr}");
    }
}
