//! `emit` and `compile` at the command line: the shared formats, the statuses and the output file.

mod common;

use common::Folder;
use serde_json::{Value, json};
use typelab::cases::Verdict;

const YASL: &str = "program t;\nvar n: int;\nbegin n = 1; end.\n";
const SPL: &str = "glob { } proc { p ( ) { local { } halt } } func { } main { var { } p ( ) }";

impl Folder {
    fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.run(&format!("emit --format json {line}"), 0)[0]).unwrap()
    }
}

#[test]
fn a_listing_needs_only_its_own_phase() {
    let faults = [("put $", 0), ("put put", 1), ("put x", 2), ("put -\"a\"", 3), ("put 1", 4)];
    for (program, passed) in faults {
        let folder = Folder::with(&[("a.cuppa4", program)]);
        for (index, kind) in ["tokens", "tree", "symbols", "ir"].into_iter().enumerate() {
            let is_listed = index < passed;
            let [stdout, stderr] =
                folder.run(&format!("emit {kind} a.cuppa4"), (!is_listed).into());
            assert_eq!((stdout.is_empty(), stderr.is_empty()), (!is_listed, is_listed), "{kind}");
        }
    }
}

#[test]
fn every_corpus_program_has_the_listings_of_the_phases_it_passes() {
    for &language in typelab::LANGUAGES {
        let cases = common::corpus(language);
        driver::with_deep_stack(|| {
            for case in cases.iter().filter(|case| case.expect.holds_when(false)) {
                let has = |kind| driver::emit::listing(language, kind, &case.source).is_some();
                let verdict = case.expect.verdict;
                assert_eq!(has("tree"), verdict > Verdict::Syntax, "{}", case.path());
                assert_eq!(has("symbols"), verdict > Verdict::Scope, "{}", case.path());
                assert_eq!(has("ir"), verdict == Verdict::Ok, "{}", case.path());
                assert_eq!(has("trace"), language.name() == "bpl", "{}", case.path());
                assert_eq!(has("phases"), language.name() == "spl", "{}", case.path());
            }
        });
    }
}

#[test]
fn a_report_ends_as_check_does() {
    let folder = Folder::with(&[("a.spl", "glob"), ("a.bpl", "void main(void) { int x; x = y; }")]);
    assert!(folder.run("emit phases a.spl", 1)[0].starts_with("Tokens accepted\nSyntax error:"));
    let [trace, _] = folder.run("emit trace a.bpl", 1);
    assert!(trace.starts_with("Symbol x"));
    assert_eq!(folder.run("check --debug a.bpl", 1)[0], trace);
}

#[test]
fn json_has_the_documented_fields() {
    let folder = Folder::with(&[("a.yasl", YASL), ("b.cuppa4", "put \"\\\n\"")]);
    let tokens = folder.json("tokens b.cuppa4");
    assert_eq!([&tokens["file"], &tokens["language"]], ["b.cuppa4", "cuppa4"]);
    assert_eq!(
        tokens["tokens"][1],
        json!({"kind": "STRING", "text": "\"\\\n\"", "line": 1, "column": 5})
    );
    assert_eq!(
        folder.json("tree a.yasl")["nodes"][3],
        json!({"id": 4, "parent": 2, "kind": "Assign", "text": "n", "line": 3, "column": 7,
               "children": [5]})
    );
    assert_eq!(
        folder.json("symbols a.yasl")["scopes"],
        json!([{"id": 1, "parent": null, "kind": "program", "name": null, "line": 1, "end_line": 3,
                "symbols": [{"name": "n", "kind": "variable", "type": "int", "parameters": null,
                             "line": 2, "column": 5, "node": 3, "level": 0, "offset": -1,
                             "value": null}]}])
    );
}

#[test]
fn the_shared_tree_stops_indenting_and_counts_instead() {
    let program = format!("void main(void) {}{}", "{".repeat(9_900), "}".repeat(9_900));
    let [tree, _] = Folder::with(&[("a.bpl", &program)]).run("emit tree a.bpl", 0);
    assert!(tree.ends_with("[9901] Block\n") && tree.len() < 100 * program.len());
}

#[test]
fn what_a_language_lacks_is_refused_by_name() {
    let folder = Folder::with(&[("a.yasl", YASL), ("a.spl", SPL), ("a.cuppa4", "put 1")]);
    folder.refuses("emit phases a.yasl", "YASL has no listing `phases`; choose `tokens`");
    folder.refuses("emit nonsense a.yasl", "tokens");
    folder.refuses("emit tree --inline a.yasl", "`--inline` does not apply to YASL");
    folder.refuses("emit tree --inline a.spl", "applies to `intermediate`");
    folder.refuses("emit ir --format json a.spl", "applies to `tokens`, `tree` or `symbols`");
    folder.refuses("emit postfix a.yasl", "cannot express a variable");
    folder.refuses("compile a.spl --stack-depth 9", "`--stack-depth` does not apply to SPL");
    folder.refuses("compile a.cuppa4", "`typelab run`");
    assert_eq!(folder.file_count(), 3);
}

