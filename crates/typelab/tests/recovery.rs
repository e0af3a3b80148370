//! How well errors are told apart, and how much work hostile text costs. Nothing here is timed.

use driver::{Language, Options};
use regex_automata::hybrid::dfa::DFA;
use regex_automata::{Anchored, Input, MatchKind};
use syntax_core::{Diagnostics, Phase, Source, Span};
use typelab::LANGUAGES;

fn syntax_errors(language: &'static Language, source: &Source, deleted: &[Span]) -> usize {
    let mut text = source.text().to_owned();
    for span in deleted {
        text.replace_range(span.range(), &" ".repeat(span.range().len()));
    }
    let source = Source::new("t", text);
    let analysis = language.analyze(&source, Options::default().strict(true));
    analysis.errors().filter(|error| error.phase == Phase::Syntax).count()
}

#[test]
fn nearly_every_deleted_token_gives_one_error() {
    let (mut singles, mut pairs) = (Vec::new(), Vec::new());
    for &language in LANGUAGES {
        let is_program =
            |path: &str| path.starts_with("programs/") && path.ends_with(language.name());
        for (path, bytes) in language.corpus().iter().filter(|(path, _)| is_program(path)) {
            let source = Source::decode(*path, bytes.to_vec()).unwrap();
            let words = language.words(&source, &mut Diagnostics::default());
            let mut noticed = Vec::new();
            for word in words.iter().step_by(words.len() / 12 + 1) {
                let errors = syntax_errors(language, &source, &[word.span]);
                singles.extend((errors > 0).then_some(errors == 1));
                noticed.extend((errors > 0).then_some(word.span));
            }
            for (&first, &second) in noticed.iter().zip(&noticed[noticed.len() / 2..]) {
                pairs.push(syntax_errors(language, &source, &[first, second]) == 2);
            }
        }
    }
    let misses = |all: &[bool]| all.iter().filter(|&&is_right| !is_right).count();
    assert!(singles.len() > 200 && pairs.len() > 100);
    assert!(200 * misses(&singles) <= singles.len(), "{} of {}", misses(&singles), singles.len());
    assert!(25 * misses(&pairs) <= pairs.len(), "{} of {}", misses(&pairs), pairs.len());
}

#[test]
fn every_warning_is_shown_by_its_example() {
    for &language in LANGUAGES {
        for warning in language.warnings() {
            let Some(example) = warning.example else { continue };
            let source = Source::new("t", example);
            let analysis = language.analyze(&source, Options::default());
            let found: Vec<_> = analysis.diagnostics().all().iter().map(|it| it.rule).collect();
            assert_eq!(found, [Some(warning.name)], "{example}");
        }
    }
}

#[test]
fn a_program_of_one_language_is_one_error_in_each_other() {
    for &author in LANGUAGES {
        let is_program =
            |path: &str| path.starts_with("programs/") && path.ends_with(author.name());
        let programs = author.corpus().iter().filter(|(path, _)| is_program(path));
        let (path, bytes) = programs.min_by_key(|(_, bytes)| bytes.len()).unwrap();
        let source = Source::decode(*path, bytes.to_vec()).unwrap();
        for &reader in LANGUAGES.iter().filter(|&&reader| reader != author) {
            let analysis = reader.analyze(&source, Options::default());
            let errors: Vec<&str> = analysis.errors().map(|error| &*error.message).collect();
            let says =
                format!("this looks like {}, and not like {}", author.title(), reader.title());
            assert_eq!(errors, [says], "{path}");
        }
    }
}

/// Pieces that start something which is never finished.
const HOSTILE: &[&str] = &[
    "/* ",
    "/*",
    "(* ",
    "„",
    "“a ",
    "'",
    "\"",
    "\"a\n",
    "{",
    "{ {}",
    "/* /* */",
    "#",
    "<",
    "< ",
    "(",
    "} ",
    "end ",
    "1",
    "a_",
    "x y ",
    "if ",
    "\\",
    "return //",
];

#[test]
fn recovery_takes_steps_in_proportion_to_the_text() {
    let pieces = ["end ", "( ", "x y ", "} ", "if "].into_iter().cycle();
    for (&language, piece) in LANGUAGES.iter().zip(pieces) {
        let [short, long] = [500, 2000].map(|repeats| {
            let source = Source::new("t", piece.repeat(repeats));
            language.analyze(&source, Options::default()).diagnostics().recovery_steps()
        });
        assert!(0 < short && long <= 5 * short, "{piece:?} takes {short} and then {long} steps");
    }
}

/// The regular expressions in the `tokens!` call of a lexer's source.
fn patterns(lexer: &str) -> Vec<String> {
    let literal = |line: &str| {
        let (head, rest) = line.split_once('"')?;
        let end = if head.ends_with('#') { "\"#" } else { "\"" };
        Some(rest.split_once(end)?.0.to_owned())
    };
    let word = lexer.lines().find(|line| line.contains("subpattern word")).and_then(literal);
    let lines = lexer.lines().filter(|line| line.contains("#[regex(") || line.contains("(skip"));
    let patterns = lines.filter_map(literal);
    patterns.map(|it| it.replace("(?&word)", word.as_deref().unwrap_or_default())).collect()
}

/// How many bytes a lexer with `patterns` reads, as it takes the longest match again and again.
fn bytes_read(patterns: &[String], text: &str) -> usize {
    let config = DFA::config().match_kind(MatchKind::All);
    let dfa = DFA::builder().configure(config).build_many(patterns).unwrap();
    let (mut cache, mut start, mut read) = (dfa.create_cache(), 0, 0);
    while start < text.len() {
        let input = Input::new(text).range(start..).anchored(Anchored::Yes);
        let mut state = dfa.start_state_forward(&mut cache, &input).unwrap();
        let mut end = start + 1;
        // The automaton shows a match one byte late.
        for (offset, byte) in text.bytes().enumerate().skip(start) {
            state = dfa.next_state(&mut cache, state, byte).unwrap();
            read += 1;
            end = if state.is_match() { offset.max(end) } else { end };
            if state.is_dead() {
                break;
            }
        }
        let takes_rest = dfa.next_eoi_state(&mut cache, state).unwrap().is_match();
        start = if takes_rest { text.len() } else { end };
    }
    read
}

#[test]
fn no_pattern_makes_a_lexer_read_a_text_over_and_over() {
    let crates = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    for language in LANGUAGES {
        let lexer = std::fs::read_to_string(crates.join(language.name()).join("src/lexer.rs"));
        let patterns = patterns(&lexer.unwrap());
        assert!(patterns.len() > 5);
        for piece in HOSTILE {
            let text = piece.repeat(300);
            assert!(bytes_read(&patterns, &text) <= 6 * text.len(), "{language:?} on {piece:?}");
        }
    }
    let unclosed = [r"/\*([^*]|\*+[^*/])*\*+/".to_owned()];
    assert!(bytes_read(&unclosed, &"/* ".repeat(300)) > 100 * 900, "the count sees no fault");
}
