//! A rename changes one name's uses and no meaning, or says why it cannot.

use serde_json::{Value, json};

use crate::editor::{Editor, URI, list, range, recspl_function, string};

/// The renamed program, which must be one line of ASCII, or the refusal.
fn rename(editor: &mut Editor, language: &str, text: &str, name: &str) -> Result<String, String> {
    let response = editor.open(language, text).try_ask("rename", json!({ "newName": name }));
    if let Some(error) = response.get("error") {
        assert_eq!(error["code"], -32803);
        return Err(string(&error["message"]).to_owned());
    }
    let mut text = editor.text.clone();
    for edit in list(&response["result"]["changes"][URI]).iter().rev() {
        let column = |end: &str| edit["range"][end]["character"].as_u64().unwrap() as usize;
        text.replace_range(column("start")..column("end"), string(&edit["newText"]));
    }
    Ok(text)
}

#[test]
fn only_the_uses_of_one_declaration_change() {
    let mut editor = Editor::start();
    // `#` stands where the name is to change.
    for (language, text, old, new) in [
        ("recspl", "main num $#, begin # = add(#, 1); end", "V_x", "V_sum"),
        ("spl", "glob{#}proc{p(x){local{}print x}}func{}main{var{}$#=1}", "x", "y"),
        ("yasl", "program x; var #: int; begin print \"x\", #$; { x } end.", "x", "total"),
        ("bpl", "int $#(void) {} void main(void) { int x; x = #(); }", "long", "x"),
        ("cuppa4", "int $#; { int x = #; put x; } put undeclared + #;", "x", "y"),
        ("cuppa4", "int $#; put # + ; if (#", "x", "y"),
        ("cuppa4", "int $#; put #;", "x", "x"),
    ] {
        let expected = text.replace('$', "").replace('#', new);
        assert_eq!(rename(&mut editor, language, &text.replace('#', old), new), Ok(expected));
    }
}

#[test]
fn a_refusal_says_why() {
    let mut editor = Editor::start();
    let nested =
        format!("main begin end {}", recspl_function("F_f", "", &recspl_function("$F_g", "", "")));
    let spl = "glob{}proc{p(){local{}halt}}func{}main{var{$x}halt}";
    for (language, text, name, reason) in [
        ("recspl", "main num $V_x, begin end", "F_x", "the name of a function, not of a variable"),
        ("recspl", "main num $V_x, begin end", "total", "V_"),
        ("recspl", &nested, "F_f", "the rule `fun-differs-from-parent`"),
        ("spl", spl, "myName", "invalid name `myName`"),
        ("spl", spl, "p", "the rule `var-proc-clash`"),
        ("spl", spl.trim_end_matches('}'), "p", "the rule `var-proc-clash`"),
        ("yasl", "program p; var $x: int; begin end.", "while", "that is a keyword"),
        ("yasl", "program p; var $x: int; var y: int; begin end.", "y", "`unique-in-scope`"),
        ("bpl", "void $main(void) {}", "start", "the rule `main-exists`"),
        ("bpl", "int $x; void main(void) {}", "a b", "not a valid name in BPL"),
        ("bpl", "int $x; void main(void) {}", "a/**/", "not a valid name in BPL"),
        ("bpl", "int $x; void main(void) {}", "", "not a valid name in BPL"),
        (
            "cuppa4",
            "int a;\n{ int $b;\nput a; }",
            "a",
            "`a` on line 3 would mean the one declared on line 2, not the one declared on line 1",
        ),
        ("cuppa4", "int $a; { int b; put a; }", "b", "`b` on line 1 would mean"),
        ("cuppa4", "put $x;", "y", "`x` is not declared"),
        ("cuppa4", "int x; int $x;", "y", "`x` is declared twice"),
        ("yasl", "program $p; begin end.", "q", "it is not a declared name"),
        ("cuppa4", "$put 1;", "y", "no name here"),
        (
            "bpl",
            "int $x;\nx\nvoid main(void) {}",
            "y",
            "a syntax error hides what it means on line 2",
        ),
    ] {
        let refusal = rename(&mut editor, language, text, name).unwrap_err();
        assert!(refusal.contains(reason), "{refusal}");
    }
}

#[test]
fn preparing_finds_the_name() {
    let mut editor = Editor::start();
    assert_eq!(editor.open("cuppa4", "int a$bc;").ask("prepareRename"), range(0, 4, 7));
    assert_eq!(editor.open("cuppa4", "i$nt abc;").ask("prepareRename"), Value::Null);
    let refusal = editor.open("cuppa4", "put $x;").try_ask("prepareRename", json!({}));
    assert_eq!(refusal["error"]["code"], -32803);
}
