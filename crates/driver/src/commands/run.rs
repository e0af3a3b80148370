//! `run`: checks a program, compiles it to machine code and runs it.

use std::io::{self, BufReader, IsTerminal};
use std::path::PathBuf;

use engine::Stop;
use typing_core::Record;

use crate::analysis::Verdict;
use crate::session::{Session, Status};

/// The arguments of `run`.
#[derive(clap::Args)]
pub struct Args {
    /// The program; `-` is standard input, which leaves the program itself none
    file: PathBuf,
}

pub(crate) fn run(args: &Args, session: &Session) -> io::Result<Status> {
    session.with_program(&args.file, |language, source| {
        let analysis = language.analyze(source, session.options().recording(Record::Facts));
        session.show(language, source, analysis.diagnostics());
        if analysis.verdict() != Verdict::Ok {
            return Ok(analysis.verdict().status());
        }
        let mut options = engine::Options::default();
        options.line_buffered = io::stdout().is_terminal();
        match analysis.run(&mut BufReader::new(io::stdin()), &mut io::stdout(), options) {
            Ok(()) => Ok(Status::Accepted),
            Err(Stop::Error(error)) => {
                session.show(language, source, &(*error).into());
                Ok(Status::Stopped)
            }
            Err(Stop::Output(error)) => Err(error),
            Err(other) => Ok(session.refuse(other)),
        }
    })
}
