//! The `lsp` command.

/// The arguments of `lsp`.
#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_: &Args, _: &driver::Session) -> anyhow::Result<driver::Status> {
    unimplemented!("lsp")
}
