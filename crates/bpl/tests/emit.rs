//! The course's trace and assembly, against the samples and rules of the definition.
//! `cargo xtask interop targets` runs the assembly.

use bpl::LANGUAGE;
use driver::emit::{listing, target_code};
use syntax_core::Source;

fn emit(kind: &str, program: &str) -> String {
    listing(&LANGUAGE, kind, &Source::new("test", program)).unwrap()
}

fn assembly(program: &str) -> String {
    target_code(&LANGUAGE, &Source::new("test", program)).unwrap()
}

#[test]
fn the_sample_has_its_trace() {
    let expected = "\
Symbol p on line 4 is linked to declaration on line 3.
Symbol a on line 4 is linked to declaration on line 1.
Variable p on line 4 assigned type pointer to int
Integer constant on line 4 assigned type integer
Integer constant on line 4 assigned type integer
- expression on line 4 assigned type integer
Element of a on line 4 assigned type integer
Unary & expression on line 4 assigned type pointer to int
Assignment on line 4 assigned type pointer to int
";
    let program = "int a[2];\nvoid main(void) {\n  int *p;\n  p = &a[2 - 1];\n}\n";
    assert_eq!(emit("trace", program), expected);
}

#[test]
fn the_trace_has_each_node_on_the_line_of_its_head() {
    let program = "void f(string s, int n) { }\nvoid main(void) { f((\"a\"),\n-read()\n<= 1); }";
    let expected = "\
Symbol f on line 2 is linked to declaration on line 1.
String constant on line 2 assigned type string
Read expression on line 3 assigned type integer
Unary - expression on line 3 assigned type integer
Integer constant on line 4 assigned type integer
<= expression on line 4 assigned type integer
Call of f on line 2 assigned type void
";
    assert_eq!(emit("trace", program), expected);
}

#[test]
fn a_faulty_program_has_what_is_known_of_its_trace() {
    let link = "Symbol x on line 1 is linked to declaration on line 1.\n";
    assert_eq!(emit("trace", "void main(void) { int x; x = y; }"), link);
    assert_eq!(
        emit("trace", "void main(void) { string x; -x; }"),
        format!("{link}Variable x on line 1 assigned type string\n")
    );
    assert_eq!(emit("trace", "void main(void) { x = }"), "");
}

const FRAME: &str = "int g[3];
void f(int a, int b) { int c; { int d; d = b; } { int e[2]; int z; z = c; } }
void main(void) { f(1, 2); }";

#[test]
fn sibling_blocks_reuse_positions() {
    let table = emit("symbols", FRAME);
    let home = |name: &str| {
        let row = table.lines().find(|line| line.starts_with(&format!("  {name} "))).unwrap();
        let cells: Vec<&str> = row.split_whitespace().collect();
        cells[cells.len() - 2..].join(" ")
    };
    assert_eq!(
        ["g", "a", "b", "c", "d", "e", "z"].map(home),
        ["0 -", "1 0", "1 1", "2 0", "3 1", "3 2", "3 4"]
    );
}

#[test]
fn frames_follow_the_handouts() {
    let code = assembly(FRAME);
    let lines: Vec<&str> =
        code.lines().map(|line| line.split('#').next().unwrap().trim()).collect();
    let code = lines.join("; ");
    for expected in [
        ".comm bpl.g, 32, 32",
        "bpl.f:; movq %rsp, %rbx; subq $40, %rsp",
        "movq 24(%rbx), %rax; movq %rax, -16(%rbx)",
        "movl $2, %eax; pushq %rax; movl $1, %eax; pushq %rax",
        "pushq %rbx; call bpl.f; popq %rbx",
        ".globl main",
    ] {
        assert!(code.contains(expected), "{expected}");
    }
}

#[test]
fn every_instruction_has_a_comment() {
    let code = assembly(FRAME);
    let instructions =
        code.lines().filter(|line| line.starts_with('\t') && !line.starts_with("\t."));
    assert!(instructions.clone().count() > 100);
    assert_eq!(instructions.filter(|line| !line.contains(" # ")).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn names_and_strings_stay_text() {
    let program = "void printf(int exit) { write(010); }
        void main(void) { write(\"é\t\\\\%s\x1b\"); write(\"é\\t\\\\%s\x1b\"); printf(1); }";
    let code = target_code(&LANGUAGE, &Source::new("a\"\n\\.bpl", program)).unwrap();
    assert!(code.contains("\nbpl.printf:\n") && code.contains("movl $10, %eax"));
    assert!(code.contains(r#".string "\303\251\t\\%s\033""#) && !code.contains(".S2"));
    assert!(code.contains(r#".string "a\042\012\134.bpl""#) && !code.contains('\x1b'));
}
