//! The life cycle, bad messages, positions, and the choice of a language.

use serde_json::{Value, json};

use crate::editor::{Editor, URI, list, range, string};

fn code(response: &Value) -> i64 {
    response["error"]["code"].as_i64().unwrap_or_else(|| panic!("{response} is no error"))
}

#[test]
fn the_exit_status_tells_whether_shutdown_came_first() {
    for (shuts_down, exits, status) in
        [(true, true, 0), (true, false, 0), (false, true, 1), (false, false, 1)]
    {
        let mut editor = Editor::start();
        if shuts_down {
            assert_eq!(editor.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
            assert_eq!(code(&editor.try_ask("hover", json!({}))), -32600);
        }
        if exits {
            editor.notify("exit", Value::Null);
        }
        assert_eq!(editor.finish(), (Some(status), String::new()));
    }
}

#[test]
fn bad_requests_get_errors_and_the_server_goes_on() {
    let mut editor = Editor::spawn(&[]);
    assert_eq!(code(&editor.try_ask("hover", json!({}))), -32002);
    assert_eq!(editor.request("initialize", json!([]))["result"]["serverInfo"]["name"], "typelab");
    assert_eq!(code(&editor.request("initialize", json!({}))), -32600);
    assert_eq!(code(&editor.request("workspace/unheardOf", json!({}))), -32601);
    assert_eq!(code(&editor.request("textDocument/hover", json!({ "position": 3 }))), -32602);
    assert_eq!(code(&editor.try_ask("hover", json!({}))), -32602);
    for (body, id, expected) in [
        ("{ nonsense", Value::Null, -32700),
        ("", Value::Null, -32700),
        (&"[".repeat(100_000), Value::Null, -32700),
        ("[1, 2]", Value::Null, -32600),
        (r#"{"id": "a"}"#, json!("a"), -32600),
        (r#"{"id": 9999999999, "method": "shutdown"}"#, json!(9_999_999_999_i64), -32600),
    ] {
        editor.send(body);
        let response = editor.receive();
        assert_eq!((code(&response), &response["id"]), (expected, &id));
    }
    editor.notify("$/unheardOf", json!({}));
    editor.change(json!([{ "text": "" }]));
    assert!(string(&editor.receive()["params"]["message"]).contains("is not open"));
    editor.open("cuppa4", "put 1;").cursor = json!({ "line": u32::MAX, "character": u32::MAX });
    assert_eq!(editor.ask("hover"), Value::Null);
    assert!(editor.diagnostics().is_empty());
}

#[test]
fn input_that_is_not_the_protocol_is_refused() {
    let mut editor = Editor::spawn(&[]);
    editor.write("int x = 1;\n");
    let complaint = "error: cannot read from the editor: invalid header `int x = 1;`\n";
    assert_eq!(editor.finish(), (Some(2), complaint.to_owned()));
    let mut editor = Editor::spawn(&[]);
    editor.write("Content-Length: 999999999999999\r\n\r\n{}");
    assert_eq!(editor.finish(), (Some(1), String::new()));
}

#[test]
fn columns_are_counted_as_agreed() {
    for (offered, agreed, column) in [
        (json!(null), "utf-16", 12),
        (json!(["latin-1", "utf-16", "utf-8"]), "utf-16", 12),
        (json!(["utf-8", "utf-16"]), "utf-8", 15),
        (json!(["utf-32"]), "utf-32", 11),
    ] {
        let mut editor = Editor::with(&[], json!({ "general": { "positionEncodings": offered } }));
        assert_eq!(editor.offer["capabilities"]["positionEncoding"], agreed);
        let name = range(0, column, column + 1);
        assert_eq!(editor.open("cuppa4", "put \"é😀\" + x;").diagnostics()[0]["range"], name);
        assert!(editor.change(json!([{ "range": name, "text": "1" }])).diagnostics().is_empty());
    }
}

#[test]
fn line_ends_and_a_byte_order_mark_do_not_shift_positions() {
    let mut editor = Editor::start();
    editor.open("cuppa4", "\u{FEFF}int x;\r\nput x;\rput y;\n");
    assert_eq!(editor.diagnostics()[0]["range"], range(2, 4, 5));
    editor.cursor = range(1, 4, 4)["start"].clone();
    assert_eq!(editor.ask("definition"), json!({ "uri": URI, "range": range(0, 5, 6) }));
    editor.change(json!([
        { "range": range(0, 99, 99), "text": "\r\nint y;" },
        { "range": range(2, 4, 5), "text": "z" },
    ]));
    let errors = editor.diagnostics();
    assert_eq!((errors.len(), &errors[0]["range"]), (1, &range(2, 4, 5)));
}

#[test]
fn half_a_surrogate_pair_and_brackets_in_a_path_are_taken() {
    let mut editor = Editor::start();
    editor.send(
        r#"{"method": "textDocument/didOpen", "params": {"textDocument": {"version": 0,
        "uri": "file:///[é] 1.cuppa4", "languageId": "", "text": "put \"\ud83d\ud83d\ude00\" + x"}}}"#,
    );
    let published = &editor.receive()["params"];
    assert_eq!(published["uri"], "file:///%5B%C3%A9%5D%201.cuppa4");
    assert_eq!(published["diagnostics"][0]["range"], range(0, 12, 13));
}

