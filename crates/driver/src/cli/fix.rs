//! `fix`: repairs the slips that need no thought, and says what it did and what is left.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use syntax_core::{Source, count};

use super::destination::{self, Destination};
use super::{Session, input, terminal};
use crate::fix::Fixed;
use crate::render::{self, Style};
use crate::status::Status;

/// The arguments of `fix`.
#[derive(clap::Args)]
pub struct Args {
    /// The program; `-` is standard input
    file: PathBuf,

    /// Write the repaired program here, and no diff; `-` is standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,

    /// Replace FILE with the repaired program
    #[arg(long, conflicts_with = "output")]
    write: bool,
}

pub(crate) fn run(args: &Args, session: &Session) -> io::Result<Status> {
    let name = render::printable(&input::display_name(&args.file));
    let read = input::read_bytes(&args.file).and_then(|bytes| {
        let source = input::decode(&args.file, bytes.clone())?;
        Ok((session.language_of(&source)?, source, bytes))
    });
    let (language, source, bytes) = match read {
        Ok(read) => read,
        Err(problem) => return Ok(session.refuse(format!("{name}: {problem}"))),
    };
    if args.write && !destination::is_stored(&args.file) {
        return Ok(session.refuse(format!("`--write` needs a file, and {name} is none; use `-o`")));
    }
    let fixed = language.fix(&source, session.options());
    let repaired = syntax_core::rewrite(&bytes, &fixed.edits).map_err(io::Error::other)?;
    match deliver(args, &source, &fixed, &repaired, session.output_style()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            let path = if args.write { Some(&*args.file) } else { args.output.as_deref() };
            let target = destination::name(path.unwrap_or(Path::new("-")));
            return Ok(session.refuse(format!("cannot write {target}: {error}")));
        }
        _ => session.tell(&list(&source, &fixed, session.error_style())),
    }

    // What is left is reported under the name of the file that has those lines.
    let result_name = match &args.output {
        Some(path) if destination::is_stored(path) => input::display_name(path),
        _ if args.write || fixed.edits.is_empty() => source.name().to_owned(),
        _ => format!("{} (fixed)", source.name()),
    };
    let result = Source::decode(result_name, repaired).unwrap_or(fixed.source);
    let analysis = language.analyze(&result, session.options());
    session.show(language, &result, analysis.diagnostics());
    let outcome = match analysis.diagnostics().count(syntax_core::Severity::Error) {
        0 => format!("a valid {} program", language.title()),
        left if fixed.is_cut_short => format!("{} left; run `fix` again", count(left, "error")),
        left => format!("{} left to mend by hand", count(left, "error")),
    };
    let done = match fixed.applied.len() {
        0 => "no fixes".to_owned(),
        1 => "1 fix".to_owned(),
        number => format!("{number} fixes"),
    };
    session.tell(&format!("{name}: {done}, {outcome}\n"));
    if !args.write && args.output.is_none() && !fixed.applied.is_empty() {
        session.tell("The file is unchanged; `--write` replaces it, and `-o OUT` writes a copy.\n");
    }
    Ok(analysis.verdict().status())
}

/// Writes the `repaired` file where `args` say, or else prints a diff.
fn deliver(
    args: &Args,
    source: &Source,
    fixed: &Fixed,
    repaired: &[u8],
    style: Style,
) -> io::Result<()> {
    let mut destination = match &args.output {
        Some(path) => Destination::open(path, &args.file)?,
        None if fixed.edits.is_empty() => return Ok(()),
        None if args.write => Destination::replace(&args.file)?,
        None => return print_diff(source, &fixed.source, style),
    };
    destination.writer().write_all(repaired)?;
    destination.writer().flush()?;
    if let Destination::Draft(draft, _) = &destination {
        // This may be the only copy, so it must be on the disk before the old one goes.
        draft.as_file().sync_all()?;
    }
    destination.save().map(drop)
}

fn print_diff(old: &Source, new: &Source, style: Style) -> io::Result<()> {
    // Past this, the diff is still right, but may be longer than it need be.
    const PATIENCE: Duration = Duration::from_secs(2);
    let name = render::printable(old.name());
    let diff = similar::TextDiff::configure().timeout(PATIENCE).diff_lines(old.text(), new.text());
    let diff = diff.unified_diff().header(&name, &name).to_string();
    let mut out = io::BufWriter::new(io::stdout().lock());
    for (index, line) in terminal::for_output(&diff).lines().enumerate() {
        let line = match line.chars().next() {
            _ if index < 2 => style.strong(line),
            Some('-') => style.bad(line),
            Some('+') => style.good(line),
            _ => line.to_owned(),
        };
        writeln!(out, "{line}")?;
    }
    out.flush()
}

/// A line for each fix, with its place in the original.
fn list(source: &Source, fixed: &Fixed, style: Style) -> String {
    let lines = fixed.applied.iter().map(|fix| {
        format!("{}: {}: {}\n", render::place(source, fix.offset), style.good("fix"), fix.title)
    });
    lines.collect()
}
