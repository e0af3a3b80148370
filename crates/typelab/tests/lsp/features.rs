//! Diagnostics, hover, navigation, the outline and colours.

use serde_json::{Value, json};

use crate::editor::{Editor, URI, list, range, recspl_function, string};

#[test]
fn a_duplicate_names_its_rule_and_the_first_declaration() {
    let mut editor = Editor::start();
    for (language, text, rule, first) in [
        ("recspl", "main num V_x,\nnum V_x, begin end", "var-unique", range(0, 9, 12)),
        ("spl", "glob{x\nx}proc{}func{}main{var{}halt}", "global-unique", range(0, 5, 6)),
        (
            "yasl",
            "program p; var x: int;\nvar x: int; begin end.",
            "unique-in-scope",
            range(0, 15, 16),
        ),
        ("bpl", "int x;\nint x; void main(void) {}", "no-duplicate", range(0, 4, 5)),
        ("cuppa4", "int x;\nint x;", "no-duplicate-in-scope", range(0, 4, 5)),
    ] {
        let [error] = &editor.open(language, text).diagnostics()[..] else { panic!("{text}") };
        assert_eq!((string(&error["code"]), &error["severity"]), (rule, &json!(1)));
        assert_eq!(error["range"]["start"]["line"], 1);
        assert_eq!(
            error["relatedInformation"][0]["location"],
            json!({ "uri": URI, "range": first })
        );
    }
}

#[test]
fn a_plain_client_gets_plain_answers() {
    let mut editor = Editor::with(&[], json!({}));
    assert_eq!(editor.offer["capabilities"]["renameProvider"], true);
    let error = editor.open("cuppa4", "void f(int $x, int x) {}").diagnostics().remove(0);
    assert!(string(&error["message"]).contains("\n1:12: first declared here"), "{error}");
    let hover = &editor.ask("hover")["contents"];
    assert_eq!(hover["kind"], "plaintext");
    assert!(string(&hover["value"]).starts_with("x : int\n"));
    let symbol = &editor.ask("documentSymbol")[1];
    assert_eq!(symbol["containerName"], "f");
    assert_eq!(symbol["location"]["range"], range(0, 11, 12));
}

#[test]
fn hover_gives_the_type_and_its_rule() {
    let mut editor = Editor::start();
    let spl = "glob{x}proc{}func{}main{var{} if (x $> 1) {halt}}";
    for (language, text, judgement, rule) in [
        ("recspl", "main text V_t, begin print V_$t; end", "V_t : text", "var-type"),
        ("recspl", "main text $V_t, begin end", "V_t : text", "global-declared-type"),
        ("recspl", "main num V_x, begin V_x = $add(1,\n 2); end", "add(1, 2) : num", "arith-num"),
        ("spl", spl, "(x > 1) : boolean", "compare-numeric"),
        ("yasl", "program p; const c = 1; begin print c$; end.", "c : int", "name-type"),
        ("yasl", "program p; begin if $true then", "true : bool", "literal-type"),
        ("bpl", "void main(void) { int *p; write($*p); }", "*p : int", "deref-pointer"),
        ("bpl", "int f(string s) { return $f(s", "f : (string) → int", "call-function"),
        ("bpl", "void main(void) { write(1 $+ \"a\"); }", "1 + \"a\" : ?", "arith-int"),
    ] {
        let hover = editor.open(language, text).ask("hover");
        let shown = string(&hover["contents"]["value"]);
        assert!(shown.starts_with(&format!("```text\n{judgement}\n```\n")), "{shown}");
        assert!(shown.contains(&format!("Rule `{rule}`: ")), "{shown}");
    }
    let widened = editor.open("cuppa4", "int i;\nfloat f = $i;").ask("hover");
    let note = "A variable, declared on line 1. Here the value is converted to `float`.";
    assert!(string(&widened["contents"]["value"]).contains(note), "{widened}");
    assert_eq!(widened["range"], range(1, 10, 11));
    for nothing in ["$put 1;", "put 1; // $x", "put $x;"] {
        assert_eq!(editor.open("cuppa4", nothing).ask("hover"), Value::Null);
    }
}

#[test]
fn a_string_cannot_break_out_of_a_hover() {
    let hover = Editor::start().open("cuppa4", "put $\"\n```\n[a](b) <img>\";").ask("hover");
    let block = "````text\n\"\\n```\\n[a](b) <img>\" : string\n````\n";
    assert!(string(&hover["contents"]["value"]).starts_with(block), "{hover}");
}

