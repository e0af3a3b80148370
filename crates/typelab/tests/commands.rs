//! The command line's promises: statuses, streams, JSON fields, folders and language detection.

mod common;

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use common::{Folder, Outcome};
use serde_json::{Value, json};

const VALID: &str = "void main(void) { write(1); }\n";
const ILL_TYPED: &str = "int x;\nvoid main(void) {\n\t/* é */ x = \"a\";\n}\n";

impl Outcome {
    fn json(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// Runs `typelab` in a folder that holds `files`. The one named `-` is standard input.
fn typelab(arguments: &str, files: &[(&str, &str)]) -> Outcome {
    let (input, files): (Vec<_>, Vec<_>) = files.iter().copied().partition(|file| file.0 == "-");
    Folder::with(&files).outcome(arguments, input.first().map_or("", |file| file.1))
}

#[test]
fn success_is_one_line_and_diagnostics_go_to_standard_error() {
    let valid = typelab("a.bpl", &[("a.bpl", VALID)]);
    assert_eq!(
        (valid.status, &*valid.out, &*valid.err),
        (0, "a.bpl: ok, a valid BPL program\n", "")
    );

    let invalid = typelab("a.bpl b.bpl", &[("a.bpl", ILL_TYPED), ("b.bpl", ILL_TYPED)]);
    assert_eq!((invalid.status, &*invalid.out), (1, ""));
    assert!(
        invalid.err.contains("a.bpl:3:12") && invalid.err.contains(" 3 │     /* é */ x = \"a\";"),
        "{}",
        invalid.err
    );
    assert_eq!(invalid.err.matches("explain").count(), 1);
    assert!(!invalid.err.contains('\x1b'));
    assert!(typelab("--color always a.bpl", &[("a.bpl", ILL_TYPED)]).err.contains('\x1b'));
}

#[test]
fn every_verb_that_a_lone_compiler_lacks_is_known_when_taken_for_a_file() {
    let (toolbox, lone) = (typelab::command(), driver::command(typelab::LANGUAGES[0]));
    let verbs = toolbox.get_subcommands().map(|verb| verb.get_name());
    for verb in verbs.filter(|verb| lone.find_subcommand(verb).is_none()) {
        let message = typelab(&format!("check {verb}"), &[]).err;
        assert!(message.contains(&format!("write `typelab {verb}`")), "{message}");
    }
    assert!(typelab("expcet", &[]).err.contains("did you mean the command `expect`?"));
}

#[test]
fn json_has_the_promised_fields_with_columns_in_characters() {
    let report = &typelab("--format json check a.bpl", &[("a.bpl", ILL_TYPED)]).json()[0];
    let error = &report["diagnostics"][0];
    let fields = |value: &Value, names: &str| {
        Value::from_iter(names.split(' ').map(|name| value[name].clone()))
    };
    assert_eq!(fields(report, "file language verdict"), json!(["a.bpl", "bpl", "type"]));
    assert_eq!(
        fields(error, "severity phase rule line column end_line end_column"),
        json!(["error", "type", "assign-same-type", 3, 12, 3, 13])
    );
    assert!(
        error["message"].is_string() && error["labels"].is_array() && error.get("help").is_some()
    );
}

#[test]
fn every_file_is_judged_in_order_and_the_highest_status_wins() {
    let files = [
        ("d/b.bpl", ILL_TYPED),
        ("d/a.txt", VALID),
        ("d/sub/c.BPL", "%PDF-1.4"),
        ("d/notes.md", "?"),
    ];
    let outcome = typelab("check --format json missing.bpl d", &files);
    let verdicts: Vec<Value> =
        outcome.json().iter().map(|report| report["verdict"].clone()).collect();
    assert_eq!(
        (outcome.status, verdicts),
        (2, ["refused", "ok", "type", "refused"].map(Value::from).to_vec())
    );
    assert!(outcome.out.contains("a PDF document"));
}

#[test]
fn the_language_comes_from_the_option_then_the_extension_then_the_text() {
    let language = |arguments, text| {
        typelab(arguments, &[("-", text), ("a.spl", text)]).json()[0]["language"].clone()
    };
    assert_eq!(language("--format json --lang yasl a.spl", VALID), "yasl");
    assert_eq!(language("--format json a.spl", VALID), "spl");
    for (text, name) in [
        ("main num V_a , begin V_a = ; end", "recspl"),
        ("glob { } proc { } func { } main { var { } }", "spl"),
        ("program p; begin x end.", "yasl"),
        ("int x = 1; void main() { write(x); }", "bpl"),
        ("int x = 1; put x <= 2;", "cuppa4"),
    ] {
        assert_eq!(language("--format json -", text), name);
    }
    for text in ["Dear student,", "void main() { int x; x = 1; }", "int main() { return 0; }"] {
        let unsure = typelab("-", &[("-", text)]);
        assert!(unsure.status == 2 && unsure.err.contains("--lang"), "{text}");
    }
}

#[test]
fn a_run_time_error_keeps_earlier_output_and_exits_with_3() {
    let outcome = typelab(
        "run a.bpl",
        &[("a.bpl", "void main(void) { write(read()); write(1 / 0); }"), ("-", "7")],
    );
    assert_eq!((outcome.status, &*outcome.out), (3, "7 "));
    assert!(outcome.err.contains("division-by-zero"));
}

#[test]
fn derive_on_a_line_leads_to_the_failing_premise() {
    let outcome = typelab("derive a.bpl --line 3 --format json", &[("a.bpl", ILL_TYPED)]);
    let mut step = &outcome.json()[0]["derivation"];
    assert_eq!(
        (outcome.status, &step["rule"], &step["line"]),
        (1, &json!("expr-statement"), &json!(3))
    );
    while let Some(failing) =
        step["premises"].as_array().unwrap().iter().find(|premise| premise["holds"] == false)
    {
        step = failing;
    }
    assert_eq!(
        (&step["rule"], &step["judgement"], &step["note"]),
        (&json!("assign-same-type"), &json!("string = int"), &json!("expected int, found string"))
    );
    assert_eq!(typelab("derive a.bpl --line 9", &[("a.bpl", VALID)]).status, 2);
}

#[test]
fn derive_takes_a_range_of_lines_and_a_file_to_write() {
    let files = [("a.cuppa4", "put 1;\nput 2;\nput 3;\nput 4;\n")];
    let shown = typelab("derive a.cuppa4 --line 2-3", &files).out;
    let has = |number| shown.contains(&format!("put {number};"));
    assert_eq!([1, 2, 3, 4].map(has), [false, true, true, false]);
    assert!(typelab("derive a.cuppa4 --line 3-2", &files).err.contains("comes after the last"));

    let folder = Folder::with(&files);
    assert_eq!(folder.run("derive a.cuppa4 -o a.txt", 0), ["", "wrote a.txt\n"]);
    assert!(folder.read("a.txt").contains("put 4;"));
    folder.refuses("derive a.cuppa4 -o a.cuppa4", "the program itself");
}

#[test]
fn steps_name_their_figure_their_premise_and_their_environment() {
    let files = [("a.cuppa4", "int x;\n{ string x;\nget x; }")];
    let document = &typelab("derive a.cuppa4 --line 3 --format json", &files).json()[0];
    let (step, look_up) = (&document["derivation"], &document["derivation"]["premises"][0]);
    assert_eq!(
        json!([step["figure"], look_up["figure"], look_up["premise"]]),
        json!(["get", null, 0])
    );
    assert_eq!(
        json!([look_up["binding"]["type"], look_up["binding"]["line"]]),
        json!(["string", 2])
    );
    let environment = &document["environments"][step["environment"].as_u64().unwrap() as usize];
    assert_eq!(environment["bindings"][0], look_up["binding"]);

    let sheet = &typelab("explain --lang cuppa4 --format json", &[]).json()[0];
    let figure =
        sheet["figures"].as_array().unwrap().iter().find(|it| it["name"] == "get").unwrap();
    let premise = &figure["premises"][0];
    assert_eq!(
        json!([premise["text"], premise["rule"], premise["repeats"]]),
        json!(["Γ(x) = T", look_up["rule"], false])
    );
}

#[test]
fn a_rule_sheet_holds_every_figure_in_every_format() {
    let figures = typelab::language("bpl").unwrap().system().figures().unwrap();
    for (format, mark) in
        [("latex", "\n\\typingfigure{"), ("html", "class=\"figure\""), ("markdown", "─ ")]
    {
        let sheet = typelab(&format!("explain --lang bpl --format {format}"), &[]).out;
        assert_eq!(sheet.matches(mark).count(), figures.len(), "{format}");
    }
}

#[test]
fn explain_covers_warnings_and_the_run_time_errors_of_each_language() {
    assert!(typelab("explain --lang bpl missing-return", &[]).out.contains("a warning of BPL"));
    assert!(typelab("explain --lang bpl null-dereference", &[]).out.contains("*p"));
    assert!(typelab("explain --lang spl null-dereference", &[]).err.contains("belongs to BPL"));
}

#[test]
fn explain_shows_counterparts_and_suggests_names() {
    let known = typelab("explain --lang bpl if-condition-int", &[]);
    assert!(
        ["if-test-bool", "if-cond-int", "if-cond-boolean", "cond-bool"]
            .iter()
            .all(|rule| known.out.contains(rule))
    );
    let unknown = typelab("explain call-arty", &[]);
    assert!(unknown.status == 2 && unknown.err.contains("did you mean `call-arity`"));
}

#[test]
fn a_grading_report_replaces_neither_the_compiler_nor_a_case() {
    let files = [("mycc", "a compiler"), ("d/a.bpl", VALID), ("d/a.toml", "verdict = \"ok\"")];
    let folder = Folder::with(&files);
    for (report, text) in files {
        let line = format!("grade --lang bpl --check ./mycc --cases d -o {report}");
        folder.refuses(&line, "choose another name");
        assert_eq!(folder.read(report), text);
    }
}

#[test]
fn blank_lines_at_the_end_do_not_change_the_symbols() {
    let symbols = |text: &str| typelab("emit symbols a.bpl", &[("a.bpl", text)]).out;
    assert!(symbols(VALID).contains("main"));
    assert_eq!(symbols(&format!("{VALID}\n \n")), symbols(VALID));
}

#[test]
fn every_help_has_an_example() {
    let commands = typelab::LANGUAGES
        .iter()
        .map(|language| driver::command(language))
        .chain([typelab::command()]);
    for command in commands {
        command.clone().debug_assert();
        for mut verb in command.get_subcommands().cloned().chain([command.clone()]) {
            assert!(verb.render_long_help().to_string().contains("Example"), "{}", verb.get_name());
        }
    }
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let mut program = tempfile::Builder::new().suffix(".cuppa4").tempfile().unwrap();
    program.write_all(b"while (1) put 1;").unwrap();
    for verb in [&["check"][..], &["run"], &["derive"], &["emit", "tokens"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(env!("CARGO_BIN_EXE_typelab"));
        let output = command
            .args(verb)
            .arg(program.path())
            .stdin(Stdio::null())
            .stdout(writer)
            .output()
            .unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]), "{verb:?}");
    }
}

#[test]
fn a_name_or_a_file_of_another_kind_is_pointed_to_its_verb() {
    let figure = typelab("explain --lang cuppa4 assign", &[]);
    assert!(
        figure.err.contains("`assign` is a figure of Cuppa4; `typelab explain"),
        "{}",
        figure.err
    );
    let code = typelab("check a.yasm", &[("a.yasm", "HALT\n")]);
    assert_eq!(code.status, 2);
    assert!(code.err.contains("only `typelab run` takes"), "{}", code.err);
}

#[test]
fn the_extension_of_a_derivation_chooses_its_format() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.bpl"), VALID).unwrap();
    for (arguments, start) in [
        (&["d.html"][..], "<!doctype html>"),
        (&["d.tex"], "\\documentclass"),
        (&["d.json"], "{\"derivation\""),
        (&["d.tex", "--format", "json"], "{\"derivation\""),
    ] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_typelab"));
        command.current_dir(&folder).args(["derive", "a.bpl", "-o"]).args(arguments);
        assert!(command.output().unwrap().status.success());
        let written = fs::read_to_string(folder.path().join(arguments[0])).unwrap();
        assert!(written.to_lowercase().contains(start), "{arguments:?}: {written}");
    }
}
