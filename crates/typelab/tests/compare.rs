//! `typelab compare`, as a teacher uses it.

use std::collections::BTreeMap;
use std::fs;
use std::process::{Command, Output};

use serde_json::{Value, json};
use tempfile::TempDir;

const SIMPLE: &str = "question = \"Café?\"\n[programs]\ncuppa4 = '''put 1 + 1;'''\n";

/// A teacher's folder of `(file name, bytes)`.
fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, bytes) in files {
        fs::write(folder.path().join(name), bytes).unwrap();
    }
    folder
}

fn attempt(questions: Option<&TempDir>, arguments: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_typelab"));
    command.arg("compare").args(arguments.split_whitespace()).env("COLUMNS", "80");
    if let Some(folder) = questions {
        command.arg("--questions").arg(folder.path());
    }
    command.output().unwrap()
}

fn compare(questions: Option<&TempDir>, arguments: &str) -> String {
    let output = attempt(questions, arguments);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn as_json(questions: Option<&TempDir>, arguments: &str) -> Value {
    serde_json::from_str(&compare(questions, &format!("{arguments} --format json"))).unwrap()
}

fn refusal(questions: Option<&TempDir>, arguments: &str) -> String {
    let output = attempt(questions, arguments);
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0));
    String::from_utf8(output.stderr).unwrap()
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "`{part}` is not in:\n{text}");
    }
}

