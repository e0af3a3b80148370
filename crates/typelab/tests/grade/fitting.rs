//! The probe, which fits the options to a compiler, and `expect`, which makes cases of programs.

use std::process::Command;

use crate::support::{OWN_CASES, Student, TYPELAB, UNDECLARED, prints, text};

#[test]
fn the_probe_proposes_what_a_compiler_needs() {
    let student = Student::with(&[
        ("a", "put 1000 // PRINT1000", &prints("1000\n", "")),
        ("b", "put 2000 // PRINT 2000", &prints("2000\n", "")),
        ("c", "put REJECT", UNDECLARED),
    ]);
    for (args, proposal) in [
        ("--check './fake check {}'", "no options to propose"),
        ("--check 'sh nosuch.sh {}'", "the command names `nosuch.sh`, and there is no such file"),
        (
            "--check './fake check-exit-0 {}'",
            "always exits with 0, but what it prints tells its verdict: add --reject-pattern '(?i)error'",
        ),
        (
            "--check './fake compile {} {stem}.s'",
            "the compiler writes `{stem}.s`: to grade that too, add --run",
        ),
        (
            "--check './fake compile {} a.vm' --run './fake exit 0'",
            "writes `a.vm`, which --run does not name",
        ),
        (
            "--check './fake check {}' --run './fake banner {}'",
            "add --ignore-lines '^Fake machine' --loose-output",
        ),
    ] {
        let output = student.command(&format!("{OWN_CASES} --probe {args}")).output().unwrap();
        assert!(
            output.status.success() && text(&output.stdout).contains(proposal),
            "{args}: {output:?}"
        );
    }
}

#[test]
fn expect_writes_what_is_missing_and_replaces_only_by_force() {
    let teacher = Student::with(&[]);
    teacher.write("mine/sum.cuppa4", "int n; get n; put n + 1;");
    teacher.write("mine/sum.in", "4\r\n");
    teacher.write("mine/reads.cuppa4", "int n; get n;");
    teacher.write("mine/narrow.cuppa4", "\nint n = 2.5;");
    teacher.write("mine/kept.cuppa4", "put 1 / 0;");
    teacher.write("mine/kept.toml", "note = 'Mine.'\nverdict = 'ok'");
    let typelab = |args: &[&str]| {
        Command::new(TYPELAB).args(args).current_dir(teacher.path("")).output().unwrap()
    };

    assert!(
        text(&typelab(&["expect", "mine"]).stdout).contains("kept the expectations of 1 program")
    );
    assert_eq!(
        teacher.read("mine/sum.toml"),
        "format = 1\nverdict = \"ok\"\n\n[run]\nstdin = \"4\\n\"\nstdout = \"Value for n? 5\\n\"\n"
    );
    assert_eq!(teacher.read("mine/reads.toml"), "format = 1\nverdict = \"ok\"\n");
    assert_eq!(
        teacher.read("mine/narrow.toml"),
        "format = 1\nverdict = \"type\"\nrule = \"init-assignable\"\nline = 2\n"
    );
    assert_eq!(teacher.read("mine/kept.toml"), "note = 'Mine.'\nverdict = 'ok'");

    assert!(typelab(&["expect", "mine/kept.cuppa4", "--force"]).status.success());
    let replaced = teacher.read("mine/kept.toml");
    assert!(
        replaced.contains("note = \"Mine.\"") && replaced.contains("error = \"division-by-zero\"")
    );
    assert!(typelab(&["test", "mine"]).status.success());
    assert_eq!(typelab(&["expect", "mine/sum.toml", "--force"]).status.code(), Some(2));
}
