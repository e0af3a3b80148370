//! Completion offers what each definition's grammar and scope rules allow, and nothing else.

use serde_json::{Value, json};

use crate::editor::{Editor, list, range, recspl_function, string};

/// The sorted labels of the keywords at the cursor, or of the names.
fn offered(editor: &mut Editor, keywords: bool) -> Vec<String> {
    let items = editor.ask("completion");
    let wanted = list(&items).iter().filter(|item| (item["kind"] == 14) == keywords);
    let mut labels: Vec<String> = wanted.map(|item| string(&item["label"]).to_owned()).collect();
    labels.sort();
    labels
}

#[track_caller]
fn check_names(language: &str, cases: &[(&str, &str)]) {
    let mut editor = Editor::start();
    for (text, expected) in cases {
        assert_eq!(offered(editor.open(language, text), false).join(" "), *expected, "in {text}");
    }
}

#[test]
fn recspl_calls_reach_only_the_function_itself_and_its_children() {
    let program = |in_main: &str, in_child: &str| {
        let grandchild = recspl_function("F_grandchild", "", &recspl_function("F_far", "", ""));
        let children = recspl_function("F_child", in_child, &grandchild)
            + &recspl_function("F_sibling", "", "");
        format!("main text V_g, begin {in_main} end {}", recspl_function("F_top", "", &children))
    };
    let variables = "V_a V_b V_c V_d V_e V_f V_g";
    check_names(
        "recspl",
        &[
            (&program("$", ""), "F_top V_g"),
            (&program("V_$ skip;", ""), "F_top V_g"),
            (&program("", "F$"), &format!("F_child F_grandchild {variables}")),
            (&program("", "V_a = add($"), variables),
            (&program("", "F_$(1, 2, 3);"), "F_child F_grandchild"),
            ("main num V_x, num $", ""),
        ],
    );
}

#[test]
fn spl_definitions_are_visible_everywhere_and_the_variables_of_main_are_not() {
    let program = |in_proc: &str, in_main: &str| {
        format!(
            "glob {{ g }} proc {{ p(a) {{ local {{ b }} {in_proc} }} }} \
             func {{ f(c) {{ local {{ }} halt; return c }} }} main {{ var {{ m }} {in_main} }}"
        )
    };
    check_names(
        "spl",
        &[
            (&program("$", "halt"), "a b f g p"),
            (&program("print $", "halt"), "a b g"),
            (&program("halt", "m = (1 plus $"), "g m"),
            (&program("halt", "p($)"), "g m"),
            ("glob { g $", ""),
        ],
    );
}

#[test]
fn yasl_procedures_of_one_block_see_each_other() {
    let program = |in_first: &str, in_main: &str| {
        format!(
            "program name; const c = 1; var v: int; \
             proc first(a: int); proc inner; begin end; begin {in_first} end; \
             proc second; var hidden: int; begin end; begin {in_main} end."
        )
    };
    check_names(
        "yasl",
        &[
            (&program("$", ""), "a first inner second v"),
            (&program("a = $", ""), "a c v"),
            (&program("", "if v < 1 then s$"), "first second v"),
            (&program("", "prompt \"?\", $"), "v"),
            ("program p; var x: int; proc q; proc x; begin end; begin print $", ""),
        ],
    );
}

#[test]
fn bpl_sees_what_comes_earlier_and_calls_only_globals() {
    check_names(
        "bpl",
        &[
            ("int a; void f(int p) { int l; $ } int late; void main(void) {}", "a f l p"),
            ("void main(void) { int a; { int gone; } a = 1 +\n$\n}", "a main"),
            ("int f(void) {} void main(void) { int f; write($", "f f main"),
            ("int f(void) {} void main(void) { int f; int g; $(); }", "f main"),
            ("int a; void main(void) { a = 1\n write($\n a = 2; }", "a main"),
            ("int a; void main(void) { int $", ""),
        ],
    );
}

#[test]
fn a_cuppa4_variable_is_visible_only_after_its_initialiser() {
    check_names(
        "cuppa4",
        &[
            ("int a; int b = $; int c;", "a"),
            ("int a; int f(int p) { int l; return $ } void late() {}", "a f l p"),
            ("int f(int p) return p; put $", "f"),
            ("int f(int p) return p + $", "f p"),
            ("int a; void f() { get $", "a"),
            ("void f() {} { int f; $f(); }", ""),
        ],
    );
    let items = Editor::start().open("cuppa4", "float xy; { int xy = x$z").ask("completion");
    assert_eq!((string(&items[0]["label"]), string(&items[0]["detail"])), ("xy", "float"));
    assert_eq!(items[0]["textEdit"]["range"], range(0, 21, 22));
}

#[test]
fn keywords_are_those_that_can_come_next() {
    let mut editor = Editor::start();
    for (language, text, expected) in [
        ("recspl", "$", "main"),
        ("recspl", "main begin $", "end halt if print return skip"),
        ("spl", "glob { } pr$", "proc"),
        ("yasl", "program p; var x: $", "bool int"),
        ("bpl", "$", "int string void"),
        ("cuppa4", "put $", "not"),
    ] {
        assert_eq!(offered(editor.open(language, text), true).join(" "), expected, "in {text}");
    }
}

#[test]
fn nothing_is_offered_in_strings_comments_and_numbers() {
    let mut editor = Editor::start();
    for (language, text) in [
        ("recspl", "main begin print \"A$\"; end"),
        ("spl", "glob{}proc{}func{}main{var{} print \"$"),
        ("yasl", "program p; { a\n $ } begin end."),
        ("bpl", "/* $"),
        ("cuppa4", "int x; // $\n"),
        ("cuppa4", "int x; put 1$"),
    ] {
        assert!(list(&editor.open(language, text).ask("completion")).is_empty(), "in {text}");
    }
    check_names("cuppa4", &[("int x; put \"a\" + // b\n$", "x")]);
}

#[test]
fn completion_uses_only_the_kinds_that_the_client_declares() {
    let kind_of_constant = |declared: Value| {
        let completion = json!({ "completionItemKind": { "valueSet": declared } });
        let mut editor = Editor::with(&[], json!({ "textDocument": { "completion": completion } }));
        let items =
            editor.open("yasl", "program p; const c = 1; begin print $; end.").ask("completion");
        list(&items).iter().find(|item| item["label"] == "c").unwrap()["kind"].clone()
    };
    assert_eq!(kind_of_constant(json!([6, 21])), 21);
    assert_eq!(kind_of_constant(Value::Null), 6);
    assert_eq!(kind_of_constant(json!([3])), Value::Null);
}
