//! The README and the manual are true: their commands print what they show, and their links lead
//! somewhere. The commands are those that `cargo test --workspace` has just built.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn pages() -> Vec<PathBuf> {
    let docs = walkdir::WalkDir::new(root().join("docs"))
        .into_iter()
        .filter_entry(|entry| entry.file_name() != "target")
        .map(|entry| entry.unwrap().into_path());
    docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .chain([root().join("README.md")])
        .collect()
}

/// Runs `typelab ARGS` or `cargo run -p typelab -- ARGS`, and returns both its streams.
fn run(line: &str) -> String {
    let words = line
        .strip_prefix("cargo run -p ")
        .map_or(line.to_owned(), |rest| rest.replacen(" -- ", " ", 1));
    let mut words = words.split(' ');
    let binary =
        std::env::current_exe().unwrap().parent().unwrap().with_file_name(words.next().unwrap());
    let output = Command::new(&binary).args(words).current_dir(root()).output();
    let output =
        output.unwrap_or_else(|error| panic!("{binary:?}: {error}; run `cargo test --workspace`"));
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

/// A line `...` in `shown` stands for any number of lines.
fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|skip| matches(rest, &printed[skip..])),
        [line, rest @ ..] => {
            printed.first().is_some_and(|first| first.trim_end() == *line)
                && matches(rest, &printed[1..])
        }
    }
}

#[test]
fn the_readme_shows_what_its_commands_print() {
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    let blocks = readme.split("```console").skip(1).map(|block| block.split("```").next().unwrap());
    let sessions: Vec<&str> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
    assert!(sessions.len() >= 3);
    for session in sessions {
        let lines: Vec<&str> = session.lines().collect();
        let printed = run(lines[0]);
        assert!(
            matches(&lines[1..], &printed.lines().collect::<Vec<_>>()),
            "{} prints:\n{printed}",
            lines[0]
        );
    }
}

#[test]
fn every_relative_link_leads_to_a_file() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let prose = text.split('`').step_by(2).collect::<String>();
        for target in prose.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap()) {
            assert!(
                target.contains("://") || page.parent().unwrap().join(target).exists(),
                "{page:?} links to {target}"
            );
        }
    }
}
