//! Strings with the wrong quotes, or with one too few.

use super::pasted;
use super::survey::{Misreading, lexical_error};
use crate::diagnostic::Diagnostic;
use crate::fault::{BadText, Fault};
use crate::fix::{Edit, Fix, is_word_part};
use crate::grammar::Grammar;
use crate::source::Source;
use crate::span::Span;
use crate::synonyms::kinds_of;
use crate::token::{Class, TokenKind};

const SINGLE: [char; 3] = ['\'', '‘', '’'];
const DOUBLE: [char; 4] = ['"', '“', '”', '„'];

/// A closing quote is looked for within this many bytes, so that a line of openers is cheap.
const REACH: usize = 256;

/// Explains the text at `span`, which is no token, if it starts a string with faulty quotes.
pub(super) fn misquoted<G: Grammar>(source: &Source, span: Span) -> Option<Misreading<G::Token>> {
    let opener = source.slice(span).chars().next()?;
    let quotes = [&SINGLE[..], &DOUBLE].into_iter().find(|quotes| quotes.contains(&opener))?;
    let kind = string_kind::<G::Token>()?;
    let start = span.start + opener.len_utf8() as u32;
    let line = rest_of_line(source, start);
    let is_closed = || source.slice(span)[1..].contains('"');
    if opener == '"' && (line.contains('"') || line.len() + 4 > REACH && is_closed()) {
        return None;
    }
    let Some((length, closer)) = line.match_indices(quotes).next() else {
        return (opener == '"').then(|| unclosed::<G>(source, span.start, kind));
    };
    let span = Span::new(span.start, start + (length + closer.len()) as u32);
    let text = source.slice(span);
    let culprit = if opener.is_ascii() { closer } else { &text[..opener.len_utf8()] };
    let of_language = || G::fault(&BadText::alone(text)).filter(|it| it.meant == Some(kind));
    let fault = pasted::fault(culprit).or_else(of_language);
    let fault =
        fault.unwrap_or_else(|| Fault::invalid("string", text, "strings take double quotes"));
    let fault = fault.meant(kind).write(format!("\"{}\"", inside(text)));
    Some(Misreading { span, error: lexical_error::<G>(source, &fault, span), meant: Some(kind) })
}

/// Doubts the string at `span`, if the quote that ends it seems to open the next one.
pub(super) fn runaway<G: Grammar>(source: &Source, span: Span) -> Option<Misreading<G::Token>> {
    let (text, after) = (source.slice(span), rest_of_line(source, span.end));
    let (kind, is_odd_out) = (string_kind::<G::Token>()?, after.matches('"').count() % 2 == 1);
    let touches_word = after.starts_with(is_word_part);
    let closer = Span::new(span.end - 1, span.end);
    let mut found = if !text.starts_with('"') {
        return None;
    } else if text.contains('\n') && (is_odd_out || touches_word) {
        misquoted::<G>(source, Span::of(span.start, "\""))?
    } else if is_odd_out && touches_word {
        // Both strings are on one line, and nothing tells where the first should end.
        let span = Span::new(span.start, span.end + after.find('"')? as u32 + 1);
        let error = lexical_error::<G>(source, &Fault::unclosed("string", "\""), span);
        Misreading { span, error, meant: Some(kind) }
    } else {
        return None;
    };
    if found.error.fix.as_ref().is_none_or(|fix| fix.edits[0].span.is_empty()) {
        let error = found.error.related(closer, "it ends only at this quote, which opens the next");
        let error = Diagnostic { span: Span::of(span.start, "\""), ..error };
        found.error = error.label("this string opens here");
        found.error.message = "a string lacks its closing quote".to_owned();
    }
    Some(found)
}

/// The string whose quote at `start` has no partner on its line.
fn unclosed<G: Grammar>(source: &Source, start: u32, kind: G::Token) -> Misreading<G::Token> {
    let quote = Span::of(start, "\"");
    let content = without_following_code(rest_of_line(source, quote.end));
    if content.is_empty() && !source.text()[..start as usize].ends_with([' ', '\t', '(']) {
        let fault = Fault::new("this quote closes no string").help("is its opening `\"` missing?");
        let error = lexical_error::<G>(source, &fault, quote);
        return Misreading { span: quote, error, meant: None };
    }
    let span = Span::new(start, quote.end + content.len() as u32);
    let fault = G::fault(&BadText::alone(source.slice(span)));
    let fault = fault.unwrap_or_else(|| Fault::unclosed("string", "\""));
    let mut error = lexical_error::<G>(source, &fault, span);
    let is_whole_line = source.line_span(source.line(start)).end - start < REACH as u32 - 4;
    error.fix = (!content.is_empty() && is_whole_line).then(|| {
        Fix::mechanical("close the string with `\"`", [Edit::new(Span::at(span.end), "\"")])
    });
    Misreading { span, error, meant: Some(kind) }
}

/// `line` without the `;` and closing brackets at its end, which belong to the statement.
fn without_following_code(line: &str) -> &str {
    let mut content = line.split_once(';').map_or(line, |(before, after)| {
        if after.contains(is_word_part) && !after.contains(';') { line } else { before }
    });
    loop {
        content = content.trim_end();
        let is_spare = |open, close| {
            content.ends_with(close)
                && content.matches(open).count() < content.matches(close).count()
        };
        if !is_spare('(', ')') && !is_spare('{', '}') {
            return content;
        }
        content = &content[..content.len() - 1];
    }
}

/// `string` without its quotes, of whatever sort they are.
pub(super) fn inside(string: &str) -> &str {
    let is_quote = |character| SINGLE.contains(&character) || DOUBLE.contains(&character);
    let string = string.strip_prefix(is_quote).unwrap_or(string);
    string.strip_suffix(is_quote).unwrap_or(string)
}

fn rest_of_line(source: &Source, start: u32) -> &str {
    let rest = &source.text()[start as usize..];
    let near = &rest[..rest.floor_char_boundary(REACH)];
    near.split_once('\n').map_or(near, |(line, _)| line)
}

/// The language's kind of string, if it writes strings in double quotes.
fn string_kind<K: TokenKind>() -> Option<K> {
    kinds_of::<K>("\"A\"")?.pop().filter(|kind| kind.class() == Class::String)
}
