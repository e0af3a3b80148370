//! The speed and memory of `check`.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use super::timing::{Sample, paired};
use super::{Bench, programs};
use crate::workspace;

const SMALL: usize = 100_000;
const LARGE: usize = 1_000_000;
const FOLDER_FILES: usize = 5000;

pub(super) fn run(bench: &Bench) -> Result<()> {
    huge_files(bench)?;
    folder(bench)
}

fn huge_files(bench: &Bench) -> Result<()> {
    let tcc = workspace::tool("tcc", "Debian's tcc")?;
    println!(
        "check, beside `tcc -c` on the BPL file of as many lines (medians of {} paired runs)\n",
        bench.rounds
    );
    println!(
        "| Language | Lines | MB | ms | tcc ms | Time per byte / tcc | CPU per byte / tcc | Memory / source | Growth in time, memory |"
    );
    println!("|---|---:|---:|---:|---:|---:|---:|---:|---|");
    let peers = [write(bench, "bpl", SMALL)?, write(bench, "bpl", LARGE)?];
    for language in typelab::LANGUAGES {
        let files = [write(bench, language.name(), SMALL)?, write(bench, language.name(), LARGE)?];
        let own = |size: usize| check(bench, language.name(), &files[size].0);
        let peer = |size: usize| {
            let mut command = Command::new(&tcc);
            command
                .args(["-w", "-xc", "-c"])
                .arg(&peers[size].0)
                .arg("-o")
                .arg(bench.folder.join("peer.o"));
            command
        };
        let runs = paired(bench.rounds, [own(0), peer(0), own(1), peer(1)])?;
        let (peak, cpu) =
            (|sample: &Sample| sample.peak_bytes, |sample: &Sample| sample.cpu_seconds);
        let growth = format!(
            "{:.1}, {:.1}",
            runs[2].ratio_to(&runs[0]),
            runs[2].median(peak) / runs[0].median(peak)
        );
        for (size, lines, growth) in [(0, SMALL, ""), (1, LARGE, &growth)] {
            let (own, peer, bytes) = (&runs[2 * size], &runs[2 * size + 1], files[size].1);
            let per_byte = peers[size].1 / bytes;
            println!(
                "| {} | {lines} | {:.1} | {:.0} | {:.0} | {:.2} | {:.2} | {:.1} | {growth} |",
                language.title(),
                bytes / 1e6,
                own.seconds() * 1e3,
                peer.seconds() * 1e3,
                own.ratio_to(peer) * per_byte,
                own.median(cpu) / peer.median(cpu) * per_byte,
                own.median(peak) / bytes,
            );
        }
    }
    Ok(())
}

fn folder(bench: &Bench) -> Result<()> {
    let folder = bench.folder.join("folder");
    fs::create_dir_all(&folder)?;
    for (index, language) in typelab::LANGUAGES.iter().cycle().take(FOLDER_FILES).enumerate() {
        programs::write(
            &folder.join(format!("{index}.{}", language.name())),
            language.name(),
            100,
        )?;
    }
    let [runs] = paired(bench.rounds, [check(bench, "typelab", &folder)])?;
    let busy = runs.median(|sample| sample.cpu_seconds / sample.seconds);
    let cores = std::thread::available_parallelism()?;
    println!(
        "\nA folder of {FOLDER_FILES} files of 100 lines: {:.0} ms, with {busy:.2} of {cores} cores busy\n",
        runs.seconds() * 1e3
    );
    Ok(())
}

fn check(bench: &Bench, binary: &str, path: &std::path::Path) -> Command {
    let mut command = Command::new(bench.binaries.path(binary));
    command.arg("check").arg(path);
    command
}

/// Generates a program. Returns its path and its size in bytes.
fn write(bench: &Bench, language: &str, lines: usize) -> Result<(PathBuf, f64)> {
    let path = bench.folder.join(format!("{lines}.{language}"));
    programs::write(&path, language, lines)?;
    let bytes = fs::metadata(&path)?.len() as f64;
    Ok((path, bytes))
}