#[test]
fn each_compiler_offers_only_what_its_course_has() {
    let help = |name, verb| {
        let mut command = driver::command(typelab::language(name).unwrap());
        command.find_subcommand_mut(verb).unwrap().render_long_help().to_string()
    };
    for (verb, word, has, lacks) in [
        ("emit", "postfix", "yasl", "spl"),
        ("emit", "--inline", "spl", "recspl"),
        ("compile", "--stack-depth", "recspl", "spl"),
        ("check", "--debug", "bpl", "yasl"),
        ("run", ".yasm", "yasl", "bpl"),
    ] {
        assert!(help(has, verb).contains(word) && !help(lacks, verb).contains(word), "{word}");
    }
}

#[test]
fn options_reach_the_code() {
    let folder = Folder::with(&[("a.spl", SPL), ("a.recspl", "main begin end")]);
    assert_eq!(folder.run("emit intermediate a.spl", 0)[0], "CALL p()\n");
    assert_eq!(folder.run("emit intermediate --inline a.spl", 0)[0], "STOP\n");
    assert!(folder.run("compile a.recspl --stack-depth 9 -o -", 0)[0].starts_with("10 DIM M(7,9)"));
}

#[test]
fn recursion_is_refused_at_the_call_that_closes_the_cycle() {
    let program = "glob { } proc { p ( ) { local { } q ( ) } q ( ) { local { }\np ( ) } }
        func { } main { var { } p ( ) }";
    let [_, error] = Folder::with(&[("a.spl", program)]).run("compile a.spl", 2);
    assert!(
        error.starts_with("error[inline-no-recursion]") && error.contains("a.spl:2:1"),
        "{error}"
    );
}

#[test]
fn the_output_is_replaced_only_on_success() {
    let folder = Folder::with(&[("a.txt", YASL), ("bad.yasl", "program"), ("a.yasm", "old")]);
    folder.run("compile bad.yasl -o a.yasm", 1);
    assert_eq!(folder.read("a.yasm"), "old");
    folder.run("compile a.txt", 0);
    assert_eq!(folder.read("a.yasm"), folder.run("compile a.txt -o -", 0)[0]);
    folder.refuses("compile a.txt -o .", "this is a folder");
    folder.refuses("compile a.txt -o none/a.yasm", "its folder does not exist");
    assert_eq!(folder.file_count(), 3);
}

#[test]
fn the_source_is_never_overwritten() {
    let folder = Folder::with(&[("a.bas", SPL)]);
    folder.refuses("compile a.bas", "this is the program itself");
    folder.refuses("compile a.bas -o ./a.bas", "this is the program itself");
    assert_eq!(folder.read("a.bas"), SPL);
}

#[cfg(unix)]
#[test]
fn links_and_streams_are_seen_through() {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with(&[("a.spl", SPL), ("real.bas", "old"), ("log", "before\n")]);
    let path = |name| folder.path(name);
    symlink("a.spl", path("soft.bas")).unwrap();
    fs::hard_link(path("a.spl"), path("a.bas")).unwrap();
    folder.refuses("compile a.spl -o soft.bas", "this is the program itself");
    folder.refuses("compile a.spl", "this is the program itself");
    let mut piped = folder.command("compile - -o a.spl");
    let piped = piped.stdin(fs::File::open(path("a.spl")).unwrap()).output().unwrap();
    assert_eq!((piped.status.code(), folder.read("a.spl").as_str()), (Some(2), SPL));

    symlink("real.bas", path("link.bas")).unwrap();
    fs::set_permissions(path("real.bas"), fs::Permissions::from_mode(0o640)).unwrap();
    folder.run("compile a.spl -o link.bas", 0);
    assert!(path("link.bas").is_symlink() && folder.read("real.bas") == "10 STOP\n");
    assert_eq!(path("real.bas").metadata().unwrap().permissions().mode() & 0o777, 0o640);

    assert_eq!(folder.run("compile a.spl -o /dev/stdout", 0), ["10 STOP\n", ""]);
    let log = fs::OpenOptions::new().append(true).open(path("log")).unwrap();
    assert!(folder.command("compile a.spl -o /dev/stdout").stdout(log).status().unwrap().success());
    assert_eq!(folder.read("log"), "before\n10 STOP\n");
}
