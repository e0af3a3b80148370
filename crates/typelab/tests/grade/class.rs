//! `--class`.

use std::env::consts::EXE_SUFFIX;
use std::fs;

use crate::support::{OK, Student, UNDECLARED, text};

const SETTINGS: &str = r#"
language = "cuppa4"
cases = { folders = ["cases"], no-corpus = true }
compiler = { check = "./fake check {}", build = "echo made > made" }
limits = { shrink-time = 0 }

[submissions]
"=1+1" = { check = "./fake exit 0" }
"a&b" = { check = "./fake exit 0" }
unbuilt = { build = "echo no rule to make it && exit 2" }
"#;

fn class() -> Student {
    let teacher = Student::with(&[("fine", "put 1", OK), ("undeclared", "put REJECT", UNDECLARED)]);
    teacher.write("grade.toml", SETTINGS);
    let fake = format!("fake{EXE_SUFFIX}");
    for name in ["=1+1", "a&b", "ada", "unbuilt"] {
        // A submission's own settings are never read.
        teacher.write(&format!("class/{name}/grade.toml"), "weights = { 'cases/undeclared' = 0 }");
        fs::hard_link(teacher.path(&fake), teacher.path(&format!("class/{name}/{fake}"))).unwrap();
    }
    fs::create_dir(teacher.path("class/empty")).unwrap();
    teacher
}

fn grade(teacher: &Student) -> String {
    let output =
        teacher.command("--settings grade.toml --class class --format json").output().unwrap();
    assert_eq!(output.status.code(), Some(0), "{output:?}");
    text(&output.stdout).to_owned()
}

#[test]
fn each_submission_gets_its_mark_and_its_report_whatever_the_others_do() {
    let teacher = class();
    grade(&teacher);
    let sheet = teacher.read("marks/marks.csv");
    let rows: Vec<&str> = sheet.lines().collect();
    assert_eq!(
        rows[..4],
        [
            "name,mark,out of,remark,cases/fine,cases/undeclared",
            "'=1+1,50,100,1 fault,1,0",
            "a&b,50,100,1 fault,1,0",
            "ada,100,100,no faults found,1,1"
        ]
    );
    assert!(rows[4].starts_with("empty,0,100,cannot start `./fake`"), "{sheet}");
    assert_eq!(rows[5], "unbuilt,0,100,the build failed with exit status 2,0,0");
    assert!(teacher.read("marks/reports/unbuilt.txt").contains("no rule to make it"));
    assert!(teacher.read("marks/reports/empty.txt").contains("cannot start"));
    assert!(teacher.read("marks/reports/ada.json").contains("\"score\": 1.0"));
    assert!(!teacher.path("class/ada/made").exists(), "a copy is built");

    let page = teacher.read("marks/index.html");
    assert!(page.contains(r#"<a href="reports/a%26b.txt">a&amp;b</a>"#) && !page.contains("a&b"));
    assert!(page.contains("2 students") && page.contains("declare-before-use"));
}

#[test]
fn only_what_has_changed_or_is_missing_is_graded_again() {
    let teacher = class();
    let kept =
        |teacher| grade(teacher).lines().filter(|line| line.ends_with("(as before)")).count();
    assert_eq!((kept(&teacher), kept(&teacher)), (0, 3));
    teacher.write("class/ada/notes.txt", "handed in again");
    fs::remove_file(teacher.path("marks/reports/a&b.txt")).unwrap();
    assert_eq!(kept(&teacher), 1);
    teacher.write("cases/fine.txt", "put 2");
    assert_eq!(kept(&teacher), 0);
}

#[test]
fn commands_for_a_submission_that_is_not_there_are_a_fault() {
    let teacher = class();
    teacher.write("grade.toml", &SETTINGS.replace("unbuilt", "unbilt"));
    let output = teacher.command("--settings grade.toml --class class").output().unwrap();
    assert!(text(&output.stderr).contains("unknown submission `unbilt`; did you mean `unbuilt`?"));
    assert!(!teacher.path("marks").exists());
}
