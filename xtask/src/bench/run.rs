//! The speed of `run`.

pub(super) fn run(_: &super::Bench) -> anyhow::Result<()> {
    unimplemented!("run")
}
