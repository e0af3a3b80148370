//! Pieces of HTML, in which outside text stays text.

use driver::render::escape_html;

use super::pieces;

/// The start of a page, up to and with `<main>`.
pub(crate) fn head(title: &str, style: &str) -> String {
    let title = escape_html(title);
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<main>
"#
    )
}

pub(crate) fn prose(text: &str) -> String {
    let piece = |(text, is_code)| match is_code {
        true => format!("<code>{}</code>", escape_html(text)),
        false => escape_html(text),
    };
    pieces(text).into_iter().map(piece).collect()
}
