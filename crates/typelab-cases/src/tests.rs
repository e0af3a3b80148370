//! Case files as teachers write them, right and wrong.

use std::fs;

use typing_core::{Concept, Rule};

use crate::*;

const ARITY: &Rule = &Rule::typing("call-arity", Concept::Arity).forbids("short calls");
const LITERAL: &Rule = &Rule::typing("literal-type", Concept::Literal);
const RULES: &[&Rule] = &[ARITY, LITERAL];

fn load(files: &[(&str, &[u8])]) -> Result<Vec<Case>, String> {
    Loader::new("toy", RULES).files(files.iter().copied()).map_err(|error| error.to_string())
}

fn parse(toml: &str) -> Result<Expectation, String> {
    load(&[("a.toy", b""), ("a.toml", toml.as_bytes())]).map(|mut cases| cases.remove(0).expect)
}

#[test]
fn every_key_is_read_and_written_back() {
    let rejected = "format = 1\nnote = \"n\"\nverdict = \"type\"\nrule = \"call-arity\"\nline = 7\n\
        also = [{ rule = \"call-arity\", line = 9 }, { line = 12 }]\nhelp = \"h\"\n\
        warnings = [3, 8]\nstrict = true\n";
    let running = "format = 1\nverdict = \"ok\"\n\n[run]\nstdin = \"4\\n\"\nstdout = \"1 \\n\"\n\
        exit = 3\nerror = \"bad-input\"\nline = 5\ngap = \"g\"\n";
    let with_twin = "format = 2\nverdict = \"syntax\"\ndecisions = [\"d\"]\ntwin = { replace = \"\", with = \"a\" }\n";
    let construct = "format = 2\nverdict = \"ok\"\nconstruct = \"`+`\"\ntokens = [\"+\"]\n";
    for text in [rejected, running, with_twin, construct] {
        assert_eq!(parse(text).unwrap().to_string(), text);
    }
}

#[test]
fn a_written_case_loads_again_whatever_its_output_holds() {
    let output: String = ('\0'..='\u{FF}').chain(['“', '\u{FEFF}', '😀']).collect();
    let case = Case::new("deep/a.b.toy", "halt\n", Expectation::running(Run::new("\r\n", output)));
    let folder = tempfile::tempdir().unwrap();
    case.write(folder.path()).unwrap();
    fs::write(folder.path().join("._a.txt"), [0; 9]).unwrap();
    let loaded = Loader::new("toy", RULES).folder(folder.path()).unwrap();
    let loaded: Vec<_> = loaded.iter().map(|c| (c.name(), c.text(), &c.expect)).collect();
    assert_eq!(loaded, [("deep/a.b", "halt\n", &case.expect)]);
}

#[test]
fn files_saved_on_windows_mean_the_same() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let toml = utf16("\u{FEFF}verdict = \"ok\"\r\n[run]\r\nstdout = \"\"\"\r\né\r\n\"\"\"");
    let cases = load(&[("A.TXT", &utf16("\u{FEFF}halt\r\n")), ("A.Toml", &toml)]).unwrap();
    assert_eq!(cases[0].text(), "halt\n");
    assert_eq!(cases[0].expect, Expectation::running(Run::new("", "é\n")));
}

#[test]
fn a_fault_in_the_expectations_is_named_with_its_line() {
    let run = |keys: &str| format!("verdict = \"ok\"\n[run]\nstdout = \"\"\n{keys}");
    let broken = |keys: &str| format!("verdict = \"type\"\n{keys}");
    let faults = [
        ("".into(), "missing key `verdict`"),
        ("\nverdikt = \"ok\"".into(), "a.toml:2: unknown key `verdikt`, expected one of"),
        ("verdict = \"fine\"".into(), "a.toml:1: unknown value `fine`"),
        ("verdict = “ok”".into(), "typographic quote"),
        ("novel = 1\nformat = 3".into(), "a.toml:2: this file is in format 3"),
        (broken("decisions = [\"d\"]"), "a.toml:2: `decisions` is a key of format 2"),
        (
            broken("format = 2\ntwin = { replace = \"x\", with = \"\" }"),
            "a.toml:3: the text to replace",
        ),
        ("format = \"1\"".into(), "a.toml:1: `format` must be a version number"),
        ("verdict = \"ok\"\nline = 2".into(), "a.toml:2: `line` describes an error"),
        ("verdict = \"ok\"\nstdout = \"\"".into(), "it belongs below a line `[run]`"),
        ("verdict = \"scope\"\nrule = \"call-arity\"".into(), "`call-arity` is a type rule"),
        (broken("rule = \"call_arity\""), ":2: unknown rule `call_arity`; did you mean `call-"),
        (broken("also = [{ rule = \"x\" }]"), ":2: unknown rule `x`; expected one of call-arity"),
        (broken("rule = \"literal-type\""), "no program can break the rule `literal-type`"),
        (broken("line = 0"), "a.toml:2: lines count from 1"),
        (broken("line = \"7\""), "expected a whole number"),
        (broken("[run]\nstdout = \"\""), "a.toml:2: `[run]` needs the verdict \"ok\""),
        (run("strict = true"), "every key below `[run]` belongs to it"),
        (run("exit = 1"), "a.toml:4: `exit` must be 0, or 3"),
        (run("error = \"bad-input\""), "a.toml:4: `error` below `[run]` needs `exit = 3`"),
        (run("exit = 3\nerror = \"divide-by-zero\""), "did you mean `division-by-zero`?"),
    ];
    for (toml, expected) in faults {
        let message = parse(&toml).unwrap_err();
        assert!(message.contains(expected), "{toml:?} gave {message:?}");
    }
}

#[test]
fn files_without_their_partner_are_all_named() {
    let ok: &[u8] = b"verdict = \"ok\"";
    let files = [
        ("a.toy", ok),
        ("b.toml", ok),
        ("c.toml.txt", ok),
        ("d.toy", ok),
        ("d.txt", ok),
        ("e.toy", b"%PDF-1.7"),
        ("e.toml", ok),
    ];
    let message = load(&files).unwrap_err();
    let starts = [
        "5 case files cannot be used",
        "  a.toy: this program has no expectations",
        "  b.toml: these expectations have no program",
        "  c.toml.txt: an editor has added `.txt`",
        "  d.toy: `d.txt` has the same name",
        "  e.toy: this appears to be a PDF document",
    ];
    assert_eq!(message.lines().count(), starts.len());
    assert!(message.lines().zip(starts).all(|(line, start)| line.starts_with(start)), "{message}");
}

#[test]
fn cases_of_another_language_are_passed_over() {
    assert!(load(&[("a.other", b""), ("a.toml", b"?"), ("notes.md", b"")]).unwrap().is_empty());
}

#[test]
fn a_file_of_format_1_means_what_it_did_with_or_without_its_number() {
    let keys = "verdict = 'type'\nrule = 'call-arity'\nline = 7\nalso = []\nstrict = true";
    let mut expected = Expectation::breaking(ARITY, Some(7));
    expected.strict = Some(true);
    for start in ["", "format = 1\n", "format = 2\n"] {
        assert_eq!(parse(&format!("{start}{keys}")).unwrap(), expected);
    }
    assert!(expected.to_string().starts_with("format = 1\n"));
}
