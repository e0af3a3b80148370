//! The crates are as `docs/architecture.md` says: its picture and its "Never" column are the test.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

const PAGE: &str = include_str!("../../docs/architecture.md");

/// The workspace's packages by name, from `cargo metadata`.
struct Workspace(BTreeMap<String, Value>);

impl Workspace {
    fn read() -> Workspace {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["metadata", "--no-deps", "--offline", "--format-version=1"]);
        let metadata: Value = serde_json::from_slice(&cargo.output().unwrap().stdout).unwrap();
        let packages = metadata["packages"].as_array().unwrap().iter();
        Workspace(packages.map(|package| (text(&package["name"]), package.clone())).collect())
    }

    /// All that `name` uses, through any of our crates. With `bare`, features are off.
    fn reach(&self, name: &str, bare: bool) -> BTreeSet<String> {
        let Some(package) = self.0.get(name) else { return BTreeSet::new() };
        let mut found = BTreeSet::new();
        for dependency in package["dependencies"].as_array().unwrap() {
            if !dependency["kind"].is_null() || bare && dependency["optional"] == true {
                continue;
            }
            let name = text(&dependency["name"]);
            let has_default =
                self.0.get(&name).is_some_and(|it| it["features"]["default"].is_array());
            let has_features = has_default && dependency["uses_default_features"] == true
                || !dependency["features"].as_array().unwrap().is_empty();
            found.extend(self.reach(&name, bare && !has_features));
            found.insert(name);
        }
        found
    }

    /// The crate's sources, without its unit tests.
    fn sources(&self, name: &str) -> Vec<(PathBuf, String)> {
        let folder = Path::new(&text(&self.0[name]["manifest_path"])).with_file_name("src");
        let walk = walkdir::WalkDir::new(folder).into_iter();
        let walk = walk.filter_entry(|entry| entry.path().file_stem().unwrap() != "tests");
        let files = walk.map(|entry| entry.unwrap().into_path()).filter(|path| path.is_file());
        let read = |path: PathBuf| {
            let code = fs::read_to_string(&path).unwrap();
            (path, code.split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned())
        };
        files.map(read).collect()
    }

    /// What shows that the crate `name` does what `claim` says, if it does.
    fn evidence(&self, name: &str, claim: &str) -> Option<String> {
        let languages = || typelab::LANGUAGES.iter().map(|language| language.name());
        let reaches = |bare: bool, wanted: Vec<&str>| {
            self.reach(name, bare).into_iter().find(|found| wanted.contains(&found.as_str()))
        };
        let mentions = |is_banned: &dyn Fn(&str) -> bool| {
            let (path, _) = self.sources(name).into_iter().find(|(_, code)| is_banned(code))?;
            Some(path.display().to_string())
        };
        let names_language = |code: &str| {
            let mut words = code.split(|c: char| !c.is_ascii_alphanumeric());
            words.any(|word| languages().any(|language| word.eq_ignore_ascii_case(language)))
        };
        let does_io = |code: &str| {
            ["std::fs", "std::io", "std::env", "println!"].iter().any(|path| code.contains(path))
        };
        match claim.split_once(" `") {
            Some(("uses", _)) => reaches(false, in_backticks(claim)),
            Some(("needs", _)) => reaches(true, in_backticks(claim)),
            _ => match claim {
                "knows a language" => {
                    reaches(false, languages().collect()).or_else(|| mentions(&names_language))
                }
                "uses another language" => reaches(false, languages().collect()),
                "does I/O" => mentions(&does_io),
                "is published" => self.0[name]["publish"].is_null().then(|| "Cargo.toml".into()),
                _ => panic!("this test cannot check that {name} never {claim}"),
            },
        }
    }
}

fn text(value: &Value) -> String {
    value.as_str().unwrap().to_owned()
}

fn in_backticks(cell: &str) -> Vec<&str> {
    cell.split('`').skip(1).step_by(2).collect()
}

#[test]
fn no_crate_does_what_it_never_does() {
    let workspace = Workspace::read();
    let rows = PAGE.lines().skip_while(|line| !line.starts_with("| Crate |")).skip(2);
    let mut listed = BTreeSet::new();
    for row in rows.take_while(|line| line.starts_with('|')) {
        let cells: Vec<&str> = row.split('|').map(str::trim).collect();
        for name in in_backticks(cells[1]) {
            listed.insert(name);
            for claim in cells[3].split("; ").filter(|claim| !claim.is_empty()) {
                assert_eq!(workspace.evidence(name, claim), None, "{name} never {claim}");
            }
        }
    }
    assert_eq!(listed, workspace.0.keys().map(String::as_str).collect());
}

#[test]
fn a_breach_would_be_seen() {
    let workspace = Workspace::read();
    for (name, claim) in [
        ("typelab", "knows a language"),
        ("typelab", "is published"),
        ("driver", "does I/O"),
        ("bpl", "uses `clap`"),
        ("typelab-lsp", "needs `clap`"),
    ] {
        assert!(workspace.evidence(name, claim).is_some(), "{name} {claim}");
    }
}

#[test]
fn arrows_point_down() {
    let workspace = Workspace::read();
    let picture = PAGE.split("## Crates").nth(1).unwrap().split("```").nth(1).unwrap();
    let row = |name: &str| {
        picture.lines().position(|line| line.split([' ', '│']).any(|word| word == name))
    };
    for (name, own) in workspace.0.keys().filter_map(|name| Some((name, row(name)?))) {
        for used in workspace.reach(name, false) {
            assert!(row(&used).is_none_or(|other| other > own), "{name} uses {used}");
        }
    }
}

#[test]
fn analysis_does_not_reach_the_command_line() {
    for (path, code) in Workspace::read().sources("driver") {
        let is_outer = path.ends_with("lib.rs") || path.iter().any(|part| part == "cli");
        let reaches = ["cli::", "clap", "Session"].iter().any(|word| code.contains(word));
        assert!(is_outer || !reaches, "{path:?}");
    }
}
