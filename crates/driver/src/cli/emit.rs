//! The verbs `emit` and `compile`.

use std::env::consts::{ARCH, OS};
use std::io;
use std::path::{Path, PathBuf};

use syntax_core::either;

use super::Session;
use super::destination::{self, Destination};
use crate::listing::{Listing, Order, Target};
use crate::{Language, Status};

/// The arguments of `emit`.
#[derive(clap::Args)]
pub struct EmitArgs {
    /// What to list
    kind: String,

    /// The program; `-` is standard input
    file: PathBuf,

    /// How to list it
    #[arg(long, value_enum, default_value = "text")]
    format: Format,

    /// List intermediate code after its calls have been inlined
    #[arg(long)]
    inline: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// The course's format, where it fixes one
    Text,
    /// One JSON object, for `tokens`, `tree` and `symbols`
    Json,
}

/// The arguments of `compile`.
#[derive(clap::Args)]
pub struct CompileArgs {
    /// The program; `-` is standard input
    file: PathBuf,

    /// Where to write, by default beside FILE; `-` is standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,

    /// How many calls may be active at once in the target code
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    stack_depth: Option<u32>,
}

pub(crate) fn emit(args: &EmitArgs, session: &Session) -> io::Result<Status> {
    session.with_program(&args.file, |language, source| match choose(args, language) {
        Ok(listing) => {
            let order = Order::new(language, &listing, session.options());
            order.fill(source, &mut destination::standard_output(), &|diagnostics| {
                session.show(language, source, diagnostics);
            })
        }
        Err(problem) => Ok(session.refuse(problem)),
    })
}

/// The listing that `args` ask for, or why `language` has none such.
fn choose(args: &EmitArgs, language: &Language) -> Result<Listing, String> {
    let (course, title, kind) = (language.about.course, language.title(), &args.kind);
    let kinds = |has: fn(&Listing) -> bool| {
        either(course.kinds().filter(|found| has(found)).map(|found| format!("`{}`", found.name)))
    };
    let mut listing = *course
        .listing(kind)
        .ok_or_else(|| format!("{title} has no listing `{kind}`; choose {}", kinds(|_| true)))?;
    if args.inline {
        listing.write = listing.inlined.ok_or_else(|| match kinds(|l| l.inlined.is_some()) {
            none if none.is_empty() => format!("`--inline` does not apply to {title}"),
            kinds => format!("`--inline` applies to {kinds}, and not to `{kind}`"),
        })?;
    }
    if args.format == Format::Json {
        listing.write = listing.json.ok_or_else(|| {
            let kinds = kinds(|found| found.json.is_some());
            format!("`--format json` applies to {kinds}, and not to `{kind}`")
        })?;
    }
    Ok(listing)
}

pub(crate) fn compile(args: &CompileArgs, session: &Session) -> io::Result<Status> {
    session.with_program(&args.file, |language, source| {
        let title = language.title();
        let Some(target) = &language.about.course.target else {
            let program = session.program;
            return Ok(session.refuse(format!(
                "the {title} course has no target code; \
                 `{program} run` compiles a program to machine code and runs it"
            )));
        };
        if args.stack_depth.is_some() && target.stack_depth.is_none() {
            return Ok(session.refuse(format!("`--stack-depth` does not apply to {title}")));
        }
        let mut order = Order::new(language, &target.code, session.options());
        order.stack_depth = args.stack_depth;
        let path = args.output.clone().unwrap_or_else(|| usual_output(&args.file, target));
        let written = Destination::open(&path, &args.file).and_then(|mut destination| {
            let show = |diagnostics: &_| session.show(language, source, diagnostics);
            let status = order.fill(source, destination.writer(), &show)?;
            if status == Status::Accepted && destination.save()? {
                session.tell(&format!("wrote {}\n", destination::name(&path)));
            }
            if status == Status::Accepted && !target.suits_host() {
                session.tell(&foreign_code_note(target, session));
            }
            Ok(status)
        });
        written.or_else(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Err(error),
            _ => Ok(session.refuse(format!("cannot write {}: {error}", destination::name(&path)))),
        })
    })
}

fn foreign_code_note(target: &Target, session: &Session) -> String {
    let (code, program) = (target.title(), session.program);
    format!(
        "note: this is {code}, and this computer is {ARCH} {OS}; \
         to run the program here, use `{program} run`\n"
    )
}

/// Beside the program, unless that came through a stream and so has no place.
fn usual_output(file: &Path, target: &Target) -> PathBuf {
    if destination::is_stored(file) { file.with_extension(target.extension) } else { "-".into() }
}
