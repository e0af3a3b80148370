//! The README and the manual are true: their commands print what they show, and their links lead
//! somewhere. The commands are those that `cargo test --workspace` has just built.

#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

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

/// Runs a line of a page in a shell, and returns both its streams. `cargo run -p L --` is `L`.
fn run(line: &str, folder: &Path) -> String {
    let line = line
        .strip_prefix("cargo run -p ")
        .map_or(line.to_owned(), |rest| rest.replacen(" -- ", " ", 1));
    let binaries = env::current_exe().unwrap().parent().unwrap().with_file_name("");
    assert!(binaries.join("typelab").exists(), "run `cargo test --workspace`");
    let inherited = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([binaries].into_iter().chain(env::split_paths(&inherited)));
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("exec 2>&1; {line}")]).env("PATH", path.unwrap());
    String::from_utf8(shell.current_dir(folder).output().unwrap().stdout).unwrap()
}

/// Does what a reader of `page` would: saves each block marked `file=NAME`, and runs each command
/// of a `console` block. Returns how many commands there were.
fn follow(page: &str, folder: &Path) -> usize {
    let text = fs::read_to_string(root().join(page)).unwrap();
    let mut commands = 0;
    for block in text.split("\n```").skip(1).step_by(2) {
        let (kind, body) = block.split_once('\n').unwrap();
        if let Some((_, name)) = kind.split_once(" file=") {
            fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
            fs::write(folder.join(name), format!("{body}\n")).unwrap();
        }
        for exchange in block.split("\n$ ").skip(1).filter(|_| kind == "console") {
            let shown: Vec<&str> = exchange.lines().collect();
            let printed = run(shown[0], folder);
            let lines: Vec<&str> = printed.lines().collect();
            assert!(matches(&shown[1..], &lines), "in {page}, {} prints:\n{printed}", shown[0]);
            commands += 1;
        }
    }
    commands
}

fn follow_in_new_folder(page: &str) -> usize {
    follow(page, tempfile::tempdir().unwrap().path())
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
    assert!(follow("README.md", root()) >= 2);
}

#[test]
fn a_student_can_follow_the_tutorial() {
    assert!(follow_in_new_folder("docs/tutorial-student.md") >= 6);
}

#[test]
fn a_teacher_can_follow_the_tutorial() {
    assert!(follow_in_new_folder("docs/tutorial-teacher.md") >= 6);
}

#[test]
fn each_tour_prints_what_it_says() {
    for language in typelab::LANGUAGES {
        assert!(follow_in_new_folder(&format!("docs/languages/{}.md", language.name())) >= 1);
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
