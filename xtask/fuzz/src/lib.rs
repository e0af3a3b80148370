//! What the fuzz targets of all languages do with a program.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io;

use driver::derive::View;
use driver::render::{self, Style};
use driver::{Language, Options, Verdict, emit};
use engine::Stop;
use syntax_core::{Diagnostics, Source};
use typing_core::Record;

/// The languages, in the order in which a target's first byte counts them.
pub static LANGUAGES: [&Language; 5] =
    [&recspl::LANGUAGE, &spl::LANGUAGE, &yasl::LANGUAGE, &bpl::LANGUAGE, &cuppa4::LANGUAGE];

/// The language that the first byte of `input` stands for, and the other bytes.
pub fn choose_language(input: &[u8]) -> Option<(&'static Language, &[u8])> {
    let (&first, rest) = input.split_first()?;
    Some((LANGUAGES[usize::from(first) % LANGUAGES.len()], rest))
}

/// What a fuzzed program can read.
pub const INPUT: &[u8] = b"3\n-7\n2.5\nword\n";

/// Options under which every program ends soon.
pub fn bounded() -> engine::Options {
    let mut options = engine::Options::default();
    options.fuel = Some(20_000);
    options
}

/// Most inputs have syntax errors, and recovering from those takes a hundred times as long as the
/// rest. So only one such text in 128 goes past the scanner. The target `fix` recovers from all.
fn is_sampled(text: &str) -> bool {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(text).is_multiple_of(128)
}

/// Checks `text` and shows the result. If it is accepted, also translates it and runs it.
pub fn program(language: &'static Language, text: &str) {
    let source = Source::new("fuzz", text);
    if !language.parses(&source) && !is_sampled(text) {
        language.words(&source, &mut Diagnostics::default());
        return;
    }
    driver::with_deep_stack(|| {
        let options = Options::default().tolerant().recording(Record::Derivation);
        let analysis = language.analyze(&source, options);
        let is_accepted = analysis.verdict() == Verdict::Ok;
        render::human(language, &source, analysis.diagnostics(), Style::Plain);
        if let Some(view) = View::new(&analysis) {
            assert_eq!(analysis.derivation().map(|all| all.root().holds), Some(is_accepted));
            view.write_text(&mut io::sink(), Style::Plain).expect("a sink takes everything");
            assert!(emit::listing(language, "tree", &source).is_some());
        }
        if is_accepted {
            assert!(emit::listing(language, "symbols", &source).is_some());
            emit::target_code(language, &source);
            let ending = analysis.run(&mut &*INPUT, &mut io::sink(), bounded());
            assert!(matches!(ending, Ok(()) | Err(Stop::Error(_) | Stop::OutOfFuel)), "{ending:?}");
        }
    });
}
