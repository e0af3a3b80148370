//! `run` and its BASIC at the command line: prompts, deep recursion, and what BASIC cannot hold.

mod common;

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use common::Folder;

/// The standard output and error of a command that succeeds on a file with this name and text.
fn texts(line: &str, name: &str, text: &str) -> [String; 2] {
    Folder::with(&[(name, text)]).run(&format!("{line} {name}"), 0)
}

#[test]
fn a_program_at_the_other_end_of_a_pipe_sees_each_prompt_before_it_answers() {
    let doubling = "void main(void) { int n; n = 1; while (n) { write(2 * n); n = read(); } }";
    for line in ["run", "run --interpret"] {
        let folder = Folder::with(&[("t.bpl", doubling)]);
        let mut command = folder.command(&format!("{line} t.bpl"));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut answers = child.stdin.take().unwrap();
        let mut prompts = BufReader::new(child.stdout.take().unwrap()).split(b' ');
        // White space that is left over, or half a number, is no reason to hold a prompt back.
        for (prompt, answer) in [("2", "5\n"), ("10", "7 \n\n 1"), ("14", "1\n"), ("22", "0\n")] {
            assert_eq!(prompts.next().unwrap().unwrap(), prompt.as_bytes());
            answers.write_all(answer.as_bytes()).unwrap();
        }
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn many_variables_do_not_lower_the_limit_on_calls() {
    let variables: String = (0..100).map(|index| format!("int v{index}; ")).collect();
    let text = format!(
        "int down(int n) {{ {variables} if (n == 0) return 0; return down(n - 1) - 1; }}
         void main(void) {{ write(down(1000000)); }}"
    );
    assert_eq!(texts("run", "t.bpl", &text)[0], "-1000000 ");
}

#[test]
fn basic_that_is_beyond_gw_basic_gets_a_warning_with_the_cause() {
    let warnings = |line, name, text: String| texts(line, name, &text)[1].clone();
    let recspl = |body: &str| format!("main num V_a, begin {body} end");
    let spl =
        |body: &str| format!("glob {{ }} proc {{ }} func {{ }} main {{ var {{ a }} {body} }}");
    let huge = "9".repeat(260);
    for (name, program) in [("t.recspl", &recspl as &dyn Fn(&str) -> String), ("t.spl", &spl)] {
        let ending = if name == "t.spl" { "" } else { ";" };
        let lines = |count| program(&(vec!["print 123456"; count].join(";") + ending));
        // Each line takes 12 of the 60,300 bytes.
        assert_eq!(warnings("compile", name, lines(4800)), "wrote t.bas\n");
        assert!(warnings("compile", name, lines(5100)).contains("and GW-BASIC has 60"));
        let long_line = program(&format!("print {huge}{ending}"));
        assert!(warnings("compile", name, long_line).contains("and GW-BASIC takes 255"));
    }
    // A frame takes 32 bytes.
    assert_eq!(
        warnings("compile --stack-depth 1800", "t.recspl", recspl("skip;")),
        "wrote t.bas\n"
    );
    let deep = warnings("compile --stack-depth 1900", "t.recspl", recspl("skip;"));
    assert!(deep.contains("[long-basic]") && deep.contains("smaller `--stack-depth`"), "{deep}");
}
