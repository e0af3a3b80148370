//! The language server in a real Neovim, set up exactly as the manual says.

use std::fs;
use std::process::{Command, Stdio};

use anyhow::{Context, Result};

use crate::workspace::{self, Binaries};

pub(super) fn run(binaries: &Binaries) -> Result<()> {
    let neovim = workspace::tool("nvim", "Debian's neovim")?;
    let manual = fs::read_to_string(workspace::root().join("docs/editors.md"))?;
    let configuration = manual.split("```").find_map(|block| block.strip_prefix("lua\n"));
    let home = tempfile::tempdir()?;
    let home = home.path();
    fs::create_dir(home.join("nvim"))?;
    fs::write(home.join("nvim/init.lua"), configuration.context("the manual has no Lua block")?)?;
    fs::write(home.join("editor.lua"), include_str!("editor.lua"))?;

    let folders = ["XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_CACHE_HOME"];
    // The script quits when it succeeds. If it does not get that far, `cquit` fails the run.
    workspace::succeed(
        Command::new(neovim)
            .args(["--headless", "-n", "-i", "NONE", "-c", "luafile editor.lua", "-c", "cquit"])
            .current_dir(home)
            .env("PATH", binaries.search_path()?)
            .envs(folders.map(|name| (name, home)))
            .stdin(Stdio::null()),
    )
}
