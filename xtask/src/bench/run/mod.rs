//! The speed of `run`: of the code that it makes, of starting up, and of compiling.

pub(super) mod interpret;
mod long;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use super::Bench;
use super::timing::{paired, paired_reading, stdin_from};
use crate::workspace;

const LONG_LINES: usize = 10_000;

/// Unless a kernel has an `.in` file, its input is a count and this many numbers, one a line.
const INPUT_NUMBERS: u64 = 2_000_000;

/// Starting up takes milliseconds, so it gets this many times the rounds.
const HELLO_REPEATS: u32 = 20;

pub(super) fn run(bench: &Bench) -> Result<()> {
    let gcc = workspace::tool("gcc", "Debian's gcc")?;
    kernels(bench, &gcc)?;
    hello(bench)?;
    long_programs(bench, &gcc)
}

fn kernels(bench: &Bench, gcc: &Path) -> Result<()> {
    println!(
        "run, beside each kernel's C twin (whole processes, medians of {} paired runs)\n",
        bench.rounds
    );
    println!("| Kernel | ms | gcc -O0 ms | gcc -O2 ms | Time / -O0 | Time / -O2 |");
    println!("|---|---:|---:|---:|---:|---:|");
    let usual_input = bench.folder.join("numbers.txt");
    let numbers = (0..INPUT_NUMBERS).map(|index| format!("{}\n", index * index % 1_000_003));
    fs::write(&usual_input, format!("{INPUT_NUMBERS}\n") + &numbers.collect::<String>())?;
    let mut logarithms = Vec::new();
    for kernel in programs_in(&workspace::root().join("xtask/kernels"))? {
        let (twin, own_input) = (kernel.with_extension("c"), kernel.with_extension("in"));
        let input = if own_input.is_file() { &own_input } else { &usual_input };
        let [slow, fast] = ["-O0", "-O2"].map(|level| bench.folder.join(format!("kernel{level}")));
        workspace::succeed(compile(gcc, "-O0", &twin, &slow).arg("-lm"))?;
        workspace::succeed(compile(gcc, "-O2", &twin, &fast).arg("-lm"))?;
        same_output(own(bench, &kernel)?, Command::new(&fast), Some(input))?;
        let commands = [own(bench, &kernel)?, Command::new(slow), Command::new(fast)];
        let [own, slow, fast] = paired_reading(Some(input), bench.rounds, commands)?;
        let [to_slow, to_fast] = [&slow, &fast].map(|peer| own.ratio_to(peer));
        let [own, slow, fast] = [own, slow, fast].map(|samples| samples.seconds() * 1e3);
        let name = kernel.file_name().unwrap_or_default().display();
        println!("| {name} | {own:.0} | {slow:.0} | {fast:.0} | {to_slow:.2} | {to_fast:.2} |");
        logarithms.push([to_slow.ln(), to_fast.ln()]);
    }
    let [to_slow, to_fast] = [0, 1].map(|peer| {
        (logarithms.iter().map(|both| both[peer]).sum::<f64>() / logarithms.len() as f64).exp()
    });
    println!("| geometric mean | | | | {to_slow:.2} | {to_fast:.2} |\n");
    Ok(())
}

fn hello(bench: &Bench) -> Result<()> {
    let (tcc, rounds) = (workspace::tool("tcc", "Debian's tcc")?, bench.rounds * HELLO_REPEATS);
    println!("run, a hello program beside `tcc -run` (medians of {rounds} paired runs)\n");
    println!("| Program | ms | tcc ms | Time / tcc |");
    println!("|---|---:|---:|---:|");
    for program in programs_in(&workspace::root().join("xtask/kernels/hello"))? {
        let mut peer = Command::new(&tcc);
        peer.arg("-run").arg(program.with_extension("c"));
        let [own, peer] = paired(rounds, [own(bench, &program)?, peer])?;
        let name = program.file_name().unwrap_or_default().display();
        let [own_ms, peer_ms] = [&own, &peer].map(|samples| samples.seconds() * 1e3);
        println!("| {name} | {own_ms:.2} | {peer_ms:.2} | {:.2} |", own.ratio_to(&peer));
    }
    println!();
    Ok(())
}

fn long_programs(bench: &Bench, gcc: &Path) -> Result<()> {
    println!("run, a {LONG_LINES}-line program beside `gcc -O0 -c` on its twin\n");
    println!("| Language | ms | CPU ms | gcc ms | Time / gcc |");
    println!("|---|---:|---:|---:|---:|");
    for language in typelab::LANGUAGES {
        let path = |extension| bench.folder.join("long").with_extension(extension);
        let (program, twin, binary) = (path(language.name()), path("c"), path("out"));
        let [text, twin_text] = long::with_twin(language.name(), LONG_LINES)?;
        fs::write(&program, text)?;
        fs::write(&twin, twin_text)?;
        workspace::succeed(&mut compile(gcc, "-O0", &twin, &binary))?;
        same_output(own(bench, &program)?, Command::new(binary), None)?;
        let mut peer = compile(gcc, "-O0", &twin, &path("o"));
        peer.arg("-c");
        let [own, peer] = paired(bench.rounds, [own(bench, &program)?, peer])?;
        let seconds = [own.seconds(), own.median(|sample| sample.cpu_seconds), peer.seconds()];
        let [wall, cpu, gcc] = seconds.map(|seconds| seconds * 1e3);
        println!(
            "| {} | {wall:.0} | {cpu:.0} | {gcc:.0} | {:.2} |",
            language.title(),
            own.ratio_to(&peer)
        );
    }
    println!();
    Ok(())
}

/// The programs in a folder, less their twins and inputs, in order of their names.
fn programs_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<Result<Vec<_>>>()?;
    paths.retain(|path| {
        path.extension().and_then(|extension| typelab::language(extension.to_str()?)).is_some()
    });
    paths.sort();
    Ok(paths)
}

/// The command that runs a program, whose extension names its language.
fn own(bench: &Bench, program: &Path) -> Result<Command> {
    let language = program.extension().and_then(|extension| extension.to_str());
    let mut command =
        Command::new(bench.binaries.path(language.context("a program has no language")?));
    command.arg("run").arg(program);
    Ok(command)
}

fn compile(gcc: &Path, level: &str, source: &Path, output: &Path) -> Command {
    let mut command = Command::new(gcc);
    // A fused multiply-add would round differently from the languages' arithmetic.
    command.args([level, "-ffp-contract=off"]).arg(source).arg("-o").arg(output);
    command
}

/// Fails unless the two write the same bytes.
fn same_output(mut own: Command, mut twin: Command, input: Option<&Path>) -> Result<()> {
    own.stdin(stdin_from(input)?);
    twin.stdin(stdin_from(input)?);
    let [ours, theirs] =
        [&mut own, &mut twin].map(|command| command.stderr(Stdio::inherit()).output());
    let (ours, theirs) = (ours?.stdout, theirs?.stdout);
    ensure!(!ours.is_empty() && ours == theirs, "{own:?} and its twin write different things");
    Ok(())
}
