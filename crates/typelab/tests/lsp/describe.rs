//! `lsp --describe` gives each language's comments, brackets and strings as its definition does.

use std::process::Command;

use serde_json::{Value, json};

#[test]
fn each_lexer_is_described() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_typelab"));
    let output = command.args(["lsp", "--describe"]).output().unwrap();
    let description: Value = serde_json::from_slice(&output.stdout).unwrap();
    let (round, square, curly, words) = (["(", ")"], ["[", "]"], ["{", "}"], ["begin", "end"]);
    let expected = [
        ("recspl", json!(null), json!(null), json!([round, curly, words]), false),
        ("spl", json!(null), json!(null), json!([round, curly]), false),
        ("yasl", json!("//"), json!(curly), json!([round, words]), true),
        ("bpl", json!(null), json!(["/*", "*/"]), json!([round, square, curly]), false),
        ("cuppa4", json!("//"), json!(null), json!([round, curly]), true),
    ];
    let expected = expected.map(|(name, line, block, brackets, spans_lines)| {
        json!({
            "name": name, "title": typelab::language(name).unwrap().title(), "runs": true,
            "line_comment": line, "block_comment": block, "brackets": brackets,
            "strings": [{ "quote": "\"", "spans_lines": spans_lines, "escapes_quote": false }],
        })
    });
    assert_eq!(description["program"], "typelab");
    assert_eq!(description["languages"], json!(expected));
}
