//! The corpus, as `cargo xtask corpus` tries it, and the faults that this has to notice.

use std::fs;
use std::path::{Path, PathBuf};

use typelab::cases::{Audit, Renderings};

fn corpus() -> PathBuf {
    let top = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    top.map(|folder| folder.join("corpus")).find(|corpus| corpus.is_dir()).unwrap()
}

#[test]
fn every_case_passes() {
    let audit = |&language| Audit::of(language, &corpus(), "", Renderings::Compare).unwrap();
    let failed = typelab::LANGUAGES.iter().map(audit).filter(|audit| audit.failures() > 0);
    let report: String = failed.map(|audit| audit.to_string()).collect();
    assert!(report.is_empty(), "\n{report}");
}

/// A corpus of Cuppa4 cases.
fn corpus_of(cases: &[(&str, &str, &str)]) -> tempfile::TempDir {
    let corpus = tempfile::tempdir().unwrap();
    let folder = corpus.path().join("cuppa4");
    fs::create_dir(&folder).unwrap();
    for (name, program, expectations) in cases {
        fs::write(folder.join(format!("{name}.cuppa4")), program).unwrap();
        fs::write(folder.join(format!("{name}.toml")), expectations).unwrap();
    }
    corpus
}

fn audit(corpus: &Path, renderings: Renderings) -> String {
    Audit::of(&cuppa4::LANGUAGE, corpus, "", renderings).unwrap().to_string()
}

const UNDECLARED: &str = "verdict = 'scope'\nrule = 'declare-before-use'\n";

#[test]
fn every_kind_of_difference_is_a_failure() {
    let undeclared = |more: &str| format!("{UNDECLARED}{more}");
    let run = |more: &str| format!("verdict = 'ok'\n[run]\nstdout = ''\n{more}");
    let differences = [
        ("put 1", undeclared(""), "wrongly accepted"),
        ("put x", run(""), "wrongly rejected"),
        ("put", undeclared(""), "expected the verdict scope, found syntax"),
        ("put x", "verdict = 'scope'".into(), "name no rule"),
        ("int x int x", undeclared(""), "found no-duplicate-in-scope on line 1"),
        ("\nput x", undeclared("line = 1"), "found declare-before-use on line 2"),
        ("put x\nput y", undeclared(""), "on line 1, declare-before-use on line 2"),
        ("put x", undeclared("help = 'banana'"), "says \"banana\""),
        ("put x", undeclared("warnings = [1]"), "warnings: expected one on line 1; found none"),
        ("put 1", run(""), "+1\n"),
        ("put 1 / 0", run(""), "run-time errors: expected none; found division-by-zero"),
        ("put 1 / 0", run("exit = 3\nerror = 'bad-input'"), "expected bad-input"),
        ("", run("exit = 3"), "did not stop"),
        ("", run(""), "rules/call-arity-broken: `call-arity` needs this case"),
        ("", run(""), "rules/call-arity-ok: `call-arity` needs this case"),
    ];
    for (program, expectations, failure) in differences {
        let report = audit(corpus_of(&[("a", program, &expectations)]).path(), Renderings::Compare);
        assert!(report.contains(failure), "{failure:?} is not in\n{report}");
    }
}

#[test]
fn blessing_writes_the_renderings_of_passing_cases_and_nothing_else() {
    let corpus = corpus_of(&[
        ("a", "put x", UNDECLARED),
        ("b", "put y", "verdict = 'ok'"),
        ("c", "", "verdict = 'ok'"),
    ]);
    let file = |name: &str| corpus.path().join("cuppa4").join(name);
    fs::write(file("c.stderr"), "stale").unwrap();
    let report = audit(corpus.path(), Renderings::Compare);
    assert!(
        report.contains("a.cuppa4: its rendering has changed") && report.contains("-stale"),
        "{report}"
    );

    assert!(audit(corpus.path(), Renderings::Bless).contains("b.cuppa4: wrongly rejected"));
    assert!(fs::read_to_string(file("a.stderr")).unwrap().starts_with("error[declare-before-use]"));
    assert!(!file("b.stderr").exists() && !file("c.stderr").exists());
    assert_eq!(fs::read_to_string(file("b.toml")).unwrap(), "verdict = 'ok'");
    assert!(!audit(corpus.path(), Renderings::Compare).contains("rendering has changed"));
}

#[test]
fn the_manual_names_every_decision() {
    for language in typelab::LANGUAGES {
        let page = corpus().with_file_name(format!("docs/languages/{}.md", language.name()));
        let page = fs::read_to_string(page).unwrap();
        for (name, _) in typelab_cases::Decisions::of(language).unwrap().iter() {
            assert!(page.contains(&format!("| `{name}` |")), "{language:?} lacks `{name}`");
        }
    }
}
