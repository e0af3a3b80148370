//! The corpus's programs, typed from start to end and line by line.

use std::path::Path;

use serde_json::json;
use syntax_core::{Class, Source};

use crate::editor::{Editor, list, position};

/// A debug build is slow to mend programs, so by default only the shortest one is typed.
fn is_thorough() -> bool {
    std::env::var_os("TYPELAB_ALL_PROGRAMS").is_some()
}

/// The typist stops at one token in so many.
fn stride() -> usize {
    if is_thorough() { 1 } else { 5 }
}

fn programs(language: &str) -> Vec<String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../corpus").join(language);
    let files = std::fs::read_dir(folder.join("programs")).unwrap().map(|it| it.unwrap().path());
    let files = files.filter(|path| path.extension().is_some_and(|it| it == language));
    let mut texts: Vec<String> = files.map(|path| std::fs::read_to_string(path).unwrap()).collect();
    texts.sort_by_key(String::len);
    if !is_thorough() {
        texts.truncate(1);
    }
    assert!(!texts.is_empty());
    texts
}

/// Types each program in half tokens. Every request must be answered at every step, and what was
/// typed so far must be understood as it is in the finished program.
fn type_programs(language: &str) {
    let mut editor = Editor::start();
    for text in programs(language) {
        let source = Source::new("", &*text);
        let words = typelab::language(language).unwrap().words(&source, &mut Default::default());
        editor.open(language, &text);
        let mut definition = |offset: u32| {
            editor.cursor = position(&text, offset as usize);
            editor.ask("definition")["range"].clone()
        };
        let definitions: Vec<_> = words.iter().map(|word| definition(word.span.start)).collect();
        editor.open(language, "");
        let mut typed = 0;
        let mut type_up_to = |editor: &mut Editor, end: usize| {
            let at = position(&text, typed);
            editor
                .change(json!([{ "range": { "start": at, "end": at }, "text": text[typed..end] }]));
            (typed, editor.cursor) = (end, position(&text, end));
            editor.text = text[..end].to_owned();
        };
        let mut declared = Vec::new();
        for (index, (word, definition)) in words.iter().zip(definitions).enumerate() {
            let (spelling, start) = (source.slice(word.span), word.span.start as usize);
            let is_use = word.class == Class::Name && declared.contains(&definition);
            if word.class == Class::Name && definition["start"] == position(&text, start) {
                declared.push(definition);
            }
            if index % stride() != 0 {
                continue;
            }
            if is_use || word.class == Class::Keyword && spelling.starts_with(char::is_alphabetic) {
                type_up_to(&mut editor, start + spelling.len() / 2);
                assert_offered(&mut editor, spelling);
            }
            type_up_to(&mut editor, word.span.end as usize);
            for method in ["hover", "references", "semanticTokens/full"] {
                editor.ask(method);
            }
            // The last declaration may be too short as yet to be told from a slip.
            let symbols = editor.ask("documentSymbol").to_string().matches("\"name\"").count();
            assert!(symbols + 1 >= declared.len(), "declarations are lost in\n{}", editor.text);
        }
        type_up_to(&mut editor, text.len());
        assert!(editor.diagnostics().iter().all(|it| it["severity"] != 1), "{text}");
    }
    assert_eq!(editor.finish().1, "");
}

/// Types each line anew in the otherwise finished program, up to each use of a name.
fn retype_lines(language: &str) {
    let mut editor = Editor::start();
    for text in programs(language) {
        let source = Source::new("", &*text);
        let words = typelab::language(language).unwrap().words(&source, &mut Default::default());
        for word in words.iter().filter(|word| word.class == Class::Name).step_by(stride()) {
            let (before, after) = text.split_at(word.span.start as usize);
            let declaration = editor.open(language, &format!("{before}${after}")).ask("definition");
            if declaration.is_null() || declaration["range"]["start"] == editor.cursor {
                continue;
            }
            editor.open(language, &format!("{before}${}", &after[after.find('\n').unwrap()..]));
            assert_offered(&mut editor, source.slice(word.span));
        }
    }
}

fn assert_offered(editor: &mut Editor, word: &str) {
    let is_offered = list(&editor.ask("completion")).iter().any(|item| item["label"] == word);
    assert!(is_offered, "`{word}` is not offered at {} in\n{}", editor.cursor, editor.text);
}

macro_rules! for_each {
    ($($language:ident)*) => {$(
        #[test]
        fn $language() {
            type_programs(stringify!($language));
            retype_lines(stringify!($language));
        }
    )*};
}

for_each!(recspl spl yasl bpl cuppa4);
