//! The `lsp` command: a language server for every language, over standard input and output.
//!
//! It knows no syntax tree. All that it says comes from a language's tokens and from the links,
//! types and scopes that its checker records.

mod actions;
mod client;
mod colours;
mod completion;
mod describe;
mod diagnostics;
mod document;
mod hover;
mod navigation;
mod outline;
mod program;
mod rename;
mod server;
mod text;
mod transport;

use std::io::{self, IsTerminal, Write};

use driver::{Session, Status};

/// Serve an editor: diagnostics, fixes, hover, navigation, rename, completion and colours
///
/// The editor starts this command and speaks the Language Server Protocol on its standard input
/// and output.
#[derive(clap::Args)]
#[command(after_help = "Examples, as the command in an editor's settings:
  {program} lsp
  {program} lsp{lang} --strict")]
pub struct Args {
    /// Use standard input and output, as is always done; many editors pass this
    #[arg(long)]
    stdio: bool,

    /// The editor's process, as some editors pass it; the server ends when its input does
    #[arg(long = "clientProcessId", value_name = "ID")]
    client_process_id: Option<u32>,

    /// Print each language's comments, brackets and strings as JSON, and do not serve
    #[arg(long)]
    describe: bool,
}

/// Serves one editor, until it says to exit.
pub fn run(args: &Args, session: &Session) -> anyhow::Result<Status> {
    if args.describe {
        writeln!(io::stdout(), "{}", describe::describe(session))?;
        return Ok(Status::Accepted);
    }
    if io::stdin().is_terminal() {
        eprintln!("waiting for an editor to speak the Language Server Protocol; Ctrl-C stops");
    }
    let (inbox, reader) = transport::listen()?;
    let serve = move || server::serve(session, inbox, &mut io::stdout().lock());
    let status = driver::with_deep_stack(serve)?;
    // Under Wine, a process can crash if one of its threads is ending while it exits.
    reader.join().ok();
    Ok(status)
}
