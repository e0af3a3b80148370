//! The speed of `run --interpret`, beside CPython.

use std::process::Command;

use anyhow::Result;

use super::{own, programs_in, same_output};
use crate::bench::Bench;
use crate::bench::timing::paired;
use crate::workspace;

pub(in crate::bench) fn run(bench: &Bench) -> Result<()> {
    let python = workspace::tool("python3", "Debian's python3")?;
    let version = Command::new(&python).arg("--version").output()?.stdout;
    println!(
        "run --interpret, beside each kernel's twin in {} (whole processes, medians of {} paired \
         runs)\n",
        String::from_utf8_lossy(&version).trim(),
        bench.rounds
    );
    println!("| Kernel | ms | Python ms | Time / Python |");
    println!("|---|---:|---:|---:|");
    for kernel in programs_in(&workspace::root().join("xtask/kernels/interpreted"))? {
        let commands = || -> Result<[Command; 2]> {
            let (mut ours, mut twin) = (own(bench, &kernel)?, Command::new(&python));
            ours.arg("--interpret");
            twin.arg(kernel.with_extension("py"));
            Ok([ours, twin])
        };
        let [ours, twin] = commands()?;
        same_output(ours, twin, None)?;
        let [ours, twin] = paired(bench.rounds, commands()?)?;
        let [our_ms, twin_ms] = [&ours, &twin].map(|samples| samples.seconds() * 1e3);
        let name = kernel.file_name().unwrap_or_default().display();
        println!("| {name} | {our_ms:.0} | {twin_ms:.0} | {:.2} |", ours.ratio_to(&twin));
    }
    println!();
    Ok(())
}
