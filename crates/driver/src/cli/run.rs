//! `run`: checks a program, and runs it as machine code or in the interpreter. Target code goes to
//! its course's machine instead.

use std::io::{self, BufReader, IsTerminal, Write};
use std::path::{Path, PathBuf};

use engine::Stop;
use syntax_core::{Diagnostics, Source};
use typing_core::Record;

use super::Session;
use super::input;
use crate::analysis::Verdict;
use crate::detect::has_extension;
use crate::language::Language;
use crate::listing::Machine;
use crate::render::printable;
use crate::status::Status;

/// The input is read in blocks of up to this size, and the output is flushed before each.
const INPUT_BYTES: usize = 64 << 10;

/// The arguments of `run`.
#[derive(clap::Args)]
pub struct Args {
    /// The program; `-` is standard input, which leaves the program itself none
    file: PathBuf,

    /// Interpret the program: slower, but a run-time error lists the active calls
    #[arg(long)]
    interpret: bool,
}

pub(crate) fn run(args: &Args, session: &Session) -> io::Result<Status> {
    let found = input::read(&args.file).and_then(|source| {
        let (language, machine) = match machine_for(&source, session) {
            Some((language, machine)) => (language, Some(machine)),
            None => (session.language_of(&source)?, None),
        };
        Ok((source, language, machine))
    });
    let (source, language, machine) = match found {
        Ok(found) => found,
        Err(problem) => {
            let name = input::display_name(&args.file);
            return Ok(session.refuse(format!("{}: {problem}", printable(&name))));
        }
    };
    let judge = |diagnostics: &Diagnostics| {
        session.show(language, &source, diagnostics);
        Verdict::of(diagnostics).status()
    };
    let input = &mut BufReader::with_capacity(INPUT_BYTES, io::stdin());
    let output = &mut Output { is_mid_line: false };
    let mut options = engine::Options::default();
    options.line_buffered = io::stdout().is_terminal();
    options.interpret = args.interpret;
    let ended = if let Some(machine) = machine {
        let mut diagnostics = Diagnostics::default();
        let code = (machine.load)(&source, &mut diagnostics);
        match judge(&diagnostics) {
            Status::Accepted => code.run(input, output, options),
            status => return Ok(status),
        }
    } else {
        let analysis = language.analyze(&source, session.options().recording(Record::Facts));
        match judge(analysis.diagnostics()) {
            Status::Accepted => analysis.run(input, output, options),
            status => return Ok(status),
        }
    };
    match ended {
        Ok(()) => Ok(Status::Accepted),
        Err(Stop::Error(error)) => {
            if output.is_mid_line && options.line_buffered && io::stderr().is_terminal() {
                session.tell("\n");
            }
            session.show(language, &source, &(*error).into());
            Ok(Status::Stopped)
        }
        Err(Stop::Output(error)) => Err(error),
        Err(other) => Ok(session.refuse(other)),
    }
}

/// Standard output. It knows whether a line is open, so that a run-time error can start a new one.
struct Output {
    is_mid_line: bool,
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = io::stdout().write(bytes)?;
        self.is_mid_line = bytes[..written].last().map_or(self.is_mid_line, |&last| last != b'\n');
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

/// The machine for `source`, if it is target code: by its extension, or else by its text.
pub(super) fn machine_for(
    source: &Source,
    session: &Session,
) -> Option<(&'static Language, Machine)> {
    let languages = session.candidates();
    let ends_in = |extension| has_extension(Path::new(source.name()), extension);
    if languages.iter().any(|language| ends_in(language.name())) {
        return None;
    }
    languages.iter().find_map(|&language| {
        let target = language.about.course.target?;
        let machine = target.machine?;
        (ends_in(target.extension) || (machine.recognizes)(source.text()))
            .then_some((language, machine))
    })
}
