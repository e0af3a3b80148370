//! Compiles derivations and rule sheets with pdflatex, and reads the text back from the PDF.

mod teaching;

use std::ffi::OsStr;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use crate::workspace::{Binaries, root, tool};

/// Example programs, and a rejected program of each language.
const CORPUS: &[&str] = &[
    "recspl/programs/gcd.recspl",
    "recspl/rules/cond-bool-broken.recspl",
    "spl/programs/primes.spl",
    "spl/rules/var-declared-broken.spl",
    "yasl/programs/calendar.yasl",
    "yasl/rules/var-arg-variable-broken.yasl",
    "bpl/programs/queens.bpl",
    "bpl/rules/call-arg-type-broken.bpl",
    "cuppa4/programs/roman.cuppa4",
    "cuppa4/rules/assign-assignable-broken.cuppa4",
];

/// Strings that must come out of the PDF as they went in.
const STRINGS: &[&str] = &[r"100%\relax\\", "{#1}&$x^2_i~", "--<<>>,,!`?`''", "caféßñ"];

pub(super) fn run(binaries: &Binaries) -> Result<()> {
    let latex = Latex {
        typelab: binaries.path("typelab"),
        pdflatex: tool("pdflatex", "Debian's texlive-science and lmodern")?,
        pdftotext: tool("pdftotext", "Debian's poppler-utils")?,
        folder: TempDir::new()?,
    };
    for file in CORPUS {
        let is_rejected = file.contains("-broken");
        let verdict = if is_rejected { "It does not hold" } else { "It holds" };
        latex.expect(&root().join("corpus").join(file), &[verdict])?;
    }
    let puts = |strings: &[&str]| strings.iter().map(|text| format!("put \"{text}\";\n")).collect();
    let latin: Vec<String> = ('\u{A0}'..='\u{17F}').map(String::from).collect();
    let latin: Vec<String> = latin.chunks(16).map(<[String]>::concat).collect();
    let samples: [(&str, String, &[&str]); 8] = [
        ("50%_#1.cuppa4", puts(STRINGS), STRINGS),
        ("latin.cuppa4", puts(&latin.iter().map(String::as_str).collect::<Vec<_>>()), &[]),
        ("unicode.yasl", "program p; begin print \"😀\t\"\"\n\"; end.".into(), &["[U+1F600]"]),
        ("rest.bpl", "void main(void) { int a_b; write(a_b % *(&a_b)); }".into(), &["*(&a_b)"]),
        ("long.cuppa4", "put 1;\n".repeat(300), &["line 300"]),
        ("deep.cuppa4", format!("put {}1;", "1 + ".repeat(300)), &[]),
        ("wide.yasl", format!("program p; begin print {}1; end.", "1 + 2, ".repeat(100)), &[]),
        ("name.cuppa4", format!("put {};", "n".repeat(5000)), &["is not declared"]),
    ];
    for (name, program, words) in &samples {
        let path = latex.folder.path().join(name);
        fs::write(&path, program)?;
        latex.expect(&path, words)?;
    }
    for language in typelab::LANGUAGES {
        let (system, explain) = (language.system(), ["explain", "--lang", language.name()]);
        let names: Vec<&str> = system.rules.iter().map(|rule| rule.name).collect();
        latex.expect_of(&explain.map(OsStr::new), &names)?;
    }
    latex.expect_of(&["explain", "call-arity"].map(OsStr::new), &["Repaired"])?;
    latex.expect_of(&["explain", "bad-input"].map(OsStr::new), &["Its input is"])?;
    println!("latex: the rule sheets of {} languages compile", typelab::LANGUAGES.len());
    println!("latex: {} derivations compile and fit their pages", CORPUS.len() + samples.len());
    teaching::run(&latex)
}

struct Latex {
    typelab: PathBuf,
    pdflatex: PathBuf,
    pdftotext: PathBuf,
    folder: TempDir,
}

impl Latex {
    /// Expects the derivation of `program` to compile to a PDF that holds these words.
    fn expect(&self, program: &Path, words: &[&str]) -> Result<()> {
        self.expect_of(&["derive".as_ref(), program.as_ref()], words)
    }

    /// Expects the same of what `typelab` writes when given these arguments.
    fn expect_of(&self, arguments: &[&OsStr], words: &[&str]) -> Result<()> {
        let text = self.typeset(arguments).with_context(|| format!("{arguments:?}"))?;
        let missing = words.iter().find(|&word| !text.contains(word));
        ensure!(missing.is_none(), "the PDF of {arguments:?} lacks {missing:?}");
        Ok(())
    }

    fn typeset(&self, arguments: &[&OsStr]) -> Result<String> {
        let folder = self.folder.path();
        let mut typelab = Command::new(&self.typelab);
        typelab.args(arguments).args(["--format", "latex"]).stderr(Stdio::null());
        let status = typelab.stdout(File::create(folder.join("tree.tex"))?).status()?;
        ensure!(matches!(status.code(), Some(0 | 1)), "{typelab:?} failed: {status}");

        let mut compile = Command::new(&self.pdflatex);
        compile.args([
            "-no-shell-escape",
            "-interaction=nonstopmode",
            "-halt-on-error",
            "tree.tex",
        ]);
        let compiled = compile.current_dir(folder).output()?;
        let log = String::from_utf8_lossy(&compiled.stdout);
        let complaint =
            log.lines().find(|line| line.starts_with('!') || line.starts_with("Overfull"));
        ensure!(
            compiled.status.success() && complaint.is_none(),
            "pdflatex: {}",
            complaint.unwrap_or(&log)
        );

        let text =
            Command::new(&self.pdftotext).args(["tree.pdf", "-"]).current_dir(folder).output()?;
        ensure!(text.status.success(), "pdftotext failed: {}", text.status);
        Ok(String::from_utf8_lossy(&text.stdout).into_owned())
    }
}
