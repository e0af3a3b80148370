//! Puts every part into one HTML file, which may run those parts and load nothing else.

use std::io::Write;

use anyhow::{Context, Result, ensure};
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use driver::render::escape_html;
use flate2::Compression;
use flate2::write::GzEncoder;
use sha2::{Digest, Sha256};

use super::bundle::Web;

/// Learning systems and mail take a file of this size.
const MOST_BYTES: usize = 5_000_000;

pub(super) fn assemble(title: &str, web: &Web, module: &[u8]) -> Result<String> {
    let page = fill(
        &web.template,
        &[
            ("title", &escape_html(title)),
            ("policy", &policy(&web.script)),
            ("style", &format!("<style>{}</style>", web.style)),
            ("licences", &escape_html(&web.licences)),
            ("worker", &BASE64_STANDARD.encode(&web.worker)),
            ("compilers", &BASE64_STANDARD.encode(gzip(module)?)),
            ("script", &format!("<script>{}</script>", web.script)),
        ],
    )?;
    let bytes = page.len();
    ensure!(bytes <= MOST_BYTES, "the page has {bytes} bytes, and the limit is {MOST_BYTES}");
    Ok(page)
}

/// Only the page's own script runs, and no address can be reached. The editor writes styles.
fn policy(script: &str) -> String {
    let hash = BASE64_STANDARD.encode(Sha256::digest(script));
    format!(
        "default-src 'none'; script-src 'sha256-{hash}' 'wasm-unsafe-eval'; worker-src blob:; \
         style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'"
    )
}

/// Replaces each `{{name}}`. What is put in is not searched again.
fn fill(template: &str, parts: &[(&str, &str)]) -> Result<String> {
    let mut pieces = template.split("{{");
    let mut page = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (name, rest) = piece.split_once("}}").context("the template leaves a `{{` open")?;
        let part = parts.iter().find(|(known, _)| *known == name);
        page += part.with_context(|| format!("the template asks for `{name}`"))?.1;
        page += rest;
    }
    Ok(page)
}

fn gzip(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes)?;
    Ok(encoder.finish()?)
}
