//! Pieces of HTML, in which outside text stays text.

use driver::render::escape_html;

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
