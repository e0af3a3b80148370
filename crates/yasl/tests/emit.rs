//! The course's listings and YASM, against the samples and tables of the definition.

use driver::emit::{listing, target_code};
use syntax_core::Source;
use yasl::LANGUAGE;

fn emit(kind: &str, program: &str) -> Option<String> {
    listing(&LANGUAGE, kind, &Source::new("test", program))
}

fn joined(text: Option<String>) -> String {
    text.unwrap().lines().collect::<Vec<_>>().join(" / ")
}

fn yasm(program: &str) -> String {
    joined(target_code(&LANGUAGE, &Source::new("test", program)))
}

/// The code of `stmt` alone, where `n` is at `0, -1` and `b` at `0, -2`.
fn code(stmt: &str) -> String {
    let code =
        yasm(&format!("program t; const k = -5; var n: int; var b: bool; begin {stmt} end."));
    let code = code.strip_prefix("BRANCH _0 / LABEL _0 / ENTER 0 / RESERVE 2 / ").unwrap();
    code.strip_suffix(" / DROP 2 / EXIT 0 / HALT").unwrap().to_owned()
}

#[test]
fn tokens_end_in_eof() {
    assert_eq!(
        joined(emit("tokens", "n = 5;")),
        "ID n 1:1 / ASSIGN 1:3 / NUM 5 1:5 / SEMI 1:6 / EOF 1:7"
    );
    assert_eq!(joined(emit("tokens", "\"é\"\"\" div\n")), "STRING é\" 1:1 / DIV 1:7 / EOF 2:1");
    let marks = emit("tokens", ". : , ( ) + - * == <> < <= > >=").unwrap();
    assert_eq!(
        marks.lines().map(|line| line.split(' ').next().unwrap()).collect::<Vec<_>>().join(" "),
        "PERIOD COLON COMMA LPAREN RPAREN PLUS MINUS STAR EQUAL NOTEQUAL LESS LESSEQUAL GREATER \
         GREATEREQUAL EOF"
    );
}

#[test]
fn postfix_covers_its_subset_and_no_more() {
    let postfix = |stmt| emit("postfix", &format!("program t; const k = 4; begin {stmt} end."));
    assert_eq!(joined(postfix("print 9 - k div 2;")), "9 / 4 / 2 / DIV / - / PRINT");
    assert_eq!(joined(postfix("print 1 * 2 mod 3 + 4;")), "1 / 2 / * / 3 / MOD / 4 / + / PRINT");
    for outside in ["print (1);", "print -1;", "print 1, 2;", "print \"a\";", "prompt \"a\";"] {
        assert_eq!(postfix(outside), None, "{outside}");
    }
}

#[test]
fn the_tree_has_every_line_of_the_table() {
    let program = r#"program t; const c = -5; var x: bool;
        proc p(a: int, var b: bool); begin end;
        begin
          x = not (1 <> y); p(-c, true);
          if false then prompt "a""b"; else begin prompt "c", x; end;
          while x do if x then print "d", 1 + 2;
        end."#;
    let expected = r#"Program t
  Block
    Const c = -5
    Var x : Bool
    Proc p
      Val a : Int
      Var b : Bool
      Block
    Assign x
      UnOp Not
        BinOp NE
          Num 1
          Id y
    Call p
      UnOp Neg
        Id c
      True
    IfThenElse
      False
      Prompt "a"b"
      Sequence
        Prompt2 "c", x
    While
      Id x
      IfThen
        Id x
        Print
          StringItem "d"
          ExprItem
            BinOp Plus
              Num 1
              Num 2
"#;
    assert_eq!(emit("tree", program).unwrap(), expected);
}

#[test]
fn the_sample_becomes_its_yasm() {
    assert_eq!(
        yasm(r#"program t; var n: int; begin if n < 1 then print "A", -n; end."#),
        "BRANCH _0 / LABEL _0 / ENTER 0 / RESERVE 1 / ADDRESS 0, -1 / LOAD / CONSTANT 1 / SUB / \
         BRANCHNEG _1 / BRANCH _2 / LABEL _1 / CONSTANT 65 / WRITECHAR / CONSTANT 0 / \
         ADDRESS 0, -1 / LOAD / SUB / WRITEINT / WRITELINE / LABEL _2 / DROP 1 / EXIT 0 / HALT"
    );
}

#[test]
fn procedures_get_their_labels_before_any_is_translated() {
    let program = "program t; var n: int;
        proc p(a: int, var b: int); begin b = a; q; end;
        proc q; begin end;
        begin p(1, (n)); end.";
    assert_eq!(
        yasm(program),
        "BRANCH _0 / LABEL _1 / BRANCH _3 / LABEL _3 / ENTER 1 / RESERVE 0 / ADDRESS 1, 3 / LOAD / \
         ADDRESS 1, 2 / LOAD / STORE / CALL _2 / DROP 0 / DROP 0 / EXIT 1 / RETURN / \
         LABEL _2 / BRANCH _4 / LABEL _4 / ENTER 1 / RESERVE 0 / DROP 0 / EXIT 1 / RETURN / \
         LABEL _0 / ENTER 0 / RESERVE 1 / CONSTANT 1 / ADDRESS 0, -1 / CALL _1 / DROP 2 / \
         DROP 1 / EXIT 0 / HALT"
    );
}

#[test]
fn statements_follow_the_table() {
    assert_eq!(code("n = k mod 2;"), "CONSTANT -5 / CONSTANT 2 / MOD / ADDRESS 0, -1 / STORE");
    assert_eq!(code(r#"prompt "é";"#), "CONSTANT 233 / WRITECHAR / READLINE");
    assert_eq!(
        code(r#"prompt "", n;"#),
        "CONSTANT 32 / WRITECHAR / READINT / ADDRESS 0, -1 / STORE"
    );
    assert_eq!(
        code("while b do begin end;"),
        "LABEL _3 / ADDRESS 0, -2 / LOAD / BRANCHZERO _2 / BRANCH _1 / \
         LABEL _1 / BRANCH _3 / LABEL _2"
    );
    assert_eq!(
        code("if true or false then begin end; else begin end;"),
        "BRANCH _1 / LABEL _4 / BRANCH _2 / LABEL _1 / BRANCH _3 / LABEL _2 / LABEL _3"
    );
    assert_eq!(
        code("b = not true and true;"),
        "BRANCH _2 / LABEL _4 / BRANCH _1 / LABEL _1 / CONSTANT 1 / BRANCH _3 / LABEL _2 / \
         CONSTANT 0 / LABEL _3 / ADDRESS 0, -2 / STORE"
    );
}

#[test]
fn comparisons_test_a_difference() {
    let rows = [
        ("==", 1, 2, "BRANCHZERO _1 / BRANCH _2"),
        ("<>", 1, 2, "BRANCHZERO _2 / BRANCH _1"),
        ("<", 1, 2, "BRANCHNEG _1 / BRANCH _2"),
        (">=", 1, 2, "BRANCHNEG _2 / BRANCH _1"),
        (">", 2, 1, "BRANCHNEG _1 / BRANCH _2"),
        ("<=", 2, 1, "BRANCHNEG _2 / BRANCH _1"),
    ];
    for (op, first, second, jumps) in rows {
        assert_eq!(
            code(&format!("if 1 {op} 2 then begin end;")),
            format!("CONSTANT {first} / CONSTANT {second} / SUB / {jumps} / LABEL _1 / LABEL _2")
        );
    }
}
