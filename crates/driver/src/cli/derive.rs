//! `derive`: shows the derivation that the checker recorded.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use typing_core::Record;

use super::Session;
use crate::derive::View;
use crate::status::Status;

/// The arguments of `derive`.
#[derive(clap::Args)]
pub struct Args {
    /// The program; `-` is standard input
    file: PathBuf,

    /// Show only the steps for this line
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    line: Option<u32>,

    /// How to show it
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// A tree for the terminal; in a rejected program, what holds is folded
    Text,
    /// One JSON object
    Json,
    /// A LaTeX document with a proof tree for each statement
    Latex,
    /// One offline page with the source beside the derivation
    Html,
}

pub(crate) fn run(args: &Args, session: &Session) -> io::Result<Status> {
    session.with_program(&args.file, |language, source| {
        let analysis = language.analyze(source, session.options().recording(Record::Derivation));
        let mut out = BufWriter::with_capacity(64 << 10, io::stdout());
        let view = match (View::new(&analysis), args.line) {
            (Some(whole), Some(line)) => match whole.on_line(line) {
                None => {
                    return Ok(session.refuse(format!("there is nothing to derive on line {line}")));
                }
                part => part,
            },
            (whole, _) => whole,
        };
        match (view, args.format) {
            (Some(view), Format::Text) => view.write_text(&mut out, session.output_style())?,
            (Some(view), Format::Json) => view.write_json(&mut out)?,
            (Some(view), Format::Latex) => view.write_latex(&mut out)?,
            (Some(view), Format::Html) => view.write_html_page(&mut out)?,
            (None, Format::Json) => writeln!(out, r#"{{"derivation":null}}"#)?,
            (None, _) => {}
        }
        out.flush()?;
        session.show(language, source, analysis.diagnostics());
        Ok(analysis.verdict().status())
    })
}