/// An answer in the words of `compare-answers.txt`.
fn in_brief(answer: &Value) -> String {
    let field = |name: &str| answer[name].as_str().unwrap_or_default();
    let brief = match field("outcome") {
        "inexpressible" if answer["program"].is_null() => "-".to_owned(),
        "rejected" => format!("{} {}", field("verdict"), field("rule")),
        "ended" => format!("prints {}", field("output")),
        "stopped" => format!("stops {}", field("error")),
        other => other.to_owned(),
    };
    brief.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_built_in_answers_are_those_of_the_definitions() {
    let lines = include_str!("compare-answers.txt").lines().filter(|line| !line.starts_with('#'));
    let mut expected: BTreeMap<_, _> = lines.map(|line| line.split_once(": ").unwrap()).collect();
    for question in as_json(None, "")["questions"].as_array().unwrap() {
        let name = question["name"].as_str().unwrap();
        let found: Vec<_> =
            question["answers"].as_object().unwrap().values().map(in_brief).collect();
        assert_eq!(Some(&*found.join(" | ")), expected.remove(name), "{name}");
    }
    assert_eq!(expected, BTreeMap::new());
}

#[test]
fn a_yes_or_no_question_is_answered_in_those_words() {
    for question in as_json(None, "")["questions"].as_array().unwrap() {
        let text = question["question"].as_str().unwrap();
        if !["Can ", "May ", "Must ", "Does ", "Is "].iter().any(|word| text.starts_with(word)) {
            continue;
        }
        for answer in question["answers"].as_object().unwrap().values() {
            let output = answer["output"].as_str().map(str::trim);
            assert!(matches!(output, None | Some("Yes" | "No")), "{text} {output:?}");
        }
    }
}

#[test]
fn nothing_is_said_of_a_language_that_is_not_shown() {
    for shown in typelab::LANGUAGES {
        let text = compare(None, &format!("--lang {} --format json", shown.name()));
        let words: Vec<_> = text.split(|character: char| !character.is_alphanumeric()).collect();
        for other in typelab::LANGUAGES.iter().filter(|other| *other != shown) {
            assert!(!words.contains(&other.title()), "{shown:?} speaks of {other:?}");
        }
    }
    let text = compare(None, "negative-division --lang cuppa4");
    assert!(text.contains("It rounds down.") && !text.contains("It rounds toward zero."));
}

#[test]
fn every_remark_is_on_a_built_in_question() {
    let questions = typelab_teach::compare::questions(typelab::LANGUAGES).unwrap();
    for language in typelab::LANGUAGES {
        let (_, file) = language.corpus().iter().find(|file| file.0 == "answers.toml").unwrap();
        let answers: toml::Table = toml::from_slice(file).unwrap();
        let shown = questions.iter().filter_map(|question| question.remark(language));
        assert_eq!(shown.count(), answers["remarks"].as_table().unwrap().len(), "{language:?}");
    }
}

#[test]
fn a_question_shows_its_programs_and_diagnostics_in_the_chosen_languages() {
    let text = compare(None, "compare-strings --lang bpl,SPL --lang recspl,bpl");
    let titles: Vec<_> = text.lines().filter(|line| line.starts_with("── ")).collect();
    assert_eq!(
        titles,
        [
            "── BPL: ✓ ok, prints Yes",
            "── SPL: – not expressible",
            "── RecSPL: ✗ type error compare-num"
        ]
    );
    assert_has(&text, &["if (\"Ab\" == \"Ab\")", "can only be printed", "error[compare-num]"]);
}

#[test]
fn the_table_fits_a_narrow_terminal() {
    let text = compare(None, "");
    assert_eq!(text.lines().find(|line| line.chars().count() > 80), None);
    assert_has(&text, &["[negative-division]", "-3.5", "cond-bool"]);
}

#[test]
fn lattices_give_the_order_with_its_tables() {
    let lattices = &as_json(None, "--lattices")["lattices"];
    assert_eq!(lattices["cuppa4"]["order"], json!([["int", "float"], ["float", "string"]]));
    assert_eq!(
        lattices["cuppa4"]["join"]["float"],
        json!({"int": "float", "float": "float", "string": "string", "void": null})
    );
    assert_eq!(lattices["yasl"]["fits"]["int variable"]["int"], true);
    assert_eq!(lattices["yasl"]["fits"]["int"]["int variable"], false);
    assert_eq!(lattices["bpl"]["order"], json!([]));
    let drawing = "
          ⊤ no type
       ┌──────┴───────┐
      int           bool
       │              │
 int variable   bool variable
       └──────┬───────┘
           ⊥ error
";
    assert_has(&compare(None, "--lattices --lang yasl"), &[drawing]);
}

#[test]
fn a_concept_shows_the_rules_of_every_language_in_every_format() {
    let rules =
        ["cond-bool", "if-cond-boolean", "if-test-bool", "if-condition-int", "while-cond-int"];
    for format in ["text", "markdown", "html", "latex", "json"] {
        let text = compare(None, &format!("--concept condition --format {format}"));
        assert_has(&text.replace("{}", ""), &rules);
    }
}

#[test]
fn a_concept_shows_just_the_figures_that_its_rules_are_part_of() {
    let figures = &as_json(None, "--concept assignment --lang cuppa4,yasl")["figures"];
    let names = |language: &str| -> Vec<_> {
        figures[language].as_array().unwrap().iter().map(|figure| &figure["name"]).collect()
    };
    assert!(
        names("cuppa4").contains(&&json!("assign")) && !names("cuppa4").contains(&&json!("if"))
    );
    assert_eq!(names("yasl").len(), 1);
    assert_has(&compare(None, "--concept assignment --lang cuppa4"), &["S ≤ T", "Γ ⊢ x = e ok"]);
    assert_has(&refusal(None, "--format latex"), &["is for the figures of `--concept`"]);
}

#[test]
fn an_unknown_name_gets_advice() {
    assert_has(&refusal(None, "overlodin"), &["did you mean `overloading`?"]);
    assert_has(&refusal(None, "bpl"), &["`--lang bpl`"]);
    assert_has(&refusal(None, "--concept asignment"), &["assignment"]);
}

/// Teachers keep such files, so this one must go on being read.
#[test]
fn a_file_of_format_1_is_read_with_every_key() {
    let file = "format = 1\nquestion = 'Twice?'\ntopic = 'Input'\nnote = 'A note.'\nstdin = \"21\\n\"\n\
        [programs]\nbpl = 'void main(void) { write(2 * read()); }'\n[inexpressible]\nspl = 'no input'";
    let found = as_json(Some(&folder(&[("twice.toml", file.as_bytes())])), "--lang bpl,spl,yasl");
    let absent = |outcome: &str, message: Value| {
        json!({"program": null, "verdict": null, "rule": null, "output": null,
            "outcome": outcome, "error": null, "message": message})
    };
    let answers = json!({
        "bpl": {"program": "void main(void) { write(2 * read()); }", "verdict": "ok", "rule": null,
            "output": "42 ", "outcome": "ended", "error": null, "message": null},
        "spl": absent("inexpressible", json!("no input")),
        "yasl": absent("not-asked", Value::Null),
    });
    let question = json!({"name": "twice", "question": "Twice?", "topic": "Input",
        "note": "A note.", "stdin": "21\n", "answers": answers});
    assert_eq!(found, json!({"questions": [question]}));
}

/// This file has the name of a built-in question, from which it must take nothing.
#[test]
fn a_released_question_keeps_its_own_programs_and_note() {
    let file = include_str!("compare-format-1.toml");
    let written: toml::Table = file.parse().unwrap();
    let found = as_json(Some(&folder(&[("short-circuit.toml", file.as_bytes())])), "");
    let question = &found["questions"][0];
    assert_eq!(question["note"].as_str(), written["note"].as_str());
    for (language, program) in written["programs"].as_table().unwrap() {
        assert_eq!(question["answers"][language]["program"].as_str(), program.as_str());
    }
    let answers: Vec<_> = question["answers"].as_object().unwrap().values().map(in_brief).collect();
    let stops = "stops division-by-zero";
    assert_eq!(answers, ["-", "prints Yes", "prints Yes", stops, stops]);
}

#[test]
fn a_teachers_remark_is_shown_with_its_language() {
    let file = format!("{SIMPLE}[remarks]\ncuppa4 = 'Two ints.'");
    let folder = folder(&[("q.toml", file.as_bytes())]);
    assert_eq!(
        as_json(Some(&folder), "")["questions"][0]["answers"]["cuppa4"]["remark"],
        "Two ints."
    );
    assert_has(&compare(Some(&folder), "q"), &["Two ints."]);
    assert!(!compare(Some(&folder), "q --lang bpl").contains("Two ints."));
}

#[test]
fn a_question_is_the_same_however_it_was_saved() {
    let windows = format!("\u{FEFF}{}", SIMPLE.replace('\n', "\r\n"));
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin: Vec<u8> = SIMPLE.chars().map(|character| character as u8).collect();
    let files = [("a.toml", windows.as_bytes()), ("b.TOML", &utf16), ("c.toml.txt", &latin)];
    let found = as_json(Some(&folder(&files)), "");
    for (index, name) in ["a", "b", "c"].into_iter().enumerate() {
        let question = &found["questions"][index];
        assert_eq!((&question["name"], &question["question"]), (&json!(name), &json!("Café?")));
        assert_eq!(question["answers"]["cuppa4"]["output"], "2\n");
    }
}

#[test]
fn one_file_will_do_for_a_folder() {
    let folder = folder(&[("sum.toml", SIMPLE.as_bytes()), ("unfinished.toml", b"[")]);
    let mut command = Command::new(env!("CARGO_BIN_EXE_typelab"));
    command.args(["compare", "--questions", "sum.toml"]).current_dir(&folder);
    assert_has(&String::from_utf8(command.output().unwrap().stdout).unwrap(), &["Café? [sum]"]);
}

#[test]
fn a_faulty_file_is_refused_with_its_line_and_cause() {
    let faults = [
        (format!("{SIMPLE}pascal = 'x'"), "q.toml:4: unknown language `pascal`"),
        (format!("{SIMPLE}stdin = '4'"), "q.toml:4: `stdin` belongs at the top"),
        (format!("{SIMPLE}[inexpressible]\ncuppa4 = 'no'"), "q.toml:5: `cuppa4` has a program"),
        (format!("{SIMPLE}[remarks]\nc = 'x'"), "q.toml:5: unknown language `c`"),
        (format!("answer = 'yes'\n{SIMPLE}"), "q.toml:1: unknown key `answer`"),
        (format!("format = 2\nnew = 1\n{SIMPLE}"), "q.toml:1: this file is in format 2"),
        ("question = “Why?”".to_owned(), "typographic quote"),
        ("question = 'Why?'".to_owned(), "there is no program"),
        (String::new(), "there is no question"),
        ("%PDF-1.7\n".to_owned(), "PDF"),
    ];
    for (file, message) in faults {
        assert_has(&refusal(Some(&folder(&[("q.toml", file.as_bytes())])), ""), &[message]);
    }
    let two = folder(&[("a.toml", b""), ("b.toml", b"["), ("c.toml", SIMPLE.as_bytes())]);
    assert_has(&refusal(Some(&two), ""), &["2 question files", "a.toml", "b.toml:1"]);
    assert_has(&refusal(Some(&folder(&[("notes.md", b"")])), ""), &["there are no questions"]);
}

#[test]
fn an_endless_program_is_cut_off() {
    let file = "question = 'For ever?'\n[programs]\n\
        cuppa4 = 'put 1; while (1) { }'\nbpl = 'void main(void) { while (1) write(1); }'\n\
        yasl = 'program p; proc f; begin f; end; begin f; end.'";
    let found = as_json(Some(&folder(&[("q.toml", file.as_bytes())])), "");
    let answers = &found["questions"][0]["answers"];
    assert_eq!([&answers["cuppa4"]["outcome"], &answers["bpl"]["outcome"]], ["cut-off"; 2]);
    assert_eq!(answers["cuppa4"]["output"], "1\n");
    assert_eq!(answers["yasl"]["error"], "out-of-memory");
    assert_eq!(answers["bpl"]["message"], "it writes more than 64 KiB");
}

#[test]
fn a_teachers_text_stays_text() {
    let file = "question = \"<b>a|b</b> *c* \\u001B[2J\"\n[programs]\n\
        cuppa4 = '''put \"</script>|```\";'''";
    let folder = folder(&[("q.toml", file.as_bytes())]);
    let show = |arguments: &str| compare(Some(&folder), &format!("--lang cuppa4 {arguments}"));
    let row =
        r"| &lt;b&gt;a\|b&lt;/b&gt; \*c\* ␛\[2J (`q`) | ✓ ok, prints ```` </script>\|``` ```` |";
    assert_has(&show("--format markdown"), &[row]);
    assert_has(&show("q --format markdown"), &["````text\nput \"</script>|```\";\n````"]);
    assert!(!show("").contains('\x1B') && !show("q").contains('\x1B'));
    let page = show("--format html");
    assert_eq!((page.matches("</script>").count(), page.matches("<b>a").count()), (1, 0));
}
