//! The `targets` part.

pub(super) fn run(
    _: &crate::workspace::Binaries,
    _: Option<&std::path::Path>,
    _: u32,
) -> anyhow::Result<()> {
    unimplemented!("targets")
}
