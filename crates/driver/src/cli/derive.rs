//! `derive`: shows why a program is, or is not, well typed.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use typing_core::Record;
use typing_core::proof::{Proof, Step};

use super::Session;
use super::destination::{self, Destination};
use crate::derive::View;
use crate::detect::has_extension;
use crate::render::Style;
use crate::status::Status;

/// The arguments of `derive`.
#[derive(clap::Args)]
pub struct Args {
    /// The program; `-` is standard input
    file: PathBuf,

    /// Show only the steps for this line, or for a range such as 3-7
    #[arg(long, visible_alias = "lines", value_name = "N[-M]", value_parser = lines)]
    line: Option<(u32, u32)>,

    /// Write to this file; `-` is standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// How to show it; by default as the extension of `-o` says, or else as text
    #[arg(long, value_enum)]
    format: Option<Format>,
}

impl Args {
    fn format(&self) -> Format {
        let ends_in = |end| self.output.as_deref().is_some_and(|path| has_extension(path, end));
        let named = [("html", Format::Html), ("tex", Format::Latex), ("json", Format::Json)];
        let implied = named.into_iter().find(|(end, _)| ends_in(end)).map(|(_, format)| format);
        self.format.or(implied).unwrap_or(Format::Text)
    }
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

fn lines(text: &str) -> Result<(u32, u32), String> {
    let (first, last) =
        ["..", "-", ":"].iter().find_map(|mark| text.split_once(mark)).unwrap_or((text, text));
    match (first.parse(), last.parse()) {
        (Ok(0), _) => Err("lines are counted from 1".to_owned()),
        (Ok(first), Ok(last)) if first <= last => Ok((first, last)),
        (Ok(_), Ok(_)) => Err("the first line comes after the last".to_owned()),
        _ => Err("expected a line such as 3, or a range such as 3-7".to_owned()),
    }
}

pub(crate) fn run(args: &Args, session: &Session) -> io::Result<Status> {
    session.with_program(&args.file, |language, source| {
        if let Err(error) = language.system().figures() {
            return Ok(session.refuse(error));
        }
        let analysis = language.analyze(source, session.options().recording(Record::Derivation));
        let mut view = View::new(&analysis);
        if let (Some(whole), Some((first, last))) = (view, args.line) {
            view = whole.on_lines(first, last);
            if view.is_none() {
                let lines = if first == last {
                    format!("line {first}")
                } else {
                    format!("lines {first} to {last}")
                };
                return Ok(session.refuse(format!("there is nothing to derive on {lines}")));
            }
        }
        match args.output.as_deref().filter(|&path| path != Path::new("-")) {
            None => write(view, args.format(), session.output_style(), &mut io::stdout())?,
            // After a syntax error there is nothing to write, and an earlier file stays.
            Some(_) if view.is_none() && args.format() != Format::Json => {}
            Some(path) => {
                if let Err(error) = save(view, args, path, session) {
                    return Ok(session
                        .refuse(format!("cannot write {}: {error}", destination::name(path))));
                }
            }
        }
        session.show(language, source, analysis.diagnostics());
        if let Some(step) = analysis.proof().and_then(without_figure) {
            let (title, line) = (language.title(), source.line(step.span.start));
            session.tell(&format!("note: no figure of {title} matches the text on line {line}\n"));
        }
        Ok(analysis.verdict().status())
    })
}

/// The first step that the language's figures do not cover, if it has figures.
fn without_figure(proof: &Proof) -> Option<&Step> {
    let is_bare = |step: &&Step| step.figure.is_none() && !step.is_condition();
    proof.steps.iter().find(is_bare).filter(|_| !proof.figures().is_empty())
}

fn save(view: Option<View>, args: &Args, path: &Path, session: &Session) -> io::Result<()> {
    let (mut destination, mut bytes) = (Destination::open(path, &args.file)?, Vec::new());
    write(view, args.format(), Style::Plain, &mut bytes)?;
    destination.writer().write_all(&bytes)?;
    if destination.save()? {
        session.tell(&format!("wrote {}\n", destination::name(path)));
    }
    Ok(())
}

fn write(
    view: Option<View>,
    format: Format,
    style: Style,
    out: &mut (dyn Write + Send),
) -> io::Result<()> {
    let mut out = io::BufWriter::with_capacity(64 << 10, out);
    match (view, format) {
        (Some(view), Format::Text) => view.write_text(&mut out, style)?,
        (Some(view), Format::Json) => view.write_json(&mut out)?,
        (Some(view), Format::Latex) => view.write_latex(&mut out)?,
        (Some(view), Format::Html) => view.write_html_page(&mut out)?,
        (None, Format::Json) => writeln!(out, r#"{{"derivation":null,"environments":[]}}"#)?,
        (None, _) => {}
    }
    out.flush()
}
