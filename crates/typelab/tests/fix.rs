//! The verb `fix`: what it changes, what it leaves, and how it treats the file.

use std::fs;
use std::process::{Command, Output};

use driver::{Options, Verdict};
use syntax_core::Source;

const SPL: [&str; 2] = ["glob { } proc { } func { }\nmain { var { a b }\n", "\n}\n"];
const RECSPL: [&str; 2] = ["main num V_a , num V_b ,\nbegin\n", "\nend\n"];
const YASL: [&str; 2] = ["program p;\nvar a: int;\nbegin\n", "\nend.\n"];
const BPL: [&str; 2] = ["void main(void) {\n  int a;\n", "\n}\n"];
const CUPPA4: [&str; 2] = ["int a = 1;\n", "\n"];

fn program(language: &str, statements: &str) -> Source {
    let frames =
        [("spl", SPL), ("recspl", RECSPL), ("yasl", YASL), ("bpl", BPL), ("cuppa4", CUPPA4)];
    let (_, [head, tail]) = frames.into_iter().find(|(name, _)| *name == language).unwrap();
    Source::new("t", [head, statements, tail].concat())
}

/// A language, statements with slips, and what they should become.
#[rustfmt::skip]
const REPAIRS: &[(&str, &str, &str)] = &[
    ("spl", "  // it's \"odd\n  halt /* a\n b */", "  halt"),
    ("spl", "  print 'Hi there' ;\n  print “ok” ;", "  print \"Hithere\" ;\n  print \"ok\""),
    ("spl", "  a = 1\n  print \"ab\" ;", "  a = 1;\n  print \"ab\""),
    ("spl", "  a := b + 1", "  a = (b plus 1)"),
    ("spl", "  if ( a <= b ) then { Print B }", "  if ( not ( a > b ) ) { print b }"),
    ("spl", "  while ( a ) {\n    halt\n  a = 1", "  while a {\n    halt\n  };\n  a = 1"),
    ("recspl", "  V_a = input ;\n  V_b = V_a + 1.50 ;", "  V_a < input ;\n  V_b = add(V_a, 1.5) ;"),
    ("recspl", "  if eq(1, 2) then { skip ; } else begin end ;", "  if eq(1, 2) then begin skip ; end else begin end ;"),
    ("recspl", "  if eq(1, 2) then begin skip ; end ;", "  if eq(1, 2) then begin skip ; end else begin end ;"),
    ("recspl", "  print(\"hello world\") ;", "  print \"Hellowor\" ;"),
    ("yasl", "  # why\n  a := a / 2; (* half *)", "  // why\n  a = a div 2; { half }"),
    ("yasl", "  print \"one;\n  print \"two\"", "  print \"one\";\n  print \"two\";"),
    ("yasl", "  While a != 3 do\n    a = 3;\n    print a;\n  end;", "  while a <> 3 do begin\n    a = 3;\n    print a;\n  end;"),
    ("bpl", "  a = 1 // a */ b\n  write(a);", "  a = 1; /* a * / b */\n  write(a);"),
    ("bpl", "  int b, *c;\n  int d = 2;\n  write(d);", "  int b; int *c;\n  int d; d = 2;\n  write(d);"),
    ("bpl", "  if a <= 1 {\n    a = 2;\n  a = 3;", "  if (a <= 1) {\n    a = 2;\n  }\n  a = 3;"),
    ("bpl", "  /* a /* b */ c */", "  /* a    b    c */"),
    ("cuppa4", "/* one\n two */\nput a\u{A0}<= 2. − 1;", "// one\n// two\nput a =< 2.0 - 1;"),
    ("cuppa4", "if (a > 1) { }\nelif (a == 0) { }", "if (not (a =< 1)) { }\nelse if (a == 0) { }"),
    ("cuppa4", "if (a = 0) put 1;\n{ };", "if (a == 0) put 1;\n{ }"),
    ("cuppa4", "Print \"a\";", "put \"a\";"),
    ("cuppa4", "int _a; put _a + a;", "int a2; put a2 + a;"),
];

