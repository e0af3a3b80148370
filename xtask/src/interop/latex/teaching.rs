//! Problem sheets, their keys, and the figures of several languages side by side.

use std::ffi::OsStr;

use anyhow::Result;
use typing_core::Concept;

use super::Latex;

pub(super) fn run(latex: &Latex) -> Result<()> {
    let expect = |arguments: &str, words: &[&str]| {
        latex.expect_of(&arguments.split(' ').map(OsStr::new).collect::<Vec<_>>(), words)
    };
    expect("exercises --count 100", &["Problem sheet 1", "100. Which languages"])?;
    expect("exercises --count 100 --answers", &["Key to sheet 1", "syntax error"])?;
    expect("exercises --lang spl,recspl --seed 18446744073709551615", &["(SPL, RecSPL)"])?;
    println!("latex: problem sheets and their keys compile and fit their pages");

    let titles: Vec<&str> = typelab::LANGUAGES.iter().map(|language| language.title()).collect();
    for concept in Concept::ALL {
        expect(&format!("compare --concept {}", concept.name()), &titles)?;
    }
    expect("compare --concept assignment --lang bpl", &["assign-lvalue"])?;
    println!("latex: the figures on {} concepts compile side by side", Concept::ALL.len());
    Ok(())
}
