//! Warnings about valid programs that cannot mean what they say, and advice on errors.

use driver::{Lint, Review};
use syntax_core::{Edit, Fix, Phase, Span, Warning};

use crate::ast::Tree;

/// Every warning that a program can get.
pub(crate) const WARNINGS: &[Warning] =
    &[CODE_IN_COMMENT, EMPTY_FILE, DUPLICATE_LABEL, MISSING_LABEL];

pub(crate) const EMPTY_FILE: Warning = Warning::new("empty-file", Phase::Syntax)
    .states("A YASM file holds no instruction.")
    .because("Running it does nothing. The compiler that wrote it has probably failed.");

pub(crate) const DUPLICATE_LABEL: Warning = Warning::new("duplicate-label", Phase::Scope)
    .states("A YASM file defines a label twice.")
    .because("Every jump goes to the first, so some jump probably lands in the wrong place.");

pub(crate) const MISSING_LABEL: Warning = Warning::new("missing-label", Phase::Scope)
    .states("A YASM instruction jumps to a label that is not defined.")
    .because("The machine stops without a message if it takes that jump.");

const CODE_IN_COMMENT: Warning = Warning::new("code-in-comment", Phase::Syntax)
    .states("Statements stand in braces after `do`, `then` or `else`.")
    .because(
        "Braces hold a comment, so those statements never run, and the next one is taken for the \
         body. A loop written so may never end.",
    )
    .shown_by(
        "program p;\nvar n: int;\nbegin\n  while n < 3 do { n = n + 1; }\n  print n;\nend.\n",
    );

impl Lint for Tree {
    fn lint(&self, review: &mut Review) {
        braces_as_blocks(review);
        review.advise_declaring(|name, following| {
            let value = following.trim_start_matches(['=', ' ']);
            let is_bool = ["true", "false", "not "].iter().any(|start| value.starts_with(start));
            match following.chars().next() {
                Some('(') => {
                    format!("declare it before `begin`: `proc {name}(...); begin ... end;`")
                }
                _ if is_bool => format!("declare it before `begin`: `var {name}: bool;`"),
                _ => format!("declare it before `begin`: `var {name}: int;`"),
            }
        });
    }
}

/// Warns about each comment that stands where a body should, and holds statements.
fn braces_as_blocks(review: &mut Review) {
    let text = review.source().text();
    let (mut from, mut closer) = (0, 0);
    while let Some(opener) = text[from..].find('{').map(|offset| from + offset) {
        from = opener + 1;
        let header = text[..opener].trim_ascii_end();
        let keyword = ["do", "then", "else"].into_iter().find(|word| header.ends_with(word));
        let Some(keyword) = keyword else { continue };
        // Several openers before one closer are looked at only once.
        if opener < closer {
            continue;
        }
        let Some(length) = text[opener..].find('}') else { return };
        closer = opener + length;
        let comment = Span::new(opener as u32, closer as u32 + 1);
        let keyword = Span::of((header.len() - keyword.len()) as u32, keyword);
        if holds_statements(review, &text[from..closer])
            && is_meant_as_body(review, keyword, comment)
        {
            warn_about_braces(review, keyword, comment);
        }
    }
}

fn holds_statements(review: &Review, comment: &str) -> bool {
    let code = comment.trim();
    // A lone word would pass for a call, and `{ x = 0 }` is a remark more often than not.
    let is_closed = code.contains(';') || comment.contains('\n') && code.contains(['=', '"', '(']);
    let parses = |end: &str| review.parses(&format!("program p; begin {code}\n{end} end."));
    is_closed && (parses("") || parses(";"))
}

/// Whether `keyword` is a token, and no other body follows the comment.
fn is_meant_as_body(review: &Review, keyword: Span, comment: Span) -> bool {
    let (source, words) = (review.source(), review.words());
    let Ok(index) = words.binary_search_by_key(&keyword, |word| word.span) else { return false };
    let Some(next) = words.get(index + 1) else { return false };
    let indent = |place: Span| {
        let line = source.slice(source.line_span(source.line(place.start)));
        line.len() - line.trim_ascii_start().len()
    };
    let is_below = source.line(next.span.start) > source.line(comment.end);
    source.slice(next.span) != "begin" && !(is_below && indent(next.span) > indent(keyword))
}

fn warn_about_braces(review: &mut Review, keyword: Span, comment: Span) {
    let source = review.source();
    let (opener, closer) = (Span::of(comment.start, "{"), Span::of(comment.end - 1, "}"));
    let edits = [Edit::replace(source, opener, "begin"), Edit::replace(source, closer, "end;")];
    let warning = CODE_IN_COMMENT
        .at(opener, "these statements stand in braces, so they are a comment and never run")
        .label("this opens a comment")
        .related(
            closer,
            format!("the statement after this is the body of `{}`", source.slice(keyword)),
        )
        .help("group statements with `begin ... end;`");
    review.warn(warning.fix(Fix::guess("write `begin ... end;` for the braces", edits)));
}