/// Slips whose repair takes a name, a value or a decision.
const BY_HAND: &[(&str, &str)] = &[
    ("spl", "a = a minus b minus 1"),
    ("spl", "if ( a > b ) { }"),
    ("spl", "do { halt } while ( a > b )"),
    ("spl", "a += 1"),
    ("recspl", "F_f(1, 2) ;"),
    ("recspl", "print Morning ;"),
    ("yasl", "a = ;"),
    ("yasl", "if 1 < a and a < 3 then print a;"),
    ("yasl", "a = a + 1) * 2;"),
    ("bpl", "a = ;\na = 1;"),
    ("bpl", "a = (a + 1 * 2;"),
    ("bpl", "a = 7 // 2;"),
    ("bpl", "writeln(a);"),
    ("bpl", "for (a = 0; a < 3; a = a + 1) { }"),
    ("cuppa4", "a++"),
    ("cuppa4", "void f(int n);\nput 1;"),
    ("cuppa4", "int total; put totl;"),
];

fn fixed(language: &str, source: &Source) -> Source {
    typelab::language(language).unwrap().fix(source, Options::default().strict(true)).source
}

#[test]
fn slips_become_what_was_meant() {
    for &(language, slips, meant) in REPAIRS {
        let result = fixed(language, &program(language, slips));
        assert_eq!(result.text(), program(language, meant).text());
        assert!(typelab::language(language).unwrap().parses(&result), "{meant}");
    }
}

#[test]
fn nothing_is_invented() {
    for &(language, slips) in BY_HAND {
        let source = program(language, slips);
        assert_eq!(fixed(language, &source).text(), source.text());
    }
}

#[test]
fn two_deletions_may_share_a_blank() {
    let source = Source::new("t", "glob { g }c\nrop { }\nfu.nc {nt g\n}\n");
    let fixed = spl::LANGUAGE.fix(&source, Options::default());
    assert!(!fixed.edits.is_empty());
    assert_eq!(syntax_core::Edit::apply(source.text(), &fixed.edits), fixed.source.text());
}

#[test]
fn valid_programs_and_fixed_ones_stay_as_they_are() {
    for &language in typelab::LANGUAGES {
        let programs = language.corpus().iter().filter(|(path, _)| path.ends_with(language.name()));
        for (path, bytes) in programs {
            let source = Source::decode(*path, bytes.to_vec()).unwrap();
            let once = language.fix(&source, Options::default());
            let is_valid = language.analyze(&source, Options::default()).verdict() == Verdict::Ok;
            assert!(!is_valid || once.edits.is_empty(), "{path}");
            assert!(language.fix(&once.source, Options::default()).edits.is_empty(), "{path}");
        }
    }
}

/// Runs `typelab` in a folder with the file `a.spl`. Returns that file too, as it is afterwards.
fn typelab(arguments: &str, bytes: &[u8]) -> (Output, Vec<u8>) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.spl");
    fs::write(&path, bytes).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_typelab"));
    let output = command.args(arguments.split(' ')).current_dir(&folder).output().unwrap();
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    (output, fs::read(path).unwrap())
}

#[test]
fn the_file_changes_only_when_asked_and_keeps_its_encoding() {
    let save = |statements: &str| -> Vec<u8> {
        let text = format!("\u{FEFF}{}", program("spl", statements).text().replace('\n', "\r\n"));
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    };
    let (before, after) = (save("// é\n\tprint \"a b\" ;"), save("\tprint \"ab\""));
    let (diff, file) = typelab("fix a.spl", &before);
    let [out, err] = [diff.stdout, diff.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(out.contains("-// é\n-\tprint \"a b\" ;\n+\tprint \"ab\"\n"), "{out}");
    assert!(err.contains("a.spl:3:1: fix: drop the comment\na.spl:4:8: fix: change the string"));
    assert_eq!((diff.status.code(), &file), (Some(0), &before));

    let (copy, file) = typelab("fix a.spl -o -", &before);
    assert_eq!((&copy.stdout, &file), (&after, &before));
    let (refused, file) = typelab("fix a.spl -o a.spl", &before);
    assert_eq!((refused.status.code(), &file), (Some(2), &before));
    assert_eq!(typelab("fix --write a.spl", &before).1, after);
}

#[test]
fn the_status_is_that_of_the_result_and_json_has_the_fixes() {
    let source = program("spl", "print c ;");
    let (output, _) = typelab("fix a.spl", source.text().as_bytes());
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8(output.stderr).unwrap().contains("`c` is not declared"));

    let (output, _) = typelab("check --format json a.spl", source.text().as_bytes());
    let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let edit =
        serde_json::json!({ "text": "", "line": 3, "column": 8, "end_line": 3, "end_column": 10 });
    let fix = serde_json::json!({ "title": "delete `;`", "mechanical": true, "edits": [edit] });
    assert_eq!(report["diagnostics"][0]["fixes"], serde_json::json!([fix]));
}
