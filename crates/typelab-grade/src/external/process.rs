//! Running one child under limits on time and output.

use std::io::{self, Read};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use super::family::{Family, Group, Launcher};
use super::reading;
use crate::clock::Clock;
use crate::settings::Settings;
use typelab_cases::compiler::{Failure, Halt};

/// How often the child and the clock are looked at while nothing is printed.
const POLL: Duration = Duration::from_millis(10);

#[derive(Clone, Copy, Debug)]
pub(super) struct Limits {
    pub(super) time: Duration,
    /// Bytes, for each of the two streams.
    pub(super) output: usize,
}

impl Limits {
    pub(super) fn new(time: Duration, settings: &Settings) -> Limits {
        Limits {
            time,
            output: settings.limits.max_output.map_or(4096, usize::from).saturating_mul(1024),
        }
    }
}

#[derive(Debug)]
pub(super) enum Ending {
    Exited(ExitStatus),
    TimedOut,
    Flooded,
    Halted(Halt),
}

impl Ending {
    /// The exit status, or else how the command failed to give one.
    pub(super) fn status(self, limits: Limits) -> Result<Result<i32, Failure>, Halt> {
        Ok(match self {
            Ending::Halted(halt) => return Err(halt),
            Ending::Exited(status) => reading::exit_code(status),
            Ending::TimedOut => {
                Err(Failure::TimedOut(format!("did not finish in {} s", limits.time.as_secs_f64())))
            }
            Ending::Flooded => {
                Err(Failure::Crashed(format!("printed more than {} KiB", limits.output / 1024)))
            }
        })
    }
}

#[derive(Debug)]
pub(super) struct Finished {
    pub(super) ending: Ending,
    pub(super) stdout: Vec<u8>,
    pub(super) stderr: Vec<u8>,
}

impl Finished {
    pub(super) fn succeeded(&self) -> bool {
        matches!(self.ending, Ending::Exited(status) if status.success())
    }
}

/// Runs `command` to its end or to a limit. Nothing that it started is left running.
pub(super) fn run(
    mut command: Command,
    family: Family<'_>,
    limits: Limits,
    clock: Clock,
) -> io::Result<Finished> {
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = spawn(family.adopt(command))?;
    let watched = Streams::read(&mut child, limits.output).and_then(|mut streams| {
        Ok((watch(&mut child, &mut streams, limits.time, clock)?, streams))
    });
    child.end();
    if !matches!(watched, Ok((Ending::Exited(_), _))) {
        family.end_strays();
    }
    let (ending, mut streams) = watched?;
    if !streams.drain(POLL) {
        family.end_strays();
        streams.drain(Duration::from_secs(1));
    }
    let ending = if streams.flooded() { Ending::Flooded } else { ending };
    let [stdout, stderr] = streams.bytes;
    Ok(Finished { ending, stdout, stderr })
}

/// A file just copied cannot start while another thread's new child still holds it open.
fn spawn(mut command: Launcher) -> io::Result<Group> {
    for _ in 0..100 {
        match command.spawn() {
            Err(error) if error.kind() == io::ErrorKind::ExecutableFileBusy => thread::sleep(POLL),
            result => return result.map(Group),
        }
    }
    command.spawn().map(Group)
}

fn watch(
    child: &mut Group,
    streams: &mut Streams,
    time: Duration,
    clock: Clock,
) -> io::Result<Ending> {
    let started = Instant::now();
    let mut nap = Duration::from_micros(50);
    loop {
        if streams.receive(POLL) == Err(RecvTimeoutError::Disconnected) {
            // A child that has closed its streams has almost always just ended.
            thread::sleep(nap);
            nap = POLL.min(nap * 2);
        }
        if let Some(status) = child.leader_status()? {
            return Ok(Ending::Exited(status));
        } else if let Err(halt) = clock.check() {
            return Ok(Ending::Halted(halt));
        } else if streams.flooded() {
            return Ok(Ending::Flooded);
        } else if started.elapsed() >= time {
            return Ok(Ending::TimedOut);
        }
    }
}

/// A child's standard output and standard error, each read by a thread of its own.
struct Streams {
    chunks: Receiver<(usize, Vec<u8>)>,
    bytes: [Vec<u8>; 2],
    limit: usize,
}

impl Streams {
    fn read(child: &mut Group, limit: usize) -> io::Result<Streams> {
        let (sender, chunks) = mpsc::sync_channel(16);
        let (stdout, stderr) = child.pipes();
        forward(stdout, 0, sender.clone())?;
        forward(stderr, 1, sender)?;
        Ok(Streams { chunks, bytes: Default::default(), limit })
    }

    fn receive(&mut self, patience: Duration) -> Result<(), RecvTimeoutError> {
        let (stream, chunk) = self.chunks.recv_timeout(patience)?;
        self.bytes[stream].extend(chunk);
        Ok(())
    }

    /// Takes what is left. False if somebody still holds a stream open after `patience`.
    fn drain(&mut self, patience: Duration) -> bool {
        let started = Instant::now();
        while !self.flooded() && started.elapsed() < patience {
            if let Err(error) = self.receive(patience) {
                return error == RecvTimeoutError::Disconnected;
            }
        }
        false
    }

    fn flooded(&self) -> bool {
        self.bytes.iter().any(|bytes| bytes.len() > self.limit)
    }
}

fn forward(
    pipe: Option<impl Read + Send + 'static>,
    stream: usize,
    sender: SyncSender<(usize, Vec<u8>)>,
) -> io::Result<()> {
    let Some(mut pipe) = pipe else { return Ok(()) };
    let copy = move || {
        let mut buffer = [0; 1 << 14];
        loop {
            match pipe.read(&mut buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Ok(count @ 1..) if sender.send((stream, buffer[..count].to_vec())).is_ok() => {}
                _ => return,
            }
        }
    };
    thread::Builder::new().spawn(copy).map(drop)
}
