//! Fixes as code actions.

use serde_json::{Value, json};

use crate::editor::{Editor, list, range, string};

fn editor() -> Editor {
    let kinds = json!({ "codeActionKind": { "valueSet": ["quickfix", "source"] } });
    let document = json!({ "codeAction": { "codeActionLiteralSupport": kinds } });
    Editor::with(&["--clientProcessId=1234"], json!({ "textDocument": document }))
}

fn actions(editor: &mut Editor, line: u32, only: Value) -> Vec<Value> {
    let context = json!({ "diagnostics": [], "only": only });
    let asked = json!({ "range": range(line, 0, 0), "context": context });
    list(&editor.try_ask("codeAction", asked)["result"]).to_vec()
}

fn edits<'a>(editor: &Editor, action: &'a Value) -> &'a Value {
    &action["edit"]["changes"][&editor.uri]
}

#[test]
fn a_line_gets_its_own_fix_and_the_fix_for_all() {
    let mut editor = editor();
    editor.open("cuppa4", "put \"😀\" <= 1;\r\nif (1) {\r\n  put 2.;\r\nput 3;\r\n");
    let offered = actions(&mut editor, 0, Value::Null);
    let kinds: Vec<&str> = offered.iter().map(|action| string(&action["kind"])).collect();
    assert_eq!(kinds, ["quickfix", "source.fixAll"]);
    let operator = json!({ "range": range(0, 9, 11), "newText": "=<" });
    assert_eq!(edits(&editor, &offered[0]), &json!([operator]));
    let number = json!({ "range": range(2, 6, 8), "newText": "2.0" });
    let brace = json!({ "range": range(2, 9, 9), "newText": "\r\n}" });
    assert_eq!(edits(&editor, &offered[1]), &json!([operator, number, brace]));
    assert_eq!(actions(&mut editor, 0, json!(["source"])), offered[1..]);
}

#[test]
fn a_guess_is_offered_but_is_no_part_of_the_fix_for_all() {
    let mut editor = editor();
    editor.open("cuppa4", "int total;\nput totl;\n");
    let offered = actions(&mut editor, 1, Value::Null);
    assert_eq!((offered.len(), &offered[0]["isPreferred"]), (1, &json!(false)));
    assert_eq!(edits(&editor, &offered[0])[0]["newText"], "total");
    assert_eq!(actions(&mut editor, 2, Value::Null), [] as [Value; 0]);
}
