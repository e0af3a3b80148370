//! Timing whole processes, in turns.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

/// What one run took.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub(super) seconds: f64,
    /// User and system time, on all cores.
    pub(super) cpu_seconds: f64,
    pub(super) peak_bytes: f64,
}

/// The runs of one command, one for each round.
pub(super) struct Samples(Vec<Sample>);

impl Samples {
    /// The median of `figure`.
    pub(super) fn median(&self, figure: impl Fn(&Sample) -> f64) -> f64 {
        median(self.0.iter().map(figure).collect())
    }

    /// The median wall time.
    pub(super) fn seconds(&self) -> f64 {
        self.median(|sample| sample.seconds)
    }

    /// The median, over the rounds, of this command's wall time divided by the peer's.
    pub(super) fn ratio_to(&self, peer: &Samples) -> f64 {
        median(self.0.iter().zip(&peer.0).map(|(own, peer)| own.seconds / peer.seconds).collect())
    }
}

/// Runs the commands in turn for `rounds` rounds, after one that warms the caches, so that a
/// change in the machine's load hits them alike. Each must succeed; its output is dropped.
pub(super) fn paired<const N: usize>(rounds: u32, commands: [Command; N]) -> Result<[Samples; N]> {
    paired_reading(None, rounds, commands)
}

/// The same, with a file as the standard input of each run.
pub(super) fn paired_reading<const N: usize>(
    input: Option<&Path>,
    rounds: u32,
    mut commands: [Command; N],
) -> Result<[Samples; N]> {
    let mut samples = [(); N].map(|()| Samples(Vec::new()));
    for round in 0..=rounds {
        for (command, samples) in commands.iter_mut().zip(&mut samples) {
            let sample = measure(command, input)?;
            samples.0.extend((round > 0).then_some(sample));
        }
    }
    Ok(samples)
}

pub(super) fn stdin_from(input: Option<&Path>) -> Result<Stdio> {
    Ok(match input {
        Some(path) => File::open(path)?.into(),
        None => Stdio::null(),
    })
}

fn measure(command: &mut Command, input: Option<&Path>) -> Result<Sample> {
    command.stdin(stdin_from(input)?).stdout(Stdio::null());
    let start = Instant::now();
    let ended = command
        .spawn()
        .and_then(|child| child.wait4())
        .with_context(|| format!("cannot run {command:?}"))?;
    let seconds = start.elapsed().as_secs_f64();
    ensure!(ended.status.success(), "{command:?} failed: {}", ended.status);
    let cpu_seconds = (ended.rusage.utime + ended.rusage.stime).as_secs_f64();
    Ok(Sample { seconds, cpu_seconds, peak_bytes: ended.rusage.maxrss as f64 })
}

fn median(mut figures: Vec<f64>) -> f64 {
    figures.sort_by(f64::total_cmp);
    (figures[figures.len() / 2] + figures[(figures.len() - 1) / 2]) / 2.0
}