#[test]
fn navigation_follows_the_scope_rules() {
    let mut editor = Editor::start();
    let recspl = format!(
        "main num V_a,\nbegin print V_a; end\n{}",
        recspl_function("F_f", "\nprint $V_a;", "")
    );
    for (language, text, lines) in [
        ("recspl", &*recspl, &[2, 3][..]),
        ("spl", "glob{x}\nproc{p(){local{} print x}}func{}\nmain{var{x}\n$x = 1}", &[2, 3]),
        (
            "yasl",
            "program p; proc a; begin\n$b; end;\nproc b; begin end;\nbegin b; end.",
            &[2, 1, 3],
        ),
        ("bpl", "int f(void) {}\nvoid main(void) { int f;\nf =\n$f(); }", &[0, 3]),
        ("cuppa4", "int x;\n{ int x =\n$x;\nput x; }\nx = ", &[0, 2, 4]),
    ] {
        let line = |found: &Value| found["range"]["start"]["line"].as_u64().unwrap();
        assert_eq!(line(&editor.open(language, text).ask("definition")), lines[0], "{text}");
        let uses =
            editor.try_ask("references", json!({ "context": { "includeDeclaration": false } }));
        assert_eq!(list(&uses["result"]).iter().map(line).collect::<Vec<_>>(), lines[1..]);
        for method in ["references", "documentHighlight"] {
            assert_eq!(list(&editor.ask(method)).len(), lines.len(), "{text}");
        }
    }
}

fn outline(symbols: &Value) -> String {
    let show = |symbol: &Value| match symbol.get("children") {
        Some(children) => format!("{}({})", string(&symbol["name"]), outline(children)),
        None => string(&symbol["name"]).to_owned(),
    };
    list(symbols).iter().map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_outline_nests_as_the_text_does() {
    let mut editor = Editor::start();
    let recspl =
        format!("main begin end {}", recspl_function("F_f", "", &recspl_function("F_g", "", "")));
    for (language, text, expected) in [
        ("recspl", &*recspl, "F_f(V_a V_b V_c V_d V_e V_f F_g(V_a V_b V_c V_d V_e V_f))"),
        ("spl", "glob{g}proc{p(a){local{b}halt}}func{}main{var{m}halt}", "g p(a b) m"),
        ("yasl", "program p; const c = 1; proc a(x: int); proc b; begin end; begin", "c a(x b)"),
        (
            "bpl",
            "int g; int f(int a) { { int b; } } int ;\nvoid main(void) { int c;",
            "g f(a b) main(c)",
        ),
        ("cuppa4", "int f(int a) { void g() int b; } float z", "f(a g(b)) z"),
    ] {
        assert_eq!(outline(&editor.open(language, text).ask("documentSymbol")), expected);
    }
    let function = &editor.ask("documentSymbol")[0];
    assert_eq!(
        (&function["range"], &function["selectionRange"]),
        (&range(0, 0, 32), &range(0, 4, 5))
    );
    assert_eq!(function["detail"], "(int) → int");
}

/// Each token as `type.modifier:text`.
fn colours(editor: &Editor, tokens: &Value) -> String {
    let legend = &editor.offer["capabilities"]["semanticTokensProvider"]["legend"];
    let numbers: Vec<usize> = serde_json::from_value(tokens["data"].clone()).unwrap();
    let (mut line, mut column, mut shown) = (0, 0, Vec::new());
    for token in numbers.chunks(5) {
        (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
        let units: Vec<u16> = editor.text.lines().nth(line).unwrap().encode_utf16().collect();
        let text = String::from_utf16(&units[column..column + token[2]]).unwrap();
        let set = list(&legend["tokenModifiers"]).iter().enumerate();
        let set = set.filter(|(bit, _)| token[4] >> bit & 1 == 1);
        let modifiers: String = set.map(|(_, name)| format!(".{}", string(name))).collect();
        shown.push(format!("{}{modifiers}:{text}", string(&legend["tokenTypes"][token[3]])));
    }
    shown.join(" ")
}

#[test]
fn tokens_are_coloured_line_by_line() {
    let mut editor = Editor::start();
    for (language, text, expected) in [
        (
            "recspl",
            "main num V_x, begin V_x <\n input;",
            "keyword:main type:num variable.declaration:V_x keyword:begin variable:V_x keyword:< \
             keyword:input",
        ),
        (
            "spl",
            "glob{}proc{p(a){ // no",
            "keyword:glob keyword:proc function.declaration:p parameter.declaration:a",
        ),
        (
            "yasl",
            "program p; { a\r\n b } const c = 1; // 😀",
            "keyword:program variable:p comment:{ a comment:b } keyword:const \
             variable.declaration.readonly:c operator:= number:1 comment:// 😀",
        ),
        ("bpl", "@ /* c */ int @@ x @;", "comment:/* c */ type:int variable.declaration:x"),
        (
            "cuppa4",
            "put \"😀\n\nb\" + f();",
            "keyword:put string:\"😀 string:b\" operator:+ function:f",
        ),
    ] {
        let tokens = editor.open(language, text).ask("semanticTokens/full");
        assert_eq!(colours(&editor, &tokens), expected);
    }
    let part = editor.try_ask("semanticTokens/range", json!({ "range": range(2, 0, 4) }));
    assert_eq!(colours(&editor, &part["result"]), "string:b\" operator:+");
}
