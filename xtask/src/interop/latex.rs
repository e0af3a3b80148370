//! The `latex` part.

pub(super) fn run(_: &crate::workspace::Binaries) -> anyhow::Result<()> {
    unimplemented!("latex")
}