#[test]
fn closing_a_document_clears_its_diagnostics() {
    let mut editor = Editor::start();
    assert_eq!(editor.open("cuppa4", "put x;").diagnostics().len(), 1);
    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": URI } }));
    assert_eq!(editor.receive()["params"], json!({ "uri": URI, "diagnostics": [] }));
}

#[test]
fn the_language_comes_from_the_option_the_client_the_extension_or_the_text() {
    let text = "program p; begin x = 1; end.";
    for (arguments, id, file, language) in [
        (&["--lang", "spl"][..], "bpl", "a.cuppa4", "spl"),
        (&[], "bpl", "a.cuppa4", "bpl"),
        (&[], "plaintext", "a.cuppa4", "cuppa4"),
        (&[], "plaintext", "a.txt", "yasl"),
    ] {
        let mut editor = Editor::with(arguments, json!({}));
        editor.uri = format!("file:///{file}");
        assert_eq!(editor.open(id, text).diagnostics()[0]["source"], language);
    }
}

#[test]
fn a_language_told_from_the_text_outlasts_a_slip() {
    let mut editor = Editor::start();
    assert!(editor.open("text", "").diagnostics().is_empty());
    let mut first = |text: &str| editor.change(json!([{ "text": text }])).diagnostics().remove(0);
    assert!(string(&first("???")["message"]).starts_with("cannot tell which language"));
    assert_eq!(first("program p; begin x = 1; end.")["source"], "yasl");
    assert_eq!(first("void main(void) { write(x)")["source"], "yasl");
    assert_eq!(first("void main(void) { write(x); }")["source"], "bpl");
}

#[test]
fn strict_applies_to_the_server() {
    for (arguments, severity) in [(&[][..], 2), (&["--strict"], 1)] {
        let mut editor = Editor::with(arguments, json!({}));
        assert_eq!(
            editor.open("recspl", "main begin skip end").diagnostics()[0]["severity"],
            severity
        );
    }
}

#[test]
fn many_errors_on_a_huge_line_are_counted() {
    let mut editor = Editor::start();
    let text: String = (0..5000).map(|number| format!("put \"😀\"+x{number:04};")).collect();
    let errors = editor.open("cuppa4", &text).diagnostics();
    assert_eq!(errors.len(), 101);
    assert_eq!(errors[99]["range"], range(0, 99 * 15 + 9, 99 * 15 + 14));
    assert_eq!(errors[100]["message"], "... and 4900 more errors");
    assert_eq!(list(&editor.ask("semanticTokens/full")["data"]).len(), 5000 * 4 * 5);
}

#[test]
fn deep_nesting_is_served() {
    let mut editor = Editor::start();
    editor.open("cuppa4", &format!("int x; {} put $x;", "void f()".repeat(10_000)));
    assert_eq!(editor.ask("definition")["range"], range(0, 4, 5));
    assert_eq!(editor.ask("documentSymbol").to_string().matches("\"f\"").count(), 10_000);
    assert_eq!(editor.ask("completion")[1]["label"], "x");
}
