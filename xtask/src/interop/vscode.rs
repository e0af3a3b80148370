//! The packed extension in a real VS Code. The tests themselves are beside its source.

use anyhow::Result;

use crate::vscode::{self, npm};
use crate::workspace::{Binaries, succeed, tool};

pub(super) fn run(binaries: &Binaries) -> Result<()> {
    let installer = "it with crates/typelab-lsp/vscode/tests/install-code-server.sh";
    let code_server = tool("code-server", installer)?;
    let chromium = tool("chromium", "Debian's chromium")?;
    let scratch = tempfile::tempdir()?;
    let package = scratch.path().join("typelab.vsix");
    vscode::pack(binaries, &package)?;
    succeed(npm().args(["run", "--silent", "lint"]))?;
    succeed(npm().args(["test", "--silent"]).envs([
        ("CODE_SERVER", code_server),
        ("CHROMIUM", chromium),
        ("TYPELAB", binaries.path("typelab")),
        ("VSIX", package),
    ]))
}
