//! Warnings about valid programs that cannot mean what they say, and advice on errors.

use driver::{Lint, Review};
use memchr::memmem::Finder;
use syntax_core::{Class, Edit, Fix, Phase, Span, Warning, Word};

use crate::ast::*;

/// Every warning that a program can get.
pub(crate) const WARNINGS: &[Warning] = &[
    DIVISION_AS_COMMENT,
    MAIN_NEVER_CALLED,
    Warning::MISSING_RETURN.shown_by("int sign(int n) {\n  if (n =< 0) return 0;\n}\n"),
];

const DIVISION_AS_COMMENT: Warning = Warning::new("division-as-comment", Phase::Syntax)
    .states("`//` stands between two operands, like a division.")
    .because("It starts a comment, and as the `;` may be left out, the statement ends before it.")
    .shown_by("int half = 7 // 2;\nput half;\n");

const MAIN_NEVER_CALLED: Warning = Warning::new("main-never-called", Phase::Scope)
    .states("A function is named `main`, and nothing calls it.")
    .because("A program runs from its first statement to its last. No function is called unasked.")
    .shown_by("void main() {\n  put 1;\n}\n");

impl Lint for Tree {
    fn lint(&self, review: &mut Review) {
        divisions_as_comments(review);
        self.main_never_called(review);
        review.advise_declaring(|name, following| {
            let value = following.trim_start_matches(['=', ' ']);
            let ty = match value.trim_start_matches(|it: char| it.is_ascii_digit()).chars().next() {
                Some('"') => "string",
                Some('.') => "float",
                _ => "int",
            };
            match following.chars().next() {
                Some('(') => format!("declare it above this call: `int {name}(...) {{ ... }}`"),
                _ => format!("declare it before its first use: `{ty} {name};`"),
            }
        });
    }
}

impl Tree {
    fn main_never_called(&self, review: &mut Review) {
        let is_main = |name: Span| review.source().slice(name) == "main";
        let main = self.functions.all().iter().find(|function| is_main(function.name.span));
        let Some(main) = main else { return };
        let body = self[main.body].span;
        let mut calls = self.calls.all().iter().map(|call| call.name);
        if calls.any(|name| name.symbol == main.name.symbol && !body.contains(name.span)) {
            return;
        }
        let warning = MAIN_NEVER_CALLED
            .at(main.name.span, "`main` is never called, so its statements never run")
            .label("an ordinary function")
            .help("a program runs from top to bottom: call `main` after its declaration");
        review.warn(warning);
    }
}

/// Warns about each comment that continues the expression before it.
fn divisions_as_comments(review: &mut Review) {
    let (source, mut from) = (review.source(), 0);
    let (text, slashes) = (source.text(), Finder::new("//"));
    while let Some(start) = slashes.find(&text.as_bytes()[from..]).map(|offset| from + offset) {
        from = text[start..].find('\n').map_or(text.len(), |length| start + length);
        let (code, comment) = (text[..start].trim_end_matches(' '), text[start + 2..from].trim());
        let follows_operand =
            code.ends_with(|last: char| last.is_ascii_alphanumeric() || last == ')');
        // Remarks are usually set further off than operands are.
        if follows_operand
            && start - code.len() <= 1
            && is_divisor(review, code.len() as u32, comment)
        {
            let slashes = Span::of(start as u32, "//");
            let warning = DIVISION_AS_COMMENT
                .at(slashes, "`//` starts a comment, so this does not divide")
                .label("the rest of the line is ignored")
                .help("write `/`, which rounds down when both operands are ints");
            review.warn(warning.fix(Fix::guess("write `/` for `//`", [Edit::new(slashes, "/")])));
        }
    }
}

/// Whether `comment` reads as the rest of an expression whose last token ends at `end`.
fn is_divisor(review: &Review, end: u32, comment: &str) -> bool {
    let is_closed = comment.contains(';');
    if !review.parses(&format!("put 1 / {comment}")) || !is_closed && comment.starts_with('-') {
        return false;
    }
    let (source, words) = (review.source(), review.words());
    let Ok(last) = words.binary_search_by_key(&end, |word| word.span.end) else { return false };
    let line = source.line(end);
    let code = words[..=last].iter().rev().take_while(|word| source.line(word.span.start) == line);
    let code: Vec<&Word> = code.take(100).collect();
    let has = |text: &str| code.iter().any(|word| source.slice(word.span) == text);
    let is_value = has("=") || has("put") || has("return");
    if !is_value || code[0].class == Class::Keyword {
        return false;
    }
    if is_closed {
        return true;
    }
    // Without a `;`, a number may be the expected result, and a word a unit or a remark.
    let mut names = comment.split(|it: char| !it.is_ascii_alphanumeric() && it != '_');
    let is_variable = |name: &str| {
        let declarations = review.facts().symbols().declarations();
        declarations.take(1000).any(|(_, it)| source.slice(it.name.span) == name)
    };
    let is_single =
        code.get(1).is_some_and(|word| ["=", "put", "return"].contains(&source.slice(word.span)));
    let is_group = source.slice(code[0].span) == ")" && !has("put");
    let is_printed_name =
        has("put") && code[0].class == Class::Name && comment.parse::<f64>().is_ok();
    names.all(|name| !name.starts_with(char::is_alphabetic) || is_variable(name) && !has(name))
        && (is_single || is_group)
        && !is_printed_name
        && source.slice(code[0].span) != comment
}
